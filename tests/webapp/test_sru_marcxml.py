import re
import subprocess
from io import BytesIO

import pymarc
from lxml import etree

import werkschau
from indexer.model.description import RecordKey
from tests.needs import program
from tests.webapp.sites import index_records, marc, serving

RECORD = marc(
    "1",
    "100 1  $aStifter, Adalbert",
    "245 10 $aWitiko & <Söhne>",
    "541    $aGeschenk von Frau Geheim",
    "852    $aDE-1$hW 12$xnur für Personal",
    "999    $cintern",
)


def marcxml(client, query):
    asked = {"query": query, "recordSchema": "marcxml", "maximumRecords": 100}
    response = etree.fromstring(client.get("/sru", params=asked).content)
    return response.findall(".//{http://www.loc.gov/MARC21/slim}record")


def read(element):
    return pymarc.parse_xml_to_array(BytesIO(etree.tostring(element)), strict=True)[0]


def test_a_marc_record_comes_with_its_public_fields_only(site):
    [record] = map(read, marcxml(site([RECORD]), "witiko"))
    assert [field.tag for field in record.fields] == ["001", "008", "100", "245", "264", "852"]
    assert (record["245"].indicators, record.title) == (("1", "0"), "Witiko & <Söhne>")
    assert record["852"].subfields == [("a", "DE-1"), ("h", "W 12")]
    assert str(record.leader) == "00000nam a2200000 c 4500"


def essentials(description):
    book = description.manifestation
    return (
        re.findall(r"\w+", description.title),
        {agent.name for agent in description.agents},
        book.year,
        description.expression.languages,
        [number.value for number in book.identifiers if number.scheme == "isbn"],
        {item.shelfmark for item in description.items} - {""},
    )


def test_records_of_other_formats_can_be_indexed_again_as_marc(sample, sample_catalog, folder):
    records = marcxml(sample, "cql.allRecords=1")
    assert {len(read(record)["008"].data) for record in records} == {40}
    keys = [RecordKey("main", read(record)["001"].data) for record in records]
    index_records(folder, records)
    with (
        werkschau.open_catalog(sample_catalog) as first,
        werkschau.open_catalog(folder) as second,
        first.snapshot() as before,
        second.snapshot() as after,
    ):
        others = [key for key in keys if before.record(key)[0].record.format != "marc"]
        assert len(others) > 20
        for key in others:
            assert essentials(after.record(key)[0]) == essentials(before.record(key)[0]), key


def test_yaz_reads_the_records_and_the_refusal_of_a_scan(folder, tmp_path):
    with serving(index_records(folder, [RECORD])) as address:
        commands = ["sru get 1.2", f"open {address}/sru", "querytype cql", "schema marcxml"]
        commands += ["find witiko sortBy dc.date", "show 1", "scan dc.title=w", ""]
        shown = subprocess.run(
            [program("yaz-client")],
            input="\n".join(commands),
            capture_output=True,
            encoding="utf-8",
            timeout=60,
            check=True,
        ).stdout
    assert "schema=info:srw/schema/1/marcxml-v1.1" in shown
    assert "Received SRW Scan Response" in shown
    assert "info:srw/diagnostic/1/4" in shown
    received = tmp_path / "received.xml"
    received.write_text(shown[shown.index("<record") : shown.index("</record>") + 9], "utf-8")
    dump = [program("yaz-marcdump"), "-i", "marcxml", received]
    lines = subprocess.run(dump, capture_output=True, encoding="utf-8", check=True).stdout
    assert "245 10 $a Witiko & <Söhne>" in lines
