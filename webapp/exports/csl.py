"""CSL-JSON, the input of citation processors."""

import re

from indexer.model.description import Description
from webapp.exports.reference import Name, reference_to
from webapp.exports.text import language_tag

_RICH_TEXT = re.compile(r"<(?=/?(?:i|b|sup|sub|sc|span)\b)", re.IGNORECASE)


def csl_json(description: Description, url: str = "") -> dict[str, object]:
    """One item; a CSL-JSON file is an array of them."""
    cited = reference_to(description, url)
    texts = {
        "title": cited.title,
        "container-title": cited.container,
        "collection-title": cited.series,
        "collection-number": cited.series_number,
        "volume": cited.volume,
        "issue": cited.issue,
        "page": cited.pages("-"),
        "edition": cited.edition,
        "publisher-place": cited.place,
        "publisher": cited.publisher,
        "ISBN": next(iter(cited.isbns), ""),
        "ISSN": next(iter(cited.issns), ""),
        "DOI": cited.doi,
        "URL": cited.url,
        "language": language_tag(cited.languages[0]) if cited.languages else "",
        "keyword": "; ".join(cited.keywords),
        "abstract": cited.abstract,
        "note": cited.note,
        "call-number": next(iter(cited.shelfmarks), ""),
    }
    names = {
        "author": cited.authors,
        "editor": cited.editors,
        "translator": cited.translators,
        "director": cited.directors,
        "contributor": cited.others,
    }
    item: dict[str, object] = {"id": cited.id, "type": cited.types.csl}
    item |= {variable: _as_text(text) for variable, text in texts.items() if text}
    item |= {part: [_name(name) for name in group] for part, group in names.items() if group}
    if cited.year:
        item["issued"] = {"date-parts": [[cited.year]]}
    return item


def _name(name: Name) -> dict[str, str]:
    if name.parts:
        return {"family": _as_text(name.parts[0]), "given": _as_text(name.parts[1])}
    return {"literal": _as_text(name.heading)}


def _as_text(text: str) -> str:
    """Processors obey a few HTML tags and know no escape; an invisible word joiner stops them."""
    return _RICH_TEXT.sub("<\u2060", text)
