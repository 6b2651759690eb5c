"""The volume or level that a record states outside its title: in its series or as its edition."""

import re
from functools import lru_cache
from itertools import pairwise
from typing import Literal, NamedTuple

from indexer.grouping.compare import lexicon
from indexer.grouping.compare.numbering import cut_last, figure, labelled, stated_numbers
from indexer.grouping.compare.spelling import words
from indexer.model.description import Description

_BETWEEN_PHRASES = re.compile(r"[,;:()\[\]=]| [-–/] |--")
_BETWEEN_SUBTITLES = re.compile(r" [:;] ")
# The levels of the Common European Framework of Reference for Languages.
_FRAMEWORK_LEVEL = re.compile(r"[abc][12]\+?")
_LONGEST_LEVEL = 2
_BLANKS_IN_A_LEVEL = 3
_ROOM_FOR_ARTICLES = 8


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
    found = list(_in_edition(book.edition)) if book.edition else []
    if book.series or book.part_of:
        found += _in_series(description)
    if book.title.subtitle:
        found += _in_subtitle(book.title.subtitle)
    return list({each.kind: each for each in reversed(found)}.values()) if found else found


def _in_series(description: Description) -> list[Designation]:
    """A number in a publisher's series says nothing of the work, unless both have one name."""
    book = description.manifestation
    named = [(series.title, series.number) for series in book.series]
    if book.part_of and book.part_of.title:
        named.append((book.part_of.title.with_parts, book.part_of.number))
    title, text = None, book.title.text if book.title else ""
    for statement, number in named:
        # Most titles are longer than their series, and so need not be taken apart.
        if len(text) > len(statement) + _ROOM_FOR_ARTICLES:
            continue
        name, numbers = _name_of_series(statement, is_numbered=bool(number))
        if number or numbers:
            title = title or _without_articles(text)
            if (
                title
                and name[: len(title)] == title
                and lexicon.CYCLE.issuperset(name[len(title) :])
            ):
                parts = stated_numbers(number) if number else numbers
                if value := ".".join([part for part in parts if part.isdigit()] or parts):
                    return [Designation("volume", value, number or statement)]
    return []


@lru_cache(maxsize=4096)
def _name_of_series(statement: str, *, is_numbered: bool) -> tuple[list[str], list[str]]:
    """Its words, and the number that has stayed among them, as in "Lantern fox, vol. 1"."""
    name = _without_articles(statement.partition(" / ")[0].partition(" : ")[0])
    return (name, []) if is_numbered else cut_last(name)


def _without_articles(text: str) -> list[str]:
    parts = [word for word in words(text) if word not in lexicon.SILENT]
    return parts[1:] if len(parts) > 1 and parts[0] in lexicon.ARTICLES else parts


@lru_cache(maxsize=4096)
def _in_edition(statement: str) -> tuple[Designation, ...]:
    if not lexicon.BRAILLE.isdisjoint(words(statement)):
        return ()
    found = []
    for phrase in map(str.strip, _BETWEEN_PHRASES.split(statement)):
        parts = words(phrase)
        if level := _level(parts):
            found.append(Designation("level", level, phrase))
        elif not lexicon.PART.isdisjoint(parts) and (number := _volume(parts, phrase)):
            found.append(Designation("volume", number, phrase))
    return tuple(found)


def _volume(parts: list[str], phrase: str) -> str:
    """ "Aufl. in 17 Bd.", "2 Bde." and "Sonderdruck aus Band 44" name no part of the work."""
    for place, (first, second) in enumerate(pairwise(parts), 2):
        if first in lexicon.NUMBER_SIGNS or (len(first) > 1 and first in lexicon.STOP):
            break
        is_count = first.isdigit() and f"{first}." not in phrase
        is_letter = len(first) == 1 and not first.isdigit()
        number = labelled(first, second, is_last=place == len(parts))
        if number and not (is_count or is_letter or second in lexicon.NUMBER_SIGNS):
            return number
    return ""


def _in_subtitle(subtitle: str) -> list[Designation]:
    """Only a phrase that says nothing else: "a year in Provence" is no level."""
    return [
        Designation("level", level, phrase.strip())
        for phrase in _BETWEEN_SUBTITLES.split(subtitle)
        if phrase.count(" ") <= _BLANKS_IN_A_LEVEL and (level := _level(words(phrase), is_all=True))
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
