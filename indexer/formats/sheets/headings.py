"""The columns of a sheet, and the headings that people give them."""

import re
import unicodedata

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


def _key(heading: str) -> str:
    text = unicodedata.normalize("NFKD", heading.casefold())
    return re.sub("(?<=[aou])e", "", "".join(filter(str.isalpha, text)))


_TAG_BY_KEY = {
    _key(name): row[0] for row in _ROWS + read_rows(__file__, "other_headings.tsv") for name in row
}


def tag_for(heading: str) -> str | None:
    """None also for "Freitext (intern)", whose remark must not be passed over like others."""
    if len(heading) > _LONGEST or _FOR_STAFF.search(unicodedata.normalize("NFC", heading)):
        return None
    return _TAG_BY_KEY.get(_key(_REMARK.sub("", heading))) or _TAG_BY_KEY.get(_key(heading))
