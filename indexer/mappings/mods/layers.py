"""Puts the parts of a MODS record together as a description."""

import re
from collections import defaultdict
from typing import Literal, cast, get_args

from msgspec.structs import replace

from indexer.mappings.mods import locations, origin, physical, related, subjects
from indexer.mappings.mods.identifiers import known_as, read_identifiers
from indexer.mappings.mods.names import read_agents
from indexer.mappings.mods.punctuation import trim
from indexer.mappings.mods.titles import first_title, follows_table, read_titles
from indexer.mappings.mods.tree import Node
from indexer.model.description import (
    Description,
    ExpressionLayer,
    Host,
    Issuance,
    ManifestationLayer,
    Note,
    NoteKind,
    PartOf,
    RecordLayer,
    Reproduction,
    Title,
    WorkLayer,
)
from indexer.vocabulary import languages, mods_terms
from indexer.vocabulary.years import closed, may_go_on, year_of_host

_ISSUANCES: dict[str, Issuance] = {
    "multipart monograph": "set",
    "continuing": "serial",
    "serial": "serial",
    "integrating resource": "integrating",
}
_TITLE_ENTRIES = {label: entry for entry, label in mods_terms.MAIN_TITLE_LABELS.items()}


def read_description(mods: Node, record_id: str) -> Description:
    by_table = follows_table(mods)
    titles = read_titles(mods, by_table)
    agents = read_agents(mods, by_table)
    notes = _notes_by_kind(mods)
    host, part_of, used_host = _place_in_whole(mods, titles.main, by_table)
    issuance = _issuance(mods, host, part_of)
    content = physical.read_content_type(mods)

    origins = origin.split_origins(mods)[0]
    kind = physical.read_publication_type(mods, issuance, content)
    date, year, last_year = origin.read_date(origins, by_table)
    if not may_go_on(issuance, kind) or (part_of and not may_go_on(issuance)):
        last_year = closed(year, last_year)
    if year is None and not by_table:
        year = origin.year_of_part(mods) or year_of_host(host)
        date = date or str(year or "")
    descriptions = physical.split_descriptions(mods)[0]
    extent, illustrations, size = physical.read_collation(descriptions)
    identifiers = read_identifiers(mods)
    items = locations.read_items(mods, by_table)
    reproduction = _reproduction(mods, notes, by_table)
    digital = not by_table and bool(reproduction or mods.all("physicalDescription/digitalOrigin"))
    links = locations.read_links(mods, identifiers, digital or _has_urn_alone(mods, by_table))
    online = digital or any(link.kind == "full_text" for link in links)
    if reproduction is None:
        notes["general"] += mods.texts("accessCondition")

    title = titles.main
    if part_of and part_of.number and title and not by_table and _same_title(title, part_of.title):
        title = None
    elif title is None and not (part_of or by_table):
        title = next(iter(titles.parallel + titles.variant + titles.original), titles.uniform)
    entries = (_TITLE_ENTRIES.get(info.label) for info in mods.all("titleInfo"))

    return Description(
        RecordLayer(
            record_id,
            "mods",
            issuance=issuance,
            changed=changed(mods),
            catalogue_number=mods.first("identifier", mods_terms.CATALOGUE_NUMBER),
            known_as=known_as(mods, record_id, issuance == "serial"),
        ),
        WorkLayer(
            creators=agents["work"],
            uniform_title=titles.uniform,
            original_titles=tuple(titles.original),
            ids=titles.work_ids,
            original_languages=_languages(mods, ("translation", "original")),
            subjects=subjects.read_subjects(mods, by_table),
            classes=subjects.read_classes(mods),
            genres=subjects.read_genres(mods),
            collective_title=titles.collective,
            contains=related.read_contained(mods, by_table),
            abstract=" ".join(mods.texts("abstract")),
        ),
        ExpressionLayer(
            languages=_languages(mods, ("", "text", "sung or spoken text")),
            content_type=content,
            contributors=agents["expression"],
            language_statement=titles.language_statement,
        ),
        ManifestationLayer(
            title=title,
            carriers=physical.read_carriers(
                mods, content, year, online=online, on_shelf=bool(items)
            ),
            publication_type=kind,
            responsibility=" ; ".join(notes["responsibility"]),
            imprints=origin.read_imprints(origins, by_table),
            date=date,
            year=year,
            last_year=last_year,
            edition=origin.read_edition(origins),
            extent=extent,
            illustrations=illustrations,
            size=size,
            identifiers=identifiers,
            contributors=agents["manifestation"],
            series=related.read_series(mods, by_table),
            notes=tuple(
                Note(text, cast(NoteKind, kind))
                for kind, texts in notes.items()
                if kind in get_args(NoteKind)
                for text in texts
            ),
            links=links,
            relations=related.read_relations(mods, used_host, by_table),
            countries=origin.read_countries(origins),
            part_of=part_of,
            host=host,
            normalised_title=titles.normalised,
            parallel_titles=tuple(titles.parallel),
            variant_titles=tuple(other for other in titles.variant if other != title),
            original_script=tuple(notes["original_script"]),
            original_script_title=titles.original_script,
            title_entry=cast(Literal["", "under", "with"], next(filter(None, entries), "")),
            issued_with=tuple(
                text
                for part in mods.all("part")
                if part.type == "constituent"
                for text in part.texts("detail/title")
            ),
            run=" ; ".join(notes["run"]),
            accompanying=" + ".join(notes["accompanying"]),
            material=next(filter(None, (d.first("form", "material") for d in descriptions)), ""),
            reproduction=reproduction,
        ),
        items,
    )


