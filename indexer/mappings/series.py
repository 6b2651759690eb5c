"""What all formats do alike with a series."""

import re
from functools import lru_cache

from msgspec.structs import replace
from stdnum import issn

from indexer.model.description import Series
from indexer.vocabulary.numbers import find_issn

_MAY_HOLD_MORE = re.compile(r"^[^\w]| [;=] |ISSN")
# Dots stand for the title of the record that the series links to.
_NO_TITLE = re.compile(r"\W*|\[?(?:\.\.\.|…)\]? ?[:;,].*")
_ISSN = re.compile(r"[,.]? *\(?ISSN:? ?\d{4}-?\d{3}[\dXx]\)?")
_WRAPPED = re.compile(r"\(([^()]+?)\.?\)|\[([^\[\]]+)\]?")


@lru_cache(maxsize=1024)
def issn_ids(*texts: str) -> tuple[str, ...]:
    found = (find_issn(text) for text in texts if text)
    return tuple(dict.fromkeys(f"issn:{number}" for number in found if issn.is_valid(number)))


def with_plain_heading(series: Series) -> Series:
    """Frees the heading of a number, an ISSN, a parallel title and enclosing brackets."""
    stated = series.heading or series.title
    if not _MAY_HOLD_MORE.search(stated):
        return series
    if _NO_TITLE.fullmatch(stated):
        title = "" if _NO_TITLE.fullmatch(series.title) else series.title
        return with_plain_heading(replace(series, title=title, heading=""))
    ids = series.ids + issn_ids(*_ISSN.findall(stated))
    heading, number = _without_number(_ISSN.sub("", stated))
    heading, *parallel = heading.split(" = ")
    if wrapped := _WRAPPED.fullmatch(heading):
        heading = wrapped[1] or wrapped[2]
    if heading in (stated, ""):
        return series
    title = series.title if series.number else _without_number(series.title)[0]
    return replace(
        series,
        title=title,
        number=series.number or number,
        heading=heading if series.heading or heading != title else "",
        ids=tuple(dict.fromkeys(ids)),
        variants=(*series.variants, *parallel),
        former=(*series.former, stated),
    )


def _without_number(text: str) -> tuple[str, str]:
    title, _, number = text.rpartition(" ; ")
    is_number = title and any(map(str.isdigit, number)) and number.count(")") <= number.count("(")
    return (title, number) if is_number else (text, "")
