"""A search within the works that the page of a person, body, subject or series lists."""

from msgspec import Struct

from indexer.criteria.clauses import Clause, Prefix, Token
from indexer.identities.stated import HeadingKind
from indexer.schema.listing_keys import listing_key

HEADING = "heading"
"""Its name among the filters."""


class HeadingFilter(Struct, frozen=True):
    kind: HeadingKind
    key: str
    role: str | None = None
    """As in a listing, where "" is a contribution that has no name; None allows any."""

    @property
    def clause(self) -> Clause:
        if self.role is None:
            return Prefix("keys", listing_key(self.kind, self.key))
        return Token("keys", listing_key(self.kind, self.key, self.role))
