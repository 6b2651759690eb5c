"""Decides which of some connected headings are one."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from msgspec.structs import replace

from indexer.identities.result import Candidate, Entry, Member, Resolved
from indexer.identities.stated import Stated
from indexer.model.authority import Authority


def resolve(candidates: Sequence[Candidate], authorities: Sequence[Authority] = ()) -> Resolved:
    """The result does not depend on the order of the candidates or of their uses.

    A heading without an id joins the only identity of its name that its dates allow, if any.
    """
    headings = [candidate.heading for candidate in candidates]
    keys = [_key_among(heading, headings) for heading in headings]
    grouped: dict[str, list[Candidate]] = defaultdict(list)
    for key, candidate in zip(keys, candidates, strict=True):
        grouped[key].append(candidate)
    entries = _told_apart([_entry(key, members) for key, members in grouped.items()])
    places = {key: place for place, key in enumerate(grouped)}
    return Resolved(entries, [places[key] for key in keys])


def _key_among(heading: Stated, headings: list[Stated]) -> str:
    if heading.ids:
        return heading.key
    alike = [other for other in headings if other.filing == heading.filing]
    year = heading.birth_year
    fitting = {o.key for o in alike if o.ids and (not year or o.birth_year in ("", year))}
    if not year and not fitting:
        fitting = {other.key for other in alike if other.birth_year}
    return fitting.pop() if len(fitting) == 1 else heading.key


def _entry(key: str, candidates: list[Candidate]) -> Entry:
    members = sorted(
        (Member(candidate.heading, candidate.records) for candidate in candidates),
        key=lambda member: (-len(member.heading.dates), -member.records, member.heading),
    )
    best = members[0].heading
    forms = {form for each in members for form in (each.heading.label, *each.heading.variants)}
    return Entry(
        best.kind,
        best.type,
        replace(best.by_itself, key=key),
        tuple(members),
        tuple(sorted({each for member in members for each in member.heading.ids})),
        tuple(sorted(forms - {best.label})),
    )


def _told_apart(entries: list[Entry]) -> list[Entry]:
    bearers = Counter(entry.identity.name for entry in entries)
    named = sorted((entry.identity for entry in entries), key=lambda identity: identity.key)
    told = {
        each.key: replace(each, distinction=each.dates or each.key)
        if bearers[each.name] > 1
        else each
        for each in named
    }
    return [
        replace(
            entry,
            identity=(own := told[entry.identity.key]),
            namesakes=tuple(o for o in told.values() if o.filing == own.filing and o is not own),
        )
        for entry in entries
    ]
