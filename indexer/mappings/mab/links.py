"""Online access (655)."""

import re
from collections.abc import Iterable, Iterator
from typing import cast

from indexer.formats.record import Field
from indexer.mappings.mab.fields import (
    CODES,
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


def read_links(fields: Iterable[Field], *, is_online: bool) -> tuple[Link, ...]:
    links: dict[str, Link] = {}
    for field in fields:
        for link in _links(field, is_online):
            links.setdefault(link.url, link)
    return tuple(links.values())


def _links(field: Field, is_online: bool) -> Iterator[Link]:
    what = _ONIX_CODE.sub("", subfield(field, "3"))
    coded = cast("LinkKind | None", CODES["link"].get(subfield(field, "3")[:2]))
    origin, remark = (readable(" ; ".join(field.values(code))) for code in "xz")
    # $A 2 marks a related resource. Else an unexplained link of an online title leads to it.
    default: LinkKind = "full_text" if is_online and field.first("A") != "2" else "other"
    worded = (LINK_WORDS.find(words) for words in (what, origin, remark) if words)
    kind = next(filter(None, worded), coded or default)
    access = ACCESS_WORDS.find(join(" ; ", remark, origin)) or "unknown"
    coverage = _COVERAGE.search(origin)
    for written in field.values("u") or [raw_text(field)]:
        if ":" in (url := readable(written)):
            # hbz repeats the title in $y, which says nothing of a table of contents.
            label = what or remark or trimmed(subfield(field, "y") if kind == "full_text" else "")
            yield Link(url, kind, access, label, coverage[1].strip() if coverage else "")
