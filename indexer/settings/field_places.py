"""Reads an entry of a local field's `from`, which says where its values stand in a record."""

import re
from functools import lru_cache
from typing import NamedTuple

ELEMENT = r"[A-Za-z_][\w.-]*(\[@[\w.-]+='[^'/\]]*'\])*"
"""One step of a path in MODS."""

_PATH = re.compile(rf"(?P<path>(?=[a-z]){ELEMENT}(/{ELEMENT})*)(/(?P<attribute>@[\w.-]+))?")
_FIELD = re.compile(
    r"""(?P<embedded>LOK\ +)?(?P<tag>[0-9A-Z]{3}|[0-9]{4})
    (\ *\[(?P<indicators>[0-9a-zA-Z_*-]{1,2})\])?
    (\ *\[\$(?P<if_code>[0-9A-Za-z])\ *=\ *(?P<if_value>[^\]]+)\])?
    (?P<codes>(\ *\$[0-9A-Za-z]+)*)""",
    re.VERBOSE,
)
_MEANT_AS_A_FIELD = re.compile(r"[$‡|]|^\d{2}(?!\d\d\b)|^\d$|^LOK\b", re.IGNORECASE)
_MEANT_AS_A_PATH = re.compile(r"@|^/|//|^[a-z]\w*:\w|^[a-z]\S*/$")
_WITHOUT_DOLLAR = re.compile(r"(\d{3}) ?([a-z])")


class TaggedPlace(NamedTuple):
    """In MARC or MAB2."""

    tag: str
    is_embedded: bool
    """Whether the field stands in a local record that LOK fields carry."""
    indicators: str
    """With "*" for any."""
    condition: tuple[str, str] | None
    """The code and the value of a subfield that the field must have."""
    codes: str


class FieldPlace(NamedTuple):
    """What the entry means in each format. "note" is both a path and a column."""

    tagged: TaggedPlace | None = None
    path: str = ""
    attribute: str = ""
    column: str = ""


@lru_cache(maxsize=1024)
def field_place(entry: str) -> FieldPlace:
    """Raises ValueError for an entry that no format can have."""
    entry = " ".join(entry.split())
    if field := _FIELD.fullmatch(entry):
        return FieldPlace(_tagged(field), column=entry)
    if path := _PATH.fullmatch(entry):
        return FieldPlace(None, path["path"], path["attribute"] or "", entry)
    if bare := _WITHOUT_DOLLAR.fullmatch(entry):
        tag, letter = bare.groups()
        raise ValueError(
            f'"{entry}" in `from` is unclear: write "{tag}${letter}" for a subfield,'
            f' or "{tag}[{letter}]" for an indicator'
        )
    if not entry or _MEANT_AS_A_FIELD.search(entry):
        raise ValueError(f'"{entry}" in `from` is no field such as "983", "980$b" or "LOK 935$a"')
    if _MEANT_AS_A_PATH.search(entry):
        raise ValueError(
            f'"{entry}" in `from` is no path such as "extension/fund" or "note[@type=\'fund\']",'
            " which has no namespace prefixes"
        )
    return FieldPlace(column=entry)


def _tagged(field: re.Match[str]) -> TaggedPlace:
    return TaggedPlace(
        tag=field["tag"],
        is_embedded=bool(field["embedded"]),
        indicators=(field["indicators"] or "").replace("_", " "),
        condition=(field["if_code"], field["if_value"].strip()) if field["if_code"] else None,
        codes=re.sub("[ $]", "", field["codes"]),
    )
