"""Two records of one source that describe the same edition."""

from collections.abc import Hashable, Iterator

from indexer.grouping.compare.corroboration import pages, publisher
from indexer.grouping.compare.keys import standard_numbers
from indexer.model.description import Description
from indexer.query.checks.check import Check, Examined, Finding
from indexer.vocabulary.text import filing_key

_SAME_NUMBER = "It has the same title, edition, year, extent and number ({1}) as {0}."
_SAME_DESCRIPTION = "It has the same title, edition, imprint, extent and notes as {0}."

_MOST_COMPARED = 20
_OF_ONE_BOOK = ("isbn", "ismn", "lccn")


def _duplicates(examined: Examined) -> Iterator[Finding]:
    description = examined.description
    book = description.manifestation
    # Each manuscript is one of a kind, however like another it is described.
    if not (book.year and book.title) or "manuscript" in book.carriers:
        return
    earlier = examined.work.setdefault((_duplicates, book.year, book.title.text.casefold()), [])
    for other in earlier[-_MOST_COMPARED:]:
        if _edition(other) == _edition(description) and (finding := _alike(description, other)):
            yield finding
            break
    earlier.append(description)


def _edition(description: Description) -> Hashable:
    book = description.manifestation
    title, part_of, host = book.title, book.part_of, book.host
    return (
        description.record.source,
        description.record.issuance,
        description.expression.languages,
        description.expression.content_type,
        title and filing_key(f"{title.with_parts} {title.subtitle}"),
        filing_key(book.edition),
        filing_key(book.run),
        frozenset(book.carriers),
        publisher(description),
        pages(description) or filing_key(book.extent),
        part_of and (part_of.targets, filing_key(part_of.number)),
        host and (filing_key(host.title), filing_key(host.details)),
        frozenset(filing_key(series.number) for series in book.series if series.number),
        book.reproduction,
        bool(book.accompanying),
    )


def _alike(one: Description, other: Description) -> Finding | None:
    mine, theirs = _numbers(one), _numbers(other)
    shared = [scheme for scheme in mine if scheme in theirs]
    if any(mine[scheme].isdisjoint(theirs[scheme]) for scheme in shared):
        return None
    # A publisher's books are licensed in several packages, each with a record and an address.
    if _addresses(one) != _addresses(other):
        return None
    books = set(standard_numbers(one, own_only=True)) & set(standard_numbers(other, own_only=True))
    # An ISSN or an OCLC number may be that of a whole run, of which these are two issues.
    schemes = _OF_ONE_BOOK if _filing(one) != _filing(other) else (*_OF_ONE_BOOK, "oclc")
    numbers = (n for n in one.manifestation.identifiers if n.valid and n.scheme in schemes)
    number = next((n for n in numbers if _has(books, n.scheme)), None)
    if number and _printing(one) == _printing(other):
        return _SAME_NUMBER, other.record.id, f"{number.scheme.upper()} {number.value}"
    if pages(one) and publisher(one) and _wording(one) == _wording(other):
        return _SAME_DESCRIPTION, other.record.id
    return None


def _has(numbers: set[str], scheme: str) -> bool:
    return any(number.startswith(scheme) for number in numbers)


def _numbers(description: Description) -> dict[str, set[str]]:
    """By scheme. Duplicates often have two numbers of a union catalogue, so those do not count."""
    found: dict[str, set[str]] = {}
    for number in description.manifestation.identifiers:
        if number.valid and number.scheme not in ("oclc", "isbn"):
            found.setdefault(number.scheme, set()).add(filing_key(number.value))
    if isbns := {n for n in standard_numbers(description, own_only=True) if n.startswith("isbn")}:
        found["isbn"] = isbns
    return found


def _addresses(description: Description) -> set[str]:
    book = description.manifestation
    return {x.url for x in book.links if x.kind == "full_text" and "online" in book.carriers}


def _printing(description: Description) -> Hashable:
    return filing_key(description.manifestation.date).strip("cp ")


def _wording(description: Description) -> Hashable:
    book = description.manifestation
    texts = (book.responsibility, book.date, book.extent, book.size, book.accompanying)
    return (
        tuple(map(filing_key, texts)),
        frozenset(filing_key(note.text) for note in book.notes),
        frozenset(filing_key(imprint.place) for imprint in book.imprints),
        frozenset(filing_key(series.title) for series in book.series),
        _filing(description),
    )


def _filing(description: Description) -> Hashable:
    return (
        frozenset(filing_key(number.value) for number in description.work.classes),
        frozenset(filing_key(title.text) for title in description.manifestation.variant_titles),
    )


DUPLICATE_RECORD = Check(
    "duplicate_record",
    "Probable duplicates",
    "If both records describe one edition, move the copies to one and delete the other.",
    (_SAME_NUMBER, _SAME_DESCRIPTION),
    _duplicates,
)
