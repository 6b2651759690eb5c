"""The kind of a relationship, from the phrase that introduces it."""

from indexer.model.description import RelationKind
from indexer.vocabulary.phrases import Phrases

RELATION_WORDS = Phrases[RelationKind]("relation_words.tsv")

_PAIRS: tuple[tuple[RelationKind, RelationKind], ...] = (
    ("translation_of", "translated_as"),
    ("reproduction_of", "reproduced_as"),
    ("adaptation_of", "adapted_as"),
    ("sequel_to", "has_sequel"),
    ("supplement_to", "has_supplement"),
    ("part_of", "has_part"),
    ("earlier_title", "later_title"),
    ("absorbed", "absorbed_by"),
    ("split_from", "split_into"),
    ("merger_of", "merged_into"),
    ("about", "subject_of"),
)
_INVERSES = dict(_PAIRS) | {second: first for first, second in _PAIRS}


def inverse(kind: RelationKind) -> RelationKind:
    """The same relationship as the other end would state it."""
    return _INVERSES.get(kind, kind)
