"""Whether a reader can get an edition, as far as its entry in a work tells."""

from collections.abc import Sequence
from enum import IntFlag

from indexer.settings import SiteSettings
from webapp.copies import is_ours
from webapp.visit import Visit


class Reach(IntFlag):
    NONE = 0
    ELSEWHERE = 1
    FULL_TEXT = 2
    OUR_COPY = 4


def reach_of(holders: Sequence[str], licensees: Sequence[str], site: SiteSettings) -> Reach:
    """Another library's copy can be ordered, but its licence is of no use to our readers."""
    reach = Reach.NONE
    if licensees and any(is_ours(library, site) for library in licensees):
        reach = Reach.FULL_TEXT
    if holders and any(is_ours(library, site) for library in holders):
        return reach | Reach.OUR_COPY
    return reach | Reach.ELSEWHERE if holders and not site.only_our_copies else reach


def distance(reach: Reach) -> int:
    return 0 if reach > Reach.ELSEWHERE else 2 - reach


def reach_marks(visit: Visit, reach: Reach) -> list[str]:
    _ = visit.gettext
    marks = [_("Full text")] if Reach.FULL_TEXT in reach else []
    if Reach.OUR_COPY in reach:
        return [_("In the library"), *marks]
    return [_("In other libraries")] if reach == Reach.ELSEWHERE else marks
