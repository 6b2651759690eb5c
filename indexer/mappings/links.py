"""What a link leads to and whose it is, whichever format states it."""

from collections.abc import Iterable
from typing import Literal

from msgspec.structs import replace

from indexer.model.description import Link
from indexer.vocabulary.physical import ACCESS_WORDS, LINK_WORDS, Access, LinkKind

Relationship = Literal["resource", "part", "related", ""]
"""What a record's indicator says of the thing at the other end; "" where that is left open."""

RELATIONSHIPS: dict[str, Relationship] = {"0": "resource", "2": "related", "3": "part", "4": "part"}
"""By MARC's second indicator of 856, which MAB2 repeats in 655 $A."""


def link_kind(relationship: Relationship, part: str, *labels: str) -> LinkKind | None:
    """None if nothing tells. `part` says which part of the title the link is for, if not all."""
    if relationship == "resource":
        # No label overrules this. It holds for the named part, though, which may be the cover.
        return LINK_WORDS.named_by(part) or "full_text"
    worded = next(filter(None, map(LINK_WORDS.find, (part, *labels))), None)
    return "other" if relationship and worded in (None, "full_text") else worded


def worded_access(texts: Iterable[str]) -> Access | None:
    return next(filter(None, map(ACCESS_WORDS.find, texts)), None)


def held_by(links: Iterable[Link], library: str) -> tuple[Link, ...]:
    """A cover or a table of contents is anybody's, whoever has recorded its address."""
    return tuple(
        replace(link, library=link.library or library)
        if link.kind in ("full_text", "other")
        else link
        for link in links
    )


def distinct(links: Iterable[Link]) -> tuple[Link, ...]:
    """Each address once for each library. One that libraries hold is not anybody's unless free."""
    found: dict[tuple[str, str], Link] = {}
    for link in links:
        found.setdefault((link.url, link.library), link)
    held = {url for url, library in found if library}
    if not held:
        return tuple(found.values())
    return tuple(
        _completed(link, found.get((link.url, "")))
        for link in found.values()
        if link.library or link.url not in held or link.access == "free"
    )


def _completed(link: Link, general: Link | None) -> Link:
    """A holding often gives the bare address, which the title's own field explains."""
    if general is None or link.label or link.access != "unknown":
        return link
    return replace(general, library=link.library, coverage=link.coverage or general.coverage)
