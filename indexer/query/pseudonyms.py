"""Where a query is a pseudonym, its bearer; where it is a bearer, the pseudonyms."""

from collections.abc import Iterator
from typing import NamedTuple

from indexer.identities.references import pseudonymous, references
from indexer.identities.result import Entry
from indexer.model.authority import SAME_PERSON
from indexer.query.identities import Headings
from indexer.query.references import CONVERSE, Reference, as_reference, reference_to
from indexer.query.syntax import parse, sought_terms
from indexer.schema.headings import SEPARATOR
from indexer.schema.search_keys import looks_like_syntax
from indexer.vocabulary.text import filing_key

_LONGEST_NAME = 5
_NAME_FIELDS = ("any", "author", "subject")


class OtherNames(NamedTuple):
    asked: Reference
    relation: str
    """What the others are to it: "pseudonym", "real_name" or "other_name"."""
    others: list[Reference]
    """Those that have titles first."""


def other_names(headings: Headings, q: str) -> list[OtherNames]:
    if looks_like_syntax(q):
        q = " ".join(term.text for term in sought_terms(parse(q)) if term.field in _NAME_FIELDS)
    words = filing_key(q).split()
    if not 0 < len(words) <= _LONGEST_NAME:
        return []
    entries = {
        entry.identity.key: entry
        for form in _short_forms(words)
        for entry in headings.known_as("name", pseudonymous(form))
    }
    found: dict[tuple[str, str], OtherNames] = {}
    for entry in entries.values():
        for asked, other in _pairs(headings, entry, words):
            line = OtherNames(asked, other.relation, [])
            line = found.setdefault((asked.key or asked.name, other.relation), line)
            if all((each.key, each.name) != (other.key, other.name) for each in line.others):
                line.others.append(other)
    for line in found.values():
        line.others.sort(key=lambda other: other.key is None)
    return list(found.values())


def _short_forms(words: list[str]) -> set[str]:
    """A reader may put the family name first or last, and does not say where it ends."""
    forms = {" ".join(words[:end]) for end in range(min(2, len(words)), len(words) + 1)}
    return forms | {" ".join([*words[start:], words[0]]) for start in range(1, len(words))}


def _pairs(
    headings: Headings, entry: Entry, words: list[str]
) -> Iterator[tuple[Reference, Reference]]:
    """The end of each reference that the words name, and its other end."""
    is_own = _is_named(headings, entry.identity.name, words)
    for related in references(entry):
        if related.relation in SAME_PERSON:
            own = as_reference(entry, CONVERSE[related.relation])
            other = reference_to(headings, related)
            if other.key == own.key:
                continue
            if is_own:
                yield own, other
            elif _is_named(headings, related.name, words):
                yield other, own


def _is_named(headings: Headings, name: str, words: list[str]) -> bool:
    """A family name alone is enough if nobody else in the catalogue has it."""
    family, _, given = map(filing_key, name.partition(","))
    if not set(family.split()) <= set(words) <= {*family.split(), *given.split()}:
        return False
    if not given or set(words) != set(family.split()):
        return True
    dictionary = headings.tables.columns["name"].dictionary
    codes = dictionary.starting_with(f"{family}  ")
    filings = (dictionary[code].partition(SEPARATOR)[0] for code in (*codes[:1], *codes[-1:]))
    return all(filing.startswith(f"{family}  {given.split()[0]}") for filing in filings)
