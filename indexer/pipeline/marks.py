"""The marks by which a book is known again under another record number.

The store keeps them for years. So they come from one record as it was mapped, before linking, and
owe nothing to the grouping rules. A new mark goes at the end, with a default.
"""

import re

import msgspec
from xxhash import xxh3_64_intdigest

from indexer.model.description import Description, Title, Value
from indexer.vocabulary.numbers import isbn13
from indexer.vocabulary.text import filing_key

_FIGURES = re.compile(r"\d+")
_NO_TITLE = Title("")
_NUMBERS_OF_A_BOOK = frozenset({"isbn", "ismn", "doi", "urn", "oclc", "lccn"})
_NUMBERS_OF_A_SERIAL = _NUMBERS_OF_A_BOOK | {"issn", "zdb"}
_MOST_OF_A_KIND = 8


class Marks(Value, frozen=True):
    """Text is in lower case, without accents and punctuation."""

    source: str
    title: str
    subtitle: str
    number: str
    """That of a part or volume."""
    part: str
    whole: str
    """The title of a volume's set, or of an article's host."""
    uniform: str
    creator: str
    by_person: bool
    year: int
    publisher: str
    pages: int
    edition: str
    position: str
    """The figures that place it in its host or series."""
    language: str
    content: str
    issuance: str
    numbers: tuple[str, ...]
    copies: tuple[int, ...]
    """Hashes of its shelfmarks and of the addresses of its full text."""
    digest: int
    """Of all that describes the book, which is neither record numbers nor copies."""

    @property
    def is_volume(self) -> bool:
        return self.issuance in ("volume", "section")


pack = msgspec.msgpack.Encoder().encode
unpack = msgspec.msgpack.Decoder(Marks).decode


def marks_of(description: Description) -> Marks:
    work, book = description.work, description.manifestation
    part_of, host = book.part_of, book.host
    whole = (part_of and part_of.title) or _NO_TITLE
    own = book.title or book.normalised_title
    title = own or work.uniform_title or _NO_TITLE
    creator = work.creators[0] if work.creators else None
    volume = part_of.number if part_of and not (part_of.independent and own) else ""
    position = host.details if host else next((s.number for s in book.series if s.number), "")
    return Marks(
        source=description.record.source,
        title=filing_key(title.text or whole.text),
        subtitle=filing_key(title.subtitle),
        number=_figures_or_words(f"{volume} {title.number}"),
        part=filing_key(title.part),
        whole=filing_key(host.title if host else whole.text),
        uniform=filing_key(work.uniform_title.text) if work.uniform_title else "",
        creator=filing_key(creator.name) if creator else "",
        by_person=creator is not None and creator.kind == "person",
        year=book.year or 0,
        publisher=filing_key(next((i.name for i in book.imprints if i.name), "")),
        pages=max((int(n) for n in _FIGURES.findall(book.extent) if len(n) < 6), default=0),
        edition=_figures_or_words(book.edition),
        position=" ".join(_FIGURES.findall(position)),
        language=" ".join(description.expression.languages[:1]),
        content=description.expression.content_type,
        issuance="component" if host else description.record.issuance,
        numbers=_standard_numbers(description),
        copies=_copies(description),
        digest=_digest(description),
    )


def keys_of(marks: Marks) -> set[int]:
    """Two records are compared only if they share a key. Where one is common, the next is not."""
    keys = [f"digest {marks.digest}", *marks.numbers, *(f"copy {c}" for c in marks.copies)]
    if marks.title:
        keys += [f"title {marks.title}", f"edition {marks.title} {marks.year} {marks.pages}"]
    if marks.creator:
        keys.append(f"creator {marks.creator.partition(' ')[0]} {marks.year} {marks.pages}")
    return {_hash(key.encode()) for key in keys}


def _hash(data: bytes) -> int:
    """Small enough for SQLite's signed integers."""
    return xxh3_64_intdigest(data) >> 1


def _figures_or_words(text: str) -> str:
    """One system writes "Bd. 5" where another writes "5"."""
    return " ".join(_FIGURES.findall(text)) or filing_key(text)


def _standard_numbers(description: Description) -> tuple[str, ...]:
    book = description.manifestation
    schemes = (
        _NUMBERS_OF_A_SERIAL if description.record.issuance == "serial" else _NUMBERS_OF_A_BOOK
    )
    numbers = {
        f"{n.scheme}:{(n.scheme == 'isbn' and isbn13(n.value)) or filing_key(n.value)}"
        for n in book.identifiers
        # An article has the ISBN of its host.
        if n.valid and n.scheme in schemes and not (book.host and n.scheme == "isbn")
    }
    return tuple(sorted(numbers)[:_MOST_OF_A_KIND])


def _copies(description: Description) -> tuple[int, ...]:
    names = [filing_key(item.shelfmark).replace(" ", "") for item in description.items]
    names += [link.url for link in description.manifestation.links if link.kind == "full_text"]
    return tuple(sorted({_hash(name.encode()) for name in names if name})[:_MOST_OF_A_KIND])


def _digest(description: Description) -> int:
    book = description.manifestation
    part_of, host = book.part_of, book.host
    statements = (
        description.work,
        description.expression,
        (book.title, book.normalised_title, book.variant_titles, book.responsibility),
        (book.imprints, book.date, book.edition, book.extent, book.size, book.run, book.carriers),
        (book.identifiers, book.contributors, book.notes),
        [(series.title, series.number) for series in book.series],
        part_of and (part_of.title, part_of.number),
        host and (host.title, host.details),
    )
    return _hash(pack(statements))
