"""Whether citations give the publishers and names that the source records state.

python benchmarks/citations.py CATALOG [--misses N | --time]

What a record states is read here from its tagged fields, with no code of the mappings or of the
citations. What is cited is read from the text of the exports.
"""

import argparse
import random
import re
import time
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path
from statistics import median
from typing import NamedTuple

from lxml import etree

import werkschau
from indexer.formats.record import Field, Record
from indexer.model.description import Description
from webapp.exports import bibtex, csl_json, ris
from webapp.exports.styles import formatted_citations
from webapp.views.citation import citable

PLACEHOLDER = re.compile(
    r"^\W*(s\W*n|n\W*p|o\W*v)?\W*$|not identified|nicht ermitt|wechselnde", re.I
)
CITED_ROLES = re.compile(
    r"\b(aut|cre|edt|trl|author|editor|ed\b|transl|tr\b|verf|hrsg|heraus|übers)", re.I
)
NO_ROLE = re.compile(r"\b(oth|ctb|asn|sonstige\w*( person)?|mitwirkende\w*|contributor)\b|\W", re.I)
OTHER_WORK = re.compile(
    r"\bill(\.|us)|ilustr|photo|foto|drawing|zeichn|bilder|sculps|engrav|introd|foreword|pr[eé]fac"
    r"|pr[oó]log|afterword|notes|einl|einf|vorw|nachw|mitarb|mitw|beitr|assist|collab|contribut"
    r"|cooperation|officer|begr|gegr|regi[ea]|directed|sprecher|gelesen|read by|narrat|musi[ck]"
    r"|dirig|klavier|nach de[mr]",
    re.I,
)
EDITING = re.compile(r"\b(edited|ed\. by|editors?|hrsg|herausg|transl|übers|trad)", re.I)


class Person(NamedTuple):
    surname: str
    role: str


class Stated(NamedTuple):
    publishers: list[str]
    statement: str
    persons: list[Person]


def words(text: str) -> list[str]:
    letters = unicodedata.normalize("NFKD", text.replace("&amp;", "&").casefold())
    return re.findall(r"[^\W_]+", "".join(c for c in letters if not unicodedata.combining(c)))


def stated_in_marc(record: Record) -> Stated:
    def is_imprint(field: Field) -> bool:
        tag = field.first("6")[:3] if field.tag == "880" else field.tag
        return tag == "260" or (tag == "264" and field.indicators[1] == "1")

    return Stated(
        [name for field in record.fields if is_imprint(field) for name in field.values("b")],
        " ".join(field.first("c") for field in record.fields if field.tag == "245"),
        [
            Person(field.first("a").partition(",")[0], " ".join(field.values("e4")))
            for field in record.fields
            if field.tag in ("100", "700") and not field.first("t")
        ],
    )


def stated_in_mab(record: Record) -> Stated:
    def text(field: Field) -> str:
        return field.plain_text() or field.first("p") or field.first("a")

    own = [field for field in record.fields if field.indicators[1:] not in ("2", "9")]
    plain = [field for field in own if field.indicators[:1] == " "]
    persons = [
        Person(text(f).partition(",")[0], " ".join([*f.values("34b"), text(f).partition("[")[2]]))
        for f in own
        if f.tag.isdigit() and 100 <= int(f.tag) < 200 and int(f.tag) % 4 == 0
        if f.indicators[:1] not in "ef"
    ]
    return Stated(
        [text(field) for field in plain if field.tag in ("412", "417")]
        + [name for field in plain if field.tag == "419" for name in field.values("b")],
        " ; ".join(text(field) for field in own if field.tag == "359"),
        persons,
    )


def stated_in_mods(record: Record) -> Stated:
    mods = etree.fromstring(record.xml.encode())
    publishers = [
        name.text or ""
        for origin in mods.iterfind("{*}originInfo")
        if origin.get("eventType", "publication") == "publication"
        and origin.find("{*}dateCaptured") is None
        and "electronic ed" not in origin.findtext("{*}edition", "").lower()
        and not origin.get("displayLabel", "").startswith("Drucker")
        for name in origin.iterfind("{*}publisher")
    ]
    notes = (n for n in mods.iterfind("{*}note") if "responsibility" in n.get("type", "").lower())
    persons = [
        Person(
            (
                name.findtext("{*}namePart[@type='family']") or name.findtext("{*}namePart", "")
            ).partition(",")[0],
            " ".join(term.text or "" for term in name.iterfind("{*}role/{*}roleTerm")),
        )
        for name in mods.iterfind("{*}name[@type='personal']")
    ]
    return Stated(publishers, " ; ".join(note.text or "" for note in notes), persons)


READERS = {"marc": stated_in_marc, "mab": stated_in_mab, "mods": stated_in_mods}


