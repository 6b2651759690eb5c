"""The works by, about and in a person, body, subject or series."""

from typing import NamedTuple

import numpy as np

from indexer.generation.arrays import Array
from indexer.identities.result import Entry
from indexer.identities.stated import HeadingKind
from indexer.model.ids import work_id
from indexer.model.works import Edition, Work
from indexer.query.snapshot import Snapshot
from indexer.schema.headings import ABOUT, BY, COLUMN_OF, IN_SERIES, Heading, Listing

_ROLE_ORDER = {BY: 0, "": 2, ABOUT: 3}


class Entity(NamedTuple):
    heading: Heading
    entry: Entry | None
    """None in an index of the first release."""
    listings: dict[int, Listing]
    works: dict[str, Array]
    """Their places in the tables, by role: "by", relator codes, "" for none, "about" or "in"."""

    @property
    def total(self) -> int:
        return len(np.unique(np.concatenate(list(self.works.values()))))


def find_entity(snapshot: Snapshot, kind: HeadingKind, key: str) -> Entity | None:
    found = snapshot.headings.with_key(kind, key)
    if found is None:
        return None
    tables, by_role = snapshot.tables, dict[str, list[int]]()
    for code, listing in found.listings.items():
        by_role.setdefault(IN_SERIES if kind == "series" else listing.role, []).append(code)
    rows, codes = tables.columns[COLUMN_OF[kind]].occurrences(np.array(list(found.listings)))
    works = {r: np.unique(tables.row_works[rows[np.isin(codes, by_role[r])]]) for r in by_role}
    roles = sorted(works, key=lambda role: (_ROLE_ORDER.get(role, 1), -len(works[role]), role))
    entry = snapshot.headings.entry(kind, found.heading.key)
    return Entity(found.heading, entry, found.listings, {role: works[role] for role in roles})


def entity_works(
    snapshot: Snapshot, entity: Entity, role: str, offset: int, limit: int
) -> list[Work]:
    """The best known first, which are those with most editions, and then by title."""
    tables, works = snapshot.tables, entity.works[role]

    def load(places: Array) -> list[Work]:
        return snapshot.works(list(map(work_id, tables.work_numbers[works[places]].tolist())))

    # The tables count each volume of a set as an edition. Only the work itself says how many are.
    editions, ranks = tables.work_sizes[works], tables.work_ranks[works]
    is_unsure, end = editions > 1, offset + limit
    reach = end
    while True:
        order = np.lexsort((ranks, -editions))
        if not is_unsure[order[:end]].any():
            return load(order[offset:end])
        places = order[:reach][is_unsure[order[:reach]]]
        editions[places] = [work.editions_total - work.volumes_total for work in load(places)]
        is_unsure[places] = False
        reach *= 2


def series_titles(snapshot: Snapshot, entity: Entity) -> list[tuple[str, int]]:
    """Each edition's number in the series and its document number: unnumbered ones last."""
    tables = snapshot.tables
    rows, codes = tables.columns["series"].occurrences(np.array(list(entity.listings)))
    # A series listing keeps its sort number where the others keep their role.
    listings = map(entity.listings.__getitem__, codes.tolist())
    numbers = ((not listing.role, listing.role, listing.number) for listing in listings)
    years = tables.spans["year"].first[rows].tolist()
    ranks = tables.work_ranks[tables.row_works[rows]].tolist()
    first_numbers: dict[int, str] = {}
    for (*_, number), _, _, document in sorted(
        zip(numbers, years, ranks, tables.numbers[rows].tolist(), strict=True),
        key=lambda title: (title[0][:2], title[1:]),
    ):
        first_numbers.setdefault(document, number)
    return [(number, document) for document, number in first_numbers.items()]


def numbered_editions(
    snapshot: Snapshot, titles: list[tuple[str, int]]
) -> list[tuple[str, Edition]]:
    editions = snapshot.numbered_editions([document for _, document in titles])
    return [(number, editions[document]) for number, document in titles]
