"""What a rule consists of, and what it is given to work on."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from indexer.grouping.clusters import Clusters
from indexer.grouping.compare.profile import KeyMaker, Profile
from indexer.grouping.compare.title_groups import TitleGroup, groups_by_title
from indexer.grouping.reasons import Reason


class Context:
    """All that a rule may consult. Knowledge from outside the records belongs here too."""

    def __init__(self, clusters: Clusters, by_key: dict[str, list[Profile]]) -> None:
        self.clusters = clusters
        self.by_key = by_key
        """The records under each of the rule's keys, if there are several."""

    @cached_property
    def candidates(self) -> list[Profile]:
        """The records that share one of the rule's keys with another, in their order."""
        places = {profile.index for found in self.by_key.values() for profile in found}
        return [self.clusters.profiles[place] for place in sorted(places)]

    @cached_property
    def title_groups(self) -> list[TitleGroup]:
        return groups_by_title(self.clusters.profiles)


@dataclass(frozen=True, kw_only=True)
class Rule:
    name: str
    summary: str
    """With `name`, its row in docs/grouping.md."""
    keys: tuple[KeyMaker, ...]
    """A build or an update brings records together by these, so they depend on the record alone."""
    join: Callable[[Context], None]
    """Called only where two records share one of the rule's own keys."""
    reasons: tuple[Reason, ...]
    """Those that it gives for joining and for refusing."""
