"""Addresses elsewhere: the library's own system, full texts, and where to report a mistake."""

import re
from urllib.parse import quote

from indexer.model.description import Description, Link
from indexer.settings import Settings, SiteSettings

_WEB_ADDRESS = re.compile(r"https?://[^\s/\\?#][^\x00-\x1f\x7f]*", re.IGNORECASE)
_PLACEHOLDER = re.compile(r"\{(\w+)\}")


def is_web_address(url: str) -> bool:
    return _WEB_ADDRESS.fullmatch(url) is not None


def record_url(description: Description, settings: Settings) -> str:
    return _for_record(settings.source(description.record.source).record_url, description)


def availability_url(description: Description, settings: Settings) -> str:
    return _for_record(settings.source(description.record.source).availability_url, description)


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


def _for_record(pattern: str, description: Description) -> str:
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
    }
    # A search for an ISBN that the book lacks would lead the reader nowhere.
    if not all(values.get(name, True) for name in _PLACEHOLDER.findall(pattern)):
        return ""
    return _filled(pattern, values)


def _filled(pattern: str, values: dict[str, str]) -> str:
    return _PLACEHOLDER.sub(
        lambda found: quote(values[found[1]], safe="") if found[1] in values else found[0], pattern
    )
