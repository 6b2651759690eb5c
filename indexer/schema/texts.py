"""Which text an edition is searched by: its own and its expression's, and its work's heading."""

from typing import NamedTuple

from indexer.model.description import Agent, Description, Subject, Title
from indexer.model.works import Edition, Work


class Texts(NamedTuple):
    """Values may repeat."""

    title: list[str]
    author: list[str]
    subject: list[str]
    series: list[str]
    publisher: list[str]
    notes: list[str]
    whole_titles: list[str]
    """What a reader may paste as the title, the work's own first."""


def texts_of(edition: Edition, work: Work) -> Texts:
    texts = Texts([], [], [], [], [], [], [])
    own_title = edition.records[0].manifestation.title
    # A work's heading is mostly its edition's title without the subtitle.
    if not own_title or work.title.qualifier or own_title.with_parts != work.title.with_parts:
        _add_title(texts, work.title)
    _add_names(texts, work.creators + edition.version.contributors)
    _add_subjects(texts, work.subjects)
    for record in edition.records:
        _add_titles(texts, record)
        _add_publication(texts, record)
        layer, book = record.work, record.manifestation
        if layer.creators != work.creators:
            _add_names(texts, layer.creators)
        _add_names(texts, record.expression.contributors + book.contributors)
        if book.responsibility:
            texts.author.append(book.responsibility)
        if layer.subjects != work.subjects:
            _add_subjects(texts, layer.subjects)
        texts.subject.extend(layer.genres)
        for note in book.notes:
            texts.notes.append(note.text)
        texts.notes.extend(book.original_script)
        if layer.abstract:
            texts.notes.append(layer.abstract)
    return texts


def _add_title(texts: Texts, title: Title) -> None:
    whole = title.text
    texts.whole_titles.append(whole)
    if title.number or title.part:
        whole = title.with_parts
        texts.whole_titles.append(whole)
    if title.subtitle:
        whole = f"{whole} {title.subtitle}"
        texts.whole_titles.append(whole)
    texts.title.append(f"{whole} {title.qualifier}" if title.qualifier else whole)


def _add_titles(texts: Texts, record: Description) -> None:
    layer, book = record.work, record.manifestation
    for title in (
        book.title,
        book.normalised_title,
        book.original_script_title,
        layer.uniform_title,
        *layer.original_titles,
        *book.parallel_titles,
    ):
        if title is not None:
            _add_title(texts, title)
    texts.title.extend((*layer.title_variants, *book.issued_with))
    for title in book.variant_titles:
        texts.title.append(f"{title.with_parts} {title.subtitle}")
    for contained in layer.contains:
        texts.title.append(contained.title.with_parts)
        if contained.creator:
            _add_names(texts, (contained.creator,))
    if (part_of := book.part_of) and part_of.title:
        of_set = f"{part_of.title.with_parts} {part_of.title.subtitle} {part_of.number}"
        if part_of.independent and book.title:
            texts.series.append(of_set)
        else:
            texts.title.append(of_set)
            texts.whole_titles.append(record.title)
    elif part_of:
        texts.title.append(part_of.number)


def _add_publication(texts: Texts, record: Description) -> None:
    book = record.manifestation
    for series in book.series:
        texts.series.append(f"{series.title} {series.number}")
        if series.heading and series.heading != series.title:
            texts.series.append(series.heading)
    if book.host:
        texts.series.append(book.host.title)
    for imprint in book.imprints + (book.reproduction.imprints if book.reproduction else ()):
        texts.publisher.append(f"{imprint.place} {imprint.name}")
    texts.notes.append(f"{book.edition} {book.year or ''}")


def _add_names(texts: Texts, agents: tuple[Agent, ...]) -> None:
    for agent in agents:
        texts.author.append(_in_both_orders(agent.name) if agent.kind == "person" else agent.name)
        texts.author.extend(agent.variants)


def _add_subjects(texts: Texts, subjects: tuple[Subject, ...]) -> None:
    values = texts.subject
    for subject in subjects:
        for term in subject.terms:
            if term.creator:
                values.append(f"{_in_both_orders(term.creator)} {term.text}")
            else:
                values.append(_in_both_orders(term.text) if term.kind == "person" else term.text)
            values += term.variants


def _in_both_orders(name: str) -> str:
    """ "Franz Kafka, Franz" has the phrase whichever way a reader types it."""
    forenames = name.partition(", ")[2]
    return f"{forenames} {name}" if forenames else name
