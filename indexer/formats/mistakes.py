"""What people hand in by mistake, and what to tell them."""

import re

_INSTEAD = "export the records as MARC 21, MAB2 or MODS"
PICA = f"this is PICA, which Werkschau does not read; {_INSTEAD}"
UNIMARC = f"this is UNIMARC, not MARC 21, and its tags mean other things; {_INSTEAD}"
SISIS = (
    "this looks like MABxml, but its four-digit field numbers are SISIS categories, not MAB2; "
    + _INSTEAD
)
JSON = 'this is JSON, but not MARC-in-JSON, whose records have a "leader" and "fields"'
JSON_START = re.compile(rb'[\[\s]*+\{\s*(?:"[^"]*"\s*:|\})')
EMPTY = "the file is empty"
UNKNOWN = (
    'the file is not MAB2, MARC 21 or MODS, nor a sheet with a column headed "Titel" or "Title"'
)


def _not_an_export(what: str) -> str:
    return f"this is {what}, not a catalogue export"


def _not_read(what: str) -> str:
    return f"this is {what}, which Werkschau does not read; {_INSTEAD}"


def _not_unpacked(what: str) -> str:
    return f"this is {what}; unpack it, or pack it with zip, tar, gzip, bzip2 or xz"


_BY_START = [
    (rb"\s*%PDF-", _not_an_export("a PDF document")),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*", _not_an_export("an image")),
    (rb"\{\\rtf", _not_an_export("an RTF document")),
    (rb"SQLite format 3", _not_an_export("an SQLite database")),
    (
        rb"\xd0\xcf\x11\xe0",
        "this is an old Excel (.xls) or Word file, or one with a password; "
        "save a sheet as XLSX or CSV",
    ),
    (rb"7z\xbc\xaf", _not_unpacked("a 7-Zip archive")),
    (rb"Rar!\x1a", _not_unpacked("a RAR archive")),
    (rb"\x28\xb5\x2f\xfd", _not_unpacked("a Zstandard file")),
    (rb"version https://git-lfs", _not_an_export("a Git LFS pointer")),
    (rb"\s*TY  - ", _not_read("RIS")),
    (rb"\s*(?:%.*\s+)*+@[A-Za-z]+\{", _not_read("BibTeX")),
]
_PATTERNS = [(re.compile(pattern), reason) for pattern, reason in _BY_START]
_HTML = re.compile(
    rb"\s*(?:<\?xml[^>]*>\s*|<!--[^>]*>\s*)*+<(?:!doctype html|html|head|body|h1|br)\b", re.I
)
_HTML_TITLE = re.compile(rb"<(?:title|h1)[^<>]*>([^<]{1,120})<", re.I)
_PICA_PLUS = re.compile(rb"(?:^|\x1e)(?:00[1-3]@|021A) (?:[\x1f$\x9f\x83]|\xc6\x92)", re.MULTILINE)
_PICA3 = re.compile(rb"^0500 [A-Z][a-z].*\n(?:.*\n){0,60}?4000 ", re.MULTILINE)


def recognise_by_start(head: bytes) -> str | None:
    for pattern, reason in _PATTERNS:
        if pattern.match(head):
            return reason
    if _HTML.match(head):
        title = _HTML_TITLE.search(head)
        words = " ".join(title[1].decode(errors="replace").split()) if title else ""
        return _not_an_export(f'an HTML page ("{words}")' if words else "an HTML page")
    return None


def is_pica(head: bytes) -> bool:
    return bool(_PICA_PLUS.search(head) or _PICA3.search(head))
