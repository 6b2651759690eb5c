"""An edition as a list shows it: short or full title, copies, and a set's volumes."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from indexer.model.description import Description, RecordKey
from indexer.model.works import Edition
from indexer.query.catalog import Snapshot
from indexer.query.hosts import hosts_of
from indexer.vocabulary.text import natural_key
from webapp import displays
from webapp.addresses import version_anchor, with_query
from webapp.citations.context import in_context
from webapp.exports import coins
from webapp.labels import carrier_name
from webapp.views.copy_rows import CopyRows
from webapp.views.headings import TextLink
from webapp.views.highlighting import with_marks
from webapp.views.holdings import Holdings, holdings
from webapp.views.mark_buttons import MarkButton, MarkButtons
from webapp.views.text import lang_of, shortened, wants_full_titles
from webapp.visit import Visit

VOLUMES_SHOWN = 10
_COPIES_SHOWN = 5
_HOSTS_SHOWN = 2
_TITLE_LENGTH = 100


class ListedHost(NamedTuple):
    title: str
    url: str
    held: Holdings


@dataclass(slots=True)
class ListedEdition:
    url: str
    title: str
    lang: str
    imprint: str
    tags: list[str]
    details: list[str]
    held: Holdings
    asides: list[TextLink] = field(default_factory=list)
    hosts: list[ListedHost] = field(default_factory=list)
    set_url: str = ""
    volumes: list["ListedEdition"] = field(default_factory=list)
    more_volumes: bool = False
    coins: str = ""
    mark: MarkButton | None = None


class EditionLister:
    """Lists the editions of one page."""

    def __init__(
        self,
        visit: Visit,
        snapshot: Snapshot,
        *,
        query: str = "",
        detailed: bool = False,
        copies_shown: int = _COPIES_SHOWN,
    ) -> None:
        self.visit = visit
        self.snapshot = snapshot
        self.copy_rows = CopyRows(visit, snapshot)
        self.mark_buttons = MarkButtons(visit)
        self.full = wants_full_titles(visit)
        self.hit_number: int | None = None
        """The hit being listed, to which the page of a set leads back."""
        self._query = query
        self._detailed = detailed
        self._copies_shown = copies_shown
        self._records: dict[RecordKey, tuple[Description, Edition] | None] = {}

    def listed(self, edition: Edition, volumes: Sequence[Edition] = ()) -> ListedEdition:
        """A set lists these of its volumes, or else its first."""
        description = edition.description
        ancestors = [record for record, _ in self._above(edition)]
        title = displays.full_title if self.full else displays.short_title
        entry = self._entry(
            edition, title(displays.Shown(description, ancestors), self.visit.locale)
        )
        entry.tags[:0] = self.carriers(edition)
        entry.asides = self._asides(edition, ancestors)
        if self._detailed:
            entry.coins = coins(in_context(description, ancestors))
        if edition.volumes:
            self._add_volumes(entry, edition, volumes)
        return entry

    def volume(self, volume: Edition, whole: Edition) -> ListedEdition:
        entry = self._entry(volume, displays.volume_title(volume.description, short=not self.full))
        if volume.carriers != whole.carriers:
            entry.tags[:0] = self.carriers(volume)
        return entry

    def under_their_sets(self, editions: Sequence[Edition]) -> list[tuple[Edition, list[Edition]]]:
        """Each volume goes below its set, if that is of the same version, matched or not."""
        self._records.update({r.key: (r, e) for e in editions for r in e.records})
        nested: dict[RecordKey, tuple[Edition, list[Edition]]] = {}
        for edition in editions:
            sets = [e for _, e in self._above(edition) if e.expression_id == edition.expression_id]
            whole = sets[-1] if sets else edition
            volumes = nested.setdefault(whole.key, (whole, []))[1]
            if sets:
                volumes.append(edition)
        for whole, volumes in nested.values():
            if len(volumes) > 1:
                volumes.sort(key=lambda volume: _place(volume, whole))
        return list(nested.values())

    def hosts(self, edition: Edition) -> list[ListedHost]:
        return [
            ListedHost(
                shortened(host.description.title, _TITLE_LENGTH) or host.key.id,
                self.visit.urls.record(host.key),
                holdings(self.copy_rows, host, self._copies_shown),
            )
            for host in hosts_of(self.snapshot, edition)[:_HOSTS_SHOWN]
        ]

    def _entry(self, edition: Edition, text: displays.ListEntry) -> ListedEdition:
        _ = self.visit.gettext
        description = edition.description
        statement = description.manifestation.edition
        return ListedEdition(
            url=self.visit.urls.record(edition.key),
            title=with_marks(text.heading, self._query) or _("[Untitled]"),
            lang=lang_of(edition.languages),
            imprint=text.imprint,
            tags=[_("Provisional record")] if description.record.status == "provisional" else [],
            details=[statement] if statement else [],
            held=holdings(self.copy_rows, edition, self._copies_shown),
            hosts=self.hosts(edition),
            mark=self.mark_buttons.of(edition, self.hit_number),
        )

    def carriers(self, edition: Edition) -> list[str]:
        locale = self.visit.locale
        return [carrier_name(code, locale) for code in edition.carriers if code != "unknown"]

    def _above(self, edition: Edition) -> list[tuple[Description, Edition]]:
        part_of = edition.description.manifestation.part_of
        if part_of is None:
            return []
        for key in part_of.ancestors:
            if key not in self._records:
                self._records[key] = self.snapshot.record(key)
        return [found for key in part_of.ancestors if (found := self._records[key])]

    def _asides(self, edition: Edition, ancestors: Sequence[Description]) -> list[TextLink]:
        _, urls = self.visit.gettext, self.visit.urls
        asides = []
        if edition.own_work_id:
            asides.append(TextLink(_("Together with other works"), urls.work(edition.own_work_id)))
        if ancestors:
            title = shortened(ancestors[-1].title, _TITLE_LENGTH // 2)
            text = _("Part of the set “{title}”").format(title=title)
            asides.append(TextLink(text, urls.record(ancestors[-1].key)))
        if edition.volumes:
            asides.append(TextLink(_("Record of the set"), urls.record(edition.key)))
        return asides

    def _add_volumes(
        self, entry: ListedEdition, whole: Edition, volumes: Sequence[Edition]
    ) -> None:
        if volumes:
            entry.more_volumes = len(volumes) * len(whole.records) < len(whole.volumes)
        else:
            volumes = self.snapshot.volumes(whole, limit=VOLUMES_SHOWN + 1)
            entry.more_volumes = len(volumes) > VOLUMES_SHOWN
        entry.volumes = [self.volume(volume, whole) for volume in volumes[:VOLUMES_SHOWN]]
        if self.hit_number is None:
            back = f"{self.visit.here()}#{version_anchor(whole.expression_id)}"
        else:
            back = f"{self.visit.here(open=self.hit_number)}#hit-{self.hit_number}"
        entry.set_url = with_query(self.visit.urls.set_view(whole.key), [("back", back)])


def _place(volume: Edition, whole: Edition) -> tuple[int, str]:
    if len(whole.records) == 1 and volume.key in whole.volumes:
        return whole.volumes.index(volume.key), ""
    part_of = volume.description.manifestation.part_of
    return len(whole.volumes), natural_key(part_of.number if part_of else "")