def cited_in_exports(description: Description) -> tuple[list[str], list[str]]:
    """The publisher, and the authors, editors and translators, in RIS, BibTeX and CSL-JSON."""
    in_ris, in_bibtex, item = ris(description), bibtex(description), csl_json(description)
    publishers = [
        " ".join(re.findall(r"^PB  - (.*)", in_ris, re.M)),
        " ".join(re.findall(r"^  (?:publisher|school) = (.*)", in_bibtex, re.M)),
        str(item.get("publisher", "")),
    ]
    parts = ("author", "editor", "translator", "director")
    names = [
        " ".join(re.findall(r"^(?:AU|ED|A4)  - (.*)", in_ris, re.M)),
        " ".join(re.findall(r"^  (?:author|editor|translator) = (.*)", in_bibtex, re.M)),
        " ".join(t for part in parts for name in item.get(part, ()) for t in name.values()),
    ]
    return publishers, names


def is_in_all(text: str, citations: list[str]) -> bool:
    sought = set(
        words(re.sub(r"\[(u\. ?a|etc|et al)\.?\]|<[^<>]*>(?!>)|\(.*", "", text)) or words(text)
    )
    return all(sought <= set(words(citation)) for citation in citations)


def mention_of(person: Person, statement: str) -> str | None:
    """The part of the statement from the last semicolon up to the surname."""
    surname = " ".join(words(person.surname))
    for part in statement.split(";"):
        pieces = part.split()
        if surname and f" {surname} " in f" {' '.join(words(part))} ":
            ends = (
                n
                for n in range(len(pieces) + 1)
                if surname in " ".join(words(" ".join(pieces[:n])))
            )
            return " ".join(pieces[: next(ends)])
    return None


def is_to_be_cited(person: Person, mention: str) -> bool:
    """Everyone counts of whom neither heading nor statement says that the role is another."""
    if NO_ROLE.sub("", person.role):
        return bool(CITED_ROLES.search(person.role))
    return not OTHER_WORK.search(mention) or bool(EDITING.search(mention))


def checks(record: Record, description: Description) -> Iterator[tuple[str, bool, str]]:
    stated = READERS[record.format](record)
    publishers, names = cited_in_exports(description)
    if named := [name for name in stated.publishers if not PLACEHOLDER.search(name)]:
        is_cited = any(is_in_all(name, publishers) for name in named)
        yield "editions that name a publisher", is_cited, f"{named} -> {publishers[0]}"
    for person in dict.fromkeys(stated.persons):
        if (mention := mention_of(person, stated.statement)) is not None:
            result = is_in_all(person.surname, names), f"{person} in {stated.statement[:200]}"
            yield "persons with a heading and a mention", *result
            if is_to_be_cited(person, mention):
                yield "authors, editors and translators among them", *result


def report(editions: Iterable[tuple[Record, Description]], misses_shown: int) -> None:
    counts: dict[tuple[str, str], Counter[bool]] = defaultdict(Counter)
    misses = defaultdict(list)
    for record, description in editions:
        for check, is_cited, evidence in checks(record, description):
            for record_format in ("all", record.format):
                counts[check, record_format][is_cited] += 1
            if not is_cited:
                misses[check].append(f"{description.key}\t{evidence}")
    print("check", "format", "cited", "of", "share", sep="\t")
    for (check, record_format), count in sorted(counts.items()):
        share = f"{count[True] / count.total():.2%}"
        print(check, record_format, count[True], count.total(), share, sep="\t")
    for check, missed in misses.items() if misses_shown else ():
        print("", check, *random.Random(1).sample(missed, min(misses_shown, len(missed))), sep="\n")


def editions_of(catalog: Path) -> Iterator[tuple[Record, Description]]:
    """Each edition by the record that lists show, as its page exports it."""
    with werkschau.open_catalog(catalog) as opened, opened.snapshot() as snapshot:
        for edition in snapshot.all_editions():
            description = edition.description
            record = snapshot.store.source_record(description.key)
            if record and record.format in READERS:
                yield (
                    record,
                    citable(snapshot, description, edition, snapshot.ancestors(description)),
                )


def print_time(catalog: Path) -> None:
    with werkschau.open_catalog(catalog) as opened, opened.snapshot() as snapshot:
        sample = [each.description for each in islice(snapshot.all_editions(), 0, None, 200)]
    seconds = []
    for description in sample:
        start = time.process_time()
        formatted_citations(description, "en")
        seconds.append(time.process_time() - start)
    print(f"{len(sample)} records in three styles: median {median(seconds) * 1000:.1f} ms")


def main() -> None:
    parser = argparse.ArgumentParser(description="Count the publishers and names that are cited.")
    parser.add_argument("catalog", type=Path)
    parser.add_argument("--misses", type=int, default=0, help="print a sample of what is not cited")
    parser.add_argument("--time", action="store_true", help="time the formatted citations instead")
    arguments = parser.parse_args()
    if arguments.time:
        print_time(arguments.catalog)
    else:
        report(editions_of(arguments.catalog), arguments.misses)


if __name__ == "__main__":
    main()
