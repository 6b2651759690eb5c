"""Real exports: every record accounted for, twins alike, and pymarc as the oracle."""

import csv
import unicodedata
from collections import Counter

import pymarc
import pytest

from indexer.formats import Located, read
from indexer.formats.record import Field
from tests.indexer.formats.exports import Reading
from tests.needs import shared


def test_every_record_of_the_manifest_is_accounted_for():
    corpus = shared("corpus")
    rejected = Counter()
    with (corpus / "MANIFEST.tsv").open(encoding="utf-8") as manifest:
        entries = list(csv.DictReader(manifest, delimiter="\t"))
    for entry in entries:
        path = corpus / entry["file"]
        outcomes = Counter("read" if isinstance(i, Located) else i.scope for i in read([path]))
        if lost := outcomes["record"] + outcomes["file"]:
            rejected[path.parent.name] += lost
        # The manifest counts a METS file's chapters too.
        if entry["form"].startswith("mods") and b"structMap" in path.read_bytes():
            assert 0 < outcomes["read"] <= int(entry["records"]), path
        else:
            assert outcomes["read"] + lost == int(entry["records"]), path
    assert rejected == {"goobi-sisis": 1, "onb": 3}


@pytest.mark.parametrize(
    ("band", "xml"),
    [
        ("mpdl-dlc/mpi_mab_alles", "mpdl-dlc/virr_mab.xml"),
        ("catmandu-mab2/mab2.dat", "catmandu-mab2/mab2.xml"),
        ("smc-bibencodings/record_keller.mab", "smc-bibencodings/record_keller.xml"),
        ("smc-bibencodings/record_hebis_marc.mab", "smc-bibencodings/record_hebis_marc.xml"),
    ],
)
def test_band_and_mabxml_twins_agree(band, xml):
    def described(name):
        # 030 names the character set, and so differs.
        records = Reading(shared(f"corpus/mab/{name}")).records
        return [
            (r.leader[5], r.leader[23], [f for f in r.fields if f.tag != "030"]) for r in records
        ]

    assert described(band) == described(xml) != []


def test_marc8_and_utf8_twins_agree():
    marc8, utf8 = (
        Reading(shared(f"corpus/marc/gpo-collections/nbs_monograph_{name}.mrc")).records
        for name in ("marc8", "utf8")
    )
    assert [record.fields for record in marc8] == [record.fields for record in utf8] != []


def fields_of(record):
    return tuple(
        Field(field.tag, "", field.data)
        if field.control_field
        else Field(
            field.tag,
            "".join(field.indicators),
            "".join(
                f"\x1f{code}{unicodedata.normalize('NFC', text)}" for code, text in field.subfields
            ),
        )
        for field in record.fields
    )


@pytest.fixture(scope="module")
def oracle():
    with shared("corpus/marc/dnb-napengam/H2403utf8.mrc").open("rb") as file:
        # pymarc leaves "&#xFC;" as it is.
        return [record for record in pymarc.MARCReader(file) if "&#x" not in str(record)][:300]


@pytest.mark.parametrize(
    "write",
    [
        pymarc.Record.as_marc,
        pymarc.record_to_xml,
        lambda record: record.as_json().encode(),
    ],
    ids=["iso2709", "marcxml", "json"],
)
def test_what_pymarc_writes_is_read_as_pymarc_has_it(reading, oracle, write):
    result = reading(b"".join(map(write, oracle)))
    assert result.problems == []
    assert [record.fields for record in result.records] == list(map(fields_of, oracle))


def test_marc8_is_read_as_pymarc_reads_it():
    path = shared("corpus/marc/openlibrary/880_table_of_contents.mrc")
    assert Reading(path).only.fields == fields_of(pymarc.Record(path.read_bytes()))
