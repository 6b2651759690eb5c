"""Whether two subtitles could belong to one work."""

import re
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from indexer.grouping.compare import lexicon
from indexer.grouping.compare.spelling import ROMAN, misprinted, respelt, words

_ABBREVIATED = re.compile(r"(\w+)\.")
_BETWEEN_PHRASES = re.compile(" [;:] ")
_SPAN_OF_LETTERS = re.compile(r"[A-Z](?: ?[-–] ?| bis | to )[A-Z]|[A-Z]\w{,4} [-–] [A-Z]\w{,4}")
_LETTER = re.compile(
    r"(?:^|\b(?P<label>\w{2,})\.? )(?P<letter>[A-HJ-UWYZ])(?:(?P<end>$|[,:)\]]| [-–(])|(?= ))"
)
_LABELS = lexicon.PART | lexicon.LEVEL
# "f." is "für", and "v." is "von" and no five.
_SHORTENED_SMALL_WORD = re.compile(r"(?<![\w.])[a-z]\.(?= [^\W\d])")
_VOWEL = re.compile("[aeiou]")
_SHORTEST_STEM = 3
_LONGEST_ENDING = 1


class Subtitle(NamedTuple):
    matter: frozenset[str] = frozenset()
    """The words that say what the text is about."""
    numbers: frozenset[str] = frozenset()
    forms: frozenset[str] = frozenset()
    """Prose, poetry, drama."""
    letters: frozenset[str] = frozenset()
    """Those of "book A" and "vitamin D", which would else pass for small words."""


NO_SUBTITLE = Subtitle()


def read_subtitle(text: str, creator_words: frozenset[str]) -> Subtitle:
    if not text:
        return NO_SUBTITLE
    matter, numbers, forms, letters = set[str](), set[str](), set[str](), set[str]()
    for phrase in _BETWEEN_PHRASES.split(_SHORTENED_SMALL_WORD.sub("", text)):
        parts = words(phrase)
        if _SPAN_OF_LETTERS.fullmatch(phrase):
            numbers.add(f"{parts[0]}-{parts[-1]}")
        elif not (creator_words and _is_about_the_edition(parts, creator_words)):
            found = _read_phrase(phrase, parts, creator_words)
            matter |= found.matter
            numbers |= found.numbers
            forms |= found.forms
            letters.update(_letters(phrase))
    return Subtitle(frozenset(matter), frozenset(numbers), frozenset(forms), frozenset(letters))


def _letters(phrase: str) -> list[str]:
    """Those that close a statement or follow a word such as "part". I, V and X are numbers."""
    return [
        found["letter"]
        for found in _LETTER.finditer(phrase)
        if found["end"] is not None or not _LABELS.isdisjoint(words(found["label"] or ""))
    ]


def _read_phrase(phrase: str, parts: list[str], creator_words: frozenset[str]) -> Subtitle:
    matter, numbers, forms = set(), set(), set()
    abbreviated = words(" ".join(_ABBREVIATED.findall(phrase))) if "." in phrase else []
    if abbreviated:
        # The full stop of the last word may have been taken for the end of the field.
        abbreviated += parts[-1:]
    for word, following in pairwise([*parts, ""]):
        if word.isdigit() or (word in ROMAN and word != "i"):
            # "In 5 Akten" and "mit 120 Abbildungen" count; they do not number.
            if following not in lexicon.FORMS or len(word) == 4:
                numbers.add(ROMAN.get(word, word))
        elif word in lexicon.CARDINALS:
            if following not in lexicon.FORMS:
                matter.add(lexicon.CARDINALS[word])
        elif word in lexicon.FORMS and _names_a_form(word, following):
            forms.add(lexicon.FORMS[word])
        elif _says_something(word, following, creator_words):
            matter.add(f"{word}." if word in abbreviated else word)
    return Subtitle(frozenset(matter), frozenset(numbers), frozenset(forms - {""}))


