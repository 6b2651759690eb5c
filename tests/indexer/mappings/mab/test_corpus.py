"""The mapping on real exports, and on records made of arbitrary fields."""

import random
import re
from pathlib import Path

import msgspec
import pytest

from indexer import mappings
from indexer.errors import RecordError
from indexer.formats.record import SUBFIELD, Field, Record
from indexer.mappings import mab
from indexer.mappings.mab.fields import LOCAL_FIELDS, TITLE_FIELDS
from tests.indexer.mappings.mab.records import outcomes_of
from tests.needs import ROOT

# Each folder with the number of its records that have no title at all.
FOLDERS = {
    "ak-wien": 0, "catmandu-mab2": 1, "hbz-lobid": 1, "hbz-lobid-archive": 0, "hbz-update-2014": 0,
    "metafacture": 0, "mpdl-dlc": 0, "smc-bibencodings": 0, "xbib-diskette": 0, "xbib-misc": 1,
    "zdb-band": 0,
}  # fmt: skip
LEFTOVER = re.compile(r"[\x00-\x1f\x7f-\x9f¬‡¤\ufffd]|<<|--+>|Ã[¤¶¼©]|gnd[:,] |^[ ,;:]|[ ,;:]$|  ")


def texts(value):
    if isinstance(value, list | tuple):
        return [text for member in value for text in texts(member)]
    return [value] if isinstance(value, str) else []


@pytest.mark.parametrize(("folder", "untitled"), FOLDERS.items())
def test_no_marker_garbled_text_or_stray_punctuation(folder, untitled):
    outcomes, rejected = outcomes_of(f"corpus/mab/{folder}")
    assert outcomes
    assert rejected == untitled
    assert [text for text in texts(msgspec.to_builtins(outcomes)) if LEFTOVER.search(text)] == []


def test_band_and_mabxml_twins_give_the_same_descriptions():
    band, _ = outcomes_of("corpus/mab/mpdl-dlc/mpi_mab_alles")
    xml, _ = outcomes_of("corpus/mab/mpdl-dlc/virr_mab.xml")
    assert len(band) == 44
    assert {d.record.id: d for d in band} == {d.record.id: d for d in xml}


def test_arbitrary_fields_are_mapped_or_rejected():
    chance = random.Random(1)
    tags = [*sorted({use: tag for tag, use in TITLE_FIELDS.items()}.values()), *LOCAL_FIELDS, "453"]
    pieces = [
        *(SUBFIELD + code for code in "abcdknptu29"),
        *("", " ", "‡", "¬", "<<", ">", "<dt.>", "[", "]", " ; ", ": ", " / ", ". - ", "--->", "|"),
        *("Enth.: ", "In: ", "gnd: ", "Wort", "1999", "(", "(DE-588)", "#", "²", "000 ", "a", "."),
    ]
    mapped = 0
    for _ in range(3000):
        fields = tuple(
            Field(
                chance.choice(tags),
                chance.choice(["", " ", " ", "a", "b", "m", "t", "z", " 1", " 2", " 9"]),
                "".join(chance.choices(pieces, k=chance.randrange(6))),
            )
            for _ in range(chance.randrange(60))
        )
        leader = chance.choice(["", *(f"00000nM2.01200024      {kind}" for kind in "hhuyl")])
        source = Record("mab", leader, (*fields, Field("331", " ", "Titel")))
        mappings.source_view(source)
        try:
            mapped += bool(mappings.describe(source))
        except RecordError:
            continue
    assert mapped > 2000


def test_the_code_reads_every_element_of_the_tables():
    code = "".join(path.read_text("utf-8") for path in Path(mab.__file__).parent.glob("*.py"))
    elements = {use.element for use in (*TITLE_FIELDS.values(), *LOCAL_FIELDS.values())}
    unread = {name for name in elements - {"-"} if f'"{name}"' not in code}
    assert {name for name in unread if not name.startswith("note.")} == set()


def test_the_manual_names_every_field_that_is_mapped():
    manual = (ROOT / "docs/formats/mab.md").read_text("utf-8")
    first_tags = {use.element: tag for tag, use in reversed(TITLE_FIELDS.items())}
    assert [tag for name, tag in first_tags.items() if name != "-" and tag not in manual] == []
