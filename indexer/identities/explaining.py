"""Says why some headings are one identity, and why two identities are not."""

from collections.abc import Callable, Iterator

from indexer.identities.clusters import Cluster, Part, dates_conflict, file_of, qualifiers_conflict
from indexer.identities.reasons import APART, SENTENCES
from indexer.identities.result import Candidate, Entry, Member

Translate = Callable[[str], str]


def why_together(entry: Entry, translate: Translate) -> Iterator[tuple[Member, str]]:
    """Each heading with its reason; those that the others have joined need none."""
    for member in entry.members:
        sentence = translate(SENTENCES[member.reason]) if member.reason else ""
        yield member, sentence.format(*member.details, entry.identity.name)


def why_apart(one: Entry, other: Entry, translate: Translate) -> str:
    first, second = cluster_of(one), cluster_of(other)
    if one.is_split and other.is_split:
        return translate(APART["override"])
    if dates_conflict(first, second):
        return translate(APART["dates"]).format(one.identity.dates, other.identity.dates)
    if qualifiers_conflict(first, second):
        return translate(APART["qualifiers"])
    for ours in one.ids:
        if theirs := [each for each in other.ids if file_of(each) == file_of(ours)]:
            return translate(APART["ids"]).format(ours, theirs[0])
    return translate(APART["spelling" if first.filings.isdisjoint(second.filings) else "doubt"])


def cluster_of(entry: Entry) -> Cluster:
    cluster = Cluster(Part(0, Candidate(m.heading, m.records, list)) for m in entry.members)
    for authority in entry.authorities:
        cluster.absorb(Cluster(authority=authority))
    return cluster
