"""For each small work, the work of its creator that it most likely belongs to."""

from collections.abc import Iterator, Sequence
from math import log
from typing import NamedTuple

from indexer.grouping.compare import traits
from indexer.grouping.compare.profile import Profile
from indexer.grouping.compare.spelling import words
from indexer.grouping.compare.subtitles import subtitles_agree
from indexer.model.description import OPEN_END, Description
from indexer.query.proposals import sentences
from indexer.query.proposals.decided import Decided
from indexer.query.proposals.likeness import (
    Likeness,
    Meanings,
    Spellings,
    figures_differ,
    have_kindred_words,
    is_within,
)
from indexer.query.proposals.multilingual import SentenceModel
from indexer.query.proposals.outlines import Outline
from indexer.query.proposals.proposal import Answer, Proposal, Sentence
from indexer.query.proposals.signs import Sign, likelihood, of_usual_lengths, said_by, weight_of

_LEAST_LIKELIHOOD = 0.15
_WITHOUT_SIGNS = -3.2
_HOPELESS = -4.0
_MOST_EXAMINED = 6
_MOST_UNLIKE = 50
"""So many of a creator's largest works are tried for a translation, whatever their titles."""
_EDITIONS_OF_A_CLASSIC = 10
_SHARE_FOR_A_COLLECTION = 0.02
"""Puts it at the end of the list. It stays there, as the record may only seem to be one."""

# What the rules hold against a join but a cataloguer may not. Any other conflict rules it out.
_OBJECTIONS = {
    traits.OTHER_ORIGINALS: -1.0,
    traits.OTHER_WORK_IDS: -2.0,
    traits.OTHER_CONTENTS: -1.0,
    traits.OMNIBUS: -1.0,
    traits.NAMESAKES: 0.0,
    traits.OTHER_CREATORS: -0.5,
}


class _Match(NamedTuple):
    """What the titles of a work and a stray say, and the record of each that bears them."""

    sign: Sign
    records: tuple[Description, Description]


class _Candidate(NamedTuple):
    work: Outline
    records: tuple[Description, Description]
    signs: list[Sign]

    @property
    def weight(self) -> float:
        return weight_of(self.signs)


def strays(
    works: Sequence[Outline], decided: Decided, model: SentenceModel | None
) -> Iterator[Proposal]:
    """The works are those of one creator."""
    works = sorted(works, key=_precedence)
    ranks = {work: rank for rank, work in enumerate(works)}
    spellings = Spellings(works)
    meanings = Meanings(works, model) if model and is_multilingual(works) else None
    for rank, stray in enumerate(works[1:], 1):
        matches = {}
        if stray.is_translation and not stray.names_its_original:
            for work in works[: min(rank, _MOST_UNLIKE)]:
                matches[work] = _Match(Sign(-0.7), (work.records[0], stray.records[0]))
        for compared, weigh in ((spellings, _of_spelling), (meanings, _of_meaning)):
            for work, like in compared.like(stray) if compared else ():
                if ranks[work] < rank and (sign := weigh(like, work, stray)).weight > 0:
                    match = _Match(sign, (like.other.record, like.own.record))
                    matches[work] = max(
                        matches.get(work, match), match, key=lambda m: m.sign.weight
                    )
        candidates = [
            _candidate(stray, work, matches[work], len(works))
            for work in sorted(matches, key=ranks.__getitem__)
            if not decided.has(work.id, stray.id)
        ]
        if proposal := _likeliest(stray, candidates):
            yield proposal


def is_multilingual(works: Sequence[Outline]) -> bool:
    return len({each.languages for work in works for each in work.wordings} - {frozenset()}) > 1


def _precedence(work: Outline) -> tuple[object, ...]:
    """A work can only be the stray of one before it."""
    return -work.size, work.is_translation, work.year or OPEN_END, work.records[0].key


def _candidate(stray: Outline, work: Outline, match: _Match, choices: int) -> _Candidate:
    fame = min(0.6 * log(work.size / stray.size), 2)
    signs = [
        Sign(_WITHOUT_SIGNS - 0.3 * log(choices) + fame),
        match.sign,
        _of_languages(stray, work),
        of_usual_lengths(work.pages, stray.pages, match.records),
        _of_years(stray, work, match.records),
    ]
    return _Candidate(work, match.records, signs)


def _likeliest(stray: Outline, candidates: list[_Candidate]) -> Proposal | None:
    hopeful = sorted((c for c in candidates if c.weight > _HOPELESS), key=lambda c: -c.weight)
    if not hopeful or likelihood(hopeful[0].weight) < _LEAST_LIKELIHOOD:
        return None
    examined = [
        each._replace(signs=[*each.signs, objection])
        for each in hopeful[:_MOST_EXAMINED]
        if (objection := _objection(stray, each))
    ]
    if not examined:
        return None
    best = max(examined, key=lambda candidate: candidate.weight)
    # Works of one title may well be one themselves, and so take nothing from each other.
    title = best.records[0].title
    rivals = (c.weight for c in examined + hopeful[_MOST_EXAMINED:] if c.records[0].title != title)
    if (chance := likelihood(best.weight, rivals)) < _LEAST_LIKELIHOOD:
        return None
    if any(said.template == traits.OMNIBUS.sentence for said in said_by(best.signs)):
        chance *= _SHARE_FOR_A_COLLECTION
    keys = best.records[0].key, best.records[1].key
    answers = Answer.one_work(*keys), Answer.about("split", *keys)
    return Proposal("missed_merge", keys, said_by(best.signs), chance, stray.size, *answers)


