"""Every display on real records of every format, and the German of every label."""

import ast
import re
from contextlib import suppress
from itertools import islice
from pathlib import Path

import msgspec
import pytest
from babel.messages.pofile import read_po

from indexer import mappings
from indexer.errors import RecordError
from indexer.formats import read
from indexer.formats.record import Problem
from indexer.mappings import mab
from indexer.vocabulary.data_files import read_rows
from tests.indexer.mappings.mab.test_corpus import texts
from tests.needs import ROOT, shared
from tests.webapp.displays.showing import shown_by_id
from tests.webapp.real_records import ALL_FOLDERS, RECORDS_OF_A_FOLDER
from webapp import displays

MARKER = re.compile(r"[\x00-\x08\x7f-\x9f¬]|<<.*>>")
DANGLING = re.compile(r"^(?:[,;:/–)]|\.(?!\.))(?: |$)|(?:[,;(]| [:/=–])$")
DOUBLED = re.compile(
    r"(?<!\.)\.\.(?!\.)|[?!]\.(?!\.)|(?:[,;:=]| /) ?[,;:=–] |[,;:] ?\. |– –|\( *\)"
)


def faults(shown):
    """A doubled mark is ours unless the record has it in the middle of one of its own values."""
    sections = displays.layers(shown, "de") + displays.fields(shown, "de")
    rows = [row for section in sections for row in section.rows]
    yield from (row for row in rows if not (row.label.strip() and row.text.strip()))
    entry = displays.short_title(shown, "de")
    whole = [displays.as_text(name, shown, "de") for name in ("short", "full", "header", "isbd")]
    yield from ["empty display"] * (not all([entry.heading, *whole]))
    # A comma or semicolon may be the last character of a web address.
    addresses = {row.url for row in rows if row.url}
    for line in "\n".join([entry.heading, *whole, *(row.text for row in rows)]).split("\n"):
        if MARKER.search(line) or (DANGLING.search(line) and line not in addresses):
            yield line
        for found in DOUBLED.finditer(line):
            family = msgspec.to_builtins([shown.description, shown.ancestors, shown.volumes])
            marks = line[max(found.start() - 2, 0) : found.end()].lstrip()
            if not any(marks in text for text in texts(family)):
                yield line


@pytest.mark.parametrize("folder", ALL_FOLDERS)
def test_no_empty_label_marker_or_faulty_punctuation(folder):
    outcomes = []
    for found in islice(read([shared(f"corpus/{folder}")]), RECORDS_OF_A_FOLDER):
        with suppress(RecordError):
            outcomes += [] if isinstance(found, Problem) else [mappings.describe(found.record)]
    records = shown_by_id(outcomes)
    assert records
    assert [(key, fault) for key, shown in records.items() for fault in faults(shown)] == []


def test_every_label_has_its_german_and_the_catalogue_holds_no_other():
    with (ROOT / "webapp/translations/de/displays.po").open("rb") as file:
        translated = {message.id for message in read_po(file) if message.id and message.string}
    strings = {
        node.value
        for path in Path(displays.__file__).parent.glob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Constant) and isinstance(node.value, str)
    }
    coded = {row[3] for row in read_rows(mab.__file__, "carriers.tsv")}
    coded |= {row[2] for row in read_rows(mab.__file__, "codes.tsv") if row[0] == "basis"}
    labels = {text for text in strings if re.fullmatch(r"[A-Z][\w (){},-]+[\w)}]", text)}
    labels -= {"Shown", "Row", "Section", "ListEntry", "DISPLAYS", "There is no display"}
    assert (labels | coded) - translated == set()
    assert translated - strings - coded == set()
