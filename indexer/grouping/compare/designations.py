"""The volume or level that a record states outside its title: in its series or as its edition."""

import re
from itertools import pairwise
from typing import Literal, NamedTuple

from indexer.grouping.compare import lexicon
from indexer.grouping.compare.numbering import figure, labelled, stated_numbers
from indexer.grouping.compare.spelling import words
from indexer.model.description import Description

_BETWEEN_PHRASES = re.compile(r"[,;:()\[\]=]| [-–/] |--")
_BETWEEN_SUBTITLES = re.compile(r" [:;] ")
# The levels of the Common European Framework of Reference for Languages.
_FRAMEWORK_LEVEL = re.compile(r"[abc][12]\+?")
_LONGEST_LEVEL = 2
_OPENING = 5


class Designation(NamedTuple):
    kind: Literal["volume", "level"]
    value: str
    """As it is compared."""
    text: str
    """As the record has it."""


def designations(description: Description) -> list[Designation]:
    """At most one of each kind. The volumes of a set are told apart by the set."""
    book = description.manifestation
    if book.title is None or (book.part_of and not book.part_of.independent):
        return []
    found = _in_edition(book.edition) if book.edition else []
    if book.series or book.part_of:
        found += _in_series(description)
    if book.title.subtitle:
        found += _in_subtitle(book.title.subtitle)
    return list({each.kind: each for each in reversed(found)}.values()) if found else found


def _in_series(description: Description) -> list[Designation]:
    """A number in a publisher's series says nothing of the work, unless both have one name."""
    book = description.manifestation
    numbered = [(series.title, series.number) for series in book.series if series.number]
    if book.part_of and book.part_of.title and book.part_of.number:
        numbered.append((book.part_of.title.with_parts, book.part_of.number))
    title = book.title.text if book.title else ""
    for name, number in numbered:
        if _is_called_after(name.partition(" / ")[0].partition(" : ")[0], title):
            parts = stated_numbers(number)
            if value := ".".join([part for part in parts if part.isdigit()] or parts):
                return [Designation("volume", value, number)]
    return []


def _is_called_after(series: str, title: str) -> bool:
    # Few series pass this, and it spares the others being taken apart.
    longest = max(title.split(), key=len, default="")
    if longest[:_OPENING].strip(",.:!?").lower() not in series.lower():
        return False
    name, wanted = (_without_articles(text) for text in (series, title))
    return name[: len(wanted)] == wanted and lexicon.CYCLE.issuperset(name[len(wanted) :])


def _without_articles(text: str) -> list[str]:
    return [w for w in words(text) if w not in lexicon.ARTICLES and w not in lexicon.SILENT]


def _in_edition(statement: str) -> list[Designation]:
    if not lexicon.BRAILLE.isdisjoint(words(statement)):
        return []
    found = []
    for phrase in map(str.strip, _BETWEEN_PHRASES.split(statement)):
        parts = words(phrase)
        # "Aufl. in 17 Bd." and "Sonderdruck aus Band 44" name no part of the work.
        if len(parts) == 2 and (number := labelled(parts[0], parts[1], is_last=True)):
            found.append(Designation("volume", number, phrase))
        elif level := _level(parts):
            found.append(Designation("level", level, phrase))
    return found


def _in_subtitle(subtitle: str) -> list[Designation]:
    """Only a phrase that says nothing else: "a year in Provence" is no level."""
    return [
        Designation("level", level, phrase.strip())
        for phrase in _BETWEEN_SUBTITLES.split(subtitle)
        if phrase.count(" ") <= 3 and (level := _level(words(phrase), is_all=True))
    ]


def _level(parts: list[str], *, is_all: bool = False) -> str:
    rest = [word for word in parts if word not in lexicon.LEVEL]
    # Alone only, since "Druck A1" counts the printings of a schoolbook.
    if rest and all(map(_FRAMEWORK_LEVEL.fullmatch, rest)):
        return ".".join(rest)
    if named := lexicon.LEVEL_NAMES.get(" ".join(w for w in rest if w not in lexicon.REISSUE)):
        return named
    if len(rest) == len(parts) or (is_all and not all(map(_level_number, rest))):
        return ""
    for place, word in enumerate(parts):
        if word in lexicon.LEVEL:
            after = _leading_numbers(parts[place + 1 :])
            before = _leading_numbers(parts[:place][::-1])[::-1]
            if numbers := after or before:
                return ".".join(numbers)
    return ""


def _leading_numbers(parts: list[str]) -> list[str]:
    """With the second of "Klasse 5/6", but not that of "Klasse 5 2. Aufl."."""
    numbers: list[str] = []
    for word, following in pairwise([*parts, ""]):
        number = _level_number(word)
        if not number or (numbers and following in lexicon.REISSUE):
            break
        numbers.append(number)
    return numbers


def _level_number(word: str) -> str:
    number = figure(word) or lexicon.CARDINALS.get(word) or lexicon.ORDINALS.get(word) or word
    is_short = len(number) == 1 or (len(number) == _LONGEST_LEVEL and not number.isalpha())
    return number if is_short or _FRAMEWORK_LEVEL.fullmatch(number) else ""