def _of_spelling(like: Likeness, work: Outline, stray: Outline) -> Sign:
    if like.is_across_languages:
        weight = min(11 * (like.value - 0.05), 5.5) * _trust(like, work)
        if not have_kindred_words(like.own.words, like.other.words):
            weight /= 3
        return Sign(weight, _said_of_titles(like))
    said = _said_of_titles(like)
    if work.size >= _EDITIONS_OF_A_CLASSIC > stray.size:
        # It is retitled freely, and the language of its editions is often coded wrongly.
        # But two classics have so many titles that some share a word by chance.
        is_close = like.has_hallmark or is_within(like.own.words, like.other.words)
        return Sign(4 * like.value + 1.5 * is_close, said)
    is_close = like.value > 0.3 and is_within(like.own.words, like.other.words)
    return Sign(7 * (like.value - 0.3) if is_close else 0, said)


def _said_of_titles(like: Likeness) -> Sentence:
    titles = like.other.text, like.own.text
    if words(titles[0]) == words(titles[1]):
        return Sentence(sentences.ONE_TITLE, titles[:1])
    said = sentences.LIKE_TITLES if like.is_across_languages else sentences.SHARED_WORDS
    return Sentence(said, titles)


def _of_meaning(like: Likeness, work: Outline, stray: Outline) -> Sign:
    weight = min(14 * (like.value - 0.4), 6.5) * _trust(like, work)
    return Sign(weight, Sentence(sentences.LIKE_MEANING, (like.other.text, like.own.text)))


def _trust(like: Likeness, work: Outline) -> float:
    """A work that has a title in the stray's language seldom has a second one."""
    return 1 if like.own.languages.isdisjoint(work.languages) else 0.35


def _of_languages(stray: Outline, work: Outline) -> Sign:
    if not stray.is_translation:
        return Sign(0)
    ours, theirs = stray.original_languages, work.original_languages
    if ours and theirs and ours.isdisjoint(theirs):
        return Sign(-2)
    if stray.names_its_original or not stray.languages.isdisjoint(work.languages):
        return Sign(0)
    return Sign(1.2, Sentence(sentences.TRANSLATION))


def _of_years(stray: Outline, work: Outline, shown: Sequence[Description]) -> Sign:
    """Most translations come soon after their original, and none before it."""
    if not (stray.year and work.year and stray.languages.isdisjoint(work.original_languages)):
        return Sign(0)
    if 0 <= stray.year - work.year <= 3:
        said = Sentence(sentences.LIKE_YEARS, (str(work.year), str(stray.year)))
        return Sign(1, said, [each.manifestation.year for each in shown] == [work.year, stray.year])
    return Sign(-1 if stray.year < work.year else 0)


def _objection(stray: Outline, candidate: _Candidate) -> Sign | None:
    """None where the records rule it out."""
    first, second = map(Profile, candidate.records)
    if not all(profile.title and not profile.title.generic for profile in (first, second)):
        return None
    if figures_differ(*candidate.records) or _is_omnibus(first) != _is_omnibus(second):
        return None
    if _is_column(*candidate.records):
        return None
    is_translated = bool(stray.languages) and stray.languages.isdisjoint(candidate.work.languages)
    weight = -1.5 if _number(first) != _number(second) else 0.0
    if not (is_translated or _subtitles_agree(first, second)):
        # The reports of one series differ in nothing else, not even in length.
        weight -= 2 if candidate.work.size >= _EDITIONS_OF_A_CLASSIC else 3.5
    conflict = candidate.work.traits.conflict(stray.traits)
    if conflict is None:
        return Sign(weight)
    if conflict.reason not in _OBJECTIONS:
        return None
    said = Sentence(conflict.reason.sentence, conflict.values)
    is_in_view = traits.Traits(first).conflict(traits.Traits(second)) == conflict
    return Sign(weight + _OBJECTIONS[conflict.reason], said, is_in_view)


def _is_column(first: Description, second: Description) -> bool:
    """Two articles in different years of one journal."""
    one, other = first.manifestation.host, second.manifestation.host
    if not (one and other) or first.manifestation.year == second.manifestation.year:
        return False
    ours, theirs = ([word for word in words(h.title) if not word.isdigit()] for h in (one, other))
    return bool(set(one.targets) & set(other.targets)) or (
        bool(ours and theirs) and is_within(ours, theirs)
    )


def _number(profile: Profile) -> str:
    return profile.title.number if profile.title else ""


def _subtitles_agree(first: Profile, second: Profile) -> bool:
    if not (first.own and second.own):
        return True
    return subtitles_agree(first.subtitle(first.own), second.subtitle(second.own), strictly=False)


def _is_omnibus(profile: Profile) -> bool:
    """By its very title. A book that only has other pieces in it may still be the work."""
    book = profile.description
    return len(profile.contents) > 1 and bool(" ; " in book.title or book.manifestation.issued_with)
