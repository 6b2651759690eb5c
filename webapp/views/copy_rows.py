"""Copies as the rows of a table, in which identical ones are counted."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date
from functools import cache
from hashlib import blake2b
from typing import NamedTuple

from indexer.query.catalog import Snapshot
from webapp import i18n
from webapp.copies import Held, is_ours
from webapp.labels import label, library_name, location_name, policy_name
from webapp.outbound import request_url
from webapp.views.headings import TextLink
from webapp.visit import Visit


class Facts(NamedTuple):
    """All that a reader sees of a copy."""

    library: str
    location: str
    shelfmark: str
    volume: str
    terms: str
    status: str
    as_of: str
    """The date of the export, where the status may have changed since."""
    run: str
    gaps: str
    note: str


@dataclass(slots=True)
class CopyRow:
    facts: Facts
    is_ours: bool
    request_url: str
    count: int = 1
    volumes: list["CopyRow"] = field(default_factory=list)
    """Those of a serial that stand here on the same terms."""
    to_volumes: TextLink | None = None
    state: str = ""
    """How it stands, where its status is the word of the library's system."""

    @property
    def name(self) -> str:
        """By which a live answer finds it on the page."""
        return blake2b("\0".join(self.facts).encode(), digest_size=8).hexdigest()


class CopyRows:
    """Makes the rows of one page."""

    def __init__(self, visit: Visit, snapshot: Snapshot) -> None:
        self.visit = visit
        self._export_date = cache(snapshot.export_date)

    def of(self, copies: Iterable[Held]) -> list[CopyRow]:
        rows: dict[Facts, CopyRow] = {}
        settings = self.visit.settings
        for copy in copies:
            facts = self.facts(copy)
            if facts in rows:
                rows[facts].count += 1
            else:
                ours = is_ours(copy.item.library, settings.site)
                url = request_url(copy.item, copy.record, settings) if ours else ""
                rows[facts] = CopyRow(facts, ours, url)
        return list(rows.values())

    def of_volumes(self, copies: Iterable[Held]) -> list[CopyRow]:
        """A year of a weekly is one row with 52 numbers, not 52 rows."""
        places: dict[tuple[Facts, bool], list[CopyRow]] = {}
        for row in self.of(copies):
            places.setdefault((row.facts._replace(volume=""), not row.facts.volume), []).append(row)
        return [
            CopyRow(facts, rows[0].is_ours, "", volumes=rows) if len(rows) > 1 else rows[0]
            for (facts, _), rows in places.items()
        ]

    def facts(self, copy: Held) -> Facts:
        item, source = copy.item, copy.record.record.source
        settings, locale = self.visit.settings, self.visit.locale
        terms = policy_name(item, source, settings, locale) if item.policy else ""
        return Facts(
            library_name(item.library, settings, locale),
            location_name(item, source, settings, locale),
            item.shelfmark,
            item.volume,
            terms or (label("loan", item.loan, locale) if item.loan else item.loan_text),
            *self._status(copy),
            item.run,
            item.gaps,
            item.note,
        )

    def _status(self, copy: Held) -> tuple[str, str]:
        item, _ = copy.item, self.visit.gettext
        if item.status or not item.on_loan:
            return item.status and label("status", item.status, self.visit.locale), ""
        exported = self._export_date(copy.record.record.source)
        as_of = _("as of {date}").format(date=self.day(exported)) if exported else ""
        if not item.due:
            return _("On loan"), as_of
        due = self.day(date.fromisoformat(item.due))
        return _("On loan until {date}").format(date=due), as_of

    def day(self, day: date) -> str:
        return i18n.day_name(day, self.visit.locale)
