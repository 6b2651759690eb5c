"""The works by, about and in a person, body, subject or series."""

from typing import NamedTuple

import numpy as np

from indexer.generation.arrays import Array
from indexer.identities.stated import HeadingKind
from indexer.model.ids import work_id
from indexer.model.works import Edition, Work
from indexer.query.identities import identity_with_key
from indexer.query.snapshot import Snapshot
from indexer.schema.headings import COLUMN_OF, Heading, Listing

_ROLE_ORDER = {"by": 0, "": 2, "about": 3}


class Entity(NamedTuple):
    heading: Heading
    roles: tuple[tuple[str, int], ...]
    """Each with its number of works: "by", relator codes, "" for none, "about"; a series' "in"."""
    listings: dict[int, Listing]


def find_entity(snapshot: Snapshot, kind: HeadingKind, key: str) -> Entity | None:
    identity = identity_with_key(snapshot, kind, key)
    if identity is None:
        return None
    entity = Entity(identity.heading, (), identity.listings)
    roles = {_role(listing) for listing in identity.listings.values()}
    counts = [(role, count) for role in roles if (count := len(_works(snapshot, entity, role)))]
    counts.sort(key=lambda entry: (_ROLE_ORDER.get(entry[0], 1), -entry[1], entry[0]))
    return entity._replace(roles=tuple(counts))


def entity_works(
    snapshot: Snapshot, entity: Entity, role: str, offset: int, limit: int
) -> list[Work]:
    """The works with most editions first, and then by title."""
    tables, works = snapshot.tables, _works(snapshot, entity, role)
    titles = tables.columns["title"].first_codes(tables.work_rows[works])
    order = np.lexsort((tables.work_ties[works], titles, -tables.work_sizes[works]))
    numbers = tables.work_numbers[works[order[offset : offset + limit]]]
    return snapshot.works(list(map(work_id, numbers.tolist())))


def series_titles(
    snapshot: Snapshot, entity: Entity, offset: int, limit: int
) -> tuple[int, list[tuple[str, Edition]]]:
    """How many editions the series has, and some with their numbers: unnumbered ones last."""
    tables = snapshot.tables
    rows, codes = tables.columns["series"].occurrences(np.array(list(entity.listings)))
    listed = dict(zip(rows.tolist(), (entity.listings[c] for c in codes.tolist()), strict=True))

    def place(row: int) -> tuple[bool, str, int, int]:
        # A series listing keeps its sort number where the others keep their role.
        number = listed[row].role
        return (
            not number,
            number,
            int(tables.spans["year"].first[row]),
            int(tables.work_ties[tables.row_works[row]]),
        )

    page = sorted(listed, key=place)[offset : offset + limit]
    editions = snapshot.numbered_editions(tables.numbers[page].tolist())
    return len(listed), [(listed[row].number, editions[int(tables.numbers[row])]) for row in page]


def _role(listing: Listing) -> str:
    return "in" if listing.heading.kind == "series" else listing.role


def _works(snapshot: Snapshot, entity: Entity, role: str) -> Array:
    codes = [code for code, listing in entity.listings.items() if _role(listing) == role]
    rows, _ = snapshot.tables.columns[COLUMN_OF[entity.heading.kind]].occurrences(np.array(codes))
    return np.unique(snapshot.tables.row_works[rows])
