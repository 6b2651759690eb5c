"""The persons and bodies whose name has the typed words."""

from collections.abc import Iterator

from indexer.engines.columns.column import Column
from indexer.query.completion.beginning import Beginning
from indexer.query.completion.candidates import filed_from, rows_found
from indexer.query.completion.offers import (
    AT_THE_START,
    FURTHER_IN,
    LOOSELY,
    Completion,
    Offer,
    rank,
)
from indexer.query.identities import Headings
from indexer.query.matching import all_of
from indexer.query.snapshot import Snapshot
from indexer.schema.headings import SEPARATOR, Heading, Listing
from indexer.vocabulary.text import folded_words

_LONGEST_SURNAME = 3
_SHORTEST_SURNAME = 2
_SHORTEST_VARIANT = 4
_MOST_NAMES_READ = 400
_MOST_ENTRIES_READ = 20


def name_offers(snapshot: Snapshot, typed: Beginning, limit: int) -> list[Offer]:
    column, headings = snapshot.tables.columns["name"], snapshot.headings
    fits = dict.fromkeys(_beginning_so(column, typed), AT_THE_START)
    others = [heading for heading in _named_in_matches(snapshot, typed) if heading not in fits]
    fits |= {each: FURTHER_IN for each in others if not typed.missing_in(each.label)}
    if len(fits) < limit and len(typed.filing) >= _SHORTEST_VARIANT:
        unfit = [each for each in others if each not in fits][:_MOST_ENTRIES_READ]
        fits |= {each: LOOSELY for each in unfit if _has_variant(headings, each, typed)}
    ranks = {heading: rank(fit, _editions(column, heading)) for heading, fit in fits.items()}
    offers: dict[str, Offer] = {}
    for heading in sorted(ranks, key=lambda each: (ranks[each], each)):
        if len(offers) == limit:
            break
        # The first release's index does not say which headings are one, so its names have no key.
        key, detail = (heading.key, headings.detail(heading)) if headings.has_entries else ("", "")
        offer = Offer(ranks[heading], Completion(heading.label, "name", key, detail))
        offers.setdefault(key or heading.filing, offer)
    return list(offers.values())


def _beginning_so(column: Column, typed: Beginning) -> Iterator[Heading]:
    # Two blanks end a family name, and the reader does not say where that is.
    key = typed.filing
    blanks = [at for at, letter in enumerate(key) if letter == " "][:_LONGEST_SURNAME]
    for start in (key, *(f"{key[:at]} {key[at:]}" for at in blanks)):
        for code in filed_from(column, start, typed.is_finished):
            yield _heading(column, code)
    # "Franz Kaf" is filed under its last word.
    forenames, _, surname = key.rpartition(" ")
    if forenames and len(surname) >= _SHORTEST_SURNAME:
        for code in filed_from(column, surname, typed.is_finished):
            heading = _heading(column, code)
            if not typed.missing_in(heading.label):
                yield heading


def _named_in_matches(snapshot: Snapshot, typed: Beginning) -> list[Heading]:
    """Forenames and variants are in no sorted list, but they find their bearers' editions."""
    if not typed.sought:
        return []
    column = snapshot.tables.columns["name"]
    rows = rows_found(snapshot, all_of(word.clause("author") for word in typed.sought))
    codes = list(dict.fromkeys(column.entries(rows)[1].tolist()))[:_MOST_NAMES_READ]
    return list(dict.fromkeys(_heading(column, code) for code in codes))


def _has_variant(headings: Headings, heading: Heading, typed: Beginning) -> bool:
    entry, start = headings.entry("name", heading.key), " ".join(folded_words(typed.text))
    for variant in entry.variants if entry else ():
        family, _, given = variant.partition(",")
        forms = (variant, f"{given} {family}") if " " in start else (variant,)
        if any(" ".join(folded_words(form)).startswith(start) for form in forms):
            return True
    return False


def _heading(column: Column, code: int) -> Heading:
    return Listing.parse("name", column.dictionary[code]).heading


def _editions(column: Column, heading: Heading) -> int:
    """In all its roles, which follow the heading in a stored value."""
    parts = heading.filing, heading.label, heading.dates, heading.stated_key, ""
    codes = column.dictionary.starting_with(SEPARATOR.join(parts))
    return int(column.sizes[codes.start : codes.stop].sum())
