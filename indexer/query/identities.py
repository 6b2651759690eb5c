"""The listings of each person, body, subject or series."""

from collections import defaultdict

from indexer.identities.stated import HeadingKind
from indexer.query import first_release
from indexer.query.first_release import Listed
from indexer.query.snapshot import Snapshot
from indexer.schema.headings import COLUMN_OF, SEPARATOR, Listing


def filed_under(snapshot: Snapshot, kind: HeadingKind, filing: str) -> list[Listed]:
    """The identities that share one filing form."""
    if snapshot.identities is None:
        return first_release.filed_under(snapshot.tables, kind, filing)
    dictionary = snapshot.tables.columns[COLUMN_OF[kind]].dictionary
    by_key: dict[str, dict[int, Listing]] = defaultdict(dict)
    for code in dictionary.starting_with(filing + SEPARATOR):
        listing = Listing.parse(kind, dictionary[code])
        by_key[listing.heading.key][code] = listing
    return [Listed(next(iter(found.values())).heading, found) for found in by_key.values()]


def identity_with_key(snapshot: Snapshot, kind: HeadingKind, key: str) -> Listed | None:
    """The identity that has this key, or that a heading with this key belongs to."""
    if snapshot.identities is None:
        return first_release.identity_with_key(snapshot.tables, kind, key)
    for entry in snapshot.identities.known_as(kind, key):
        for listed in filed_under(snapshot, kind, entry.identity.filing):
            if listed.heading.key == entry.identity.key:
                return listed
    return None
