"""One person who is linked to two records of one authority file."""

from collections import Counter
from collections.abc import Iterator

from indexer.identities.result import Entry
from indexer.query.checks.check import Check, Examined, Finding

_TWO_IDS = "{0} has the id {1} here, but {2} in other records that seem to mean the same person."

# The files that promise one record for a person. VIAF, ISNI and WorldCat are clustered by machine.
_FILES = ("gnd:", "lcnaf:")
# A shared publisher or series is enough to list two names together, but not to call an id wrong.
_SURE_REASONS = frozenset({"dates", "work", "person", "override"})


def _two_ids(examined: Examined) -> Iterator[Finding]:
    for agent in examined.description.agents:
        ids = [each for each in agent.ids if each.startswith(_FILES)]
        if agent.kind != "person" or not ids:
            continue
        entry = examined.catalogue.entry("name", agent.identity.key if agent.identity else ids[0])
        for own in ids:
            if entry and len(entry.members) > 1 and (usual := _usual_id(entry, own)) not in ids:
                yield _TWO_IDS, agent.name, own, usual


def _usual_id(entry: Entry, own: str) -> str:
    """The id of the same file that has dates, or else most records; `own` where there is doubt."""
    file = own.partition(":")[0] + ":"
    members = [m for m in entry.members if any(i.startswith(file) for i in m.heading.ids)]
    reasons = {member.reason for member in members} - {"", "id"}
    if not reasons or not reasons <= _SURE_REASONS:
        return own
    records = Counter[str]()
    dated = set()
    for member in members:
        for each in member.heading.ids:
            if each.startswith(file):
                records[each] += member.records
                dated |= {each} if member.heading.dates else set()
    return max(records, key=lambda each: (each in dated, records[each], each))


TWO_AUTHORITY_IDS = Check(
    "two_authority_ids",
    "One person under two ids",
    "Look up both ids. Link the record to the right one, or report the duplicate to the authority"
    " file.",
    (_TWO_IDS,),
    _two_ids,
)
