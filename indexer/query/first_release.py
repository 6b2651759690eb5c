"""Which listings are one in an index of the first release, which has no identities of its own."""

import re
from collections import Counter, defaultdict
from typing import NamedTuple

import numpy as np

from indexer.engines.columns.editions import EditionTables
from indexer.identities.stated import HeadingKind, birth_year
from indexer.schema.headings import COLUMN_OF, SEPARATOR, Heading, Listing


class Listed(NamedTuple):
    heading: Heading
    listings: dict[int, Listing]
    """By their code in the column."""


def filed_under(tables: EditionTables, kind: HeadingKind, filing: str) -> list[Listed]:
    """The identities that share one filing form.

    A heading without an authority id joins the only identity that its dates allow, if any.
    """
    dictionary = tables.columns[COLUMN_OF[kind]].dictionary
    codes = dictionary.starting_with(filing + SEPARATOR)
    listings = {code: Listing.parse(kind, dictionary[code]) for code in codes}
    headings = {listing.heading for listing in listings.values()}
    born: dict[str, set[str]] = defaultdict(set)
    for heading in headings:
        if heading.stated_key:
            born[heading.stated_key].update(filter(None, [birth_year(heading.dates)]))
    dated = {heading.key for heading in headings if birth_year(heading.dates)}

    def key_of(heading: Heading) -> str:
        year = birth_year(heading.dates)
        fitting = [key for key, years in born.items() if not year or not years or year in years]
        if not year and not fitting:
            fitting = list(dated)
        return fitting[0] if len(fitting) == 1 and not heading.stated_key else heading.key

    keys = {heading: key_of(heading) for heading in headings}
    grouped: dict[str, dict[int, Listing]] = defaultdict(dict)
    for code, listing in listings.items():
        grouped[keys[listing.heading]][code] = listing
    return [Listed(_best_heading(key, found), found) for key, found in grouped.items()]


def identity_with_key(tables: EditionTables, kind: HeadingKind, key: str) -> Listed | None:
    """The identity that a heading with this key belongs to, under all its spellings."""
    if ":" not in key and not key.startswith("("):
        filing = key.partition("~")[0].replace("-", " ")
        for identity in filed_under(tables, kind, filing):
            if any(listing.heading.key == key for listing in identity.listings.values()):
                if identity.heading.stated_key:
                    return identity_with_key(tables, kind, identity.heading.stated_key)
                return identity
        return None
    column = tables.columns[COLUMN_OF[kind]]
    needle = re.escape(f"{SEPARATOR}{key}{SEPARATOR}".encode(errors="replace"))
    places = [found.start() for found in re.finditer(needle, column.dictionary.text.data)]
    codes = np.searchsorted(column.dictionary.offsets, places, side="right") - 1
    filings = {column.dictionary[code].partition(SEPARATOR)[0] for code in codes.tolist()}
    identities = [i for f in filings for i in filed_under(tables, kind, f) if i.heading.key == key]
    if not identities:
        return None
    listings = {code: found for identity in identities for code, found in identity.listings.items()}
    uses = Counter(column.occurrences(np.array(list(listings)))[1].tolist())
    commonest = max(identities, key=lambda i: (sum(uses[code] for code in i.listings), i.heading))
    return Listed(commonest.heading, listings)


def _best_heading(key: str, listings: dict[int, Listing]) -> Heading:
    own = Counter(listing.heading for listing in listings.values() if listing.heading.key == key)
    return max(own, key=lambda heading: (len(heading.dates), own[heading], heading.label))
