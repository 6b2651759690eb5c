"""Says of each copy in the catalogue how it stands, as far as a system's reports prove it.

A barcode settles which copy is meant. Without one, a copy may be any of the reports that fit it,
and is available only if it must be so whichever of them it is.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from datetime import date
from functools import cache
from typing import NamedTuple

from msgspec.structs import replace

from indexer.availability.places import Places, are_rivals, compared
from indexer.availability.protocols import PROTOCOLS
from indexer.availability.reports import Report
from indexer.mappings.local_rules import is_suppressed_place
from indexer.model.description import Description, Item
from indexer.settings import Settings


class Standing(NamedTuple):
    available: bool | None = None
    due: date | None = None
    counts: tuple[int, int] | None = None
    """Where only some of its holding's copies are on the shelf: how many, and of how many."""
    has_moved: bool = False
    """It is on a shelf, but not where the catalogue has it."""


class Matched(NamedTuple):
    standings: list[Standing]
    """One for each of the record's copies."""
    further: list[Report]
    """The copies that only the system has, as far as readers may see them."""


UNKNOWN = Standing()


def matched(
    record: Description,
    reports: Sequence[Report],
    settings: Settings,
    is_concealed: Callable[[str], bool],
) -> Matched:
    """`is_concealed` says whether a text stands in the hidden parts of the stored record."""
    return _Matching(record, reports, settings, is_concealed).result()


