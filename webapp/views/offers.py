"""The buttons of an edition: its full text, its other links and the library's own system."""

import re
from typing import NamedTuple

from indexer.model.description import Link
from indexer.model.works import Edition
from webapp import outbound
from webapp.copies import is_open_to_us, shown_links
from webapp.labels import label, library_name
from webapp.views.text import shortened
from webapp.visit import Visit

_FULL_TEXTS_IN_A_LIST = 2
_LABEL_LENGTH = 45
_HOST = re.compile(r"[^/]*//(?:[^/?#]*@)?(?:www\.)?([^/?#:]*)", re.IGNORECASE)


class Button(NamedTuple):
    text: str
    remark: str
    url: str


def full_texts(visit: Visit, edition: Edition) -> list[Button]:
    """The first few that our readers can open, as a list offers them."""
    links = [link for link in _links(visit, edition, ours=True) if link.kind == "full_text"]
    return _buttons(visit, links)[:_FULL_TEXTS_IN_A_LIST] if links else []


def all_links(visit: Visit, edition: Edition) -> list[Button]:
    return _buttons(visit, _links(visit, edition, ours=True))


def links_of_others(visit: Visit, edition: Edition) -> list[Button]:
    """What other libraries have licensed for their own readers."""
    return _buttons(visit, _links(visit, edition, ours=False))


def availability(visit: Visit, edition: Edition) -> list[Button]:
    _ = visit.gettext
    settings = visit.settings
    if not settings.sources:
        return []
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


def _links(visit: Visit, edition: Edition, *, ours: bool) -> list[Link]:
    stated = [link for record in edition.records for link in record.manifestation.links]
    if not stated:
        return []
    site = visit.settings.site
    links = [
        link
        for link in shown_links(stated, site)
        if is_open_to_us(link, site) == ours and outbound.is_web_address(link.url)
    ]
    # Our own e-holding leads through our licence, and the publisher's plain address may not.
    return sorted(
        links,
        key=lambda link: (
            link.kind != "full_text",
            link.access != "free",
            bool(link.library) != bool(site.our_libraries),
        ),
    )


def _buttons(visit: Visit, links: list[Link]) -> list[Button]:
    return [_button(visit, link, len(links) > 1) for link in links]


def _button(visit: Visit, link: Link, among_others: bool) -> Button:
    settings, locale = visit.settings, visit.locale
    known = link.kind == "full_text" and link.access != "unknown"
    remarks = [label("access", link.access, locale) if known else "", link.coverage]
    if link.access != "free" and (link.library,) != settings.site.our_libraries:
        remarks.insert(0, library_name(link.library, settings, locale))
    if among_others or link.kind == "other":
        remarks.append(shortened(link.label, _LABEL_LENGTH) or _host(link.url))
    name = label("link", link.kind, locale)
    remark = " · ".join(remark for remark in remarks if remark and remark != name)
    is_proxied = is_open_to_us(link, settings.site)
    return Button(name, remark, outbound.link_url(link, settings.site) if is_proxied else link.url)


def _host(url: str) -> str:
    found = _HOST.match(url)
    return found[1].lower() if found else ""
