"""Puts the parts of a bibliographic record together as FRBR's layers."""

from collections.abc import Callable, Sequence
from typing import Literal, TypeVar, cast

from msgspec import Struct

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
from indexer.model.description import (
    ClassNumber,
    Description,
    ExpressionLayer,
    Host,
    Identifier,
    Imprint,
    Issuance,
    Link,
    ManifestationLayer,
    Note,
    PartOf,
    RecordLayer,
    Relation,
    Series,
    Subject,
    Title,
    WorkLayer,
)
from indexer.vocabulary import languages

T = TypeVar("T")
RecordStatus = Literal["", "new", "corrected", "provisional", "unchanged"]

_STATUSES = cast(dict[str, RecordStatus], code_list("status"))
_PREPUBLICATION = "8"


class TitleRecord(Struct):
    fields: SortedRecord
    id: str
    changed: str
    copies: list[Copy]


def descriptions(titles: Sequence[TitleRecord]) -> list[Description]:
    """Each step is taken for all records before the next, so that its code stays in the cache."""
    records = [title.fields for title in titles]
    statements = [title_statement(r.one("245"), r.trim, r["names"]) for r in records]
    agents = _each(names, records, [statement.responsibility for statement in statements])
    mains = [found.creators[0] if found.creators else None for found in agents]
    stated_works = _each(works, records, statements, mains)
    targets = _each(known_as, records, [title.id for title in titles])
    coded = _each(codes.language_codes, records)
    issuances, books = _manifestations(titles, statements, agents, stated_works, targets)
    return _each(
        Description,
        _each(_record_layer, titles, issuances, targets),
        _each(
            _work_layer,
            records,
            agents,
            stated_works,
            coded,
            _each(subjects.subjects, records),
            _each(subjects.classes, records),
        ),
        _each(_expression_layer, records, agents, stated_works, coded),
        books,
        [items(title.copies) if title.copies else () for title in titles],
    )


def _each(step: Callable[..., T], *arguments: Sequence[object]) -> list[T]:
    return list(map(step, *arguments))


def _record_layer(title: TitleRecord, issuance: Issuance, targets: tuple[str, ...]) -> RecordLayer:
    leader = title.fields.leader
    is_provisional = leader[17] == _PREPUBLICATION
    return RecordLayer(
        title.id,
        "marc",
        issuance=issuance,
        changed=title.changed,
        known_as=targets,
        status="provisional" if is_provisional else _STATUSES.get(leader[5], ""),
        status_code=leader[5].strip(),
        type_code=leader[6:8].strip(),
        basis="CIP" if is_provisional else "",
    )


def _work_layer(
    record: SortedRecord,
    agents: Names,
    work: Works,
    coded: codes.LanguageCodes,
    stated_subjects: tuple[Subject, ...],
    classes: tuple[ClassNumber, ...],
) -> WorkLayer:
    return WorkLayer(
        creators=agents.creators,
        uniform_title=work.uniform_title,
        original_titles=work.original_titles,
        ids=work.ids,
        original_languages=coded.of_original,
        subjects=stated_subjects,
        classes=classes,
        genres=subjects.genres(record),
        collective_title=work.collective_title,
        contains=work.contains,
        title_variants=work.title_variants,
        abstract=notes.abstract(record),
    )


def _expression_layer(
    record: SortedRecord, agents: Names, work: Works, coded: codes.LanguageCodes
) -> ExpressionLayer:
    return ExpressionLayer(
        languages=_languages(record, coded.of_text, work),
        content_type=codes.content_type(record),
        contributors=agents.of_expression,
        stated_language_codes=coded.as_stated,
        language_statement=work.language_statement,
    )


class _Place(Struct):
    """The record's own title, its place in a set or host, and how it was issued."""

    title: Title | None
    part_of: PartOf | None
    host: Host | None
    issuance: Issuance


class _Book(Struct):
    """What the steps have read of one manifestation."""

    record: SortedRecord
    statement: TitleStatement
    agents: Names
    work: Works
    place: _Place
    imprints: tuple[tuple[Imprint, ...], str]
    physical_description: tuple[str, str, str, str]
    identifiers: tuple[Identifier, ...]
    series: tuple[Series, ...]
    notes: tuple[Note, ...]
    links: tuple[Link, ...]
    relations: tuple[Relation, ...]


def _manifestations(
    titles: Sequence[TitleRecord],
    statements: list[TitleStatement],
    agents: list[Names],
    stated_works: list[Works],
    targets: list[tuple[str, ...]],
) -> tuple[list[Issuance], list[ManifestationLayer]]:
    records = [title.fields for title in titles]
    places = _each(_place, records, statements)
    is_placed = [bool(place.host or place.part_of) for place in places]
    books = map(
        _Book,
        records,
        statements,
        agents,
        stated_works,
        places,
        _each(publication.imprints, records),
        _each(publication.physical_description, records),
        _each(identifiers, records, targets),
        [sets.series(r) if r["series"] or r["series_headings"] else () for r in records],
        _each(notes.notes, records),
        _each(_links, titles),
        _each(relations, records, is_placed, [work.related_entries for work in stated_works]),
    )
    return [place.issuance for place in places], list(map(_manifestation, books))


def _manifestation(book: _Book) -> ManifestationLayer:
    record, statement, place = book.record, book.statement, book.place
    title, part_of, host = place.title, place.part_of, place.host
    parallel, variants = _other_titles(record, statement)
    script_title, script = original_script(record) if record["880"] else (None, ())
    if title is None and not (part_of and (part_of.title or part_of.targets)):
        title = _makeshift_title(book.work, script_title, parallel + variants)
    imprints, date = book.imprints
    run = publication.run(record) if record["362"] else ""
    year, last_year = publication.years(record, date, run or (host.details if host else ""))
    extent, illustrations, size, accompanying = book.physical_description
    is_thesis = bool(book.notes) and "thesis" in [note.kind for note in book.notes]
    return ManifestationLayer(
        title=title,
        carriers=codes.carriers(record),
        publication_type=codes.publication_type(record, place.issuance, is_thesis),
        responsibility=statement.responsibility,
        imprints=imprints,
        date=date,
        year=year,
        last_year=last_year,
        edition=publication.edition(record) if record["250"] else "",
        extent=extent,
        illustrations=illustrations,
        size=size,
        identifiers=book.identifiers,
        contributors=book.agents.of_manifestation,
        series=book.series,
        notes=book.notes,
        links=book.links,
        relations=book.relations,
        countries=publication.countries(record),
        part_of=part_of,
        host=host,
        parallel_titles=parallel,
        variant_titles=variants,
        original_script=script,
        original_script_title=script_title,
        issued_with=_issued_with(record) if record["249"] else (),
        run=run,
        accompanying=accompanying,
        material=statement.material,
        in_series=record.leader[19] == "b",
        reproduction=publication.reproduction(record),
    )


def _links(title: TitleRecord) -> tuple[Link, ...]:
    of_copies = [field for copy in title.copies for field in copy.links] if title.copies else ()
    return online_access(title.fields, of_copies)


def _place(record: SortedRecord, statement: TitleStatement) -> _Place:
    host = sets.host(record) if record["773"] else None
    issuance = codes.issuance(record)
    if issuance == "single" and record.leader[19] == "c":
        title, place = sets.dependent_volume(record, statement)
        return _Place(title, place, host, "volume")
    is_linked = record["773"] or record["series_headings"]
    is_volume = is_linked and issuance in ("single", "set") and host is None
    part_of = sets.independent_volume(record) if is_volume else None
    return _Place(statement.whole_title(), part_of, host, issuance)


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
