"""The addresses of cover images, from the hosts that the settings name and from no others."""

import re
from collections.abc import Iterable
from fnmatch import fnmatchcase
from urllib.parse import urlsplit

from stdnum.isbn import to_isbn10

from indexer.model.works import Edition
from indexer.settings.tables import CoverSettings
from indexer.vocabulary.numbers import isbn13
from webapp.outbound import is_web_address

_PLAIN_HOST = re.compile(r"https?://([a-z0-9.-]+(?::[0-9]+)?)(?:[/?]|$)", re.IGNORECASE)


def image_sources(covers: CoverSettings) -> list[str]:
    """What the Content-Security-Policy has to allow."""
    service = urlsplit(covers.url)
    return (
        [f"{service.scheme}://{service.netloc}", *covers.hosts] if covers.url else [*covers.hosts]
    )


def cover_url(editions: Iterable[Edition], covers: CoverSettings) -> str:
    """That of the first edition which may have one. An omnibus is not the work's face."""
    if not (covers.url or covers.hosts):
        return ""
    own = (edition for edition in editions if not edition.own_work_id)
    return next(filter(None, (_linked(e, covers) or _by_isbn(e, covers.url) for e in own)), "")


def _linked(edition: Edition, covers: CoverSettings) -> str:
    for link in edition.links:
        host = link.kind == "cover" and is_web_address(link.url) and _PLAIN_HOST.match(link.url)
        if host and any(fnmatchcase(host[1].lower(), each.lower()) for each in covers.hosts):
            return link.url
    return ""


def _by_isbn(edition: Edition, pattern: str) -> str:
    for record in edition.records if pattern else ():
        for number in record.manifestation.identifiers:
            isbn = isbn13(number.value) if number.scheme == "isbn" and number.valid else ""
            if isbn.startswith("978"):
                return pattern.replace("{isbn}", isbn).replace("{isbn10}", to_isbn10(isbn))
            if isbn and "{isbn10}" not in pattern:
                return pattern.replace("{isbn}", isbn)
    return ""
