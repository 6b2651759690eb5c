"""Notices when a record would take the id of a different book, and words the problem."""

from array import array
from typing import NamedTuple

from indexer.formats.record import Problem, Record
from indexer.linking import Member
from indexer.mappings.ids import stated_id
from indexer.pipeline.matching import Matcher
from indexer.pipeline.reading import Arrival
from indexer.pipeline.versions import Difference, Version, difference, have_other_keys


class Origin(NamedTuple):
    file: str
    position: int | None


class Origins:
    """Where each record of a run was read, by its number."""

    def __init__(self) -> None:
        self.files: list[str] = []
        self._files, self._positions = array("i"), array("i")

    def note(self, number: int, arrival: Arrival) -> None:
        if not self.files or self.files[-1] != arrival.file:
            self.files.append(arrival.file)
        if number >= len(self._files):
            for column in (self._files, self._positions):
                column.frombytes(bytes((number + 10_000 - len(column)) * column.itemsize))
        self._files[number], self._positions[number] = len(self.files), arrival.position or 0

    def of(self, number: int) -> Origin | None:
        if number >= len(self._files) or not self._files[number]:
            return None
        return Origin(self.files[self._files[number] - 1], self._positions[number])


def within_run(
    matcher: Matcher,
    earlier: Origin,
    arrival: Arrival,
    mapped: tuple[Member | None, Member | None],
    *,
    is_dated_later: bool,
    is_kept: bool,
) -> Problem | None:
    """`arrival` has the id of an earlier record of the run. One of the two is kept.

    `mapped` has the two as the workers mapped them, which spares the main process doing it again.
    """
    if not (record := matcher.stored_record(arrival.id)):
        return None
    first, second = map(matcher.version, (record, matcher.unpacked(arrival)), mapped)
    found = difference(first, second)
    # A cataloguer may overlay a record with quite another, and then a later file says so.
    may_be_update = (is_dated_later and earlier.file != arrival.file) or (
        record.oai_id != "" and record.oai_id == second.record.oai_id
    )
    if have_other_keys(record, second.record):
        found = Difference.PLAIN
    elif may_be_update:
        found = min(found, Difference.DOUBTFUL)
    if not found:
        return None
    lost, kept = (earlier, first), (Origin(arrival.file, arrival.position), second)
    if not is_kept:
        lost, kept = kept, lost
    unit = "row" if kept[1].record.format == "sheet" else "record"
    place = f"{kept[0].file}, {unit} {kept[0].position}"
    reason = f"{lost[1]} has the same id as {kept[1]} ({place}), and only that one is kept."
    if found == Difference.PLAIN:
        return Problem(*lost[0], arrival.id, f"{reason} To keep both, {_remedy(first, second)}")
    reason += f" If they are two books, {_remedy(first, second)}"
    return Problem(*lost[0], arrival.id, reason, "warning")


def with_catalogue(matcher: Matcher, arrival: Arrival, id_field: str) -> Problem | None:
    """A later export may change a record at will, unless it shows itself to be another one."""
    if not (record := matcher.stored_record(arrival.id)):
        return None
    sent = matcher.unpacked(arrival)
    if not (have_other_keys(record, sent) or _only_one_states_id(record, sent, id_field)):
        return None
    stored, arriving = matcher.version(record), matcher.version(sent)
    if difference(stored, arriving) < Difference.PLAIN:
        return None
    reason = (
        f"{arriving} has the same id as {stored}, which is in the catalogue and stays (--force"
        f" overwrites it). To keep both, {_remedy(stored, arriving)}"
    )
    return Problem(arrival.file, arrival.position, arrival.id, reason)


def _only_one_states_id(one: Record, other: Record, id_field: str) -> bool:
    return bool(stated_id(one, id_field)) != bool(stated_id(other, id_field))


def _remedy(one: Version, other: Version) -> str:
    if "sheet" in (one.record.format, other.record.format):
        return "give each row an ID of its own, or index each sheet with a --source of its own"
    return (
        "name a field of unique ids as the source's id_field in werkschau.toml, or index the"
        " exports of each system with a --source of its own"
    )