def _names_a_form(word: str, following: str) -> bool:
    """ "Large print" does, and "large districts" does not."""
    return word not in lexicon.ATTRIBUTES or not following or following in lexicon.FORMS


def _says_something(word: str, following: str, creator_words: frozenset[str]) -> bool:
    if creator_words and word in lexicon.TEXTBOOK:
        return False
    is_key_of_music = len(word) == 1 and following in lexicon.MODES
    return is_key_of_music or not (
        word in lexicon.STOP or word in lexicon.SELECTION or word in creator_words
    )


def _is_about_the_edition(parts: list[str], creator_words: frozenset[str]) -> bool:
    """ "Mit einem Nachwort", "Jubiläumsausgabe", "Anna Blum liest": none of it is the work's."""
    first = next((word for word in parts if word not in creator_words), "")
    return first in lexicon.ASIDE or first.endswith("ausgabe")


def numbers_differ(first: Subtitle, second: Subtitle) -> bool:
    if first.letters and second.letters and first.letters != second.letters:
        return True
    return bool(first.numbers and second.numbers) and first.numbers != second.numbers


def subtitles_agree(first: Subtitle, second: Subtitle, *, strictly: bool) -> bool:
    """One says no more than the other; `strictly`, the same or nothing."""
    if numbers_differ(first, second):
        return False
    if first.forms and second.forms and first.forms.isdisjoint(second.forms):
        return False
    shorter, longer = sorted((first.matter, second.matter), key=len)
    if strictly and shorter and len(shorter) != len(longer):
        return False
    return all(any(_same_word(word, other) for other in longer) for word in shorter - longer)


def _same_word(first: str, second: str) -> bool:
    """Cut short, with another ending, or misprinted."""
    # German cataloguers wrote "Betrachtg" for "Betrachtung".
    if misprinted(first, second) or first.replace("ung", "g") == second.replace("ung", "g"):
        return True
    shorter, longer = sorted((first, second), key=lambda word: len(word.rstrip(".")))
    stem = shorter.rstrip(".")
    if shorter != stem:
        return _abbreviates(stem, longer)
    ending = len(longer.rstrip(".")) - len(stem)
    return len(stem) >= _SHORTEST_STEM and longer.startswith(stem) and ending <= _LONGEST_ENDING


def _abbreviates(letters: str, word: str) -> bool:
    """By its beginning, as "typ." does, or by its consonants, as "Jh." and "Hdb." do."""
    if len(letters) < 2:
        return False
    if word.startswith((letters, respelt(letters))):
        return True
    remaining = iter(word)
    is_contraction = letters[0] == word[0] and not _VOWEL.search(letters)
    return is_contraction and all(letter in remaining for letter in letters)


@lru_cache(maxsize=128)
def marks_derived_work(text: str, *, is_recording: bool) -> bool:
    """Whether these words announce a study guide, a screenplay or the like."""
    parts, pairs = _words_and_pairs(text)
    return not (
        lexicon.DERIVED.isdisjoint(parts)
        and lexicon.DERIVED_PAIRS.isdisjoint(pairs)
        and (is_recording or lexicon.RETOLD_PAIRS.isdisjoint(pairs))
        and (_opens_with_aside(text) or lexicon.DERIVED_OPENINGS.isdisjoint(parts[:1] + pairs[:1]))
    )


def marks_adaptation(text: str) -> bool:
    """Whether the derived work that these words announce tells its source anew."""
    return not all(map(lexicon.ADAPTED.isdisjoint, _words_and_pairs(text)))


def _words_and_pairs(text: str) -> tuple[list[str], list[str]]:
    parts = [word for word in words(text) if word not in lexicon.STOP]
    return parts, list(map(" ".join, pairwise(parts)))


def _opens_with_aside(text: str) -> bool:
    return not lexicon.ASIDE.isdisjoint(words(text)[:1])
