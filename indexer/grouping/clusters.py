"""Records growing together into works, with the reason for each step and for each refusal."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, TypeVar

from indexer.grouping.compare.profile import Profile
from indexer.grouping.compare.traits import Traits
from indexer.grouping.partition import Partition
from indexer.grouping.reasons import Finding, Reason
from indexer.model.evidence import Evidence

Choice = TypeVar("Choice")
Why = Callable[[Profile, Profile], Finding]

UNDECIDED = Reason(
    "undecided", "The title “{0}” fits more than one work, and nothing says which is meant."
)

# Where more works than this compete for one title, the title decides nothing for the rest.
MOST_RIVALS = 16
_CLEAR_MAJORITY = 3


class Step(NamedTuple):
    first: Profile
    second: Profile
    finding: Finding

    @property
    def evidence(self) -> Evidence:
        keys = self.first.description.key, self.second.description.key
        return Evidence(*keys, self.finding.reason.code, self.finding.values)


class Listing(NamedTuple):
    """An omnibus that is shown under the work of another record, without being joined to it."""

    omnibus: Profile
    under: Profile


def always(finding: Finding) -> Why:
    return lambda first, second: finding


def clear_favourite(choices: Sequence[Choice], weight: Callable[[Choice], int]) -> Choice | None:
    """The only choice, or one that outweighs all the others together several times."""
    if len(choices) < 2:
        return choices[0] if choices else None
    best = max(choices, key=weight)
    others = sum(map(weight, choices)) - weight(best)
    return best if weight(best) >= _CLEAR_MAJORITY * others else None


class Clusters:
    def __init__(self, profiles: list[Profile]) -> None:
        self.profiles = profiles
        self.joins: list[Step] = []
        self.refusals: list[Step] = []
        self.listings: list[Listing] = []
        self.set_aside: set[int] = set()
        """The records that a split takes out of a work: they choose last and vouch for nothing."""
        self._partition: Partition[int] = Partition()
        self._traits: dict[int, Traits] = {}
        self._sizes: dict[int, int] = {}

    @property
    def is_one_work(self) -> bool:
        return len(self.joins) == len(self.profiles) - 1

    def root(self, profile: Profile) -> int:
        return self._partition.find(profile.index)

    def size(self, profile: Profile) -> int:
        return self._sizes.get(self.root(profile), 1)

    def traits(self, profile: Profile) -> Traits:
        root = self.root(profile)
        if root not in self._traits:
            self._traits[root] = Traits(profile)
        return self._traits[root]

    def conflict(self, first: Profile, second: Profile, finding: Finding) -> Finding | None:
        return self.traits(first).conflict(self.traits(second), despite=finding.reason.outweighs)

    def refuse(self, first: Profile, second: Profile, finding: Finding) -> None:
        self.refusals.append(Step(first, second, finding))

    def unite(self, first: Profile, second: Profile, finding: Finding) -> None:
        """Join whatever speaks against it."""
        if self.root(first) == self.root(second):
            return
        self.joins.append(Step(first, second, finding))
        if self.size(first) < self.size(second):
            first, second = second, first
        kept, gone = self.root(first), self.root(second)
        self.traits(first).absorb(self.traits(second))
        self._sizes[kept] = self.size(first) + self.size(second)
        self._partition.join(kept, gone)
        del self._traits[gone]

    def join(self, first: Profile, second: Profile, finding: Finding) -> None:
        """Join, unless any records of the two clusters contradict each other."""
        if self.root(first) == self.root(second):
            return
        if conflict := self.conflict(first, second, finding):
            self.refuse(first, second, conflict)
        else:
            self.unite(first, second, finding)

    def distinct(self, profiles: Iterable[Profile]) -> list[Profile]:
        """The first of these records from each cluster."""
        firsts: dict[int, Profile] = {}
        for profile in profiles:
            firsts.setdefault(self.root(profile), profile)
        return list(firsts.values())

    def join_all(self, profiles: Iterable[Profile], why: Why) -> None:
        """Join records that share something; one that fits two rival works joins neither."""
        waiting = self.distinct(profiles)
        if len(waiting) == 2:
            self.join(waiting[0], waiting[1], why(waiting[0], waiting[1]))
        elif len(waiting) > 2:
            waiting.sort(key=self._turn)
            undecided = self._distribute(waiting, why)
            self._distribute(undecided, why)

    def _turn(self, profile: Profile) -> tuple[bool, bool, bool, int]:
        """Those go first that say most about themselves, so that rivals are known early."""
        traits = self.traits(profile)
        is_aside = profile.index in self.set_aside
        return is_aside, bool(traits.holds), not traits.splits, -traits.definiteness

    def _distribute(self, waiting: list[Profile], why: Why) -> list[Profile]:
        rivals: list[Profile] = []
        undecided = []
        for profile in waiting:
            conflicts = [self.conflict(rival, profile, why(rival, profile)) for rival in rivals]
            fitting = [r for r, conflict in zip(rivals, conflicts, strict=True) if not conflict]
            if chosen := clear_favourite(fitting, self.size):
                finding = why(chosen, profile)
                self.unite(
                    chosen, profile, finding._replace(doubtful=True) if fitting[1:] else finding
                )
            elif fitting:
                undecided.append(profile)
                title = profile.title.text if profile.title else ""
                self.refuse(fitting[0], profile, UNDECIDED.of(title))
            else:
                if conflicts and conflicts[0]:
                    self.refuse(rivals[0], profile, conflicts[0])
                if len(rivals) < MOST_RIVALS:
                    rivals.append(profile)
        return undecided
