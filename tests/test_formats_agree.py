"""One book, written in each of the four formats, is one work and says the same in each."""

import pytest

import werkschau

MAB = """\
### 00001nM2.01200024      h
001 mab
037bger
050 a|||||||||||||
100 Süskind, Patrick
331 ¬Das¬ Parfum
335 die Geschichte eines Mörders
410 Zürich
412 Diogenes
425 1985
544 Lit Süs 1
"""
MARC = """\
<record xmlns="http://www.loc.gov/MARC21/slim">
  <leader>00000nam a2200000 i 4500</leader>
  <controlfield tag="001">marc</controlfield>
  <controlfield tag="008">850101s1985    sz            000 1 ger d</controlfield>
  <datafield tag="100" ind1="1" ind2=" ">
    <subfield code="a">Süskind, Patrick,</subfield><subfield code="e">author.</subfield>
  </datafield>
  <datafield tag="245" ind1="1" ind2="4">
    <subfield code="a">Das Parfum :</subfield>
    <subfield code="b">die Geschichte eines Mörders.</subfield>
  </datafield>
  <datafield tag="264" ind1=" " ind2="1">
    <subfield code="a">Zürich :</subfield><subfield code="b">Diogenes,</subfield>
    <subfield code="c">1985.</subfield>
  </datafield>
  <datafield tag="852" ind1=" " ind2=" "><subfield code="h">Lit Süs 1</subfield></datafield>
</record>
"""
MODS = """\
<mods xmlns="http://www.loc.gov/mods/v3">
  <titleInfo>
    <nonSort>Das</nonSort><title>Parfum</title><subTitle>die Geschichte eines Mörders</subTitle>
  </titleInfo>
  <name type="personal">
    <namePart type="given">Patrick</namePart><namePart type="family">Süskind</namePart>
    <role><roleTerm type="code" authority="marcrelator">aut</roleTerm></role>
  </name>
  <originInfo>
    <place><placeTerm type="text">Zürich</placeTerm></place>
    <publisher>Diogenes</publisher><dateIssued>1985</dateIssued>
  </originInfo>
  <language><languageTerm type="code" authority="rfc4646">de</languageTerm></language>
  <location><shelfLocator>Lit Süs 1</shelfLocator></location>
  <recordInfo><recordIdentifier>mods</recordIdentifier></recordInfo>
</mods>
"""
SHEET = """\
ID;Autor;Titel;Erscheinungsort;Verlag/Drucker;Erscheinungsjahr;Sprache;Signatur
sheet;Süskind, Patrick;Das Parfum : die Geschichte eines Mörders;Zürich;Diogenes;1985;deutsch;\
Lit Süs 1
"""
EXPORTS = {"mab": MAB, "marc": MARC, "mods": MODS, "sheet": SHEET}


@pytest.fixture(scope="module")
def catalog(tmp_path_factory):
    folder = tmp_path_factory.mktemp("formats")
    for name, text in EXPORTS.items():
        (folder / name).write_text(text, encoding="utf-8")
    report = werkschau.index_files(folder / "catalog", [folder / name for name in EXPORTS])
    assert (report.indexed, report.rejected) == (4, 0)
    with werkschau.open_catalog(folder / "catalog") as opened:
        yield opened


def test_the_four_records_are_one_work(catalog):
    [work] = catalog.search()["works"]
    assert (work["title"], work["creators"]) == ("Das Parfum", ["Süskind, Patrick"])
    assert len(catalog.work(work["id"])["expressions"]) == 1


@pytest.mark.parametrize("record_format", EXPORTS)
def test_each_format_says_the_same(catalog, record_format):
    with catalog.snapshot() as snapshot:
        description, _ = snapshot.named_record(record_format)
    book = description.manifestation
    assert description.record.format == record_format
    assert (description.title, book.title.subtitle) == (
        "Das Parfum",
        "die Geschichte eines Mörders",
    )
    assert [agent.name for agent in description.work.creators] == ["Süskind, Patrick"]
    assert (description.expression.languages, book.year) == (("ger",), 1985)
    assert book.carriers == ("print",)
    assert [item.shelfmark for item in description.items] == ["Lit Süs 1"]
