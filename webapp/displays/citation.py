"""The ISBD display, and the persistent identifier that is copied with it."""

from collections.abc import Iterator

from indexer.model.description import Description, Identifier, Subject
from webapp.displays import statements
from webapp.displays.punctuation import AREA, bare, closed, listed, punctuate
from webapp.displays.shown import Shown, Wording, wording
from webapp.labels import natural_name

# In the order of preference, each with what makes an address of it.
_RESOLVERS = {"urn": "", "doi": "https://doi.org/", "handle": "https://hdl.handle.net/"}
_ADDRESSES = {"nbn-resolving.": "urn", "doi.org/": "doi", "hdl.handle.net/": "handle"}
_HEADINGS_TO_A_LINE = 3


def isbd(shown: Shown, locale: str, permanent_url: str = "") -> str:
    """A monograph, an article, or a set with its volumes; a volume stands below its set."""
    say = wording(locale)
    whole, parts = shown.with_its_set()
    blocks = _article(whole, say) if statements.is_article(whole) else _monograph(whole, say)
    blocks.append([line for volume in parts + shown.own_volumes() for line in _volume(volume)])
    blocks.append([persistent_identifier(shown.description, permanent_url)])
    return "\n\n".join(filter(None, ("\n".join(filter(None, block)) for block in blocks)))


def persistent_identifier(description: Description, permanent_url: str) -> str:
    """The URN, DOI or handle, or else the record's permanent address."""
    found = {number.scheme: number.value for number in reversed(list(_identifiers(description)))}
    scheme = next((scheme for scheme in _RESOLVERS if scheme in found), None)
    if scheme is None:
        return permanent_url
    return found[scheme] if "://" in found[scheme] else _RESOLVERS[scheme] + found[scheme]


def _identifiers(description: Description) -> Iterator[Identifier]:
    book = description.manifestation
    stated = book.identifiers + (book.reproduction.identifiers if book.reproduction else ())
    yield from (number for number in stated if number.valid)
    # Any other link would identify a table of contents or a review.
    for link in book.links:
        for address, scheme in _ADDRESSES.items():
            if link.kind == "full_text" and address in link.url:
                yield Identifier(scheme, link.url)


def _monograph(description: Description, say: Wording) -> list[list[str]]:
    book = description.manifestation
    author = statements.first_author(description)
    publishers = [imprint for imprint in book.imprints if imprint.role == "publisher"]
    series = filter(None, map(statements.series_statement, book.series))
    areas = (
        _title_area(description),
        book.edition,
        book.run,
        statements.imprint_line(publishers or book.imprints, statements.date(description)),
        statements.collation(description),
        " ".join(f"({statement})" for statement in series),
    )
    entry = [
        f"{bare(author.name)}:" if author else "",
        listed(AREA, *areas),
        *map(bare, statements.notes(description, "thesis") + statements.footnotes(description)),
        *(f"ISBN {number}" for number in statements.numbers(description, "isbn")),
        *(f"ISSN {number}" for number in statements.numbers(description, "issn")),
    ]
    subjects = _subject_lines(description.work.subjects)
    return [entry, [f"{say('Subject')}:", *subjects] if subjects else []]


def _title_area(description: Description) -> str:
    book = description.manifestation
    title = book.title
    is_whole = book.part_of is None or book.part_of.independent
    proper = title.text if title and is_whole else statements.standalone_title(description)
    normalised = statements.title_with_parts(book.normalised_title)
    return punctuate(
        ("", f"[{normalised}]" if normalised and normalised != proper and is_whole else ""),
        (" ", proper),
        (" : ", title.subtitle if title else ""),
        *((" = ", statements.title_with_subtitle(other)) for other in book.parallel_titles),
        (" / ", book.responsibility),
        *((". ", statement) for statement in book.issued_with),
        (". ", statements.subseries(title) if is_whole else ""),
    )


def _subject_lines(subjects: tuple[Subject, ...]) -> list[str]:
    """A chain has a line of its own; single headings share one by threes."""
    lines: list[list[str]] = []
    has_room = False
    for subject in subjects:
        terms = [statements.subject_term(term) for term in subject.terms]
        if has_room and len(terms) == 1:
            lines[-1] += terms
        else:
            lines.append(terms)
        has_room = len(terms) == 1 and len(lines[-1]) < _HEADINGS_TO_A_LINE
    return [line for terms in lines if (line := listed(" / ", *terms))]


def _volume(volume: Description) -> list[str]:
    title = statements.title_with_parts(volume.manifestation.title)
    number = statements.volume_number(volume)
    line = listed(
        AREA,
        listed(". ", number, title) if title else closed(number),
        statements.date(volume),
        statements.collation(volume),
    )
    return [line, *map(bare, statements.footnotes(volume)[:1])]


def _article(description: Description, say: Wording) -> list[list[str]]:
    book = description.manifestation
    author = statements.first_author(description)
    where = listed(". - ", statements.source(description), statements.collation(description))
    has_host_title = bool(book.host and book.host.title)
    return [
        [f"{bare(natural_name(author))}:" if author else "", _title_area(description)],
        [f"{say('In')}: {where}" if has_host_title else where],
    ]
