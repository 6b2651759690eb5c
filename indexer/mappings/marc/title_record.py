"""A title record, with the readings that each feed several elements and so are made only once."""

from collections.abc import Sequence

from msgspec import Struct

from indexer.mappings.marc import codes, identifiers, sets
from indexer.mappings.marc.fields import SortedRecord
from indexer.mappings.marc.layouts import Copy
from indexer.mappings.marc.names import Names, names
from indexer.mappings.marc.notes import notes
from indexer.mappings.marc.other_titles import OtherTitles, other_titles
from indexer.mappings.marc.publication import Collation, Publication, collation, publication
from indexer.mappings.marc.titles import TitleStatement, title_statement
from indexer.mappings.marc.works import Works, works
from indexer.model.description import Note


class UnreadTitle(Struct):
    id: str
    fields: SortedRecord
    copies: list[Copy]


class TitleRecord(UnreadTitle):
    known_as: tuple[str, ...]
    languages: codes.LanguageCodes
    statement: TitleStatement
    names: Names
    works: Works
    placement: sets.Placement
    other_titles: OtherTitles
    publication: Publication
    collation: Collation
    notes: tuple[Note, ...]


def title_records(titles: Sequence[UnreadTitle]) -> list[TitleRecord]:
    """As in `Elements`, each reading is made for all records before the next."""
    ids = [title.id for title in titles]
    records = [title.fields for title in titles]
    statements = [title_statement(r.one("245"), r.trim, r["names"]) for r in records]
    agents = list(map(names, records))
    placements = list(map(sets.placement, records, statements))
    return list(
        map(
            TitleRecord,
            ids,
            records,
            [title.copies for title in titles],
            list(map(identifiers.known_as, records, ids)),
            list(map(codes.language_codes, records)),
            statements,
            agents,
            list(map(works, records, statements, [found.first_creator for found in agents])),
            placements,
            list(map(other_titles, records, statements)),
            [publication(r, p.host, p.issuance) for r, p in zip(records, placements, strict=True)],
            list(map(collation, records)),
            list(map(notes, records)),
        )
    )
