"""Two records side by side, with their differences marked."""

import re
from collections.abc import Callable, Iterable, Iterator
from difflib import SequenceMatcher
from typing import NamedTuple

from indexer.model.description import Agent, Description, Title
from webapp import labels
from webapp.views.text import shortened
from werkschau.desk.visit import Visit

Marked = list[tuple[str, bool]]
"""The pieces of a text, each with whether the other side lacks it."""

_TOKEN = re.compile(r"\w+|\W+")
_LONGEST_VALUE = 300


class Row(NamedTuple):
    label: str
    cells: tuple[Marked, Marked]
    differs: bool


def names(agents: Iterable[Agent]) -> str:
    return "; ".join(f"{a.name} ({a.dates})" if a.dates else a.name for a in agents)


def record_rows(
    visit: Visit, one: Description, other: Description, *, briefly: bool = False
) -> list[Row]:
    _ = visit.gettext
    elements = list(_elements(_, visit.locale))
    if briefly:
        brief = (_("Title"), _("Responsibility"), _("Published"))
        return [
            Row(label, (_unmarked(value(one)), _unmarked(value(other))), False)
            for label, value in elements
            if label in brief
        ]
    found = rows((label, value(one), value(other)) for label, value in elements)
    # Notes differ nearly always, and marks all over them would draw the eye from the rest.
    notes = [" – ".join(note.text for note in d.manifestation.notes) for d in (one, other)]
    if any(notes):
        found.append(Row(_("Notes"), (_unmarked(notes[0]), _unmarked(notes[1])), False))
    return found


def _unmarked(text: str) -> Marked:
    return [(shortened(text, _LONGEST_VALUE), False)] if text else []


def rows(stated: Iterable[tuple[str, str, str]]) -> list[Row]:
    found = []
    for label, left, right in stated:
        if left or right:
            cells = marked(shortened(left, _LONGEST_VALUE), shortened(right, _LONGEST_VALUE))
            found.append(Row(label, cells, any(mark for cell in cells for _, mark in cell)))
    return found


def marked(left: str, right: str) -> tuple[Marked, Marked]:
    """Word by word. Capitals and punctuation are no difference."""
    tokens = _TOKEN.findall(left), _TOKEN.findall(right)
    places = [[n for n, token in enumerate(each) if token[0].isalnum()] for each in tokens]
    words = [[tokens[side][n].casefold() for n in places[side]] for side in (0, 1)]
    shared: tuple[set[int], set[int]] = set(), set()
    for *starts, size in SequenceMatcher(None, words[0], words[1], False).get_matching_blocks():
        for side, start in enumerate(starts):
            shared[side].update(places[side][start : start + size])
    first, second = (_pieces(tokens[side], set(places[side]) - shared[side]) for side in (0, 1))
    return first, second


def _pieces(tokens: list[str], differing: set[int]) -> Marked:
    pieces: Marked = []
    for place, token in enumerate(tokens):
        mark = place in differing or {place - 1, place + 1} <= differing
        if pieces and pieces[-1][1] == mark:
            pieces[-1] = pieces[-1][0] + token, mark
        else:
            pieces.append((token, mark))
    return pieces


def _elements(
    _: Callable[[str], str], locale: str
) -> Iterator[tuple[str, Callable[[Description], str]]]:
    """What tells works apart comes first."""

    def languages(codes: Iterable[str]) -> str:
        return ", ".join(labels.language_name(code, locale) for code in codes)

    def kind(d: Description) -> str:
        carriers = [c for c in d.manifestation.carriers if c != "unknown"]
        content = labels.content_type_name(d.expression.content_type, locale)
        return ", ".join([content, *(labels.carrier_name(c, locale) for c in carriers)])

    yield _("Title"), lambda d: d.title
    yield _("Subtitle"), lambda d: d.manifestation.title.subtitle if d.manifestation.title else ""
    yield _("Uniform or original title"), _work_titles
    yield _("Creators"), lambda d: names(d.work.creators)
    yield _("Responsibility"), lambda d: d.manifestation.responsibility
    yield _("Translators, performers"), lambda d: names(d.expression.contributors)
    yield _("Language"), lambda d: languages(d.expression.languages)
    yield _("Translated from"), lambda d: languages(d.work.original_languages)
    yield _("Contains"), lambda d: _titles(part.title for part in d.work.contains)
    yield _("Edition"), lambda d: d.manifestation.edition
    yield _("Published"), imprint
    yield _("Extent"), lambda d: d.manifestation.run or d.manifestation.extent
    yield _("Kind"), kind
    yield _("Part of"), _wholes
    yield _("Standard numbers"), _numbers


def imprint(description: Description) -> str:
    book = description.manifestation
    issuers = (" : ".join(filter(None, (i.place, i.name))) for i in book.imprints[:2])
    return ", ".join(filter(None, (" ; ".join(issuers), book.date or str(book.year or ""))))


def _titles(titles: Iterable[Title | None]) -> str:
    texts = (", ".join(filter(None, (t.with_parts, t.qualifier))) for t in titles if t)
    return "; ".join(dict.fromkeys(texts))


def _work_titles(description: Description) -> str:
    work = description.work
    return _titles((work.uniform_title, *work.original_titles)) or work.collective_title


def _wholes(description: Description) -> str:
    book = description.manifestation
    wholes = [(series.title, series.number) for series in book.series]
    if book.part_of and book.part_of.title:
        wholes.insert(0, (book.part_of.title.with_parts, book.part_of.number))
    if book.host:
        wholes.insert(0, (book.host.title, book.host.details))
    return "; ".join(dict.fromkeys(", ".join(filter(None, whole)) for whole in wholes))


def _numbers(description: Description) -> str:
    numbers = (
        f"{n.scheme.upper()} {n.value.replace('-', '') if n.scheme == 'isbn' else n.value}"
        for n in description.manifestation.identifiers
        if n.valid and n.scheme in ("isbn", "issn", "ismn", "doi", "zdb")
    )
    return ", ".join([*description.work.ids, *numbers])
