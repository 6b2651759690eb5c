import pytest

from indexer.formats.record import Field
from tests.indexer.formats.exports import MARC_LEADER, mrk


def test_backslashes_are_blanks_outside_subfields(reading):
    leader = MARC_LEADER.replace(" ", "\\")
    record = reading(f"=LDR  {leader}\r\n=008  98\\\\x\r\n=245  \\4$aC:\\DOS$bmehr\r\n").only
    assert record.leader == MARC_LEADER
    assert record.fields == (Field("008", "", "98  x"), Field("245", " 4", "\x1faC:\\DOS\x1fbmehr"))


@pytest.mark.parametrize(
    ("written", "text"),
    [
        ("{dollar}5 {lcub}x{rcub} {unknown}", "$5 {x} {unknown}"),
        ("Caf{acute}e {Lstrok}{acute}od{acute}z", "Café Łódź"),
        ("S{hooka}{ohorn}", "Sở"),
        ("M{uuml}ller {E8}uber {U+2013} Öl", "Müller über – Öl"),
        ("SiO{esc}b2{esc}s", "SiO₂"),
    ],
)
def test_mnemonics(reading, written, text):
    assert reading(mrk("1", written)).titles == [text]
