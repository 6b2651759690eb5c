"""One round of variation: every sample record again, under other ids, names and titles.

Within a round each word and id changes in one way, so sets keep their volumes, links their
targets and authors their books.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import count
from random import Random

from stdnum import ean, isbn, issn

from benchmarks.synthetic.names import PERSON_TAGS, Cast, Population
from benchmarks.synthetic.words import Replacements, Vocabulary
from indexer.formats.record import SUBFIELD, Field, Record

_ISBN = re.compile(r"(?<![\d-])(?:97[89]-?)?(?:\d-?){9}[\dX](?![\dX-])")
_ISSN = re.compile(r"(?<![\d-])\d{4}-\d{3}[\dX](?![\dX-])")
_NUMBER = re.compile(r"\d{5,}|(?<![\d-])\d+(?=-[\dX]\b)")
_WORDED_SUBFIELD = re.compile("(?<=\x1f[abptk])[^\x1f]+")
_RECORD_LINK = re.compile("\x1fw[^\x1f]+")
_LETTERS = re.compile(r"[^\W\d_]+")
_MAB_ID_WIDTH = 20

Change = Callable[[str], str]


def _tags(*groups: str | range) -> frozenset[str]:
    return frozenset(
        tag
        for group in groups
        for tag in (group.split() if isinstance(group, str) else map("{:03}".format, group))
    )


_NAMES = {"marc": _tags("100 110 111 600 700 710 711 800"), "mab": _tags(range(100, 300, 4))}
_TITLES = {
    "marc": _tags("130 222 240 245 246 247 249 653 730", range(760, 788)),
    "mab": _tags("304 310 331 335 341 360 370 376 451 454"),
}
_IDS = {
    "marc": _tags("001 015 016 035 856"),
    "mab": _tags("001 010 015 016 025 026 453 599", range(102, 300, 4)),
}
_STANDARD_NUMBERS = {"marc": _tags("020 022 024"), "mab": _tags("540 542 545 553")}
_MAB_LINKS = _tags(range(527, 535))
_DATES = {"marc": _tags("008 260 264"), "mab": _tags("425")}
_OTHERS_WITH_IDS = {"marc": _tags("810 830"), "mab": _MAB_LINKS}
_VARIED = {
    form: _NAMES[form] | _TITLES[form] | _IDS[form] | _STANDARD_NUMBERS[form] | others
    for form, others in _OTHERS_WITH_IDS.items()
}
_OF_AN_EDITION = {form: _IDS[form] | _STANDARD_NUMBERS[form] | _DATES[form] for form in _DATES}


class Vocabularies:
    def __init__(self, sample: Sequence[Record]) -> None:
        self.titles = Vocabulary(_texts(sample, _TITLES), 20_000_000)
        self.names = Vocabulary(_texts(sample, _NAMES), 2_000_000)
        self.persons = Population(f for r in sample if r.format == "marc" for f in r.fields)


def _texts(sample: Sequence[Record], tags: dict[str, frozenset[str]]) -> Iterator[str]:
    for record in sample:
        for field in record.fields:
            if field.tag in tags[record.format]:
                yield field.plain_text() or field.first("a")


class Round:
    def __init__(self, number: int, vocabularies: Vocabularies, seed: int) -> None:
        self._prefix = str(1000 + number)
        self._titles = Replacements(vocabularies.titles, f"{seed} {number} t", 0.6, 30)
        self._names = Replacements(vocabularies.names, f"{seed} {number} n", 1.0, 1000)
        self._cast = Cast(vocabularies.persons, number, seed)
        self._random = Random(f"{seed} {number}")
        self._standard_numbers: dict[str, str] = {}
        self._editions = count(1)

    def varied(self, record: Record) -> Record:
        tags = _VARIED[record.format]
        fields = [self._field(record, f) if f.tag in tags else f for f in record.fields]
        return Record(record.format, record.leader, tuple(fields))

    def further_edition(self, record: Record) -> Record:
        """A varied record as another printing: its own ids, standard numbers and year."""
        suffix, fields = f"{next(self._editions):05}", []
        year = str(2024 - int(self._random.expovariate(1 / 25)) % 500)
        standard_numbers: dict[str, str] = {}
        tags = _OF_AN_EDITION[record.format]
        for field in record.fields:
            if field.tag not in tags:
                fields.append(field)
                continue
            tag, content = field.tag, field.content
            if tag in _IDS[record.format] and not (record.format == "mab" and tag > "100"):
                content = _NUMBER.sub(lambda found: found[0] + suffix, content)
            elif tag in _STANDARD_NUMBERS[record.format]:
                content = self._renumbered(content, standard_numbers)
            elif record.format == "marc" and tag == "008":
                content = content[:7] + year + content[11:]
            elif tag in _DATES[record.format]:
                content = re.sub(r"\b\d{4}\b", year, content)
            fields.append(Field(tag, field.indicators, content))
        return Record(record.format, record.leader, tuple(fields))

    def _field(self, record: Record, field: Field) -> Field:
        form, tag, content = record.format, field.tag, field.content
        if form == "marc" and tag in PERSON_TAGS:
            content = self._heading_of_person(field)
        elif form == "marc" and tag in _NAMES[form]:
            if (heading := self._cast.heading_of_body(field)) is not None:
                content = _reworded(heading, self._names.apply)
        elif tag in _NAMES[form]:
            content = self._ids(_reworded(content, self._names.apply))
        elif tag in _TITLES[form]:
            content = _reworded(content, self._titles.apply)
            if tag == "245":
                start, mark, statement = content.partition(SUBFIELD + "c")
                content = start + mark + self._statement(record, statement)
            elif form == "marc":
                content = self._ids(self._renumbered(content, self._standard_numbers))
        elif tag in _IDS[form] or (form == "marc" and tag in ("810", "830")):
            content = self._ids(content)
        elif tag in _STANDARD_NUMBERS[form]:
            content = self._renumbered(content, self._standard_numbers)
        elif form == "mab" and tag in _MAB_LINKS and field.indicators.strip():
            target = self._ids(content[:_MAB_ID_WIDTH].strip()).ljust(_MAB_ID_WIDTH)
            content = target + self._titles.apply(content[_MAB_ID_WIDTH:])
        else:
            return field
        return Field(tag, field.indicators, content)

    def _heading_of_person(self, field: Field) -> str:
        name, mark, title = self._cast.heading_of_person(field).partition(SUBFIELD + "t")
        if not mark:
            return name
        title = _reworded(mark + title, self._titles.apply)
        return name + _RECORD_LINK.sub(lambda found: self._ids(found[0]), title)

    def _statement(self, record: Record, text: str) -> str:
        """A statement of responsibility that names the persons of the record's new headings."""
        words: dict[str, str] = {}
        for field in record.fields:
            if field.tag in PERSON_TAGS:
                person = self._cast.person(field)
                names = field.first("a").split(", ")
                for old, new in zip(names, (person.surname, person.forename), strict=False):
                    for place, word in enumerate(_LETTERS.findall(old)):
                        words.setdefault(word, "" if place else new)

        def renamed(found: re.Match[str]) -> str:
            return words[found[0]] if found[0] in words else self._names.apply(found[0])

        return " ".join(filter(None, _LETTERS.sub(renamed, text).split(" ")))

    def _ids(self, text: str) -> str:
        return _NUMBER.sub(lambda found: self._prefix + found[0], text)

    def _renumbered(self, text: str, known: dict[str, str]) -> str:
        def new_isbn(found: re.Match[str]) -> str:
            digits = found[0].replace("-", "")
            body = known.setdefault(digits[-10:-1], f"3{self._random.randrange(10**8):08}")
            long = f"978{body}{ean.calc_check_digit('978' + body)}"
            return long if len(digits) == 13 else str(isbn.to_isbn10(long))

        def new_issn(found: re.Match[str]) -> str:
            body = known.setdefault(found[0], f"{self._random.randrange(10**7):07}")
            return f"{body[:4]}-{body[4:]}{issn.calc_check_digit(body)}"

        return _ISSN.sub(new_issn, _ISBN.sub(new_isbn, text))


def _reworded(content: str, change: Change) -> str:
    if SUBFIELD not in content:
        return change(content)
    return _WORDED_SUBFIELD.sub(lambda found: change(found[0]), content)
