"""What classes are called, from the files that [classes] names. They are no part of the index."""

import csv
import logging
import re
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from indexer.schema.class_numbers import class_name, scheme_name
from indexer.settings import Settings, worded
from indexer.settings.doubts import Doubt, entry_name, quoted
from indexer.settings.tables import SchemeSettings
from indexer.textfiles import Stamp, read_typed_text, stamp_of
from indexer.vocabulary.text import clean

_SEPARATORS = "\t;|,"
# A comma between digits may be part of the class, as in "12,2;Caption".
_FIRST_SEPARATOR = re.compile(r"[\t;|]|(?<![0-9]),|,(?![0-9])")
_LINES_SAMPLED = 200
_MOST_LINES_NAMED = 10
_DEWEY = re.compile(r"[0-9]{3}(\.[0-9]+)?")
_LIKE_A_CLASS = re.compile(r"\W*\w{0,4} ?[0-9]")
_DECIMAL_SCHEMES = ("ddc", "udc")
_WITHIN_A_WHOLE_NUMBER = re.compile(r"(?<![0-9.])[0-9]+\Z")


class Caption(NamedTuple):
    number: str
    text: str


class Captions(NamedTuple):
    scheme: str
    by_name: dict[str, Caption]
    faults: list[str]
    """A sentence for each line that is left out."""

    def nearest(self, number: str) -> Caption | None:
        """That of the class, or else that of the closest class above it."""
        names = self._upwards(class_name(number)) if self.by_name else ()
        return next((self.by_name[name] for name in names if name in self.by_name), None)

    def _upwards(self, name: str) -> Iterator[str]:
        for end in range(len(name), 0, -1):
            above = name[:end]
            if self.scheme == "ddc":
                yield above.ljust(3, "0") if above.isdigit() else above
            # QA76 lies above QA76.73, but QA7 does not.
            elif self.scheme in _DECIMAL_SCHEMES or not (
                name[end : end + 1].isdigit() and _WITHIN_A_WHOLE_NUMBER.search(above)
            ):
                yield above


def scheme_settings(settings: Settings, scheme: str) -> SchemeSettings:
    tables = (table for code, table in settings.classes.items() if scheme_name(code) == scheme)
    return next(tables, SchemeSettings())


def captions_of(catalog: Path, settings: Settings, scheme: str, locale: str) -> Captions:
    """A file is read again when it has changed."""
    if name := worded(scheme_settings(settings, scheme).captions, locale):
        return _remembered(catalog / name, scheme, stamp_of(catalog / name))
    return Captions(scheme, {}, [])


def captions_state(catalog: Path, settings: Settings) -> list[Stamp]:
    """Changes with any of the files."""
    tables = settings.classes.values()
    return [stamp_of(catalog / name) for table in tables for name in table.files]


def caption_doubts(catalog: Path, settings: Settings) -> Iterator[Doubt]:
    for code, table in settings.classes.items():
        for name in table.files:
            for fault in _read(catalog / name, scheme_name(code)).faults:
                yield Doubt(entry_name("classes", code, "captions"), fault)


@lru_cache(maxsize=16)
def _remembered(path: Path, scheme: str, stamp: Stamp) -> Captions:
    captions = _read(path, scheme)
    for fault in captions.faults:
        logging.getLogger("werkschau").warning("%s", fault)
    return captions


def _read(path: Path, scheme: str) -> Captions:
    try:
        text = read_typed_text(path)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", error)
        return Captions(scheme, {}, [f"{path} cannot be read ({cause}), so it gives no captions."])
    if "\0" in text:
        return Captions(scheme, {}, [f"{path} is not a text file. Save it as CSV."])
    lines = text.rstrip("\x1a").split("\n")
    separator = _separator(lines)
    # Unless all lines have a third column, a second separator is part of its caption.
    widths = [line.count(separator) for line in lines[:_LINES_SAMPLED] if separator in line]
    columns = 2 if separator == "\t" or (len(widths) > 1 and min(widths) > 1) else None
    by_name: dict[str, Caption] = {}
    faults: list[str] = []
    for at, line in enumerate(lines, 1):
        try:
            cells = _cells(line, separator)
            if not cells or cells[0].startswith("#"):
                continue
            caption = _caption(cells[:columns], scheme, separator)
            if by_name.setdefault(class_name(caption.number), caption).text != caption.text:
                raise ValueError(f"{quoted(caption.number)} has another caption further up")
        except (ValueError, csv.Error) as error:
            # A title or the columns' headings may stand above the first class.
            if by_name or _LIKE_A_CLASS.match(line):
                faults.append(f"{path}, line {at}: {error}. The line is left out.")
    if len(faults) > _MOST_LINES_NAMED:
        more = len(faults) - _MOST_LINES_NAMED
        faults[_MOST_LINES_NAMED:] = [f"{path} has {more:,} more lines that are left out."]
    if not (by_name or faults):
        faults.append(
            f"{path} has no line with a class in its first column and a caption in its second."
        )
    return Captions(scheme, by_name, faults)


def _separator(lines: list[str]) -> str:
    """Captions have commas and semicolons of their own, but the separator comes before them."""
    sample = lines[:_LINES_SAMPLED]
    firsts = [found[0] for line in sample if (found := _FIRST_SEPARATOR.search(line))]
    return max(_SEPARATORS, key=firsts.count)


def _cells(line: str, separator: str) -> list[str]:
    """Without the empty ones at either end."""
    if '"' not in line:
        cells = line.split(separator)
    elif line.count('"') % 2:
        raise ValueError("a quotation mark is never closed")
    else:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    filled = [at for at, cell in enumerate(cells) if cell.strip()]
    return cells[filled[0] : filled[-1] + 1] if filled else []


def _caption(cells: list[str], scheme: str, separator: str) -> Caption:
    number, text = clean(cells[0]), clean(separator.join(cells[1:]))
    if not text:
        between = "a tab" if separator == "\t" else quoted(separator)
        raise ValueError(f"it needs a class and its caption, with {between} between them")
    if scheme == "ddc" and not _DEWEY.fullmatch(class_name(number)):
        raise ValueError(
            f"{quoted(number)} is no Dewey number such as 004 or 833.9;"
            " a spreadsheet keeps those only in a column of text"
        )
    return Caption(number, text)
