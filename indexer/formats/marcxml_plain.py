"""A short cut through MARCXML as programs write it, about three times as fast as a tree.

It takes only records in which it can account for every character, and leaves the rest, the
damaged ones included, to the XML parser. Tests hold the two ways to the same result.
"""

import re
from functools import lru_cache

from indexer.formats import marcxml
from indexer.formats.charsets.mending import normalised
from indexer.formats.marc_fields import indicator
from indexer.formats.record import SUBFIELD, Field, Record

_SPACE = "[ \t\n]*+"
_ATTRIBUTES = f"""(?:[ \t\n]++(?!format)[A-Za-z][\\w:]*+="[^"<&]*+")*+{_SPACE}"""
_START = re.compile(f"<((?:[A-Za-z]\\w*+:)?)record{_ATTRIBUTES}>{_SPACE}", re.ASCII)
_HARVESTED = re.compile(
    f"<record>{_SPACE}<header>{_SPACE}<identifier>([!-%'-;=?-~]++)</identifier>{_SPACE}"
    f"(?:<(datestamp|setSpec)>[^<&]*+</\\2>{_SPACE})*+</header>{_SPACE}<metadata>{_SPACE}"
)
_HARVESTED_END = re.compile(f"{_SPACE}</metadata>{_SPACE}</record>")
_OTHER_REFERENCE = re.compile("&(?!(?:amp|lt|gt|quot|apos|#[0-9]{1,7}|#x[0-9A-Fa-f]{1,6});)")
_REFERENCE = re.compile("&([^;]++);")
_ENTITIES = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}
_ALLOWED_BYTES = b"\t\n\r" + bytes(range(0x20, 0x100))
_CHARACTER = "[ !#-%'-;=?-~]"
_CODES = {chr(code): SUBFIELD + chr(code) for code in range(0x20, 0x7F)}
_INDICATORS = {
    (first, second): indicator(first) + indicator(second)
    for first in ("", *_CODES)
    for second in ("", *_CODES)
}


@lru_cache(maxsize=16)
def _patterns(prefix: str, tag_first: bool) -> tuple[re.Pattern[str], ...]:
    tag = f'tag="({_CHARACTER}++)"'
    indicators = f'ind1="({_CHARACTER}?)" ind2="({_CHARACTER}?)"'
    attributes = f"{tag} {indicators}" if tag_first else f"{indicators} {tag}"
    return (
        re.compile(f"<{prefix}leader>([^<&\x1f]*+)</{prefix}leader>{_SPACE}"),
        re.compile(
            f'<{prefix}subfield code="({_CHARACTER})">([^<]*+)</{prefix}subfield>{_SPACE}(?=<)'
        ),
        re.compile(
            f"<{prefix}(?:datafield {attributes}>{_SPACE}(\x1f[^<]*+)</{prefix}datafield"
            f"|controlfield {tag}>([^<\x1f]*+)</{prefix}controlfield)>{_SPACE}"
        ),
    )


def read(raw: bytes, text: str) -> Record | None:
    if raw.translate(None, _ALLOWED_BYTES) or "]]>" in text:
        return None
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    if not (harvested := _HARVESTED.match(text)):
        return _read_record(text)
    end = text.rfind("record>", 0, -len("record>")) + len("record>")
    if not _HARVESTED_END.fullmatch(text, end):
        return None
    record = _read_record(text[harvested.end() : end])
    return record and Record(record.format, record.leader, record.fields, oai_id=harvested[1])


def _read_record(text: str) -> Record | None:
    if not (start := _START.match(text)):
        return None
    tag_first = not text.startswith("ind1", text.find("datafield ") + len("datafield "))
    leader_pattern, subfield_pattern, field_pattern = _patterns(start[1], tag_first)
    if not (leader := leader_pattern.match(text, start.end())):
        return None
    has_references = "&" in text
    if has_references and _OTHER_REFERENCE.search(text):
        return None
    parts = subfield_pattern.split(text[leader.end() :])
    parts[1::3] = map(_CODES.__getitem__, parts[1::3])
    *parts, end = field_pattern.split("".join(parts))
    if end != f"</{start[1]}record>" or any(parts[::7]):
        return None
    tags, firsts, seconds = (parts[at::7] for at in ((1, 2, 3) if tag_first else (3, 1, 2)))
    fields = [
        Field(tag, _INDICATORS[first, second], content) if tag else Field(control_tag, "", control)
        for tag, first, second, content, control_tag, control in zip(
            tags, firsts, seconds, parts[4::7], parts[5::7], parts[6::7], strict=True
        )
    ]
    if has_references or not text.isascii():
        try:
            fields = [
                field if field.content.isascii() and "&" not in field.content else _resolved(field)
                for field in fields
            ]
        except ValueError:
            return None
    return marcxml.assemble(leader[1], fields) if fields else None


def _resolved(field: Field) -> Field:
    text = _REFERENCE.sub(_referenced, field.content) if "&" in field.content else field.content
    return Field(field.tag, field.indicators, normalised(text))


def _referenced(match: re.Match[str]) -> str:
    name = match[1]
    if name in _ENTITIES:
        return _ENTITIES[name]
    code = int(name[2:], 16) if name[1] == "x" else int(name[1:])
    if not (0x20 <= code < 0xD800 or code in (0x09, 0x0A, 0x0D)):
        raise ValueError(name)
    return chr(code)
