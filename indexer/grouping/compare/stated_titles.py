"""A uniform or original title without what it says of one version only."""

import re

from msgspec.structs import replace

from indexer.grouping.compare import lexicon
from indexer.grouping.compare.spelling import words
from indexer.model.description import Description, Title

_ADDITION = re.compile(r"(.+?)(?: <([^<>]+)>| \(([^()]+)\)|(?:\.| /) (\w+\.?))")
# RAK abbreviates a language in lower case, also those that have no code here.
_LANGUAGE = re.compile(r"[a-zäöü]{2,}\.")


def stated_titles(description: Description) -> list[Title]:
    work = description.work
    originals = work.original_titles if len(work.original_titles) == 1 else ()
    return [of_the_work(t, description) for t in (work.uniform_title, *originals) if t]


def of_the_work(title: Title, description: Description) -> Title:
    """The mark of a selection becomes the qualifier, wherever the format has left it."""
    if title.part and _is_selection(title.part):
        return replace(title, part="", qualifier=title.part)
    found = None if title.qualifier else _ADDITION.fullmatch(title.text)
    if found and _is_selection(addition := found[2] or found[3] or found[4]):
        return replace(title, text=found[1], filing="", qualifier=addition)
    if title.qualifier and _is_of_the_version(title.qualifier, description):
        return replace(title, qualifier="")
    return title


def _is_selection(text: str) -> bool:
    parts = words(text)
    return len(parts) == 1 and parts[0] in lexicon.SELECTION


def _is_of_the_version(qualifier: str, description: Description) -> bool:
    """A language, or the year that follows one: "Buddenbrooks. English. 1924"."""
    if _LANGUAGE.fullmatch(qualifier):
        return not _is_selection(qualifier)
    is_own_year = qualifier == str(description.manifestation.year)
    creators = description.work.creators
    by_person = bool(creators) and creators[0].kind == "person"
    return is_own_year and by_person and bool(description.expression.language_statement)
