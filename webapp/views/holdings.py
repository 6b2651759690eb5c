"""How a reader gets at an edition: its copies, its full text and the library's own system."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from indexer.model.description import Item, Link
from indexer.model.works import Edition
from webapp import outbound
from webapp.copies import shown_items
from webapp.labels import label, library_name
from webapp.views.text import shortened
from webapp.visit import Visit

_LABEL_LENGTH = 45
_HOST = re.compile(r"[^/]*//(?:[^/?#]*@)?(?:www\.)?([^/?#:]*)", re.IGNORECASE)


class Copy(NamedTuple):
    library: str
    location: str
    shelfmark: str
    volume: str
    terms: str
    status: str
    run: str
    gaps: str
    note: str


class Button(NamedTuple):
    text: str
    remark: str
    url: str


class Holdings(NamedTuple):
    copies: Sequence[Copy]
    issues: Sequence[Copy]
    """The single volumes and issues of a serial, which are folded away behind its run."""
    issues_total: int
    total: int
    cut_short: bool
    buttons: Sequence[Button]


def split_items(visit: Visit, edition: Edition) -> tuple[Sequence[Item], Sequence[Item]]:
    """The copies, and apart from them the single issues of a serial."""
    items = shown_items(edition.items, visit.settings.site)
    if edition.description.record.issuance != "serial":
        return items, ()
    issues = [item for item in items if item.volume and not item.run]
    return [item for item in items if item.run or not item.volume], issues


def holdings(visit: Visit, edition: Edition, part: slice, *, all_links: bool = False) -> Holdings:
    copies, issues = split_items(visit, edition)
    buttons = _buttons(visit, edition, None if all_links else 2)
    shown, shown_issues = copies[part], issues[part]
    total = len(copies) + len(issues)
    return Holdings(
        [_copy(visit, item) for item in shown],
        [_copy(visit, item) for item in shown_issues],
        len(issues),
        total,
        len(shown) + len(shown_issues) < total,
        buttons,
    )


def _copy(visit: Visit, item: Item) -> Copy:
    return Copy(
        library_name(item.library, visit.settings),
        item.location,
        item.shelfmark,
        item.volume,
        label("loan", item.loan, visit.locale) if item.loan else item.loan_text,
        item.status and label("status", item.status, visit.locale),
        item.run,
        item.gaps,
        item.note,
    )


def _buttons(visit: Visit, edition: Edition, full_texts: int | None) -> list[Button]:
    """Lists offer the first few full texts; the record page offers every link."""
    buttons = []
    if links := edition.links:
        offered = [
            link
            for link in links
            if (full_texts is None or link.kind == "full_text")
            and outbound.is_web_address(link.url)
        ]
        offered.sort(key=lambda link: (link.kind != "full_text", link.access != "free"))
        buttons = [_link_button(visit, link, len(offered) > 1) for link in offered[:full_texts]]
    if visit.settings.sources:
        buttons += _availability(visit, edition)
    return buttons


def _link_button(visit: Visit, link: Link, among_others: bool) -> Button:
    known = link.kind == "full_text" and link.access != "unknown"
    remarks = [label("access", link.access, visit.locale) if known else "", link.coverage]
    if among_others or link.kind == "other":
        remarks.append(shortened(link.label, _LABEL_LENGTH) or _host(link.url))
    name = label("link", link.kind, visit.locale)
    remark = " · ".join(remark for remark in remarks if remark and remark != name)
    return Button(name, remark, outbound.link_url(link, visit.settings.site))


def _availability(visit: Visit, edition: Edition) -> list[Button]:
    _ = visit.gettext
    settings = visit.settings
    # An e-book that no library has a copy of is not on any shelf.
    on_shelves = edition.carriers != ("online",) and not edition.description.manifestation.host
    urls = {
        url: settings.source(record.record.source).name or record.record.source
        for record in edition.records
        if (record.items or on_shelves) and (url := outbound.availability_url(record, settings))
    }
    return [
        Button(_("Check availability"), source if len(urls) > 1 else "", url)
        for url, source in urls.items()
    ]


def _host(url: str) -> str:
    found = _HOST.match(url)
    return found[1].lower() if found else ""
