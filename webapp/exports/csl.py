"""CSL-JSON, the input of citation processors."""

import re

from indexer.model.description import Description
from webapp.citations.names import Name
from webapp.exports.reference import Reference, reference_to
from webapp.exports.text import language_tag

_RICH_TEXT = re.compile(r"<(?=/?(?:i|b|sup|sub|sc|span)\b)", re.IGNORECASE)


def csl_json(description: Description, url: str = "") -> dict[str, object]:
    """One item; a CSL-JSON file is an array of them."""
    return csl_item(reference_to(description, url))


def csl_item(cited: Reference) -> dict[str, object]:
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
        "genre": cited.genre,
        "publisher": cited.issuer,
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
        "container-author": cited.container_authors,
        "contributor": cited.others,
    }
    item: dict[str, object] = {"id": cited.id, "type": cited.types.csl}
    item |= {variable: _as_text(text) for variable, text in texts.items() if text}
    item |= {part: [_name(name) for name in group] for part, group in names.items() if group}
    if cited.year:
        item["issued"] = {"date-parts": [[cited.year]]}
    return item


def _name(name: Name) -> dict[str, str]:
    if not name.given:
        return {"literal": _as_text(name.heading)}
    parts = ("family", "given", "dropping-particle", "suffix")
    texts = (name.family, name.given, name.particle, name.suffix)
    return {part: _as_text(text) for part, text in zip(parts, texts, strict=True) if text}


def _as_text(text: str) -> str:
    """Processors obey a few HTML tags and know no escape; an invisible word joiner stops them."""
    return _RICH_TEXT.sub("<\u2060", text)