def _place_in_whole(
    mods: Node, own: Title | None, by_table: bool
) -> tuple[Host | None, PartOf | None, Node | None]:
    """The article's host and the volume's set, and the relatedItem that was taken for either."""
    first = next(iter(related.hosts_of(mods)), None)
    if first and related.is_article_host(mods, first, by_table):
        return related.read_host(mods, first, by_table), None, first
    part_of = related.read_part_of(mods, first, own, by_table)
    return None, part_of, first if part_of else None


def _issuance(mods: Node, host: Host | None, part_of: PartOf | None) -> Issuance:
    stated = _ISSUANCES.get(mods.first("originInfo/issuance").lower(), "single")
    if host:
        return "component"
    if part_of and not part_of.independent:
        return "section" if stated == "set" else "volume"
    # Visual Library marks a set as a monographic collection.
    collection = any(node.get("collection") for node in mods.all("typeOfResource"))
    return "set" if collection and mods.first("originInfo/issuance") == "monographic" else stated


def _same_title(own: Title, of_set: Title | None) -> bool:
    return of_set is not None and own in (of_set, replace(of_set, subtitle=""))


def _has_urn_alone(mods: Node, by_table: bool) -> bool:
    """A national library's URN is given to online publications only."""
    return not by_table and mods.first("identifier", "urn").startswith("urn:nbn:")


def _languages(mods: Node, object_parts: tuple[str, ...]) -> tuple[str, ...]:
    found: list[str] = []
    for language in mods.all("language"):
        if language.get("objectPart").lower() not in object_parts:
            continue
        terms = language.all("languageTerm") or [language]
        coded = [term for term in terms if term.get("authority").startswith("iso639")]
        for choice in ([term for term in coded if term.type != "text"], terms):
            if named := [code for term in choice for code in _language_codes(term)]:
                found += named
                break
    return tuple(dict.fromkeys(found))


def _language_codes(term: Node) -> tuple[str, ...]:
    code = languages.from_code(term.text) if term.type == "code" else ""
    return (code,) if code else languages.from_text(term.text)


def _notes_by_kind(mods: Node) -> defaultdict[str, list[str]]:
    notes: defaultdict[str, list[str]] = defaultdict(list)
    for note in mods.all("note") + mods.all("physicalDescription/note"):
        kind = mods_terms.NOTE_KINDS[mods_terms.comparable(note.type)]
        if note.text and note.text not in notes[kind]:
            notes[kind].append(trim(note.text))
    notes["contents"] += mods.texts("tableOfContents")
    notes["frequency"] += mods.texts("originInfo/frequency")
    for item in filter(related.is_citation, mods.all("relatedItem")):
        if cited := first_title(item, by_table=False):
            notes["general"].append(" ".join([cited.text, *item.texts("note")]))
    return notes


def _reproduction(mods: Node, notes: dict[str, list[str]], by_table: bool) -> Reproduction | None:
    origins = origin.split_origins(mods)[1]
    descriptions = physical.split_descriptions(mods)[1]
    collections = (
        title.text
        for item in mods.all("relatedItem")
        if related.is_collection(item, by_table) and (title := first_title(item, by_table))
    )
    dates = (node.first("dateCaptured") or node.first("dateIssued") for node in origins)
    reproduction = Reproduction(
        imprints=origin.read_imprints(origins, by_table),
        date=next(filter(None, dates), ""),
        edition=origin.read_edition(origins),
        note=" ".join(notes["reproduction"]),
        identifiers=read_identifiers(mods, of_reproduction=True),
        original_holders=locations.holders_of_original(mods),
        master_holder=" ; ".join(notes["master_holder"]),
        collections=tuple(collections),
        technical_details=" ; ".join(text for d in descriptions for text in d.texts("form")),
        extent=", ".join(text for d in descriptions for text in d.texts("extent")),
    )
    rights = " ; ".join(mods.texts("accessCondition"))
    if reproduction == Reproduction() and not origins and not (by_table and rights):
        return None
    return replace(reproduction, rights=rights)


def changed(mods: Node) -> str:
    """Only a date that begins with its century: "06-04-17" may be read either way round."""
    date = mods.first("recordInfo/recordChangeDate")
    if re.match(r"(19|20)\d\d-?[01]\d-?[0-3]\d", date):
        return re.sub(r"\D", "", re.split(r"[.+Z]", date)[0])[:14]
    return ""
