"""A library system's answer in a reader's words: for a row of copies, an edition and a work."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Literal, NamedTuple

from msgspec import Struct

from indexer.availability.matching import UNKNOWN, Standing
from indexer.model.description import Item
from indexer.model.works import Edition
from indexer.query.catalog import Snapshot
from webapp.copies import Held, is_ours, shown_copies
from webapp.i18n import counted, number
from webapp.live_copies import Answers, live_record
from webapp.views.copy_rows import CopyRow, CopyRows, Facts
from webapp.views.libraries import by_library
from webapp.views.shelf_questions import live_records
from webapp.visit import Visit

State = Literal["available", "some", "away", "unknown"]


class Verdict(Struct, frozen=True):
    state: State
    text: str


class AnsweredRow(NamedTuple):
    row: CopyRow
    verdict: Verdict | None
    """None where the export's word stands."""

    def as_shown(self) -> CopyRow:
        if self.verdict is None:
            return self.row
        facts = self.row.facts._replace(status=self.verdict.text, as_of="")
        return replace(self.row, facts=facts, state=self.verdict.state)


class AnsweredEdition(NamedTuple):
    edition: Edition
    is_answered: bool
    rows: list[AnsweredRow]
    further: list[AnsweredRow]
    standings: list[Standing]
    """Of all our copies that are not known to be gone."""

    @property
    def is_on_the_shelf(self) -> bool:
        return any(each.available or each.counts for each in self.standings)


class ShelfAnswers:
    def __init__(self, visit: Visit, snapshot: Snapshot, answers: Answers) -> None:
        self._visit, self._snapshot, self._answers = visit, snapshot, answers
        self._maker = CopyRows(visit, snapshot)

    def of_edition(self, edition: Edition) -> AnsweredEdition:
        settings = self._visit.settings
        records = live_records(edition, settings)
        lives = [live_record(self._snapshot, record, self._answers) for record in records]
        # Two sources may state the same copy, which a page lists once.
        known: dict[Item, list[Standing]] = defaultdict(list)
        for live in sorted(lives, key=lambda live: not live.is_answered):
            for item, standing in live.listed:
                known[item].append(standing)
        ours = [
            c for c in shown_copies(edition, settings.site) if is_ours(c[0].library, settings.site)
        ]
        listed = [
            (copy, known[copy.item].pop(0) if known[copy.item] else None)
            for library in by_library(self._visit, ours, is_serial=False)
            for copy in library.copies
        ]
        further = [
            (Held(item, record), standing)
            for record, live in zip(records, lives, strict=True)
            for item, standing in live.further
        ]
        return AnsweredEdition(
            edition,
            all(live.is_answered for live in lives),
            self._rows(listed),
            self._rows(further, may_be_requested=False),
            [
                standing or UNKNOWN
                for copy, standing in (*listed, *further)
                if not copy.item.status or (standing and standing.available)
            ],
        )

    def of_work(self, editions: Sequence[AnsweredEdition], *, is_complete: bool) -> Verdict:
        _, locale = self._visit.gettext, self._visit.locale
        if found := sum(each.is_on_the_shelf for each in editions):
            if any(each.edition.description.manifestation.part_of for each in editions):
                text = counted(
                    "{n} edition or volume is on the shelf",
                    "{n} editions or volumes are on the shelf",
                    found,
                    locale,
                )
            else:
                text = counted(
                    "{n} edition is on the shelf", "{n} editions are on the shelf", found, locale
                )
            return Verdict("available", text)
        standings = [standing for each in editions for standing in each.standings]
        is_known = is_complete and all(each.is_answered for each in editions)
        if not (is_known and standings and all(each.available is False for each in standings)):
            return Verdict("unknown", _("Availability unknown"))
        if due := min((each.due for each in standings if each.due), default=None):
            text = _("No edition is on the shelf. The first is due back on {date}.")
            return Verdict("away", text.format(date=self._maker.day(due)))
        return Verdict("away", _("No edition is on the shelf"))

    def _rows(
        self, copies: Sequence[tuple[Held, Standing | None]], *, may_be_requested: bool = True
    ) -> list[AnsweredRow]:
        standings: dict[Facts, list[Standing | None]] = defaultdict(list)
        for copy, standing in copies:
            standings[self._maker.facts(copy)].append(standing)
        rows = self._maker.of(copy for copy, _ in copies)
        return [
            AnsweredRow(
                row if may_be_requested else replace(row, request_url=""),
                self._of_row(row.facts, standings[row.facts]),
            )
            for row in rows
        ]

    def _of_row(self, facts: Facts, standings: list[Standing | None]) -> Verdict | None:
        if all(each is None for each in standings):
            return None
        verdict = self._verdict([each or UNKNOWN for each in standings])
        # "Lost" says more than "not available", and an exported loan more than "unknown".
        is_gone = facts.status and not facts.as_of and verdict.state == "away"
        if facts.status and (verdict.state == "unknown" or is_gone):
            return verdict if any(each and each.due for each in standings) else None
        return verdict

    def _verdict(self, standings: list[Standing]) -> Verdict:
        _, locale = self._visit.gettext, self._visit.locale
        there, first = [each for each in standings if each.available], standings[0]
        if first.counts:
            found, total = (number(each, locale) for each in first.counts)
            text = _("{n} of {total} copies at this location available")
            return Verdict("some", text.format(n=found, total=total))
        if there and all(each.has_moved for each in there):
            return Verdict("some", _("Available at another location"))
        if found_here := sum(not each.has_moved for each in there):
            if found_here == len(standings):
                return Verdict("available", _("Available"))
            text = _("{n} of {total} available")
            return Verdict("available", text.format(n=found_here, total=len(standings)))
        if any(each.available is None for each in standings):
            return Verdict("unknown", _("Availability unknown"))
        if due := min((each.due for each in standings if each.due), default=None):
            return Verdict("away", _("On loan until {date}").format(date=self._maker.day(due)))
        return Verdict("away", _("Not available"))
