"""Puts the parts of a bibliographic record together as FRBR's layers."""

from typing import Literal, cast

from indexer.description import (
    Description,
    ExpressionLayer,
    Host,
    Issuance,
    ManifestationLayer,
    PartOf,
    RecordLayer,
    Title,
    WorkLayer,
)
from indexer.errors import RecordError
from indexer.mappings.marc import codes, notes, publication, sets, subjects
from indexer.mappings.marc.copies import Copy
from indexer.mappings.marc.fields import SortedRecord, code_list
from indexer.mappings.marc.identifiers import identifiers, known_as
from indexer.mappings.marc.inventory import items
from indexer.mappings.marc.links import online_access
from indexer.mappings.marc.names import Names, names
from indexer.mappings.marc.originals import is_original_title
from indexer.mappings.marc.punctuation import trim
from indexer.mappings.marc.relations import relations
from indexer.mappings.marc.titles import (
    TitleStatement,
    original_script,
    title_statement,
    variant_title,
)
from indexer.mappings.marc.works import Works, is_analytic, works
from indexer.vocabulary import languages

RecordStatus = Literal["", "new", "corrected", "provisional", "unchanged"]

_STATUSES = cast(dict[str, RecordStatus], code_list("status"))
_PREPUBLICATION = "8"


def description(
    record: SortedRecord, record_id: str, changed: str, copies: list[Copy]
) -> Description:
    statement = title_statement(record.one("245"), record.trim, record["names"])
    agents = names(record, statement.responsibility)
    main = agents.creators[0] if agents.creators else None
    work = works(record, statement, main)
    targets = known_as(record, record_id)
    book, issuance = _manifestation(record, statement, agents, work, targets, copies)
    coded, original, stated = codes.language_codes(record)
    leader = record.leader
    is_provisional = leader[17] == _PREPUBLICATION
    return Description(
        RecordLayer(
            record_id,
            "marc",
            issuance=issuance,
            changed=changed,
            known_as=targets,
            status="provisional" if is_provisional else _STATUSES.get(leader[5], ""),
            status_code=leader[5].strip(),
            type_code=leader[6:8].strip(),
            basis="CIP" if is_provisional else "",
        ),
        WorkLayer(
            creators=agents.creators,
            uniform_title=work.uniform_title,
            original_titles=work.original_titles,
            ids=work.ids,
            original_languages=original,
            subjects=subjects.subjects(record),
            classes=subjects.classes(record),
            genres=subjects.genres(record),
            collective_title=work.collective_title,
            contains=work.contains,
            title_variants=work.title_variants,
            abstract=notes.abstract(record),
        ),
        ExpressionLayer(
            languages=_languages(record, coded, work),
            content_type=codes.content_type(record),
            contributors=agents.of_expression,
            stated_language_codes=stated,
            language_statement=work.language_statement,
        ),
        book,
        items(copies),
    )


def _manifestation(
    record: SortedRecord,
    statement: TitleStatement,
    agents: Names,
    work: Works,
    targets: tuple[str, ...],
    copies: list[Copy],
) -> tuple[ManifestationLayer, Issuance]:
    host = sets.host(record) if record["773"] else None
    title, part_of, issuance = _place(record, statement, host)
    parallel, variants = _other_titles(record, statement)
    script_title, script = original_script(record) if record["880"] else (None, ())
    if title is None and not (part_of and (part_of.title or part_of.targets)):
        title = _makeshift_title(work, script_title, parallel + variants)
    imprints, date = publication.imprints(record)
    run = publication.run(record)
    year, last_year = publication.years(record, date, run or (host.details if host else ""))
    extent, illustrations, size, accompanying = publication.physical_description(record)
    stated_notes = notes.notes(record)
    is_thesis = "thesis" in [note.kind for note in stated_notes]
    series = sets.series(record) if record["series"] or record["series_headings"] else ()
    book = ManifestationLayer(
        title=title,
        carriers=codes.carriers(record),
        publication_type=codes.publication_type(record, issuance, is_thesis),
        responsibility=statement.responsibility,
        imprints=imprints,
        date=date,
        year=year,
        last_year=last_year,
        edition=publication.edition(record),
        extent=extent,
        illustrations=illustrations,
        size=size,
        identifiers=identifiers(record, targets),
        contributors=agents.of_manifestation,
        series=series,
        notes=stated_notes,
        links=online_access(record, [field for copy in copies for field in copy.links]),
        relations=relations(record, bool(host or part_of), work.related_entries),
        countries=publication.countries(record),
        part_of=part_of,
        host=host,
        parallel_titles=parallel,
        variant_titles=variants,
        original_script=script,
        original_script_title=script_title,
        issued_with=_issued_with(record),
        run=run,
        accompanying=accompanying,
        material=statement.material,
        in_series=record.leader[19] == "b",
        reproduction=publication.reproduction(record),
    )
    return book, issuance


def _place(
    record: SortedRecord, statement: TitleStatement, host: Host | None
) -> tuple[Title | None, PartOf | None, Issuance]:
    """The record's own title, its place in a set, and how it was issued."""
    issuance = codes.issuance(record)
    if issuance == "single" and record.leader[19] == "c":
        title, place = sets.dependent_volume(record, statement)
        return title, place, "volume"
    is_linked = record["773"] or record["series_headings"]
    if is_linked and issuance in ("single", "set") and host is None:
        return statement.whole_title(), sets.independent_volume(record), issuance
    return statement.whole_title(), None, issuance


def _other_titles(
    record: SortedRecord, statement: TitleStatement
) -> tuple[tuple[Title, ...], tuple[Title, ...]]:
    """The parallel titles, and the variant titles."""
    if not (record["variants"] or record["740"]):
        return tuple(statement.parallel), ()
    parallel = {title.text.lower(): title for title in statement.parallel}
    variants = []
    for field in record["variants"] + record["740"]:
        title = variant_title(field, trim if field.tag == "740" else record.trim)
        if not title.text or is_original_title(field):
            continue
        if field.tag == "246" and field.indicators[1:] == "1":
            parallel.setdefault(title.text.lower(), title)
        elif not (field.tag == "740" and is_analytic(field)):
            variants.append(title)
    return tuple(parallel.values()), tuple(dict.fromkeys(variants))


def _makeshift_title(work: Works, in_script: Title | None, others: tuple[Title, ...]) -> Title:
    """For a record without 245."""
    collective = Title(work.collective_title) if work.collective_title else None
    title = in_script or work.uniform_title or collective or next(iter(others), None)
    if title is None:
        raise RecordError("it has no title (245, 240, 130 or 246) and is no volume of a set")
    return title


def _languages(record: SortedRecord, coded: tuple[str, ...], work: Works) -> tuple[str, ...]:
    """The coded languages; else that of the uniform title, or of a note that only names one."""
    if coded == ("ger",) and record.is_german and work.language_statement:
        # Translations of German books were converted with the language of the original.
        return languages.from_text(work.language_statement) or coded
    if coded:
        return coded
    statements = [field.first("a") for field in record["notes"] if field.tag == "546"]
    for statement in filter(None, [work.language_statement, *statements]):
        if found := languages.from_text(record.trim(statement).removeprefix("In ")):
            return found
    return ()


def _issued_with(record: SortedRecord) -> tuple[str, ...]:
    statements = [
        record.trim(" / ".join(field.values("avb")))
        for field in record["249"]
        if field.indicators == "  "
    ]
    return tuple(filter(None, statements))
