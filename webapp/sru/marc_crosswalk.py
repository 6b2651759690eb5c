"""A description of any format as MARC 21, at abbreviated level and without ISBD's punctuation."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from indexer.model.description import OPEN_END, Agent, Description, Subject, Title
from webapp.exports.text import web_address

_RECORD_TYPES = {
    "spoken_word": "i", "score": "c", "performed_music": "j", "image": "k", "moving_image": "g",
    "map": "e", "data": "m", "object": "r",
}  # fmt: skip
_LEVELS = {"serial": "s", "integrating": "i", "component": "a"}
_FORMS = {"online": "o", "microform": "a", "braille": "f"}
_NAME_TAGS = {"person": "00", "body": "10", "conference": "11"}
_SUBJECT_TAGS = {
    "person": "600", "body": "610", "event": "611", "work": "630", "period": "648",
    "place": "651", "form": "655",
}  # fmt: skip
_SUBDIVISIONS = {"period": "y", "place": "z", "form": "v"}
_IMPRINTS = {"originator": "0", "publisher": "1", "distributor": "2", "printer": "3"}
_NOTE_TAGS = {"thesis": "502", "contents": "505", "performers": "511", "language": "546"}
_CLASS_TAGS = {"ddc": ("082", "04"), "lcc": ("050", " 4"), "udc": ("080", "  ")}


class MarcField(NamedTuple):
    tag: str
    indicators: str
    subfields: Sequence[tuple[str, str]] = ()
    text: str = ""
    """That of the leader or a control field."""


def marc_fields(description: Description) -> list[MarcField]:
    """The leader first. Empty subfields and fields are left for the writer to drop."""
    sections = (_control, _numbers, _names, _titles, _publication, _subjects, _holdings)
    fields = [field for section in sections for field in section(description)]
    return [_leader(description), *sorted(fields, key=lambda field: field.tag)]


def _field(tag: str, indicators: str, **subfields: str) -> MarcField:
    """A code that is a digit is written as "_2"."""
    return MarcField(tag, indicators, [(code[-1], text) for code, text in subfields.items()])


def _leader(description: Description) -> MarcField:
    kind = _RECORD_TYPES.get(description.expression.content_type, "a")
    level = _LEVELS.get(description.record.issuance, "m")
    is_set = description.record.issuance == "set"
    return MarcField("LDR", "", text=f"00000n{kind}{level} a22000003c{'a' if is_set else ' '}4500")


def _control(description: Description) -> Iterator[MarcField]:
    book, record = description.manifestation, description.record
    yield MarcField("001", "", text=record.id)
    if record.changed:
        yield MarcField("005", "", text=f"{record.changed:0<14}.0")
    if book.year is None:
        dates = "nuuuuuuuu"
    elif book.last_year in (None, book.year):
        dates = f"s{book.year:04}    "
    else:
        status = "c" if book.last_year == OPEN_END else "d"
        dates = f"{status if record.issuance == 'serial' else 'm'}{book.year:04}{book.last_year:04}"
    coded = ["|"] * 17
    # Maps and visual materials have the form of item in another position.
    at = 11 if description.expression.content_type in ("map", "image", "moving_image") else 5
    coded[at] = next((_FORMS[each] for each in book.carriers if each in _FORMS), " ")
    languages = description.expression.languages
    language = languages[0] if languages else "und"
    entered = record.changed[2:8] or "000000"
    yield MarcField("008", "", text=f"{entered}{dates}xx {''.join(coded)}{language:3.3} d")
    originals = [code for code in description.work.original_languages if code not in languages]
    if languages[1:] or (languages and originals):
        codes = [*(("a", code) for code in languages), *(("h", code) for code in originals)]
        yield MarcField("041", "1 " if originals else "  ", codes)


def _numbers(description: Description) -> Iterator[MarcField]:
    for number in description.manifestation.identifiers:
        value = [("a" if number.valid else "z", number.value)]
        if number.scheme == "isbn":
            yield MarcField("020", "  ", [*value, ("q", number.qualifier)])
        elif number.scheme == "issn":
            yield MarcField("022", "  ", value)
        elif number.scheme in ("doi", "urn", "ismn", "ean"):
            yield MarcField("024", "7 ", [*value, ("2", number.scheme)])
    for name in description.record.known_as:
        yield _field("035", "  ", a=name if name.startswith("(") else "")
    for each in description.work.classes:
        tag, indicators = _CLASS_TAGS.get(each.scheme, ("084", "  "))
        yield _field(tag, indicators, a=each.value, _2=each.scheme if tag == "084" else "")


def _main_entry(description: Description) -> Agent | None:
    return next((agent for agent in description.work.creators if agent.main), None)


def _names(description: Description) -> Iterator[MarcField]:
    main = _main_entry(description)
    for agent in description.agents:
        form = "2" if agent.kind != "person" else "1" if "," in agent.name else "0"
        gnd = [f"(DE-588){each[4:]}" for each in agent.ids if each.startswith("gnd:")]
        subfields = [("a", agent.name), ("d", agent.dates), *(("0", each) for each in gnd)]
        subfields += [("4", role) for role in agent.roles]
        tag = ("1" if agent is main else "7") + _NAME_TAGS[agent.kind]
        yield MarcField(tag, f"{form} ", subfields)


def _non_filing(title: Title) -> str:
    skipped = len(title.text) - len(title.filing)
    return (
        str(skipped) if title.filing and title.text.endswith(title.filing) and skipped < 10 else "0"
    )


def _titles(description: Description) -> Iterator[MarcField]:
    book, work, has_main = description.manifestation, description.work, _main_entry(description)
    if uniform := work.uniform_title or next(iter(work.original_titles), None):
        skipped = _non_filing(uniform)
        tag, indicators = ("240", f"1{skipped}") if has_main else ("130", f"{skipped} ")
        yield _field(tag, indicators, a=uniform.text, n=uniform.number, p=uniform.part)
    title, whole = book.title or book.normalised_title or Title(""), book.part_of
    if whole and whole.title and not (whole.independent and title.text):
        top = whole.title
        title = Title(top.with_parts, top.filing, title.subtitle, whole.number, title.with_parts)
    elif whole and whole.title:
        yield _field("490", "0 ", a=whole.title.with_parts, v=whole.number)
    yield _field(
        "245",
        f"{int(bool(has_main))}{_non_filing(title)}",
        a=title.text or description.title,
        n=title.number,
        p=title.part,
        b=title.subtitle,
        c=book.responsibility,
    )
    yield from (_field("246", "31", a=each.with_parts) for each in book.parallel_titles)
    yield from (_field("246", "3 ", a=each.with_parts) for each in book.variant_titles)


def _publication(description: Description) -> Iterator[MarcField]:
    book = description.manifestation
    yield _field("250", "  ", a=book.edition)
    date = book.date or str(book.year or "")
    for imprint in book.imprints:
        is_dated = imprint.role == "publisher"
        role = _IMPRINTS[imprint.role]
        yield _field("264", f" {role}", a=imprint.place, b=imprint.name, c=date * is_dated)
        date = "" if is_dated else date
    yield _field("264", " 1", c=date)
    yield _field("300", "  ", a=book.extent, b=book.illustrations, c=book.size, e=book.accompanying)
    yield _field("362", "0 ", a=book.run)
    yield from (_field("490", "0 ", a=series.title, v=series.number) for series in book.series)
    for note in book.notes:
        tag = _NOTE_TAGS.get(note.kind, "500")
        yield _field(tag, "0 " if tag in ("505", "511") else "  ", a=note.text)
    yield _field("520", "  ", a=description.work.abstract)
    if host := book.host:
        yield _field("773", "0 ", t=host.title, g=host.details)


def _subjects(description: Description) -> Iterator[MarcField]:
    yield from (_subject(subject) for subject in description.work.subjects if subject.terms)
    yield from (_field("655", " 4", a=genre) for genre in description.work.genres)


def _subject(subject: Subject) -> MarcField:
    first, *others = subject.terms
    tag, heading = _SUBJECT_TAGS.get(first.kind, "650"), [("a", first.text), ("d", first.dates)]
    if first.creator:
        tag = "600" if first.creator_kind == "person" else "610"
        heading = [("a", first.creator), ("d", first.dates), ("t", first.text)]
    heading += [(_SUBDIVISIONS.get(term.kind, "x"), term.text) for term in others]
    form = {"600": "1", "610": "2", "611": "2", "630": "0"}.get(tag, " ")
    return MarcField(
        tag, form + ("7" if subject.scheme else "4"), [*heading, ("2", subject.scheme)]
    )


def _holdings(description: Description) -> Iterator[MarcField]:
    for item in description.items:
        yield _field(
            "852",
            "  ",
            _3=item.volume,
            a=item.library,
            b=item.location,
            h=item.shelfmark,
            z=item.note,
        )
    for link in description.manifestation.links:
        if url := web_address(link.url):
            yield _field("856", "40" if link.kind == "full_text" else "42", u=url, y=link.label)
