"""The statements that several displays share: title, name, imprint, collation and source."""

from collections.abc import Iterable, Sequence

from indexer.model.description import OPEN_END, Agent, Description, Imprint, Series, Term, Title
from webapp.citations.credits import credits_of
from webapp.citations.imprints import with_shared_places
from webapp.displays.punctuation import bare, listed, punctuate


def title_with_parts(title: Title | None) -> str:
    return listed(". ", title.text, subseries(title)) if title else ""


def subseries(title: Title | None) -> str:
    return listed(", ", title.number, title.part) if title else ""


def title_with_subtitle(title: Title | None) -> str:
    return listed(" : ", title_with_parts(title), title.subtitle) if title else ""


def uniform_title(title: Title | None) -> str:
    if title is None:
        return ""
    return listed(". ", listed(", ", title.text, title.number, title.qualifier), title.part)


def display_title(description: Description) -> str:
    """The normalised title goes before the title proper, always."""
    book = description.manifestation
    title = book.normalised_title or book.title
    return title_with_parts(title) or uniform_title(description.work.uniform_title)


def standalone_title(description: Description) -> str:
    """As `display_title`; a volume whose set is not at hand begins with what it knows of that."""
    part_of = description.manifestation.part_of
    title = display_title(description)
    if part_of and not (part_of.independent and title):
        title = listed(". ", title_with_parts(part_of.title), part_of.number, title)
    return title or description.record.id


def volume_number(description: Description) -> str:
    part_of = description.manifestation.part_of
    return part_of.number if part_of else ""


def first_author(description: Description) -> Agent | None:
    """The name that the title is entered under."""
    creators = description.work.creators
    for agent in creators:
        if agent.main:
            return agent
    return next((agent for agent in creators if agent.kind == "person"), None) if creators else None


def editors(description: Description) -> list[Agent]:
    """The persons who are cited as editors, and those whom the specification calls so.

    In MAB2 that is every person without a role in a title that is entered under no name,
    unless the statement of responsibility names authors.
    """
    agents = description.expression.contributors + description.manifestation.contributors
    persons = [agent for agent in agents if agent.kind == "person"]
    if not persons:
        return []
    cited = set(credits_of(description).editors)
    by_table = description.record.format != "marc" and not description.work.creators
    by_table = by_table and not stated_author(description)
    return [
        agent
        for agent in sorted(persons, key=lambda agent: agent.position)
        if (agent in cited and "com" not in agent.roles)
        or "edt" in agent.roles
        or (by_table and agent.roles in ((), ("asn",)) and not agent.role_text)
    ]


def stated_author(description: Description) -> Agent | None:
    """Of a title that is entered under no name, the first whom its title page gives as author."""
    if description.work.creators or not description.manifestation.responsibility:
        return None
    authors = credits_of(description).authors
    return next((a for a in authors if a.kind == "person" and not (a.roles or a.role_text)), None)


def first_editor(description: Description) -> Agent | None:
    coded = (a for a in description.work.creators if a.kind == "person" and "edt" in a.roles)
    return next(coded, None) or next(iter(editors(description)), None)


def first_imprint(description: Description) -> Imprint:
    """The first in the fielded view, where publishers go before printers, with all its places."""
    imprints: Sequence[Imprint] = description.manifestation.imprints
    if len(imprints) > 1:
        imprints = with_shared_places(imprints)
        return next((each for each in imprints if each.role == "publisher"), imprints[0])
    return imprints[0] if imprints else Imprint()


def date(description: Description) -> str:
    book = description.manifestation
    if book.date or book.year is None:
        return book.date
    if book.last_year in (None, book.year):
        return str(book.year)
    return f"{book.year}-" if book.last_year == OPEN_END else f"{book.year}-{book.last_year}"


def imprint_line(imprints: Iterable[Imprint], year: str, *, after_place: str = ", ") -> str:
    """ "Place : Publisher ; Place : Publisher, 1981"; `after_place` parts a place from the year."""
    pairs = ""
    for imprint in imprints:
        if pair := listed(" : ", imprint.place, imprint.name):
            pairs = f"{pairs} ; {pair}" if pairs else pair
            before_year = ", " if imprint.name else after_place
    return listed(before_year, pairs, year) if pairs else bare(year)


def collation(description: Description) -> str:
    book = description.manifestation
    return punctuate(
        ("", book.extent),
        (" : ", book.illustrations),
        (" ; ", book.size),
        (" + ", book.accompanying),
    )


def source(description: Description) -> str:
    host = description.manifestation.host
    return listed(". - ", host.title, host.details) if host else ""


def is_article(description: Description) -> bool:
    return description.manifestation.host is not None or description.record.issuance == "component"


def series_statement(series: Series) -> str:
    return listed(" ; ", series.title or series.heading, series.number)


def subject_term(term: Term) -> str:
    return listed(": ", term.creator, term.text)


def numbers(description: Description, *schemes: str, valid: bool = True) -> list[str]:
    identifiers = description.manifestation.identifiers
    values = (n.value for n in identifiers if n.scheme in schemes and n.valid == valid)
    return list(dict.fromkeys(values))


def notes(description: Description, *kinds: str) -> list[str]:
    return [note.text for note in description.manifestation.notes if note.kind in kinds]


def footnotes(description: Description) -> list[str]:
    """The notes that have no place of their own in a display."""
    host = description.manifestation.host
    kinds = ("general", "language", "contents", "performers", "frequency")
    return notes(description, *kinds, *(() if host and host.title else ("source",)))
