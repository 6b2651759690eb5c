"""Whether the marks of two records plainly describe one book.

An address that leads to another book is worse than one that is gone, so doubt means no.
"""

from enum import IntEnum
from typing import NamedTuple

from rapidfuzz import fuzz
from rapidfuzz.distance import OSA

from indexer.grouping.compare import lexicon
from indexer.grouping.compare.spelling import ROMAN, words
from indexer.pipeline.marks import Marks

_SHORTEST_MISPRINTED = 5
_ALIKE_TITLES = 70
_MUSIC = ("score", "performed_music")


class Degree(IntEnum):
    OTHER_EDITION = 1
    CORRECTED = 2
    SAME_EDITION = 3
    SAME_DESCRIPTION = 4


class Likeness(NamedTuple):
    """The greater, the surer."""

    degree: Degree
    agreements: int
    same_copy: bool


class Resemblance(IntEnum):
    """What a record's new version has kept of the old one, where the two are not plainly one."""

    NONE = 0
    SLIGHT = 1
    CLOSE = 2


class _Facts(NamedTuple):
    """Only what both records state can agree or differ."""

    agreeing: int
    differing: int
    same_creator: bool | None
    same_number: bool
    same_copy: bool

    @property
    def is_anchored(self) -> bool:
        return self.same_number or self.same_copy


def likeness(old: Marks, new: Marks) -> Likeness | None:
    facts = _facts(old, new)
    degree = _degree(old, new, facts)
    if degree is None:
        return None
    same_wording = (old.subtitle, old.part) == (new.subtitle, new.part)
    agreements = facts.agreeing + facts.same_number + same_wording - facts.differing
    return Likeness(degree, agreements, facts.same_copy)


def resemblance(old: Marks, new: Marks) -> Resemblance:
    facts = _facts(old, new)
    if facts.is_anchored or fuzz.token_set_ratio(old.title, new.title) >= _ALIKE_TITLES:
        is_close = not facts.differing and not _are_other_parts(old, new)
        return Resemblance.CLOSE if is_close else Resemblance.SLIGHT
    is_rest_kept = facts.agreeing and not facts.differing
    are_untitled = not (old.title or new.title)
    is_slight = facts.same_creator or is_rest_kept or are_untitled
    return Resemblance.SLIGHT if is_slight else Resemblance.NONE


def _degree(old: Marks, new: Marks, facts: _Facts) -> Degree | None:
    # A volume that does not name its set may read just like one of another set.
    if old.digest == new.digest and (old.whole or not old.is_volume):
        return Degree.SAME_DESCRIPTION
    if not (old.title and new.title):
        is_same = facts.is_anchored and old.number == new.number and not facts.differing
        return Degree.SAME_EDITION if is_same and facts.agreeing else None
    if _are_other_parts(old, new):
        return None
    if not _have_same_title(old, new):
        return Degree.CORRECTED if _is_title_corrected(old, new, facts) else None
    is_common = _is_common(old) or _is_common(new)
    if not facts.differing:
        needed = 3 if is_common or old.content in _MUSIC else 1 if _by_one_author(old, facts) else 2
        support = facts.agreeing + facts.same_copy * (1 if is_common else 2)
        return Degree.SAME_EDITION if facts.same_number or support >= needed else None
    if is_common:
        return None
    if facts.is_anchored and facts.agreeing >= facts.differing:
        return Degree.CORRECTED
    return Degree.OTHER_EDITION if _are_editions(old, new, facts) else None


def _facts(old: Marks, new: Marks) -> _Facts:
    same_creator = _is_same_name(old, new) if old.creator and new.creator else None
    same_number = not set(old.numbers).isdisjoint(new.numbers)
    telling = [
        same_creator,
        _same(old.year, new.year),
        _same(old.pages, new.pages),
        _same(old.position, new.position),
        _is_same_publisher(old.publisher, new.publisher),
    ]
    # Thousands of books agree in these.
    others = [
        _same(old.edition, new.edition),
        _same(old.language, new.language),
        _same(old.content, new.content),
        same_number or _schemes(old).isdisjoint(_schemes(new)),
    ]
    return _Facts(
        agreeing=telling.count(True),
        differing=telling.count(False) + others.count(False),
        same_creator=same_creator,
        same_number=same_number,
        same_copy=not set(old.copies).isdisjoint(new.copies),
    )


