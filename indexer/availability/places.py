"""Whether a system and the catalogue speak of the same library and location."""

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache

from indexer.availability.reports import Report
from indexer.model.description import Item
from indexer.settings import Label, Settings, worded
from indexer.settings.codes import BETWEEN_PARTS, code_name
from indexer.vocabulary.text import fold

_LOCALES = ("en", "de")
_SIGLA = (re.compile(r"[A-Z]{2}-[\w@:/-]+"), re.compile(r"\d\d[A-Z0-9]+_\w+"))
"""An ISIL, and the code of an institution in Alma."""
_PARTS = re.compile(rf"{BETWEEN_PARTS}|, ")


@lru_cache(maxsize=4096)
def compared(text: str) -> tuple[str, ...]:
    """ "QA76.73 .C15" and "QA 76.73 C15" are one shelfmark, but "A 1 2" and "A 12" are two."""
    return tuple(re.findall(r"\d+|[^\W\d_]+|[+*#']", fold(text)))


def are_rivals(library: str, institution: str) -> bool:
    """Whether two sigla of one kind name different institutions."""
    is_alike = any(kind.fullmatch(library) and kind.fullmatch(institution) for kind in _SIGLA)
    return is_alike and not _is_part_of(library, institution)


def _is_part_of(library: str, institution: str) -> bool:
    return bool(institution) and f"{library}-".casefold().startswith(f"{institution}-".casefold())


class Places:
    """Compares the places of one record's copies with those that its system names."""

    def __init__(self, items: Iterable[Item], source: str, settings: Settings) -> None:
        self._libraries: Mapping[str, Label] = settings.libraries
        self._source = settings.source(source)
        holders = {item.library for item in items} - {""}
        # Among several libraries, only the settings can say whose system it is.
        self._ours = {"", self._source.library, *settings.site.our_libraries}
        if not settings.site.our_libraries and len(holders) == 1:
            self._ours |= holders

    def names_the_library(self, item: Item, report: Report) -> bool:
        label = self._libraries.get(item.library, "")
        known = {compared(name) for name in (item.library, *(worded(label, x) for x in _LOCALES))}
        return not (known - {()}).isdisjoint(map(compared, report.libraries))

    def may_be_the_library(self, item: Item, report: Report, *, has_codes: bool) -> bool:
        if are_rivals(item.library, report.institution):
            return False
        if self.names_the_library(item, report) or _is_part_of(item.library, report.institution):
            return True
        if item.library not in self._ours:
            return False
        if not (has_codes and report.libraries) or item.library in ("", self._source.library):
            return True
        # The system would have used a branch's code. It knows no siglum for the whole library.
        branch = compared(_PARTS.split(item.location)[0])
        is_siglum = any(kind.fullmatch(item.library) for kind in _SIGLA)
        return is_siglum or branch in map(compared, report.libraries)

    def names_the_location(self, item: Item, report: Report) -> bool:
        said = {compared(name) for name in (*report.libraries, *report.locations)}

        def is_said(code: str) -> bool:
            named = (code_name(self._source.locations, item.library, code, x) for x in _LOCALES)
            return any(compared(name) in said for name in (code, *named))

        if not item.location:
            return False
        return is_said(item.location) or all(map(is_said, _PARTS.split(item.location)))

    def may_be_the_location(self, item: Item, report: Report) -> bool:
        return not (item.location and report.locations) or self.names_the_location(item, report)
