"""Which words an edition is found by: its own, its expression's, and its work's heading.

Each function gives the values of one field. Values may repeat.
"""

from functools import lru_cache
from itertools import chain

from indexer.model.description import Agent, Description, Identity, Subject, Title
from indexer.model.works import Edition, Work
from indexer.vocabulary.early_titles import is_early, modern_reading
from indexer.vocabulary.text import folded_words


def titles(edition: Edition, work: Work) -> list[str]:
    values = [_in_full(work.title)] if _heading_adds_words(edition, work) else []
    for record in edition.records:
        layer, book = record.work, record.manifestation
        values += map(_in_full, _formal_titles(record))
        values += layer.title_variants + book.issued_with
        for title in book.variant_titles:
            values.append(f"{title.with_parts} {title.subtitle}")
        for contained in layer.contains:
            values.append(contained.title.with_parts)
        if book.part_of and not _set_is_a_series(record):
            values.append(_place_in_set(record))
    return _with_modern_readings(values) if is_early(edition.records[0]) else values


def whole_titles(edition: Edition, work: Work) -> list[str]:
    """What a reader may paste as the title, the work's own first."""
    values = _growing(work.title) if _heading_adds_words(edition, work) else []
    for record in edition.records:
        for title in _formal_titles(record):
            values += _growing(title)
        part_of = record.manifestation.part_of
        if part_of and part_of.title and not _set_is_a_series(record):
            values.append(record.title)
    return _with_modern_readings(values) if is_early(edition.records[0]) else values


def names(edition: Edition, work: Work) -> list[str]:
    named = work.creators + edition.version.contributors
    values = _forms_of(named)
    for record in edition.records:
        layer, book = record.work, record.manifestation
        agents: tuple[Agent, ...] = ()
        if layer.contains:
            agents = tuple(part.creator for part in layer.contains if part.creator)
        if layer.creators != work.creators:
            agents += layer.creators
        agents += record.expression.contributors + book.contributors
        values += _forms_of(agents)
        named += agents
        if book.responsibility:
            values.append(book.responsibility)
    if work.other_forms:
        values += _other_forms([agent.identity for agent in named], work, values)
    return values


def subjects(edition: Edition, work: Work) -> list[str]:
    values = _terms_of(work.subjects)
    for record in edition.records:
        if record.work.subjects != work.subjects:
            values += _terms_of(record.work.subjects)
        values += record.work.genres
    if work.other_forms:
        chains = chain(work.subjects, *[record.work.subjects for record in edition.records])
        terms = [term for subject in chains for term in subject.terms]
        meant = [each for term in terms for each in (term.identity, term.creator_identity)]
        values += _other_forms(meant, work, values)
    return values


def series(edition: Edition, work: Work) -> list[str]:
    values = []
    for record in edition.records:
        book = record.manifestation
        if book.part_of and _set_is_a_series(record):
            values.append(_place_in_set(record))
        for each in book.series:
            values.append(f"{each.title} {each.number}")
            if each.heading and each.heading != each.title:
                values.append(each.heading)
            values += each.variants
        if book.host:
            values.append(book.host.title)
    if work.other_forms:
        stated = [each for record in edition.records for each in record.manifestation.series]
        values += _other_forms([each.identity for each in stated], work, values)
    return values


def imprints(edition: Edition, work: Work) -> list[str]:
    values = []
    for record in edition.records:
        book = record.manifestation
        for imprint in book.imprints + (book.reproduction.imprints if book.reproduction else ()):
            values.append(f"{imprint.place} {imprint.name}")
    return values


def notes(edition: Edition, work: Work) -> list[str]:
    values = []
    for record in edition.records:
        book = record.manifestation
        values.append(f"{book.edition} {book.year or ''}")
        for note in book.notes:
            values.append(note.text)
        values += book.original_script
        if record.work.abstract:
            values.append(record.work.abstract)
        if copy := book.reproduction:
            values += (copy.note, copy.master_holder, *copy.original_holders, *copy.collections)
        for item in record.items:
            if item.note:
                values.append(item.note)
        for field in record.record.local_fields:
            if field.is_searched:
                values += field.values
    return values


def _with_modern_readings(titles: list[str]) -> list[str]:
    return [*titles, *filter(None, map(modern_reading, dict.fromkeys(titles)))]


def _heading_adds_words(edition: Edition, work: Work) -> bool:
    """A work's heading is mostly its edition's title without the subtitle."""
    own = edition.records[0].manifestation.title
    return not own or bool(work.title.qualifier) or own.with_parts != work.title.with_parts


def _formal_titles(record: Description) -> list[Title]:
    layer, book = record.work, record.manifestation
    stated = (book.title, book.normalised_title, book.original_script_title, layer.uniform_title)
    return [*filter(None, stated), *layer.original_titles, *book.parallel_titles]


def _growing(title: Title) -> list[str]:
    """The title alone, then with its parts, then with its subtitle."""
    forms = [title.text]
    if title.number or title.part:
        forms.append(title.with_parts)
    if title.subtitle:
        forms.append(f"{forms[-1]} {title.subtitle}")
    return forms


def _in_full(title: Title) -> str:
    whole = _growing(title)[-1]
    return f"{whole} {title.qualifier}" if title.qualifier else whole


def _set_is_a_series(record: Description) -> bool:
    """For a volume with a title of its own, the set's title is that of a series."""
    book = record.manifestation
    return bool(book.part_of and book.part_of.title and book.part_of.independent and book.title)


def _place_in_set(record: Description) -> str:
    part_of = record.manifestation.part_of
    if not (part_of and part_of.title):
        return part_of.number if part_of else ""
    return f"{part_of.title.with_parts} {part_of.title.subtitle} {part_of.number}"


def _forms_of(agents: tuple[Agent, ...]) -> list[str]:
    values = []
    for agent in agents:
        values.append(_in_both_orders(agent.name) if agent.kind == "person" else agent.name)
        values += agent.variants
        if agent.qualifier or agent.fuller_form:
            values += filter(None, (agent.qualifier, agent.fuller_form))
    return values


def _other_forms(meant: list[Identity | None], work: Work, stated: list[str]) -> list[str]:
    """Those forms of the identities that bring a word which the edition lacks."""
    if not any(meant):
        return []
    variants, known = dict(work.other_forms), set(stated)
    unstated = [
        form
        for identity in dict.fromkeys(filter(None, meant))
        for form in (identity.name, *variants.get(identity.key, ()))
        if form not in known
    ]
    if not unstated:
        return []
    words, forms = set(chain.from_iterable(map(_words, known))), []
    for form in unstated:
        if not words.issuperset(new_words := _words(form)):
            words.update(new_words)
            forms.append(_in_both_orders(form))
    return forms


@lru_cache(maxsize=8192)
def _words(heading: str) -> list[str]:
    return folded_words(heading)


def _terms_of(chains: tuple[Subject, ...]) -> list[str]:
    values = []
    for subject in chains:
        for term in subject.terms:
            if term.creator:
                values.append(f"{_in_both_orders(term.creator)} {term.text}")
            else:
                values.append(_in_both_orders(term.text) if term.kind == "person" else term.text)
            values += term.variants
    return values


def _in_both_orders(name: str) -> str:
    """ "Franz Kafka, Franz" has the phrase whichever way a reader types it."""
    forenames = name.partition(", ")[2]
    return f"{forenames} {name}" if forenames else name
