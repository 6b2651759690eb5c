import random

import pytest
from lxml import etree

from indexer.formats import marcxml_plain
from indexer.formats.record import Record
from tests.indexer.formats.exports import MARCXML, MODS, aleph, export, harvested, marcxml, mods


def test_a_prefix_declared_on_the_root(reading):
    record = marcxml("1", "A").replace(b"<", b"<m:").replace(b"<m:/", b"</m:")
    data = b'<m:collection xmlns:m="%s">%s</m:collection>' % (MARCXML.encode(), record)
    assert reading(data).only == reading(marcxml("1", "A")).only


def test_documents_joined_into_one_file(reading):
    result = reading(export("marcxml", 2)[0] * 2)
    assert (len(result.records), result.problems) == (4, [])


def test_comments_and_cdata_hide_no_boundaries(reading):
    title = "<![CDATA[</record><record>]]><!-- </record> -->!"
    data = b"<collection><!-- %s -->%s</collection>" % (marcxml("0", "Z"), marcxml("1", title))
    assert reading(data).only.fields[1].first("a") == "</record><record>!"


def test_oai_headers(reading):
    gone = b'<record><header status="deleted"><identifier>oai:2</identifier></header></record>'
    data = b"<OAI-PMH><ListRecords>%s%s</ListRecords></OAI-PMH>"
    result = reading(data % (harvested("1", marcxml("1", "A")), gone))
    assert (result.records[0].oai_id, result.records[0].oai_deleted) == ("oai:1", False)
    assert result.records[1:] == [Record("marc", oai_id="oai:2", oai_deleted=True)]


@pytest.mark.parametrize(
    "data",
    [
        '<OAI-PMH><request/><error code="noRecordsMatch">None</error></OAI-PMH>',
        f'<?xml version="1.0"?><collection xmlns="{MARCXML}"/>',
        "<datei>\n</datei>",
        "<modsCollection></modsCollection>",
        "<searchRetrieveResponse><numberOfRecords>0</numberOfRecords></searchRetrieveResponse>",
    ],
)
def test_a_night_without_changes(reading, data):
    result = reading(data)
    assert (result.records, result.problems) == ([], [])


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (b"B", b"B & Co", 'bare "&"'),
        (b"B", b"B\x0b", "not well-formed"),
        (b"B", b"&#31;", "not well-formed"),
        (b"B", b"<!-- B", "not well-formed"),
        (b"B", b"&nbsp;", "entity"),
        (b"</subfield>", b"", "not well-formed"),
        (b"</record>", b"", "breaks off"),
        (b"<record>", b"<recod>", "start tag"),
    ],
)
def test_a_broken_record_costs_only_itself(reading, old, new, cause):
    records = marcxml("1", "A") + marcxml("2", "B").replace(old, new) + marcxml("3", "C")
    result = reading(b"<collection>%s</collection>" % records)
    (problem,) = result.problems
    assert [(item.position, item.record.fields[0].content) for item in result.located] == [
        (1, "1"),
        (3, "3"),
    ]
    assert (problem.position, problem.id, problem.scope) == (2, "2", "record")
    assert cause in problem.reason


def test_the_salvaged_id_is_the_records_own(reading):
    parent = b'<datafield tag="001" ind1="-" ind2="2"><subfield code="a">set</subfield></datafield>'
    volume = aleph("own", "&").replace(b"</leader>", b"</leader>" + parent)
    host = b"<relatedItem><recordIdentifier>set</recordIdentifier></relatedItem>"
    part = mods("own", "&").replace(b"<mods:mods>", b"<mods:mods>" + host)
    assert [problem.id for problem in reading(volume + part).problems] == ["own", "own"]


def test_a_file_cut_between_records_is_noticed(reading):
    result = reading(b"<collection>" + marcxml("1", "A"))
    assert (result.titles, result.scopes) == (["A"], ["file"])


def test_no_entity_or_dtd_is_loaded(reading, tmp_path):
    (tmp_path / "text").write_text("from outside")
    (tmp_path / "dtd").write_text('<!ENTITY fromdtd "from outside">')
    doctype = f"""<!DOCTYPE collection SYSTEM "{(tmp_path / "dtd").as_uri()}" [
        <!ENTITY file SYSTEM "{(tmp_path / "text").as_uri()}">]>""".encode()
    records = marcxml("1", "&file;") + marcxml("2", "&fromdtd;") + marcxml("3", "C")
    result = reading(doctype + b"<collection>%s</collection>" % records)
    assert (result.titles, [problem.id for problem in result.problems]) == (["C"], ["1", "2"])
    assert "outside" not in repr(result.problems)


def test_mods_stands_on_its_own_whatever_wrapped_it(reading):
    wrapped = b'<modsCollection xmlns:x="urn:x" xmlns:mods="%s">%s</modsCollection>'
    record = reading(wrapped % (MODS.encode(), mods("1", "Mu\u0308ll"))).only
    assert record == reading(mods("1", "Müll")).only
    assert etree.fromstring(record.xml).findtext(f".//{{{MODS}}}title") == "Müll"


def test_mods_without_its_namespace_gets_it(reading):
    record = reading(mods("1", "A").replace(b"mods:", b"")).only
    assert etree.fromstring(record.xml).findtext(f"{{{MODS}}}titleInfo/{{{MODS}}}title") == "A"


@pytest.mark.parametrize("form", ["marcxml", "aleph"])
def test_the_short_cut_agrees_with_the_xml_parser(reading, monkeypatch, form):
    data, spans = export(form, 1)
    record = data[slice(*spans[0])]
    assert marcxml_plain.read(record.strip(), record.decode().strip())
    insertions = [b"&amp;lt;", b"&#152;", b"&#x1F;", b"&#0;", b"&", b"<", b">", b'"', b" ", b"\r\n"]
    insertions += [
        b"\x1f",
        b"x",
        b"\xcc\x88",
        b"<!---->",
        b"&amp;#x2013;",
        b"\t",
        b"]]>",
        b"#",
        b"",
    ]
    cases = b"".join(
        record[:at] + insertion + record[at + removed :]
        for at in range(len(record))
        for insertion in random.Random(at).sample(insertions, 5)
        for removed in (0, 1)
    )
    fast = reading(cases)
    monkeypatch.setattr(marcxml_plain, "read", lambda raw, text: None)
    slow = reading(cases)
    assert (fast.located, fast.problems) == (slow.located, slow.problems)
