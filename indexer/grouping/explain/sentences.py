"""From the code of a reason to the sentence that a reader sees."""

from collections.abc import Callable

from indexer.grouping.clustering import MERGED_BY_HAND
from indexer.grouping.clusters import UNDECIDED
from indexer.grouping.compare.traits import CONFLICTS
from indexer.grouping.explain.differences import DIFFERENCES
from indexer.grouping.rules.order import RULES
from indexer.model.evidence import Evidence

_OF_RULES = [reason for rule in RULES for reason in rule.reasons]
SENTENCES = {
    reason.code: reason.sentence
    for reason in (MERGED_BY_HAND, *_OF_RULES, UNDECIDED, *CONFLICTS, *DIFFERENCES)
}


def in_words(evidence: Evidence, translate: Callable[[str], str]) -> str:
    # An index that Werkschau 0.1 wrote holds the English sentence in place of the code.
    sentence = SENTENCES.get(evidence.reason, evidence.reason)
    return translate(sentence).format(*evidence.values)