class _Matching:
    def __init__(
        self,
        record: Description,
        reports: Sequence[Report],
        settings: Settings,
        is_concealed: Callable[[str], bool],
    ) -> None:
        self._items, self._site, self._is_concealed = record.items, settings.site, is_concealed
        self._source = source = settings.source(record.record.source)
        self._has_codes = bool(source.live and PROTOCOLS[source.live.protocol].has_codes)
        self._places = Places(record.items, record.record.source, settings)
        self._reports = [
            each
            for each in reports
            if not is_suppressed_place((each.institution, *each.libraries, *each.locations), source)
        ]
        self._has_barcodes = bool(reports) and all(each.barcode for each in reports)
        self._standings = [UNKNOWN] * len(record.items)
        self._free = set(range(len(self._reports)))

    def result(self) -> Matched:
        left = self._by_barcode()
        rounds = [self._is_named, self._may_be_there]
        # DAIA has names where an export has codes, so that a difference proves nothing.
        for fits in rounds if self._has_codes else [*rounds, self._may_be_ours]:
            left = self._by_shelfmark(left, fits)
        self._by_location([at for at in left if self._items[at].barcode])
        if left and len(self._items) == len(self._reports) == len(self._free) == 1:
            self._as_the_only_ones(self._items[0], self._reports[0])
        further = [self._reports[at] for at in sorted(self._free)]
        return Matched(self._standings, list(filter(self._may_be_shown, further)))

    def _by_barcode(self) -> list[int]:
        """Returns the copies that may still be found by their shelfmarks."""
        found = defaultdict(list)
        for at, report in enumerate(self._reports):
            found[report.barcode.strip().casefold()].append(at)
        left = []
        for at, item in enumerate(self._items):
            numbers = found[item.barcode.casefold()] if item.barcode else []
            self._free.difference_update(numbers)
            if len(numbers) == 1:
                report = self._reports[numbers[0]]
                has_moved = report.available is True and not self._may_be_there(item, report)
                self._standings[at] = Standing(report.available, report.due, has_moved=has_moved)
            # A copy that is lost or on order must not pass for its twin.
            elif not (numbers or item.status or (item.barcode and self._has_barcodes)):
                left.append(at)
        return left

    def _is_named(self, item: Item, report: Report) -> bool:
        places = self._places
        return (
            places.names_the_library(item, report)
            and places.may_be_the_location(item, report)
            and not are_rivals(item.library, report.institution)
        )

    def _may_be_there(self, item: Item, report: Report) -> bool:
        return self._places.may_be_the_location(item, report) and self._places.may_be_the_library(
            item, report, has_codes=self._has_codes
        )

    def _may_be_ours(self, item: Item, report: Report) -> bool:
        if not self._places.may_be_the_library(item, report, has_codes=False):
            return False
        # The report may be that of a hidden copy with the same shelfmark.
        return bool(item.shelfmark) and not self._is_concealed(item.shelfmark)

    def _by_shelfmark(self, left: list[int], fits: Callable[[Item, Report], bool]) -> list[int]:
        # The volumes of a serial stand in a few places.
        fits = cache(fits)
        shelves = _Shelves({at: self._reports[at] for at in self._free})
        alike: dict[Item, list[int]] = defaultdict(list)
        for at in left:
            alike[_as_readers_see_it(self._items[at])].append(at)
        candidates = {item: self._candidates(item, shelves, fits) for item in alike}
        groups: dict[frozenset[int], list[Item]] = defaultdict(list)
        for item, numbers in candidates.items():
            groups[numbers].append(item)
        claims = Counter(at for numbers in groups for at in numbers)
        for numbers, items in groups.items():
            if numbers:
                places = [at for item in items for at in alike[item]]
                reports = [self._reports[at] for at in sorted(numbers)]
                standings = _standings(
                    [self._items[at] for at in places],
                    reports,
                    is_of_holdings=self._are_public_holdings(
                        reports, sum(not self._items[at].run for at in places)
                    ),
                    are_alike=len(items) == 1,
                    is_contested=any(claims[at] > 1 for at in numbers),
                )
                for at, standing in zip(places, standings, strict=True):
                    self._standings[at] = standing
        self._free.difference_update(claims)
        return [at for item in groups[frozenset()] for at in alike[item]]

    def _by_location(self, left: list[int]) -> None:
        """In Alma a copy may have a shelfmark that is nothing like that of its holding."""
        holdings = {at: each for at, each in enumerate(self._reports) if each.counts}
        places: dict[Item, list[int]] = defaultdict(list)
        for at, item in enumerate(self._items):
            if item.barcode and holdings:
                places[Item(item.library, item.location)].append(at)
        for place, copies in places.items():
            if not (wanted := set(left).intersection(copies)):
                continue
            found = {
                at: each
                for at, each in holdings.items()
                if self._may_be_there(place, each) and self._places.names_the_location(place, each)
            }
            reports = list(found.values())
            # Only if the numbers agree can these be taken for the same copies.
            if sum(each.counts[1] for each in reports if each.counts) == len(copies):
                self._free.difference_update(found)
                items = [self._items[at] for at in copies]
                standing = _standings(items, reports, is_of_holdings=True, are_alike=False)[0]
                for at in wanted:
                    self._standings[at] = standing

    def _are_public_holdings(self, reports: list[Report], copies: int) -> bool:
        """If a holding may have a hidden copy, its numbers are not those of our copies."""
        if sum(each.counts[1] for each in reports if each.counts) <= copies:
            return all(each.is_holding for each in reports)
        return all(
            each.is_holding and not (each.is_partly_there and self._is_concealed(each.shelfmark))
            for each in reports
        )

    def _candidates(
        self, item: Item, shelves: "_Shelves", fits: Callable[[Item, Report], bool]
    ) -> frozenset[int]:
        place = Item(item.library, item.location, "" if self._has_codes else item.shelfmark)
        for numbers in shelves.near(item):
            found = [at for at in numbers if fits(place, self._reports[at])]
            if not item.shelfmark or numbers is shelves.unmarked_holdings:
                named = self._places.names_the_location
                found = [at for at in found if named(item, self._reports[at])]
            # A barcode that is not the copy's own proves that another is meant.
            if found := [at for at in found if not (item.barcode and self._reports[at].barcode)]:
                return frozenset(found)
        return frozenset()

    def _as_the_only_ones(self, item: Item, report: Report) -> None:
        if (item.shelfmark and report.shelfmark) or (item.barcode and report.barcode):
            return
        if self._may_be_there(item, report) and not self._may_be_hidden(report):
            self._free.clear()
            self._standings = _standings([item], [report], is_of_holdings=report.is_holding)

    def _may_be_hidden(self, report: Report) -> bool:
        # A system need not call a hidden place by the name that the rule has.
        if self._source.suppress_locations or self._source.suppress_fields:
            return True
        marks = [mark for mark in (report.barcode, report.shelfmark) if mark] or report.locations
        return any(map(self._is_concealed, marks))

    def _may_be_shown(self, report: Report) -> bool:
        if not (self._source.live and self._source.live.further_copies):
            return False
        ours, named = self._site.our_libraries, {report.institution, *report.libraries} - {""}
        if ours and named and named.isdisjoint(ours):
            is_foreign = all(are_rivals(library, report.institution) for library in ours)
            if is_foreign or self._site.only_our_copies:
                return False
        says_something = report.available is not None or bool(report.shelfmark)
        return says_something and not self._may_be_hidden(report)


