"""The ISBD display, and the persistent identifier that is copied with it."""

from collections.abc import Iterable, Iterator

from indexer.model.description import Description, Identifier, Imprint, Series, Subject
from webapp.citations.imprints import with_shared_places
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
    if statements.is_article(whole):
        blocks = _article(whole, say)
    else:
        blocks = _monograph(whole, say, is_above_a_volume=bool(parts))
    volumes = parts + shown.own_volumes()
    blocks.append([line for volume in volumes for line in _volume(volume, whole)])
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


def _monograph(description: Description, say: Wording, is_above_a_volume: bool) -> list[list[str]]:
    book = description.manifestation
    author = statements.first_author(description)
    # A set's record collects the ISBNs of all its volumes.
    isbns = [] if is_above_a_volume else statements.numbers(description, "isbn")
    areas = (
        _title_area(description),
        book.edition,
        book.run,
        statements.imprint_line(_publishers(description), statements.date(description)),
        statements.collation(description),
        _series_area(book.series),
    )
    entry = [
        f"{bare(author.name)}:" if author else "",
        listed(AREA, *areas),
        *map(bare, statements.notes(description, "thesis") + statements.footnotes(description)),
        *(f"ISBN {number}" for number in isbns),
        *(f"ISSN {number}" for number in statements.numbers(description, "issn")),
    ]
    subjects = _subject_lines(description.work.subjects)
    return [entry, [f"{say('Subject')}:", *subjects] if subjects else []]


def _publishers(description: Description) -> list[Imprint]:
    imprints = with_shared_places(description.manifestation.imprints)
    return [imprint for imprint in imprints if imprint.role == "publisher"] or imprints


def _series_area(series: Iterable[Series]) -> str:
    return " ".join(f"({text})" for text in map(statements.series_statement, series) if text)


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


def _volume(volume: Description, whole: Description) -> list[str]:
    """With whatever it says that its set does not."""
    book, of_set = volume.manifestation, whole.manifestation
    title = statements.title_with_subtitle(book.title)
    number = statements.volume_number(volume)
    heading = listed(" / ", listed(". ", number, title), _own_responsibility(volume, whole))
    imprints = _publishers(volume) if _publishers(volume) != _publishers(whole) else ()
    line = listed(
        AREA,
        closed(heading) if heading == number else heading,
        book.edition if book.edition != of_set.edition else "",
        statements.imprint_line(imprints, statements.date(volume)),
        statements.collation(volume),
        _series_area(series for series in book.series if series not in of_set.series),
    )
    notes = statements.notes(volume, "thesis") + statements.footnotes(volume)[:1]
    return [line, *map(bare, notes), *(f"ISBN {n}" for n in statements.numbers(volume, "isbn"))]


def _own_responsibility(volume: Description, whole: Description) -> str:
    """Its statement, or else the authors that the set does not have."""
    statement = volume.manifestation.responsibility
    if statement:
        return statement if statement != whole.manifestation.responsibility else ""
    of_set = {agent.name for agent in whole.work.creators}
    return ", ".join(natural_name(a) for a in volume.work.creators if a.name not in of_set)


def _article(description: Description, say: Wording) -> list[list[str]]:
    book = description.manifestation
    author = statements.first_author(description)
    where = listed(". - ", statements.source(description), statements.collation(description))
    has_host_title = bool(book.host and book.host.title)
    return [
        [f"{bare(natural_name(author))}:" if author else "", _title_area(description)],
        [f"{say('In')}: {where}" if has_host_title else where],
    ]
