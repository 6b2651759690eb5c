"""How much an edition counts for in the ranking, whatever was asked."""

import math

from indexer.model.works import Edition, Work

_OMNIBUS = 1.0
"""The least that Tantivy allows. With it, the best fit scores less than the worst direct hit."""
_DIRECT = 90.0
"""Tantivy takes a weight as a power of two, which must fit a 32-bit float."""
_STUDY = 0.9
_MOST_EDITIONS = 4096
_BINARY_DIGITS = 5
"""A count is rounded down to so many, or one more edition would change all its work's documents."""
_EDITIONS_OF_A_CLASSIC = 8


def weight(edition: Edition, work: Work) -> float:
    """The factor by which the edition's score is multiplied."""
    if edition.own_work_id:
        return _OMNIBUS
    editions = max(min(work.editions_total - work.volumes_total, _MOST_EDITIONS), 1)
    editions -= editions % (1 << max(editions.bit_length() - _BINARY_DIGITS, 0))
    # A short title never makes up for an edition.
    lift = 0.025 * math.log2(editions) + 0.02 / (1 + work.title.text.count(" ")) / editions
    is_study = editions < _EDITIONS_OF_A_CLASSIC and _is_study(work)
    return _DIRECT * (1 + lift) * (_STUDY if is_study else 1)


def _is_study(work: Work) -> bool:
    """Whether it is about another's work, or about someone else whom its title names."""
    for subject in work.subjects:
        for term in subject.terms:
            if term.kind == "work" or (
                term.kind == "person" and term.text.partition(",")[0] in work.title.text
            ):
                named = term.creator or term.text
                if all(creator.name != named for creator in work.creators):
                    return True
    return False
