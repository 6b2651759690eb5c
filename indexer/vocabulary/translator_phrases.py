"""Reads "translated from the German by Eva Berg" and its like, in many languages."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import groupby, takewhile
from typing import NamedTuple

from indexer.vocabulary import languages
from indexer.vocabulary.data_files import read_rows, read_words
from indexer.vocabulary.names import NAME_PARTICLES


class _Phrase(NamedTuple):
    languages: frozenset[str]
    stems: list[str]
    order: str
    leads: frozenset[str]
    pattern: str


class StatedName(NamedTuple):
    words: tuple[str, ...]
    """As they stand."""
    heading: str
    """Empty unless the words are plainly a person's name, and not inflected."""


class Credit(NamedTuple):
    """What a statement says of a translation."""

    names: tuple[StatedName, ...]
    languages: frozenset[str]
    """Those that its wording can be in."""
    source: str
    """The language that it says the text was translated from."""
    start: int


_PHRASES = [
    _Phrase(frozenset(codes.split()), stems.split("|"), order, frozenset(leads.split()), pattern)
    for codes, stems, order, leads, pattern in read_rows(__file__, "translator_phrases.tsv")
]
_STEMS = sorted({stem for phrase in _PHRASES for stem in phrase.stems})
# Every record is searched for these, and one branch for each first letter is the faster form.
_ANY_STEM = re.compile(
    "|".join(
        f"{re.escape(first)}(?:{'|'.join(re.escape(stem[1:]) for stem in stems)})"
        for first, stems in groupby(_STEMS, key=lambda stem: stem[0])
    )
)
_WITHOUT_LEADS = {code for phrase in _PHRASES if "*" in phrase.leads for code in phrase.languages}
_NOT_IN_NAMES = read_words(__file__, "not_in_personal_names.txt")
_PARTICLES = NAME_PARTICLES | {"v.", "dem", "las", "los"}

# Whoever edits "the translation", or revises "an old translation", has not made it.
_OF_AN_OLD_ONE = re.compile(r"(?:alten|älterer?n?) $")
_OF_ANOTHER = re.compile(r"(?:(?<!nach) (?:d\.|der)| of the) $", re.IGNORECASE)
_OF_A_PREFACE = re.compile(
    r"(?:pr[eé]face|foreword|introduction|vorwort|nachwort|prólogo) (?:by|par|de|von) [^;.]*$",
    re.IGNORECASE,
)
_OTHER_TASK = re.compile(
    r"\bill?ustr|\bill\.|with an? (?:preface|foreword)|\bde[rs] .* von$", re.IGNORECASE
)
# Most notes on a translation give a title: "Translation of: Das Schloss", "Übers. d. Titels: …".
_NOTE_ON_A_PERSON = re.compile(
    r"(?!\S+ (?:of|d\.|de[rs]) )(?:[^:;]{3,60}? (?:by|von|v\.|par|por|de|di|door|av) [^:]"
    r"|\S+(?:ors?|ers?|erin|eurs?|ora|rice) ?[:,])"
)
_SOURCE = re.compile(
    r"\b(?:from (?:the )?(?:original )?|aus d(?:em|\.) |de l['’]|d[eau]l? |dall['’])(\w+\.?)"
    r"(?![\w-])"
)
_TOKEN = re.compile(
    r"[^\W\d_](?:[\w\u0300-\u036f\ufe20-\ufe23°ʹʻʼ]|[.'’-]{1,2}(?=\w))*\.?|\.\.\.|\d+\.?|\S"
)
_AND = frozenset({"und", "u.", "and", "et", "y", "e", "i", "och", "og", "en", "ja", "a", "&", "és"})
_DEGREES = frozenset({"Dr", "Prof", "Mr", "Mrs", "Miss", "Mme", "Mlle", "Mgr", "Drs"})
_ONLY_BEFORE_A_NAME = frozenset({"by", "von", "v.", "par", "por", "door", "av", "af", "ved"})
_LONGEST_GAP = 14
_LONGEST_CREDIT = 240


def credit_in(statement: str) -> Credit | None:
    return _credit(statement) if _ANY_STEM.search(statement.lower()) else None


def credit_in_note(note: str) -> Credit | None:
    """Only at its start: further on, it may be some other edition that was translated."""
    credit = _credit(note[:160].strip('"')) if _ANY_STEM.search(note[:14].lower()) else None
    if not credit or credit.start:
        return None
    names_a_person = credit.languages <= _WITHOUT_LEADS or _NOTE_ON_A_PERSON.match(note)
    # A note is in the cataloguer's language, whatever that of the book.
    return credit._replace(languages=frozenset()) if names_a_person else None


@cache
def _compiled(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{pattern})(?:(?<=\.)|(?!\w))", re.IGNORECASE)


