"""BibTeX in UTF-8, with the few fields that biblatex adds."""

import re

from indexer.model.description import Description
from webapp.citations.names import Name
from webapp.exports.reference import reference_to

# BibTeX counts braces even after a backslash, so a lone one must be written as a command.
_ESCAPES = str.maketrans(
    {character: "\\" + character for character in "#$%&_"}
    | {
        "\\": r"{\textbackslash}",
        "{": r"{\textbraceleft}",
        "}": r"{\textbraceright}",
        "~": r"{\textasciitilde}",
        "^": r"{\textasciicircum}",
        '"': r"{\textquotedbl}",
        "<": r"{\textless}",
        ">": r"{\textgreater}",
    }
)
_NOT_IN_KEY = re.compile(r"[^A-Za-z0-9:.-]")
_NAME_SEPARATOR = re.compile(r"(^|\s)and(\s|$)", re.IGNORECASE)
_VERBATIM_ESCAPES = str.maketrans({"{": "%7B", "}": "%7D", "\\": "%5C"})


def bibtex(description: Description, url: str = "") -> str:
    cited = reference_to(description, url)
    kind = cited.types.bibtex
    title = _escaped(cited.title)
    fields = {
        "author": _names(cited.authors or cited.directors),
        "editor": _names(cited.editors),
        "translator": _names(cited.translators),
        # The inner braces keep a style from lowering the case of German nouns.
        "title": title and f"{{{title}}}",
        "journal" if kind == "article" else "booktitle": _escaped(cited.container),
        "bookauthor": _names(cited.container_authors),
        "series": _escaped(cited.series),
        "volume": _escaped(cited.volume),
        "number": _escaped(cited.issue or cited.series_number),
        "pages": cited.pages("--").translate(_ESCAPES),
        "edition": _escaped(cited.edition),
        "address": _escaped(cited.place),
        "type": _escaped(cited.genre),
        "school": _escaped(cited.school or cited.publisher) if cited.thesis else "",
        "publisher": _escaped(cited.publisher) if cited.school or not cited.thesis else "",
        "year": str(cited.year or ""),
        "isbn": _escaped(", ".join(cited.isbns)),
        "issn": _escaped(", ".join(cited.issns)),
        "doi": cited.doi.translate(_VERBATIM_ESCAPES),
        "url": cited.url,
        "language": _escaped(" and ".join(cited.languages)),
        "keywords": _escaped("; ".join(cited.keywords)),
        "abstract": _escaped(cited.abstract),
        "note": _escaped(cited.note if cited.thesis or not cited.volume else ""),
    }
    key = _NOT_IN_KEY.sub(lambda character: f"_{ord(character[0]):x}", cited.id)
    body = "".join(f"  {name} = {{{value}}},\n" for name, value in fields.items() if value)
    return f"@{kind}{{{key},\n{body}}}\n"


def _escaped(text: str) -> str:
    # TeX would print two hyphens as a dash.
    return text.translate(_ESCAPES).replace("--", "-{}-")


def _names(names: list[Name]) -> str:
    return " and ".join(map(_name, names))


def _name(name: Name) -> str:
    """Braces keep BibTeX from looking for given names in a body, or for two names in one."""
    if not name.given or _NAME_SEPARATOR.search(name.heading):
        return f"{{{_escaped(name.heading)}}}"
    # Unbraced, the "de" of "de Groot" could be put after the given names.
    family = f"{{{_escaped(name.family)}}}" if name.family[0].islower() else _escaped(name.family)
    return ", ".join(filter(None, (family, _escaped(name.suffix), _escaped(name.forenames))))
