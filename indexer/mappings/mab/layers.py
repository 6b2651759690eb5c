"""Puts the elements of a title record together as work, expression, manifestation and items."""

from typing import Literal

from msgspec.structs import replace

from indexer.mappings.mab import copies, physical, publication, subjects, titles, wholes, works
from indexer.mappings.mab.fields import Elements, indicator, parts
from indexer.mappings.mab.identifiers import identifiers
from indexer.mappings.mab.links import read_links
from indexer.mappings.mab.names import names_by_layer
from indexer.mappings.mab.notes import read_notes
from indexer.mappings.mab.relations import read_relations
from indexer.model.description import (
    Agent,
    Description,
    ExpressionLayer,
    ManifestationLayer,
    Note,
    RecordLayer,
    Title,
    WorkLayer,
)
from indexer.vocabulary.roles import Layer
from indexer.vocabulary.years import may_go_on

_TITLE_ENTRIES: dict[str, Literal["under", "with"]] = {"a": "under", "b": "with"}


def assemble(
    record: RecordLayer,
    elements: Elements,
    local_records: list[Elements],
    stand_in: Description | None,
) -> Description:
    reproduction = publication.reproduction(elements)
    carriers = physical.carriers(elements, is_reproduction=reproduction is not None)
    content_type = physical.content_type(elements, carriers)
    is_music = content_type in ("score", "performed_music")
    names = names_by_layer(elements, is_music=is_music)
    notes = read_notes(elements)
    title = titles.title_proper(elements)
    work, language_statement = _work(record, elements, names["work"], title, notes)
    if is_music and work.uniform_title:
        work = replace(work, uniform_title=titles.with_music_details(work.uniform_title))

    kind = physical.publication_type(elements, record.issuance, content_type)
    date, year, last_year = publication.dates(elements, may_go_on(record.issuance, kind))
    extent, illustrations, size = publication.collation(elements)
    series = wholes.read_series(elements)
    is_component = record.issuance == "component"
    host = wholes.read_host(elements, notes, is_component=is_component)
    part_of = None if is_component else wholes.part_of(elements, record.type_code, series, stand_in)

    relations, unparsed_relations = read_relations(elements, work.original_languages)
    notes += wholes.host_note(elements) + publication.former_imprints(elements) + unparsed_relations
    # 653 and 659 describe the scan if there is one, and else a file that was born digital.
    if reproduction is None:
        extent = extent or publication.file_details(elements)
        notes += [Note(remarks)] if (remarks := publication.file_remarks(elements)) else []

    manifestation = ManifestationLayer(
        title=title,
        carriers=carriers,
        publication_type=kind,
        responsibility=titles.responsibility(elements),
        imprints=publication.imprints(elements),
        date=date,
        year=year,
        last_year=last_year,
        edition=elements.joined("edition", ", "),
        extent=extent,
        illustrations=illustrations,
        size=size,
        identifiers=identifiers(elements["number"] + elements["national_id"]),
        contributors=(*names["manifestation"], *_added_names(elements, names)),
        series=wholes.listed_series(series),
        notes=tuple(dict.fromkeys(notes)),
        links=read_links([elements, *local_records], is_online="online" in carriers),
        relations=relations,
        countries=tuple(code for field in elements["country"] for code in parts(field)),
        part_of=part_of,
        host=host,
        normalised_title=titles.read_title(elements.raw("normalised_title")),
        parallel_titles=titles.parallel_titles(elements),
        variant_titles=titles.variant_titles(elements),
        original_script=titles.statements_in_script(elements),
        original_script_title=titles.title_in_script(elements),
        title_entry=_title_entry(elements),
        issued_with=tuple(elements.texts("issued_with")),
        run=elements.joined("serial_run"),
        edition_sort=elements.text("edition_sort"),
        accompanying=elements.joined("accompanying", ", "),
        material=elements.text("material"),
        carrier_details=physical.decode_carriers(elements.raw("carrier_codes"))[1],
        in_series=elements.raw("finite_codes")[:1] in ("s", "t"),
        reproduction=reproduction,
    )
    stated_codes = tuple(
        code for field in elements["language"] for code in parts(field) if code.isalpha()
    )
    languages = works.coded_languages(elements["language"])
    if not languages and language_statement:
        languages = titles.stated_languages(language_statement)
    expression = ExpressionLayer(
        languages=languages,
        content_type=content_type,
        contributors=tuple(names["expression"]),
        stated_language_codes=stated_codes if stated_codes != languages else (),
        language_statement=language_statement,
    )
    items = copies.read_items(elements, local_records)
    return Description(record, work, expression, manifestation, items)


def _work(
    record: RecordLayer,
    elements: Elements,
    creators: list[Agent],
    title: Title | None,
    notes: list[Note],
) -> tuple[WorkLayer, str]:
    """The work, and the language that its uniform title gives for the expression."""
    uniform_title, language_statement, ids = works.uniform_title(elements)
    found_subjects = subjects.read_subjects(elements)
    author = creators[0] if creators else None
    work = WorkLayer(
        creators=tuple(creators),
        uniform_title=uniform_title,
        original_titles=works.original_titles(notes),
        ids=ids,
        original_languages=works.original_languages(elements, notes),
        subjects=found_subjects,
        classes=subjects.class_numbers(elements),
        genres=subjects.genres(elements, found_subjects),
        collective_title=works.collective_title(elements),
        contains=()
        if record.issuance == "serial"
        else works.contained_works(elements, notes, uniform_title or title, author),
        abstract=elements.joined("abstract", " "),
    )
    return work, language_statement


def _added_names(elements: Elements, names: dict[Layer, list[Agent]]) -> list[Agent]:
    if not elements["added_name"]:
        return []
    named = {agent.name for agents in names.values() for agent in agents}
    added = works.added_names(elements, first_position=len(elements["name"]))
    return list({agent.name: agent for agent in added if agent.name not in named}.values())


def _title_entry(elements: Elements) -> Literal["", "under", "with"]:
    fields = elements["title"]
    return _TITLE_ENTRIES.get(indicator(fields[0]), "") if fields else ""
