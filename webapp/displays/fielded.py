"""The fielded view, with the labels and in the order of the specification's appendix."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from indexer.model.description import Agent, Description, Imprint, Item, Link, Reproduction
from indexer.vocabulary.roles import ENGLISH_NAMES
from webapp.displays import statements
from webapp.displays.punctuation import bare, listed
from webapp.displays.shown import Row, Section, Shown, Wording, is_dependent, rows, wording
from webapp.labels import language_name, role_name

Pairs = Iterator[tuple[str, str]]

_OTHER_NUMBERS = ("other", "ismn", "ean", "publisher", "handle")
_MAKERS = {"publisher": "Publisher", "printer": "Printer", "distributor": "Distributor"}
_MAKERS_OF_A_COPY = _MAKERS | {"printer": "Producer", "originator": "Originator"}


def fields(shown: Shown, locale: str, record_url: str = "") -> list[Section]:
    """The sets above the record, the record, and its volumes.

    `record_url` is the record's address in the library's own catalogue.
    """
    line = shown.from_the_top()
    sections = []
    for index, description in enumerate(line + shown.own_volumes()):
        url = record_url if index == len(line) - 1 else ""
        sections += _sections(description, locale, url, is_below=index > 0)
    return sections


def fields_for_readers(shown: Shown, locale: str, record_url: str = "") -> list[Section]:
    """As `fields`, with the names of the languages where the specification has their codes."""
    label = wording(locale)("Language")

    def named(row: Row) -> Row:
        names = (language_name(code, locale) for code in row.text.split(", "))
        return replace(row, text=", ".join(names)) if row.label == label else row

    sections = fields(shown, locale, record_url)
    return [Section(section.heading, tuple(map(named, section.rows))) for section in sections]


def _sections(description: Description, locale: str, url: str, *, is_below: bool) -> list[Section]:
    say = wording(locale)
    book, record = description.manifestation, description.record
    is_volume = is_below or is_dependent(description)
    # What a volume repeats of an absent set need not include the set's id.
    stated = record.catalogue_number or record.id
    number = (Row(say("Catalogue number"), stated, url),) if stated else ()
    shelfmarks = rows([(say("Shelfmark"), _shelfmarks(description.items))])
    main = (
        *_translated(_volume(description, is_below) if is_volume else (), say),
        *_translated(_description(description, locale, is_volume), say),
        *(shelfmarks + number if is_volume else number + shelfmarks),
        *rows([(say("Abstract"), bare(description.work.abstract))]),
    )
    heading = _heading(description, is_volume, say)
    links = tuple(_link(link, say) for link in book.links)
    secondary = _translated(_reproduction(book.reproduction), say) if book.reproduction else ()
    if not secondary:
        return [Section(heading, main + links)]
    return [Section(heading, main), Section(say("Secondary edition"), secondary + links)]


def _translated(pairs: Iterable[tuple[str, str]], say: Wording) -> tuple[Row, ...]:
    return rows(
        (say(label), bare(text) if text[:1] != "=" else text) for label, text in pairs if text
    )


def _heading(description: Description, is_volume: bool, say: Wording) -> str:
    if is_volume:
        return say("Section" if description.record.issuance == "section" else "Volume")
    return say("Multi-volume set" if description.record.issuance == "set" else "Description")


def _volume(description: Description, is_below_its_set: bool) -> Pairs:
    part_of = description.manifestation.part_of
    if part_of and not is_below_its_set:
        yield "Multi-volume set", statements.title_with_parts(part_of.title)
    yield "Volume", statements.volume_number(description)


def _description(description: Description, locale: str, is_volume: bool) -> Pairs:
    book = description.manifestation
    yield from _names(description, locale)
    normalised = statements.title_with_parts(book.normalised_title)
    yield "Normalised title", normalised
    if book.title:
        yield "Title", book.title.text if book.title.text != normalised else ""
        yield "Subtitle", book.title.subtitle
        yield "Subseries", statements.subseries(book.title)
    yield "Original script", statements.title_with_subtitle(book.original_script_title)
    yield "Responsibility", book.responsibility
    if not is_volume:
        yield "Volume", statements.volume_number(description)
    yield from _imprints(book.imprints, statements.date(description), book.edition, _MAKERS)
    yield "Numbering", book.run
    yield "Collation", statements.collation(description)
    in_full = statements.notes(description, "source") if book.host and book.host.title else []
    yield "Source", _lines(in_full) or statements.source(description)
    yield "Series", _lines(map(statements.series_statement, book.series))
    yield "Thesis", _lines(statements.notes(description, "thesis"))
    yield "ISBN (1)", _lines(statements.numbers(description, "isbn"))
    yield "ISBN (2)", _lines(statements.numbers(description, "isbn", valid=False))
    yield "ISSN (1)", _lines(statements.numbers(description, "issn"))
    yield "ISSN (2)", _lines(statements.numbers(description, "issn", valid=False))
    yield "Note", _lines(statements.footnotes(description))
    parallel = filter(None, map(statements.title_with_subtitle, book.parallel_titles))
    yield "Parallel title", "\n".join(f"= {title}" for title in parallel)
    yield "Holdings", _lines(statements.notes(description, "summary_of_volumes"))
    yield "Gaps", _lines(statements.notes(description, "gaps"))
    yield "Indexes", _lines(statements.notes(description, "indexes"))
    yield "ZDB ID", _lines(statements.numbers(description, "zdb"))
    yield "Other numbers", _lines(statements.numbers(description, *_OTHER_NUMBERS))
    yield "DOI", _lines(statements.numbers(description, "doi"))
    yield "URN", _lines(statements.numbers(description, "urn"))
    yield "Uniform title", _uniform_title(description)
    yield "Issued with (title)", _lines(book.issued_with)
    yield "Issued with (subtitle)", _lines(statements.notes(description, "whole_subtitle"))
    yield "Issued with (author)", _lines(statements.notes(description, "whole_responsibility"))
    terms = (term for subject in description.work.subjects for term in subject.terms)
    yield "Subject", _lines(map(statements.subject_term, terms))
    yield "Material", book.material
    yield "Language", ", ".join(description.expression.languages)


def _names(description: Description, locale: str) -> Pairs:
    creators = description.work.creators
    named = description.expression.contributors + description.manifestation.contributors
    others = sorted(named, key=lambda agent: agent.position)
    honoured = [agent for agent in others if agent.kind == "person" and "hnr" in agent.roles]
    persons = [agent for agent in others if agent.kind == "person" and "hnr" not in agent.roles]
    yield "Author", listed("; ", *(agent.name for agent in creators if agent.kind == "person"))
    label = "Other persons" if len(persons) > 1 else "Other person"
    yield label, _with_roles(persons, description, locale)
    yield "Corporate body", listed("; ", *(a.name for a in creators if a.kind != "person"))
    yield "Contributing body", listed("; ", *(a.name for a in others if a.kind != "person"))
    yield "Honoured person", listed("; ", *(agent.name for agent in honoured))


def _with_roles(persons: list[Agent], description: Description, locale: str) -> str:
    """Names with their roles; where all are editors, that is said once at the end."""
    editor = wording(locale)("ed.")
    editors = set(statements.editors(description))
    also_translator = f"{editor}, {role_name('trl', locale)}"
    roles = [
        (also_translator if "trl" in agent.roles else editor)
        if agent in editors
        else role_in_words(agent, locale)
        for agent in persons
    ]
    if set(roles) == {editor}:
        roles[:-1] = [""] * (len(roles) - 1)
    pairs = zip(persons, roles, strict=True)
    return listed(
        "; ", *(f"{agent.name} ({role})" if role else agent.name for agent, role in pairs)
    )


def role_in_words(agent: Agent, locale: str) -> str:
    names = [role_name(code, locale) for code in agent.roles if code in ENGLISH_NAMES]
    return ", ".join(dict.fromkeys(names)) or bare(agent.role_text)


def _imprints(
    imprints: Sequence[Imprint], date: str, edition: str, labels: dict[str, str]
) -> Pairs:
    """Date and edition are shown once, with the first that is named."""
    for role, label in labels.items():
        if makers := [i for i in imprints if i.role == role and (i.place or i.name)]:
            yield label, statements.imprint_line(makers, date, after_place=" : ")
            yield "Edition", edition
            date = edition = ""
    yield "Year", date
    yield "Edition", edition


def _uniform_title(description: Description) -> str:
    title = statements.uniform_title(description.work.uniform_title)
    language = description.expression.language_statement
    return f"{title} <{language}>" if title and language else title


def _shelfmarks(items: Sequence[Item]) -> str:
    """A shelfmark is of no use without its library and location, least of all on paper."""
    marks = (
        listed(": ", listed(", ", item.library, item.location), item.shelfmark)
        for item in items
        if item.location or bare(item.shelfmark)
    )
    return _lines(dict.fromkeys(marks))


def _reproduction(copy: Reproduction) -> Pairs:
    yield from _imprints(copy.imprints, copy.date, copy.edition, _MAKERS_OF_A_COPY)
    yield "ISBN (digital)", _lines(n.value for n in copy.identifiers if n.scheme == "isbn")
    yield "ISSN (digital)", _lines(n.value for n in copy.identifiers if n.scheme == "issn")
    yield "Holder and shelfmark of the original", listed(", ", *copy.original_holders)
    yield "Holder of the digital master", copy.master_holder
    yield "Collection", _lines(copy.collections)
    yield "Copyright and preservation", copy.rights
    yield "Technical details", copy.technical_details
    yield "Extent", copy.extent
    yield "Note", copy.note


def _link(link: Link, say: Wording) -> Row:
    is_web_address = link.url.lower().startswith(("http://", "https://"))
    return Row(say("URL"), link.url, link.url if is_web_address else "")


def _lines(texts: Iterable[str]) -> str:
    return "\n".join(filter(None, map(bare, texts)))
