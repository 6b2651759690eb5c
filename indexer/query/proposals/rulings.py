"""The merges that the rules made on thin evidence, and those that they nearly made."""

from collections import Counter
from collections.abc import Iterator

import numpy as np
from rapidfuzz.distance import Indel

from indexer.generation.arrays import Array
from indexer.generation.graph import in_batches
from indexer.grouping import Overrides
from indexer.grouping.compare.corroboration import pages, publisher
from indexer.grouping.compare.spelling import spelling_key, words
from indexer.grouping.compare.traits import OTHER_CREATORS, OTHER_WORK_IDS
from indexer.grouping.explain import Doubt, review
from indexer.grouping.explain.sentences import SENTENCES
from indexer.grouping.rules.links import LINK_CONTRADICTED, LINKED
from indexer.grouping.rules.subtitle_groups import OTHER_SUBTITLES
from indexer.model.description import Description
from indexer.query.proposals.likeness import figures_differ, full_title, is_within
from indexer.query.proposals.proposal import Answer, Proposal, Sentence
from indexer.query.proposals.signs import likelihood, of_lengths
from indexer.query.snapshot import Snapshot

_RECORDS_AT_ONCE = 500
_FEWEST_THAT_AGREE = 3
"""So many editions that join one work on the same words are a much-printed book, not a slip."""
# The weight of a refusal before the two records are looked at, by the code of its reason.
_REFUSALS = {OTHER_SUBTITLES.code: -1.5, OTHER_CREATORS.code: -2.5, OTHER_WORK_IDS.code: -1.5}
_OTHER_REFUSAL = -0.8
_LINKED = (LINKED.code, LINK_CONTRADICTED.code)


def descriptions_of(snapshot: Snapshot, numbers: Array) -> list[Description]:
    keys = list(snapshot.store.keys(numbers.tolist()))
    return [record for edition in snapshot.own_editions(keys) for record in edition.records]


def rulings(snapshot: Snapshot, overrides: Overrides) -> Iterator[Proposal]:
    records, labels = snapshot.components.in_company()
    for places in in_batches(np.argsort(records), labels, _RECORDS_AT_ONCE):
        doubts = review(descriptions_of(snapshot, records[places]), overrides)
        alike = Counter(_question(doubt) for doubt in doubts if doubt.merged)
        for doubt in doubts:
            is_usual = alike[_question(doubt)] >= _FEWEST_THAT_AGREE
            if not (doubt.merged and (is_usual or _is_borne_out(doubt))):
                yield _proposal(doubt)


def _question(doubt: Doubt) -> tuple[object, ...]:
    return doubt.first.key, doubt.evidence.reason, doubt.evidence.values


def _proposal(doubt: Doubt) -> Proposal:
    keys = doubt.first.key, doubt.second.key
    return Proposal(
        "doubtful_merge" if doubt.merged else "missed_merge",
        keys,
        (Sentence(SENTENCES[doubt.evidence.reason], doubt.evidence.values),),
        likelihood(_against_merge(doubt) if doubt.merged else _against_refusal(doubt)),
        doubt.moved,
        Answer.about("merge", *keys) if doubt.merged else Answer.one_work(*keys),
        Answer.about("split", *keys),
    )


def _is_borne_out(doubt: Doubt) -> bool:
    """Whether the two are one book, by signs that the rule has not looked at."""
    first, second = doubt.first, doubt.second
    if _figures_differ(doubt):
        return False
    if pages(first) and abs(pages(first) - pages(second)) <= pages(first) // 50:
        return True
    if not first.work.creators or spelling_key(first.title) != spelling_key(second.title):
        return False
    facts = ((publisher(each), each.manifestation.year) for each in (first, second))
    is_shared = any(ours and ours == theirs for ours, theirs in zip(*facts, strict=True))
    return is_shared or _of_lengths(doubt) > 0


def _against_merge(doubt: Doubt) -> float:
    weight = -3 if doubt.evidence.reason in _LINKED else -2.5
    return weight - _of_lengths(doubt) + 1.5 * _figures_differ(doubt)


def _against_refusal(doubt: Doubt) -> float:
    weight = _REFUSALS.get(doubt.evidence.reason, _OTHER_REFUSAL)
    if doubt.evidence.reason not in _LINKED:
        first, second = (spelling_key(full_title(r)) for r in (doubt.first, doubt.second))
        weight += max(10 * (Indel.normalized_similarity(first, second) - 0.85), -1.5)
    if doubt.evidence.reason == OTHER_SUBTITLES.code and _are_siblings(doubt):
        weight -= 2
    return weight + _of_lengths(doubt) - 2.5 * _figures_differ(doubt)


def _are_siblings(doubt: Doubt) -> bool:
    """Each has a word of its own, as "a guide for Texas" and "a guide for Ohio" have."""
    first, second = doubt.first, doubt.second
    is_one_language = first.expression.languages == second.expression.languages
    return is_one_language and not is_within(words(full_title(first)), words(full_title(second)))


def _of_lengths(doubt: Doubt) -> float:
    return of_lengths(pages(doubt.first), pages(doubt.second)).weight


def _figures_differ(doubt: Doubt) -> bool:
    return figures_differ(doubt.first, doubt.second)
