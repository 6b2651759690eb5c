"""BibTeX in UTF-8, with the few fields that biblatex adds."""

import re

from indexer.model.description import Description
from webapp.exports.reference import Name, reference_to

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
        "|": r"{\textbar}",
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
        "series": _escaped(cited.series),
        "volume": cited.volume,
        "number": cited.issue or _escaped(cited.series_number),
        "pages": cited.pages("--"),
        "edition": _escaped(cited.edition),
        "address": _escaped(cited.place),
        "school" if kind == "phdthesis" else "publisher": _escaped(cited.publisher),
        "year": str(cited.year or ""),
        "isbn": _escaped(", ".join(cited.isbns)),
        "issn": _escaped(", ".join(cited.issns)),
        "doi": cited.doi.translate(_VERBATIM_ESCAPES),
        "url": cited.url,
        "language": _escaped(" and ".join(cited.languages)),
        "keywords": _escaped("; ".join(cited.keywords)),
        "abstract": _escaped(cited.abstract),
        "note": _escaped(cited.note if kind == "phdthesis" or not cited.volume else ""),
    }
    key = _NOT_IN_KEY.sub(lambda character: f"_{ord(character[0]):x}", cited.id)
    body = "".join(f"  {name} = {{{value}}},\n" for name, value in fields.items() if value)
    return f"@{kind}{{{key},\n{body}}}\n"


def _escaped(text: str) -> str:
    return text.translate(_ESCAPES)


def _names(names: list[Name]) -> str:
    """Braces keep BibTeX from looking for given names in a body, or for two names in one."""
    return " and ".join(
        _escaped(name.heading)
        if name.parts and "," not in name.parts[0] and not _NAME_SEPARATOR.search(name.heading)
        else f"{{{_escaped(name.heading)}}}"
        for name in names
    )
