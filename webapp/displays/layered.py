"""The layer view: a record's values under 0 record, 1 work, 2 expression, 3 manifestation, 4 item.

The rows follow the German national library's paper on MAB2 and FRBR. What that leaves without a
layer stands at the end of the manifestation.
"""

from collections.abc import Iterator
from itertools import count

from indexer.model.description import Agent, Description, Item
from webapp.displays import statements
from webapp.displays.punctuation import bare, listed, punctuate
from webapp.displays.shown import Row, Section, Shown, Wording, wording
from webapp.labels import carrier_name, content_type_name, label, language_name

# The attribute that a value comes from, where a volume may have inherited it; label; text.
Values = Iterator[tuple[str, str, str]]

_FORMATS = {"mab": "MAB", "marc": "MARC", "mods": "MODS", "sheet": "Spreadsheet"}
_PUBLISHERS = (
    ("Place of 1st publisher", "First publisher"),
    ("Place of 2nd publisher", "Second publisher"),
)
_OTHER_MAKERS = {"printer": "Printer", "distributor": "Distributor"}
_NUMBERS = {
    "isbn": "ISBN", "ean": "Article number", "issn": "ISSN", "ismn": "ISMN", "doi": "DOI",
    "urn": "URN", "handle": "Handle", "zdb": "ZDB ID",
}  # fmt: skip
_FINITE_FORMS = {
    ("single", False): "Single volume, not in a series",
    ("single", True): "Single volume in a series",
    ("set", False): "Multi-volume set, not in a series",
    ("set", True): "Multi-volume set in a series",
}
_OTHER_FORMS = {"component": "Part of another publication", "integrating": "Integrating resource"}
_SERIAL_FORMS = {"journal": "Journal", "newspaper": "Newspaper", "series": "Monographic series"}


def layers(shown: Shown, locale: str) -> list[Section]:
    """Always five sections; one that the record says nothing of has no rows."""
    say = wording(locale)
    description = shown.description

    def section(heading: str, layer: str, values: Values) -> Section:
        rows = []
        for attribute, name, text in values:
            if f"{layer}.{attribute}" in description.record.inherited:
                name = f"{name} ({say('from the set')})"
            if bare(text):
                rows.append(Row(name, bare(text)))
        return Section(heading, tuple(dict.fromkeys(rows) if layer != "item" else rows))

    return [
        section(
            f"0 {say(_FORMATS[description.record.format])}", "record", _record(description, say)
        ),
        section("1 Work", "work", _work(description, say)),
        section("2 Expression", "expression", _expression(description, locale)),
        section("3 Manifestation", "manifestation", _manifestation(description, locale)),
        section("4 Item", "item", _items(description, locale)),
    ]


def _record(description: Description, say: Wording) -> Values:
    record, book = description.record, description.manifestation
    yield "", say("Record id"), record.id
    yield "", say("Record status"), record.status_code
    yield "", say("Record type"), record.type_code
    yield "", say("Basis of description"), record.basis and say(record.basis)
    form = _FINITE_FORMS.get((record.issuance, book.in_series)) or _OTHER_FORMS.get(record.issuance)
    if record.issuance == "serial":
        form = _SERIAL_FORMS.get(book.publication_type, "Serial")
    yield "", say("Mode of issuance"), say(form) if form else ""


def _work(description: Description, say: Wording) -> Values:
    work = description.work
    yield from _agents("creators", work.creators, description, say)
    if work.uniform_title:
        yield "", say("Uniform title"), statements.uniform_title(work.uniform_title)
    else:
        yield "", say("Title proper"), statements.title_with_parts(description.manifestation.title)
    yield "", say("Collective title"), work.collective_title
    for title in work.original_titles:
        yield "", say("Original title"), statements.title_with_parts(title)
    for contained in work.contains:
        creator = contained.creator.name if contained.creator else ""
        yield "", say("Contains"), listed(": ", creator, statements.uniform_title(contained.title))
    yield "original_languages", say("Original language"), ", ".join(work.original_languages)
    for number in work.classes:
        yield "classes", say("Class number"), number.value
    for position, subject in enumerate(work.subjects, 1):
        for term in subject.terms:
            name = say("Link of subject chain {number}").format(number=position)
            yield "subjects", name, statements.subject_term(term)
    yield "", say("Abstract"), work.abstract


def _expression(description: Description, locale: str) -> Values:
    say = wording(locale)
    expression = description.expression
    if description.work.uniform_title:
        yield "", say("Title proper"), statements.title_with_parts(description.manifestation.title)
    codes = expression.stated_language_codes or expression.languages
    yield "languages", say("Language code"), ", ".join(codes)
    yield "language_statement", say("Uniform title"), expression.language_statement
    yield from _agents("contributors", expression.contributors, description, say)
    names = (language_name(code, locale) for code in expression.languages)
    yield "languages", say("Language"), ", ".join(names)
    yield "content_type", say("Content type"), content_type_name(expression.content_type, locale)


