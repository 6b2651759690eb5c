"""Follows the links among some records, whatever their order."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from msgspec.structs import replace

from indexer.linking.inheritance import inherit, volume_order, with_carriers_of_volumes
from indexer.linking.members import Member, names_of, wanted_by
from indexer.mappings.links import distinct
from indexer.mappings.outcomes import Outcome, Skipped
from indexer.mappings.volumes import in_volume_order
from indexer.model.description import Description, RecordKey

# Set, section, subsection, volume: real hierarchies end long before this.
MAX_DEPTH = 12


def link_all(outcomes: Iterable[Outcome], source: str = "main") -> list[Description]:
    """Link records in memory. `source` is that of the holdings and deletions among them."""
    members = {}
    for outcome in outcomes:
        if not isinstance(outcome, Skipped):
            key = outcome.key if isinstance(outcome, Description) else RecordKey(source, outcome.id)
            members[key] = Member.of(key, outcome)
    return [m.description for m in link_family(list(members.values())) if m.description]


def link_family(members: Sequence[Member]) -> list[Member]:
    """The title records among `members`, with their holdings and what their sets give them."""
    family = _Family(members)
    descriptions = {key: family.completed(key) for key in family.titles}
    below = defaultdict(list)
    for description in descriptions.values():
        if part_of := description.manifestation.part_of:
            for ancestor in part_of.ancestors:
                below[ancestor].append(description)

    def position(volume: Description) -> list[tuple[str, ...]]:
        part_of = volume.manifestation.part_of
        line = [descriptions[key] for key in reversed(part_of.ancestors)] if part_of else []
        return [volume_order(description) for description in (*line, volume)]

    return [
        Member(
            key,
            with_carriers_of_volumes(description, below[key]),
            volumes=tuple(volume.key for volume in sorted(below[key], key=position)),
        )
        for key, description in descriptions.items()
    ]


class _Family:
    def __init__(self, members: Sequence[Member]) -> None:
        self._named: dict[str, list[Member]] = defaultdict(list)
        for member in members:
            for name in names_of(member):
                self._named[name].append(member)
        self.titles = {m.key: m.description for m in members if m.description}
        self._parents: dict[RecordKey, RecordKey] = {}
        self._completed: dict[RecordKey, Description] = {}
        attached = defaultdict(list)
        for member in sorted(members, key=lambda member: member.key):
            above = self._title_above(member)
            if above and member.description:
                self._parents[member.key] = above
            elif above:
                attached[above].append(member)
        for key, attachments in attached.items():
            self.titles[key] = _with_attachments(self.titles[key], attachments)
        # Records that name each other as their set all stand alone.
        for key in [key for key in self._parents if self._has_no_top(key)]:
            del self._parents[key]

    def completed(self, key: RecordKey) -> Description:
        if key not in self._completed:
            parent = self.completed(self._parents[key]) if key in self._parents else None
            self._completed[key] = inherit(self.titles[key], parent)
        return self._completed[key]

    def _title_above(self, member: Member) -> RecordKey | None:
        """Follow the member's link, through holdings and merged records, to a title."""
        current: Member | None = member
        for _ in range(MAX_DEPTH):
            current = current and next(self._candidates(current), None)
            if current is None or current.description:
                break
        return current.key if current and current.description and current is not member else None

    def _candidates(self, member: Member) -> Iterator[Member]:
        """The records that a member's link may mean: those of its own source first."""
        found = [
            (other.key.source != member.key.source, rank, other.key, other)
            for rank, name in enumerate(wanted_by(member))
            for other in self._named.get(name, ())
            if other is not member
        ]
        return (entry[-1] for entry in sorted(found, key=lambda entry: entry[:-1]))

    def _has_no_top(self, key: RecordKey) -> bool:
        for _ in range(MAX_DEPTH):
            if key not in self._parents:
                return False
            key = self._parents[key]
        return True


def _with_attachments(description: Description, attachments: list[Member]) -> Description:
    holdings = [member.holdings for member in attachments if member.holdings]
    source = description.record.source
    absorbed = tuple(m.linked_as for m in attachments if m.successor and m.key.source == source)
    book, record = description.manifestation, description.record
    return replace(
        description,
        record=replace(
            record,
            known_as=tuple(dict.fromkeys(record.known_as + absorbed)),
            local_fields=tuple(
                dict.fromkeys(chain(record.local_fields, *(h.local_fields for h in holdings)))
            ),
        ),
        manifestation=replace(
            book, links=distinct(chain(book.links, *(h.links for h in holdings)))
        ),
        items=in_volume_order(description.items + tuple(x for h in holdings for x in h.items)),
    )
