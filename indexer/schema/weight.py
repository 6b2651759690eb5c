"""How much an edition counts for in the ranking, whatever was asked."""

import math

from indexer.model.works import Edition, Work


def weight(edition: Edition, work: Work) -> float:
    """The factor, 1 or more, by which the edition's score is multiplied."""
    if edition.own_work_id:
        return 1.0
    editions = min(work.editions_total - work.volumes_total, 256)
    lift = 0.025 * math.log2(max(editions, 1)) + 0.02 / (1 + work.title.text.count(" "))
    return (1.35 if _is_study(work) else 1.5) * (1 + lift)


def _is_study(work: Work) -> bool:
    """Whether it is about another work, or about someone else whom its title names."""
    for subject in work.subjects:
        for term in subject.terms:
            if term.kind == "work" and term.text != work.title.text:
                return True
            if term.kind == "work" or (
                term.kind == "person" and term.text.partition(",")[0] in work.title.text
            ):
                named = term.creator or term.text
                if all(creator.name != named for creator in work.creators):
                    return True
    return False
