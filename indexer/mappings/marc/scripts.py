"""Headings in their original script (880)."""

import re
from collections.abc import Sequence

from indexer.formats.record import Field

_PLACEHOLDER = re.compile("(?:\x1f6[^\x1f]*|\x1f[^6\x1f][<> .,:;/=-]*)+")
_HEADING_TAG = re.compile("[1678](?:00|1[01])|6(?:30|4[78]|5[01])|830")


def stands_for(twin: Field) -> Field:
    """An 880 under the tag that its $6 names."""
    return Field(twin.first("6")[:3], twin.indicators, twin.content)


def twins_of(field: Field, twins: list[Field]) -> list[Field]:
    link = _link(field.tag, field)
    return [
        stands_for(twin)
        for twin in twins
        if link and _link(twin.first("6")[:3], twin) == link and twin.content != field.content
    ]


def unlinked_headings(fields: Sequence[Field], twins: list[Field]) -> list[Field]:
    """Those that the record has in the original script alone. A second main entry is none."""
    linked = {_link(field.tag, field) for field in fields if field.tag != "880"} - {""}
    has_main_entry = any(field.tag in ("100", "110", "111") for field in fields)
    return [
        heading
        for heading in map(stands_for, twins)
        if _HEADING_TAG.fullmatch(heading.tag)
        and _link(heading.tag, heading) not in linked
        and not (has_main_entry and heading.tag < "200")
    ]


def without_placeholders(fields: Sequence[Field], twins: list[Field]) -> Sequence[Field]:
    """Where nothing is romanised, a field holds only "<>", and its 880 takes its place."""
    empty = [f for f in fields if _PLACEHOLDER.fullmatch(f.content)]
    partners = {field: found[0] for field in empty if (found := twins_of(field, twins))}
    if not partners:
        return fields
    used = {twin.content for twin in partners.values()}
    return [partners.get(f, f) for f in fields if not (f.tag == "880" and f.content in used)]


def _link(tag: str, field: Field) -> str:
    """The occurrence number 00 says that there is no partner."""
    occurrence = field.first("6")[4:].partition("/")[0].strip().lstrip("0")
    return occurrence and f"{tag}-{occurrence}"
