"""Gives each cluster its key, its name and what tells it from its namesakes."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import count
from typing import TypeVar

from msgspec.structs import replace

from indexer.identities.clusters import Cluster, file_of
from indexer.identities.lives import life_of
from indexer.identities.result import Entry, Member
from indexer.identities.spelling import spelt
from indexer.identities.stated import Stated, key_without_id, of_authority
from indexer.model.description import Identity

T = TypeVar("T")

_MOST_NAMESAKES = 30


def entries_of(clusters: list[Cluster]) -> list[Entry]:
    """`clusters` has the largest first, which therefore get the plainest keys."""
    taken: set[str] = set()
    keys = {}
    # A bare name's key stays with the bare name.
    for cluster in sorted(clusters, key=lambda cluster: not cluster.is_bare):
        keys[cluster] = key = next(key for key in _keys(cluster) if key not in taken)
        taken.add(key)
    entries = [_entry(cluster, keys[cluster]) for cluster in clusters]
    return _told_apart(entries) if len(entries) > 1 else entries


def _keys(cluster: Cluster) -> Iterator[str]:
    yield from _ids(cluster)
    _, filing = _name(cluster)
    plain = key_without_id(filing, _dates(cluster))
    yield plain
    yield from (f"{plain}~n{number}" for number in count(2))


def _ids(cluster: Cluster) -> list[str]:
    """The GND's first, and within a file its authority record's own and then the commonest."""
    if len(cluster.ids) < 2:
        return list(cluster.ids)
    uses = _counts((each, part.records) for part in cluster.parts for each in part.heading.ids)
    own = {authority.ids[0] for authority in cluster.authorities if authority.ids}
    return sorted(cluster.ids, key=lambda i: (file_of(i) != "gnd", i not in own, -uses[i], i))


def _authority(cluster: Cluster) -> Stated | None:
    if not cluster.authorities:
        return None
    places = {each: place for place, each in enumerate(_ids(cluster))}
    cluster.authorities.sort(
        key=lambda a: (
            a.is_undifferentiated,
            [places.get(i, 0) for i in a.ids[:1]],
            of_authority(a),
        )
    )
    return of_authority(cluster.authorities[0])


def _name(cluster: Cluster) -> tuple[str, str]:
    if authority := _authority(cluster):
        return authority.label, authority.filing
    # A heading that was linked to an authority file is the likelier to be spelt right.
    names = _counts(
        ((part.heading.label, part.heading.filing), part.records * (3 if part.heading.ids else 1))
        for part in cluster.parts
        if part.records
    )
    if len(names) == 1:
        return next(iter(names))
    ranked = sorted(names, key=lambda name: ("\ufffd" in name[0], -names[name], name))
    # Some exports cut a heading off before its qualifier or forename.
    cut = (
        f"{ranked[0][0]} (",
        f"{ranked[0][0]}: ",
        *([f"{ranked[0][0]}, "] if "," not in ranked[0][0] else []),
    )
    own = set(_ids(cluster)[:1])
    linked = {part.heading.label for part in cluster.parts if own & set(part.heading.ids)}
    fuller = (name for name in ranked if name[0] in linked and name[0].startswith(cut))
    return ranked[0] if cluster.parts[0].heading.kind == "series" else next(fuller, ranked[0])


def _dates(cluster: Cluster) -> str:
    """The fullest form with the commonest year of birth."""
    if (authority := _authority(cluster)) and authority.dates:
        return authority.dates
    forms = _counts((part.heading.dates, part.records) for part in cluster.parts if part.records)
    forms.pop("", None)
    if not forms or (cluster.is_decided and not cluster.is_dated):
        return ""
    if len(forms) == 1:
        return next(iter(forms))
    births = _counts((str(life_of(form).born or ""), n) for form, n in forms.items())
    born = max(births, key=lambda year: (bool(year), births[year], year))
    fitting = (form for form in forms if str(life_of(form).born or "") == born)
    return max(fitting, key=lambda form: (bool(life_of(form).died), forms[form], form))


def _counts(weighted: Iterable[tuple[T, int]]) -> dict[T, int]:
    counts: dict[T, int] = defaultdict(int)
    for value, weight in weighted:
        counts[value] += weight
    return counts


def _entry(cluster: Cluster, key: str) -> Entry:
    records = _counts(((part.heading, part.reason), part.records) for part in cluster.parts)
    members = [
        Member(heading, number, "".join(reason[:1]), reason[1:])
        for (heading, reason), number in sorted(records.items(), key=lambda e: (-e[1], e[0]))
        if number
    ]
    name, filing = _name(cluster)
    headings = [*map(of_authority, cluster.authorities), *(member.heading for member in members)]
    forms = {form for each in headings for form in (each.label, *each.variants)} - {name}
    return Entry(
        headings[0].kind,
        headings[0].type,
        Identity(key, name, filing, _dates(cluster)),
        tuple(members),
        tuple(_ids(cluster)),
        # In an order that the numbers of records cannot change, or titles would be indexed again.
        tuple(sorted(forms)),
        authorities=tuple(cluster.authorities),
        is_split=bool(cluster.sides),
    )


def _told_apart(entries: list[Entry]) -> list[Entry]:
    by_filing = defaultdict(list)
    for place, entry in enumerate(entries):
        by_filing[spelt(entry.identity.filing)].append(place)
    for places in (places for places in by_filing.values() if len(places) > 1):
        identities, taken = {}, set()
        for place in sorted(places, key=lambda place: bool(entries[place].ids)):
            own = entries[place].identity
            hint = next(hint for hint in _hints(entries[place]) if hint not in taken)
            taken.add(hint)
            is_alone = sum(entries[other].identity.name == own.name for other in places) == 1
            identities[place] = own if is_alone else replace(own, distinction=hint)
        for place in places:
            others = tuple(
                identities[other] for other in places[:_MOST_NAMESAKES] if other != place
            )
            entries[place] = replace(entries[place], identity=identities[place], namesakes=others)
    return entries


def _hints(entry: Entry) -> Iterator[str]:
    """What might tell it from its namesakes, the most telling first."""
    dates = entry.identity.dates
    if dates:
        yield dates
    yield from filter(None, (m.heading.fuller_form or m.heading.qualifier for m in entry.members))
    yield from (each for record in entry.authorities for each in record.occupations[:1])
    if not dates:
        yield ""
    for each in entry.ids[:1]:
        yield f"{file_of(each).lstrip('(').upper()} {each.removeprefix(file_of(each))[1:]}"
    yield from (f"{dates} #{number}".strip() for number in count(2))
