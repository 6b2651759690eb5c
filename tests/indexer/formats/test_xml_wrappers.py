"""Several records in one SRU or OAI-PMH record."""

from html import escape

import pytest

from indexer.formats import xml_framing
from tests.indexer.formats.exports import MARCXML, mabxml, marcxml, mods


def sru(inside):
    return (
        f"<record><recordSchema>any</recordSchema><recordData>{inside}</recordData>"
        "<recordPosition>1</recordPosition></record>"
    )


def oai(inside, status=""):
    return (
        f"<record><header{status}><identifier>oai:all</identifier></header>"
        f"<metadata>{inside}</metadata><about><record><note/></record></about></record>"
    )


WRAPPERS = {
    sru: "<searchRetrieveResponse><records>{}</records></searchRetrieveResponse>",
    oai: "<OAI-PMH><ListRecords>{}</ListRecords></OAI-PMH>",
}
PACKINGS = {
    "bare": "".join,
    "commented": "\n<!-- next -->\n".join,
    "collection": lambda records: f'<collection xmlns="{MARCXML}">{"".join(records)}</collection>',
    "string": lambda records: escape("".join(f'<?xml version="1.0"?>{r}' for r in records)),
    "cdata": lambda records: f"<![CDATA[<collection>{''.join(records)}</collection>]]>",
}


def written(write, *ids):
    return [write(id, f"Größe {id}").decode() for id in ids]


def response(wrap, packing, *groups):
    return WRAPPERS[wrap].format("".join(wrap(PACKINGS[packing](group)) for group in groups))


def contents(result):
    return [(record.leader, record.fields, record.xml) for record in result.records]


@pytest.mark.parametrize("write", [marcxml, mabxml, mods])
@pytest.mark.parametrize("packing", PACKINGS)
@pytest.mark.parametrize("wrap", WRAPPERS)
def test_all_are_read_as_if_they_stood_alone(reading, wrap, packing, write):
    groups = written(write, "1", "2", "3"), written(write, "4"), written(write, "5", "6")
    result = reading(response(wrap, packing, *groups))
    assert result.problems == []
    assert contents(result) == contents(reading("".join(written(write, *"123456"))))
    assert {record.oai_id for record in result.records} == {"oai:all" if wrap is oai else ""}


@pytest.mark.parametrize("at", range(3))
@pytest.mark.parametrize("write", [marcxml, mods])
@pytest.mark.parametrize("packing", ["bare", "collection", "string"])
@pytest.mark.parametrize("wrap", WRAPPERS)
def test_damage_costs_one_of_them(reading, wrap, packing, write, at):
    records = written(write, "0", "1", "2")
    records[at] = records[at].replace("Größe", "R & D")
    result = reading(response(wrap, packing, records, written(write, "3")))
    assert [(problem.id, problem.scope) for problem in result.problems] == [(str(at), "record")]
    assert len(result.records) == 3


def test_a_deleted_header_deletes_each(reading):
    result = reading(oai("".join(written(marcxml, "1", "2")), ' status="deleted"'))
    assert [record.oai_deleted for record in result.records] == [True, True]


def test_a_damaged_wrapper_costs_none(reading):
    data = response(sru, "bare", written(marcxml, "1", "2")).replace("any", "a & b")
    assert (len(reading(data).records), reading(data).scopes) == (2, ["warning"])


def test_a_cut_between_them_is_reported(reading):
    data = sru("".join(written(marcxml, "1", "2"))).partition("</recordData>")[0]
    assert (len(reading(data).records), reading(data).scopes) == (2, ["file"])


@pytest.mark.parametrize("wrap", WRAPPERS)
def test_the_result_does_not_depend_on_where_a_block_ends(reading, monkeypatch, wrap):
    ids = list(map(str, range(90)))
    groups = [written(marcxml, *ids[at : at + 3]) for at in range(0, 60, 3)]
    data = response(wrap, "collection", *groups, written(marcxml, *ids[60:]))
    for block in range(150, 5000, 231):
        monkeypatch.setattr(xml_framing, "BLOCK", block)
        result = reading(data)
        assert (result.contents("001"), result.problems) == (ids, []), block
