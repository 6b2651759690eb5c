"""The librarian's merges and splits of versions."""

from collections.abc import Sequence

from indexer.grouping.overrides import Override
from indexer.grouping.partition import Partition
from indexer.grouping.versions.issue import Issue, Signature


def as_decided(
    issues: list[Issue], signatures: list[Signature], overrides: Sequence[Override]
) -> list[Signature]:
    """Splits come first, so that an edition can be taken out of one version and put in another."""
    places = {r.key: place for place, issue in enumerate(issues) for r in issue.edition.records}
    decided = list(signatures)
    merged = Partition[Signature]()
    for entry in sorted(overrides, key=lambda entry: entry.action == "merge_versions"):
        named = list(dict.fromkeys(places[key] for key in entry.records if key in places))
        if entry.action == "merge_versions":
            merged.join_all(decided[place] for place in named)
            continue
        for number, place in enumerate(named):
            if any(decided[place] == decided[earlier] for earlier in named[:number]):
                decided[place] = decided[place]._replace(split=place + 1)
    return list(map(merged.find, decided))