def _same(one: str | int, other: str | int) -> bool | None:
    return one == other if one and other else None


def _schemes(marks: Marks) -> set[str]:
    return {number.partition(":")[0] for number in marks.numbers}


def _is_same_publisher(one: str, other: str) -> bool | None:
    if one == other or not (one and other):
        return _same(one, other)
    names = [set(words(name)) - lexicon.PUBLISHER_WORDS for name in (one, other)]
    return _is_within(*names) if all(names) else None


def _is_same_name(old: Marks, new: Marks) -> bool:
    """One record may have initials for a person's forenames. A body is not its department."""
    one, other = words(old.creator), words(new.creator)
    if not (old.by_person and new.by_person):
        return one == other
    pairs = zip(one[1:], other[1:], strict=False)
    return one[:1] == other[:1] and all(a == b or a == b[0] or a[0] == b for a, b in pairs)


def _are_other_parts(old: Marks, new: Marks) -> bool:
    if _figures(old.title, old.number, old.part) != _figures(new.title, new.number, new.part) and (
        _figures(old.title, old.number, old.part, old.subtitle)
        != _figures(new.title, new.number, new.part, new.subtitle)
    ):
        return True
    if old.number and new.number and _figures(old.number) + _figures(new.number) == []:
        return old.number != new.number
    return bool(old.whole and new.whole) and not _is_within(
        _telling(old.whole), _telling(new.whole)
    )


def _figures(*texts: str) -> list[str]:
    found = (ROMAN.get(word, word) for text in texts for word in words(text))
    return [word for word in found if not word.isalpha()]


def _have_same_title(old: Marks, new: Marks) -> bool:
    """Formats differ in where a title ends and its subtitle or the name of its part begins."""
    if _wording(old) == _wording(new):
        return True
    if (_telling(old.title), _telling(old.part)) != (_telling(new.title), _telling(new.part)):
        return False
    one, other = _telling(old.subtitle), _telling(new.subtitle)
    return (one ^ other) <= lexicon.FORMS.keys()


def _wording(marks: Marks) -> list[str]:
    return words(f"{marks.title} {marks.part} {marks.subtitle}")


def _is_title_corrected(old: Marks, new: Marks, facts: _Facts) -> bool:
    if facts.differing or _is_common(old) or _is_common(new):
        return False
    one, other = _wording(old), _wording(new)
    if _differ_by_a_slip(one, other):
        return facts.is_anchored or (_by_one_author(old, facts) and facts.agreeing >= 2)
    if not _is_within(set(one), set(other)) or _telling(old.part) != _telling(new.part):
        return False
    # One record lacks the subtitle.
    is_shortened = old.title == new.title and _by_one_author(old, facts)
    return facts.agreeing >= 2 if facts.is_anchored else is_shortened and facts.agreeing >= 3


def _differ_by_a_slip(one: list[str], other: list[str]) -> bool:
    if len(one) != len(other):
        return "".join(one) == "".join(other)
    slips = [pair for pair in zip(one, other, strict=True) if pair[0] != pair[1]]
    return len(slips) == 1 and (
        max(map(len, slips[0])) >= _SHORTEST_MISPRINTED and OSA.distance(*slips[0]) == 1
    )


def _are_editions(old: Marks, new: Marks, facts: _Facts) -> bool:
    """A person writes one book of a name, but sets a text to music or heads a column often."""
    return (
        bool(facts.same_creator)
        and all(m.by_person and m.content == "text" and m.issuance == "single" for m in (old, new))
        and _same(old.uniform, new.uniform) is not False
    )


def _by_one_author(marks: Marks, facts: _Facts) -> bool:
    """A composer proves less, as there are many "Madrigals a 5" by each."""
    return bool(facts.same_creator) and marks.by_person and marks.content not in _MUSIC


def _is_common(marks: Marks) -> bool:
    """Whether many books bear this title, as with "Gedichte" and "Annual report"."""
    title = words(f"{marks.title} {marks.part}")
    is_generic = all(word in lexicon.GENERIC or word.isdigit() for word in title)
    return is_generic or not lexicon.PERIODIC.isdisjoint(title)


def _telling(text: str) -> set[str]:
    return set(words(text)) - lexicon.STOP


def _is_within(one: set[str], other: set[str]) -> bool:
    return one <= other or other <= one
