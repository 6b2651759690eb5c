"""Addresses elsewhere: the library's own system, full texts, and where to report a mistake."""

import re
from collections.abc import Iterator
from urllib.parse import quote, unquote

from indexer.model.description import Description, Item, Link
from indexer.settings import Settings, SiteSettings
from indexer.settings.codes import BETWEEN_PARTS
from indexer.settings.doubts import Doubt, entry_name, likely_meant

_WEB_ADDRESS = re.compile(r"https?://[^\s/\\?#][^\x00-\x1f\x7f]*", re.IGNORECASE)
_PLACEHOLDER = re.compile(r"\{(\w+)\}")
_MEANT_AS_PLACEHOLDER = re.compile(r"\$?\{+ *[\w.$-]* *\}+|\{\w+$")
_OF_A_RECORD = ("id", "source", "isbn", "issn", "title")
_OF_A_COPY = ("barcode", "library", "location", "branch", "shelves", "shelfmark", "volume")
_MAY_BE_EMPTY = frozenset(_OF_A_COPY) - {"barcode"}
_OF_THE_SITE = {
    "mistakes_to": ("id", "url"),
    "proxy_prefix": ("url",),
    **dict.fromkeys(("base_url", "imprint_url", "privacy_url", "accessibility_url"), ()),
}


def is_web_address(url: str) -> bool:
    return _WEB_ADDRESS.fullmatch(url) is not None


def record_url(description: Description, settings: Settings) -> str:
    return _for_record(settings.source(description.record.source).record_url, description)


def availability_url(description: Description, settings: Settings) -> str:
    return _for_record(settings.source(description.record.source).availability_url, description)


def request_url(item: Item, description: Description, settings: Settings) -> str:
    """The only place where a barcode leaves the catalogue."""
    pattern = settings.source(description.record.source).request_url
    if not pattern or item.status in ("lost", "withdrawn"):
        return ""
    branch, _, shelves = item.location.rpartition(BETWEEN_PARTS)
    values = item.barcode, item.library, item.location, branch, shelves, item.shelfmark, item.volume
    return _for_record(pattern, description, **dict(zip(_OF_A_COPY, values, strict=True)))


def link_url(link: Link, site: SiteSettings) -> str:
    """A full text that is not known to be free goes through the library's proxy."""
    prefix = site.proxy_prefix
    if not prefix or link.kind != "full_text" or link.access == "free":
        return link.url
    if link.url.startswith(prefix.partition("{")[0]):
        return link.url
    return _filled(prefix, {"url": link.url}) if "{url}" in prefix else prefix + link.url


def mistake_url(site: SiteSettings, subject: str, work_id: str, page_url: str) -> str:
    if not site.mistakes_to or is_web_address(site.mistakes_to):
        return _filled(site.mistakes_to, {"id": work_id, "url": page_url})
    address = quote(site.mistakes_to.removeprefix("mailto:"), safe="@")
    return f"mailto:{address}?subject={quote(subject, safe='')}&body={quote(page_url, safe='')}"


def unknown_placeholders(settings: Settings) -> Iterator[Doubt]:
    for key, names in _OF_THE_SITE.items():
        address = getattr(settings.site, key)
        yield from _unfilled(f"site.{key}", address, names if is_web_address(address) else ())
    for name, source in settings.sources.items():
        entry = entry_name("sources", name)
        yield from _unfilled(f"{entry}.record_url", source.record_url, _OF_A_RECORD)
        yield from _unfilled(f"{entry}.availability_url", source.availability_url, _OF_A_RECORD)
        yield from _unfilled(f"{entry}.request_url", source.request_url, _OF_A_RECORD + _OF_A_COPY)
        if source.record_url and not _MEANT_AS_PLACEHOLDER.search(unquote(source.record_url)):
            reason = "it has no placeholder such as {id}, so all records link to the same page."
            yield Doubt(f"{entry}.record_url", reason)


def _unfilled(entry: str, address: str, names: tuple[str, ...]) -> Iterator[Doubt]:
    known = [f"{{{name}}}" for name in names]
    # A browser's address bar turns "{id}" into "%7Bid%7D".
    encoded = re.findall(r"%7[Bb]\w+%7[Dd]", address)
    for written in dict.fromkeys(_MEANT_AS_PLACEHOLDER.findall(address) + encoded):
        # The placeholder may be the last value in a piece of JSON.
        if written.rstrip("}") + "}" in known and address.count("{") == address.count("}"):
            continue
        if meant := likely_meant(unquote(written).strip("${ }"), names):
            advice = f"Did you mean {{{meant}}}?"
        else:
            advice = f"It can have {', '.join(known)}." if known else "It can have none."
        reason = f"{written} is no placeholder of this address, so its links lead astray."
        yield Doubt(entry, f"{reason} {advice}")


def _for_record(pattern: str, description: Description, **of_the_copy: str) -> str:
    if not pattern:
        return ""
    numbers = {
        number.scheme: number.value.replace("-", "") if number.scheme == "isbn" else number.value
        for number in reversed(description.manifestation.identifiers)
        if number.valid
    }
    values = {
        "id": description.record.id,
        "source": description.record.source,
        "isbn": numbers.get("isbn", ""),
        "issn": numbers.get("issn", ""),
        "title": description.title,
        **of_the_copy,
    }
    # A search for an ISBN that the book lacks would lead the reader nowhere.
    needed = [name for name in _PLACEHOLDER.findall(pattern) if name not in _MAY_BE_EMPTY]
    if not all(values.get(name, True) for name in needed):
        return ""
    return _filled(pattern, values)


def _filled(pattern: str, values: dict[str, str]) -> str:
    return _PLACEHOLDER.sub(
        lambda found: quote(values[found[1]], safe="") if found[1] in values else found[0], pattern
    )
