"""Follows the see-also references of authority records to the identities that have titles."""

from typing import NamedTuple

from indexer.identities.references import heading_of, references, referring_to
from indexer.identities.result import Entry
from indexer.identities.stated import birth_year, key_without_id
from indexer.model.authority import SAME_PERSON, AuthorityRelation, Related
from indexer.query.identities import Headings, detail_of

_CONVERSES: dict[AuthorityRelation, AuthorityRelation] = {
    **SAME_PERSON,
    "earlier": "later",
    "broader": "narrower",
    "related": "related",
}
CONVERSE = _CONVERSES | {other: one for one, other in _CONVERSES.items()}


class Reference(NamedTuple):
    relation: str
    """What it is to the identity that refers to it."""
    name: str
    dates: str
    detail: str
    key: str | None
    """None if the catalogue has no titles of it."""
    phrase: str = ""


def see_also(headings: Headings, entry: Entry) -> list[Reference]:
    """Others of its kind, whichever of the two records states the reference."""
    found = [
        reference_to(headings, related)
        for related in references(entry)
        if heading_of(related).kind == entry.kind
    ]
    filings = {entry.identity.filing, *(member.heading.filing for member in entry.members)}
    aliases = sorted({*entry.ids, *map(key_without_id, filings)})
    referring = {
        other.identity.key: other
        for alias in aliases
        for other in headings.known_as(entry.kind, referring_to(alias))
    }
    for other in sorted(referring.values(), key=lambda other: other.identity.filing):
        for related in references(other):
            stated = heading_of(related)
            may_be = stated.filing in filings or not set(stated.ids).isdisjoint(entry.ids)
            if may_be and (meant := _meant(headings, related)) and meant.identity == entry.identity:
                found.append(as_reference(other, CONVERSE[related.relation]))
    # Where one record says more than "related", that stands.
    found.sort(key=lambda reference: reference.relation == "related")
    distinct: dict[str, Reference] = {}
    for reference in found:
        if reference.key != entry.identity.key:
            distinct.setdefault(reference.key or reference.name, reference)
    return list(distinct.values())


def reference_to(headings: Headings, related: Related) -> Reference:
    if other := _meant(headings, related):
        return as_reference(other, related.relation)._replace(phrase=related.phrase)
    dates = related.dates
    return Reference(related.relation, related.name, dates, dates, None, related.phrase)


def as_reference(entry: Entry, relation: str) -> Reference:
    own = entry.identity
    return Reference(relation, own.name, own.dates, detail_of(own.dates, own.distinction), own.key)


def _meant(headings: Headings, related: Related) -> Entry | None:
    """By its id, or else the only bearer of its name whose ids and dates allow it."""
    stated = heading_of(related)
    for authority_id in stated.ids:
        if entry := headings.entry(stated.kind, authority_id):
            return entry
    files = {each.partition(":")[0] for each in stated.ids}
    bearers = [
        entry
        for entry in headings.known_as(stated.kind, key_without_id(stated.filing))
        if files.isdisjoint(each.partition(":")[0] for each in entry.ids)
    ]
    born = stated.birth_year
    fitting = [entry for entry in bearers if birth_year(entry.identity.dates) == born]
    if not fitting and len(bearers) == 1 and not (born and birth_year(bearers[0].identity.dates)):
        fitting = bearers
    return fitting[0] if len(fitting) == 1 else None
