"""The aliases under which an identity is found from the other end of its see-also references.

That end may have no titles, and so no identity: a reader can ask for Clemens where only Twain
has books. Nor need it state the reference itself: GND's subjects name only their broader ones.
"""

from collections.abc import Iterator

from indexer.identities.keys import qualified
from indexer.identities.result import Entry
from indexer.identities.stated import Stated, key_without_id, of_term
from indexer.model.authority import SAME_PERSON, Related
from indexer.model.description import Term
from indexer.vocabulary.text import filing_key

MARK = ">"
"""No identity's own key begins so."""


def reference_aliases(entry: Entry) -> set[str]:
    found = set()
    for related in references(entry):
        other = heading_of(related)
        if other.kind != entry.kind:
            continue
        for key in (*other.ids, key_without_id(other.filing)):
            found.add(qualified(other.kind, referring_to(key)))
        if related.relation in SAME_PERSON:
            for name in (related.name, entry.identity.name):
                found.update(qualified("name", pseudonymous(key)) for key in _short_forms(name))
    return found


def references(entry: Entry) -> Iterator[Related]:
    return (related for authority in entry.authorities for related in authority.related)


def heading_of(related: Related) -> Stated:
    return of_term(Term(related.name, related.kind, related.ids, dates=related.dates))


def referring_to(key: str) -> str:
    return MARK + key


def pseudonymous(words: str) -> str:
    """For a family name, with or without the first forename after it."""
    return MARK + MARK + words


def _short_forms(name: str) -> set[str]:
    family, _, given = map(filing_key, name.partition(","))
    return {family, " ".join([family, *given.split()[:1]])}
