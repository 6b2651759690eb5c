"""Noticing that a sheet from DOS or a Macintosh has been read as Windows-1252."""

import re
from collections.abc import Iterable, Iterator

from indexer.formats.chunk import Fault
from indexer.formats.sheets.rows import Row

# What their accented letters become. Slavic words have "š" and "ž" too, but in other company.
_MISREAD = re.compile(
    r"""
      [A-Za-z][„”‚†‡ˆ‰‹›€™§ƒ¢£¤¥]+[a-z]       # M„rchen, K”ln, Stra§e
    | [a-z][ŠŽŸ] | [A-Z][ŠŽŸ][a-z] | Ÿ[a-z]   # CafŽ, MŠrchen, Ÿber
    | (?<![^\s(\[])[€™†][a-z]{3}              # ™sterreich, †bungen
    | [a-z]{2}§(?!\s*[\d§]) | \bšber          # Schlo§, šbersetzung
    | (?:[Ss]tra|[Gg]ro|[Ff]u|[Ww]ei)á(?:e|b|\b)  # Straáe, Fuáball
    | (?:\b[BDFGHKLMRTW]|sch|[Ff]l)š(?:[fghlnrst][cdfghklmnprstz]|[dfgnrt]e|nig|n\b)  # Kšln
    """,
    re.VERBOSE,
)


def misread_word(cells: list[str]) -> str:
    for cell in cells:
        if not cell.isascii() and _MISREAD.search(cell):
            return next((word for word in cell.split(" ") if _MISREAD.search(word)), cell)
    return ""


class Watch:
    """Gives one warning for a file, which names the first row that looks misread."""

    def __init__(self) -> None:
        self.has_guessed = False
        """Whether a line of the current row was taken for Windows-1252."""
        self._first = ""
        self._count = 0

    def looking_at(self, rows: Iterable[Row]) -> Iterator[Row]:
        for number, cells in rows:
            if self.has_guessed and isinstance(cells, list) and (word := misread_word(cells)):
                self._first = self._first or f'row {number} reads "{word.strip()[:60]}"'
                self._count += 1
            self.has_guessed = False
            yield number, cells

    def warnings(self) -> Iterator[Fault]:
        if self._count:
            others = f" ({self._count:,} rows have such words)" if self._count > 1 else ""
            yield Fault(
                f"{self._first}{others}, so the sheet seems not to be in Windows-1252; index it "
                "again with --encoding cp850 (DOS) or --encoding mac-roman",
                "warning",
            )