@lru_cache(maxsize=1024)
def _credit(statement: str) -> Credit | None:
    lowered = statement.lower()
    cues = [
        (cue, phrase)
        for phrase in _PHRASES
        if any(stem in lowered for stem in phrase.stems)
        for cue in _compiled(phrase.pattern).finditer(statement)
    ]
    cues.sort(key=lambda found: found[0].start())
    names: dict[StatedName, None] = {}
    wordings: set[str] = set()
    source = ""
    for cue, phrase in cues:
        before = statement[max(cue.start() - _LONGEST_CREDIT, 0) : cue.start()]
        if _OF_ANOTHER.search(before) or (names and _OF_A_PREFACE.search(before)):
            continue
        after = statement[cue.end() : cue.end() + _LONGEST_CREDIT].partition(";")[0]
        if _OF_AN_OLD_ONE.search(before) and not after.startswith(" v"):
            continue
        tokens = _before_word(before) if phrase.order == "before" else _after_word(after, phrase)
        names |= dict.fromkeys(_stated_name(words, phrase.order) for words in _listed(tokens))
        wordings |= phrase.languages
        source = source or _source(before.rpartition(";")[2][-30:] + cue[0] + after[:50])
    if not wordings:
        return None
    return Credit(tuple(names), frozenset(wordings), source, cues[0][0].start())


def _source(text: str) -> str:
    return next(filter(None, map(_language, _SOURCE.findall(text))), "")


def _language(word: str) -> str:
    word = word.rpartition("'")[2]
    return languages.from_name(word) or languages.from_name(word.rstrip(".").removesuffix("en"))


def _before_word(text: str) -> list[str]:
    """The names in "Austen zhu ; Li Nuo, Li Xia yi"."""
    tokens = _TOKEN.findall(text.rstrip(", "))
    run = list(takewhile(lambda token: token[0].isupper() or token == ",", reversed(tokens)))
    return run[::-1][run[-1:] == [","] :]


def _after_word(text: str, phrase: _Phrase) -> list[str]:
    """From where the names begin, past such words as "from the German, with notes, by"."""
    tokens = _TOKEN.findall(text)
    last = ""
    for place, token in enumerate(tokens[:_LONGEST_GAP]):
        if token in "[]()" or token == "...":
            continue
        if token[0].isupper() and (last in _ONLY_BEFORE_A_NAME or not _language(token)):
            is_led = last in phrase.leads or last == ":"
            may_follow = last in ("", ",") or "*" in phrase.leads or bool(_language(last))
            if is_led or (may_follow and _opens_with_name(tokens[place:])):
                return [] if _OTHER_TASK.search(" ".join(tokens[:place])) else tokens[place:]
            if not last or _ends_sentence(last, letters=5):
                break
        elif token in "./=" or (last in _ONLY_BEFORE_A_NAME and token != ":"):
            break
        last = token
    return []


def _opens_with_name(tokens: list[str]) -> bool:
    """Where nothing leads up to it, "Wörterbuch von Eva Berg" must not pass for one."""
    words = next(_listed(tokens), [])
    return _is_personal_name(words) and _ONLY_BEFORE_A_NAME.isdisjoint(words[:-2])


def _ends_sentence(token: str, letters: int = 3) -> bool:
    """A full stop does, unless it follows an initial or a title such as "Prof."."""
    word = re.split(r"[.-]", token[:-1])[-1]
    return token.endswith(".") and len(word) >= letters and word not in _DEGREES


def _listed(tokens: list[str]) -> Iterator[list[str]]:
    """The words of each name. One that is not plainly a person's ends the list."""
    names: list[list[str]] = [[]]
    joints = [""]
    for token in tokens:
        if token in _AND or token == ",":
            if names[-1]:
                names.append([])
                joints.append(token)
        elif token[0].isupper() or (names[-1] and token in _PARTICLES):
            if token.rstrip(".") not in _DEGREES:
                names[-1].append(token[:-1] if _ends_sentence(token) else token)
            if _ends_sentence(token):
                break
        else:
            if token == ":" and len(names) > 1:
                # What stands before a colon is the next task.
                names.pop()
            break
    for place, words in enumerate(names):
        while words and words[-1] in _PARTICLES:
            words.pop()
        following = names[place + 1] if place + 1 < len(names) else []
        if len(words) == 1 and len(following) > 1 and joints[place + 1] != ",":
            # "Richard and Clara Winston"
            words.append(following[-1])
        elif len(following) == 1 and joints[place + 1] in ("y", "i"):
            # "José Ortega y Gasset"
            words += joints[place + 1], following.pop()
        if words and (not place or _is_personal_name(words)):
            yield words
        if words and not _is_personal_name(words):
            return


def _is_personal_name(words: list[str]) -> bool:
    return (
        2 <= sum(word[0].isupper() for word in words) <= 4
        and not (words[-1].endswith(".") or words[-1].isupper())
        and _NOT_IN_NAMES.isdisjoint(word.lower().rstrip(".") for word in words)
        and not any(map(str.isdigit, "".join(words)))
    )


def _stated_name(words: list[str], order: str) -> StatedName:
    if order == "inflected" or not _is_personal_name(words):
        heading = ""
    elif order in ("surname_first", "before"):
        heading = f"{words[0]}, {' '.join(words[1:])}"
    elif order == "two_surnames" and len(words) > 2 and not words[-2].endswith("."):
        # Nothing shows where the forenames end, so the name stays as it is printed.
        heading = " ".join(words)
    else:
        heading = f"{words[-1]}, {' '.join(words[:-1])}"
    return StatedName(tuple(words), heading)