class _Shelves:
    """Reports by shelfmark and volume, as a serial may have thousands."""

    def __init__(self, reports: dict[int, Report]) -> None:
        self._volumes: dict[tuple[str, ...], dict[tuple[str, ...], list[int]]] = {}
        self._holdings: dict[tuple[str, ...], list[int]] = {}
        for at, report in reports.items():
            mark = compared(report.shelfmark)
            self._volumes.setdefault(mark, {}).setdefault(compared(report.volume), []).append(at)
            if report.is_holding:
                self._holdings.setdefault(mark, []).append(at)
        self.unmarked_holdings = self._holdings.get((), [])

    def near(self, item: Item) -> Iterator[list[int]]:
        """The closest first."""
        mark, volume = compared(item.shelfmark), compared(item.volume)
        volumes = self._volumes.get(mark, {})
        yield volumes.get(volume, [])
        yield volumes.get((), []) if volume else [at for each in volumes.values() for at in each]
        # A copy's own shelfmark often goes on where that of its holding ends: "ABC 12+1".
        for length in range(len(mark) - 1, 0, -1):
            yield self._holdings.get(mark[:length], [])
        yield self.unmarked_holdings


def _as_readers_see_it(item: Item) -> Item:
    """Of a barcode only that there is one."""
    return replace(item, barcode=item.barcode and "*", on_loan=False, due="")


def _standings(
    items: list[Item],
    reports: list[Report],
    *,
    is_of_holdings: bool,
    are_alike: bool = True,
    is_contested: bool = False,
) -> list[Standing]:
    """How copies stand that are each among these reports. Contested ones fit other copies too."""
    total = sum(each.counts[1] if each.counts else 1 for each in reports)
    there = sum(each.counts[0] if each.counts else each.available is True for each in reports)
    away = sum(
        each.counts[1] - each.counts[0] if each.counts else each.available is False
        for each in reports
    )
    dues = sorted(each.due for each in reports if each.due)
    if is_contested:
        return [Standing(False) if away == total else UNKNOWN] * len(items)
    # The line for a holding's run is no copy beside its volumes.
    copies = sum(not item.run for item in items) if is_of_holdings else len(items)
    if there == total >= copies:
        return [Standing(True)] * len(items)
    if away == total:
        if are_alike and len(dues) == total >= len(items):
            return [Standing(False, due) for due in dues[-len(items) :]]
        return [Standing(False, dues[-1] if len(dues) == total else None)] * len(items)
    counts = (there, total) if there and (is_of_holdings or total <= len(items)) else None
    first = items[0]
    if is_of_holdings and len(items) == 1 and not (first.barcode or first.volume):
        # The export has one line for the whole holding.
        return [Standing(True if there and not first.run else None, counts=counts)]
    if not are_alike:
        return [Standing(counts=counts if there < total else None)] * len(items)
    surplus = max(0, total - len(items))
    known = [Standing(True)] * (there - surplus)
    days: list[date | None] = [*dues, *[None] * (away - len(dues))]
    known += [Standing(False, None if surplus else day) for day in days[surplus:]]
    return known + [Standing(counts=None if known else counts)] * (len(items) - len(known))
