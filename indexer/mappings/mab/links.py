"""Online access (655)."""

import re
from collections.abc import Iterable, Iterator
from typing import cast

from indexer.formats.record import Field
from indexer.mappings.links import RELATIONSHIPS, distinct, held_by, link_kind
from indexer.mappings.mab.fields import (
    CODES,
    Elements,
    join,
    raw_text,
    readable,
    subfield,
    trimmed,
)
from indexer.model.description import Link
from indexer.vocabulary.physical import (
    ACCESS_WORDS,
    LINK_WORDS,
    LinkKind,
)

_ONIX_CODE = re.compile(r"^\d\d(?: |$)")
# $x is a remark for the staff, so only a bare span of volumes and years is taken from it.
_COVERAGE = re.compile(
    r"; *((?=[\d.,/ -]*\b(?:1[5-9]|20)\d\d\b)\d[\d.,/ -]*)(?:$|(?=[:;\[])|(?<=-))"
)


def read_links(records: Iterable[Elements], *, is_online: bool) -> tuple[Link, ...]:
    """Of a title and its local records. Aleph's own link of one library names it in $2."""
    links: list[Link] = []
    library = ""
    for elements in records:
        # A copy's record follows that of its library, and need not name the library again.
        library = elements.text("library") or library
        for field in elements["link"]:
            links += held_by(_links(field, is_online), subfield(field, "2") or library)
    return distinct(links)


def _links(field: Field, is_online: bool) -> Iterator[Link]:
    what = _ONIX_CODE.sub("", subfield(field, "3"))
    coded = cast("LinkKind | None", CODES["link"].get(subfield(field, "3")[:2]))
    origin, remark = (readable(" ; ".join(field.values(code))) for code in "xz")
    relationship = RELATIONSHIPS.get(field.first("A").strip(), "")
    worded = link_kind(relationship, what, origin, remark)
    if coded and relationship and not LINK_WORDS.find(what):
        worded = coded
    # An unexplained link of an online title leads to it.
    kind = worded or coded or ("full_text" if is_online else "other")
    access = ACCESS_WORDS.find(join(" ; ", remark, origin)) or "unknown"
    coverage = _COVERAGE.search(origin)
    for written in field.values("u") or [raw_text(field)]:
        if ":" in (url := readable(written)):
            # hbz repeats the title in $y, which says nothing of a table of contents.
            label = what or remark or trimmed(subfield(field, "y") if kind == "full_text" else "")
            yield Link(url, kind, access, label, coverage[1].strip() if coverage else "")
