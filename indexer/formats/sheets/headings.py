"""The columns of a sheet, and the headings that people give them."""

import re
import unicodedata
from functools import lru_cache

from indexer.vocabulary.data_files import read_rows

_ROWS = read_rows(__file__, "headings.tsv")
HEADINGS = {"de": [row[1] for row in _ROWS], "en": [row[2] for row in _ROWS]}
TAGS = [row[0] for row in _ROWS]

_REMARK = re.compile(r"\([^()]*\)|<[^<>]*>|\[[^\[\]]*\]")
_FOR_STAFF = re.compile(
    r"\b(intern(al|e[mnrs]?)?|privat(e[mnrs]?)?|staff|non-?public|nicht öffentlich|vertraulich"
    r"|confidential)\b",
    re.IGNORECASE,
)
_LONGEST = 80

OWN_COLUMN = "+"
"""Stands before the heading of an unknown column to make its tag. Only [[fields]] reads those."""
UNKNOWN_COLUMN = 'the column "{}" is unknown and was not read'


def _key(heading: str) -> str:
    text = unicodedata.normalize("NFKD", heading.casefold())
    return re.sub("(?<=[aou])e", "", "".join(filter(str.isalpha, text)))


_TAG_BY_KEY = {
    _key(name): row[0] for row in _ROWS + read_rows(__file__, "other_headings.tsv") for name in row
}
_ACCESSION_KEYS = {_key(row[0]) for row in read_rows(__file__, "accession_headings.tsv")}


def tag_for(heading: str) -> str | None:
    """None also for "Freitext (intern)", whose remark must not be passed over like others."""
    if len(heading) > _LONGEST or _FOR_STAFF.search(unicodedata.normalize("NFC", heading)):
        return None
    return _TAG_BY_KEY.get(_key(_REMARK.sub("", heading))) or _TAG_BY_KEY.get(_key(heading))


def unknown_column(reason: str) -> str:
    """The heading that a warning about an unknown column names; "" for any other reason."""
    found = re.fullmatch(UNKNOWN_COLUMN.format("(.*)"), reason, re.DOTALL)
    return found[1] if found else ""


def own_tag(heading: str) -> str | None:
    """The same however the heading is capitalised, spaced or wrapped. None if it is for staff."""
    words = " ".join(unicodedata.normalize("NFKC", heading).casefold().split())
    return OWN_COLUMN + words if words and not _FOR_STAFF.search(words) else None


@lru_cache(maxsize=1024)
def is_accession_date(tag: str) -> bool:
    """The column keeps an own tag, so that it changes no id that was made from a row's cells."""
    return tag.startswith(OWN_COLUMN) and _key(_REMARK.sub("", tag)) in _ACCESSION_KEYS


@lru_cache(maxsize=1024)
def is_column(tag: str, heading: str) -> bool:
    return tag == (tag_for(heading) or own_tag(heading))