def _manifestation(description: Description, locale: str) -> Values:
    say = wording(locale)
    book = description.manifestation
    carriers = [carrier_name(code, locale) for code in book.carriers]
    yield "carriers", say("Carrier"), "; ".join([*map(say, book.carrier_details)] or carriers)
    for genre in description.work.genres:
        yield "", say("Form heading"), genre
    yield "countries", say("Country code"), ", ".join(book.countries)
    yield "", say("Edition, for sorting"), book.edition_sort
    yield "", say("Edition, as printed"), book.edition
    yield "", say("Numbering"), book.run
    yield from _imprints(description, say)
    yield "year", say("Year of publication"), statements.date(description)
    yield "", say("Extent"), book.extent
    yield "", say("Illustrations"), book.illustrations
    yield "size", say("Size"), book.size
    yield "", say("Accompanying material"), book.accompanying
    for number in book.identifiers:
        name = say(_NUMBERS.get(number.scheme, "Other numbers"))
        yield "", name if number.valid else f"{name} ({say('invalid')})", number.value
    yield "carriers", say("Medium"), ", ".join(carriers if book.carrier_details else ())
    yield from _unplaced(description, say)


def _imprints(description: Description, say: Wording) -> Values:
    labels = iter(_PUBLISHERS)
    for imprint in description.manifestation.imprints:
        if imprint.role == "publisher" and (pair := next(labels, None)):
            yield "imprints", say(pair[0]), imprint.place
            yield "imprints", say(pair[1]), imprint.name
        else:
            name = say(_OTHER_MAKERS.get(imprint.role, "Publisher"))
            yield "imprints", name, listed(" : ", imprint.place, imprint.name)


def _unplaced(description: Description, say: Wording) -> Values:
    book = description.manifestation
    yield "", say("Normalised title"), statements.title_with_parts(book.normalised_title)
    yield "", say("Subtitle"), book.title.subtitle if book.title else ""
    for title in book.parallel_titles:
        yield "", say("Parallel title"), statements.title_with_subtitle(title)
    for title in book.variant_titles:
        yield "", say("Variant title"), statements.title_with_subtitle(title)
    in_script = statements.title_with_subtitle(book.original_script_title)
    for statement in (in_script, *book.original_script):
        yield "", say("Original script"), statement
    yield "material", say("Material"), book.material
    yield "", say("Responsibility"), book.responsibility
    yield from _agents("contributors", book.contributors, description, say)
    for statement in book.issued_with:
        yield "", say("Issued with (title)"), statement
    if book.part_of:
        yield "", say("Multi-volume set"), statements.title_with_parts(book.part_of.title)
        yield "", say("Volume"), book.part_of.number
    yield "", say("Source"), statements.source(description)
    for series in book.series:
        yield "", say("Series"), statements.series_statement(series)
    for note in book.notes:
        yield "", say("Note"), note.text
    for relation in book.relations:
        other = listed(": ", relation.creator, relation.title)
        other = other or next(iter(relation.targets + relation.ids), "")
        yield "", say("Related title"), listed(": ", relation.phrase, other)
    if copy := book.reproduction:
        statement = copy.note or statements.imprint_line(copy.imprints, copy.date)
        yield "", say("Secondary edition"), statement
    for link in book.links:
        yield "", say("URL"), link.url


def _agents(
    attribute: str, agents: tuple[Agent, ...], description: Description, say: Wording
) -> Values:
    """Persons and bodies are each numbered through all the layers, as the record has them."""
    persons, bodies = count(1), count(1)
    numbers = {a: next(persons if a.kind == "person" else bodies) for a in description.agents}
    for agent in agents:
        name = say("Person {number}" if agent.kind == "person" else "Body {number}")
        name = name.format(number=numbers[agent])
        role = bare(agent.role_text)
        yield attribute, name, f"{agent.name} [{role}]" if role else agent.name


def _items(description: Description, locale: str) -> Values:
    say = wording(locale)
    for item in description.items:
        # The paper writes a shelfmark after its library in this way.
        mark = "#".join(filter(None, (item.library, bare(item.shelfmark))))
        name = say("Shelfmark" if bare(item.shelfmark) else "Copy")
        yield "", name, punctuate(("", mark), (" – ", _details(item, locale)))


def _details(item: Item, locale: str) -> str:
    loan = label("loan", item.loan, locale) if item.loan else item.loan_text
    status = label("status", item.status, locale) if item.status else ""
    return listed(" ; ", item.location, item.volume, item.run, loan, status)
