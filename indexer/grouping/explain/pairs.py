"""Why two records are one work, or are not."""

from collections import defaultdict, deque
from collections.abc import Iterable, Sequence

from msgspec.structs import replace

from indexer.errors import WerkschauError
from indexer.grouping.clustering import clustered
from indexer.grouping.clusters import Clusters, Step
from indexer.grouping.compare.profile import Profile
from indexer.grouping.explain.differences import difference
from indexer.grouping.overrides import Overrides
from indexer.grouping.reasons import Reason
from indexer.model.description import Description, RecordKey, Value
from indexer.model.evidence import Evidence


class Explanation(Value, frozen=True):
    together: bool
    steps: tuple[Evidence, ...]
    """The chain that joins the two records, or what keeps them apart."""


def explain(
    descriptions: Sequence[Description], first: RecordKey, second: RecordKey, overrides: Overrides
) -> Explanation:
    """The chain of evidence from the first record to the second, or what keeps them apart."""
    found = {
        profile.description.key: (clusters, profile)
        for clusters, _ in clustered(descriptions, overrides)
        for profile in clusters.profiles
        if profile.description.key in (first, second)
    }
    for key in (first, second):
        if key not in found:
            raise WerkschauError(f"there is no title record {key}")
    (clusters, one), (other_clusters, other) = found[first], found[second]
    if clusters is other_clusters and clusters.root(one) == clusters.root(other):
        return Explanation(True, _chain((step.evidence for step in clusters.joins), first, second))
    conflict = clusters.traits(one).conflict(other_clusters.traits(other))
    steps = [Step(one, other, conflict).evidence] if conflict else []
    if clusters is other_clusters and not steps:
        steps = _refusals_between(clusters, one, other)
    return Explanation(False, tuple(steps or [Step(one, other, difference(one, other)).evidence]))


def _chain(joins: Iterable[Evidence], first: RecordKey, second: RecordKey) -> tuple[Evidence, ...]:
    """The steps among a work's evidence that lead from one of its records to another."""
    neighbours = defaultdict(list)
    for join in joins:
        neighbours[join.first].append(join)
        neighbours[join.second].append(replace(join, first=join.second, second=join.first))
    reached_by: dict[RecordKey, Evidence] = {}
    waiting = deque([first])
    while waiting and second not in reached_by:
        for join in neighbours[waiting.popleft()]:
            if join.second != first and join.second not in reached_by:
                reached_by[join.second] = join
                waiting.append(join.second)
    steps = []
    while second in reached_by:
        steps.append(reached_by[second])
        second = reached_by[second].first
    return tuple(reversed(steps))


def _refusals_between(clusters: Clusters, one: Profile, other: Profile) -> list[Evidence]:
    roots = {clusters.root(one), clusters.root(other)}
    found: dict[Reason, Evidence] = {}
    for step in clusters.refusals:
        if {clusters.root(step.first), clusters.root(step.second)} == roots:
            found.setdefault(step.finding.reason, step.evidence)
    return list(found.values())
