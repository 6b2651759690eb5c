"""Deletions in every spelling, and suppression."""

import pytest

from tests.indexer.formats.exports import aleph, harvested, marcxml, mods
from tests.werkschau.operating import aleph_record, books, mab, marc


def response(*records):
    start = b'<OAI-PMH xmlns:mods="http://www.loc.gov/mods/v3"><ListRecords>'
    return start + b"".join(records) + b"</ListRecords></OAI-PMH>"


def deleted_header(identifier):
    header = f'<header status="deleted"><identifier>{identifier}</identifier></header>'
    return response(f"<record>{header}</record>".encode())


MARC, MAB = marc("x", "Witiko"), mab("x", "002a20200101", "003 20240101", "331 Witiko")
ALEPH = aleph_record("007", **{"001": "x", "331": "Witiko"})
SPELLINGS = {
    "MAB status d": (MAB, mab("x", status="d")),
    "MAB status d with its title": (MAB, mab("x", "331 Witiko", status="d")),
    "MAB status d, dated by its creation": (MAB, mab("x", "002a20200101", status="d")),
    "MAB status u": (MAB, mab("x", "015 b1", status="u")),
    "MAB status u without a survivor": (MAB, mab("x", status="u")),
    "Aleph DEL": (ALEPH, aleph_record("007", DEL="Y")),
    "MARC leader": (MARC, marc("x", "", status="d")),
    "MARC leader with its title": (MARC, marc("x", "Witiko", status="d")),
    "OAI MARC": (response(harvested("1", marcxml("x", "Witiko"))), deleted_header("oai:1")),
    "OAI MODS": (response(harvested("1", mods("x", "Witiko"))), deleted_header("oai:1")),
    "OAI Aleph": (response(aleph("x", "Witiko")), deleted_header("oai:x")),
    "OAI after a dump": (MARC, deleted_header("oai:example.org:x")),
    "OAI with a path after a dump": (MARC, deleted_header("oai:example.org/titles/x")),
    "OAI without a scheme after a dump": (MARC, deleted_header("KOHA-OAI:x")),
    "OAI after an Aleph dump": (
        ALEPH,
        deleted_header("aleph-publish:007"),
    ),
    "Alma suppression": (MARC, marc("x", "Witiko", "MNG __ $etrue")),
    "FOLIO suppression": (MARC, marc("x", "Witiko", "999 ff $t1")),
    "Koha suppression": (MARC, marc("x", "Witiko", "942 __ $n1")),
}


@pytest.mark.parametrize(("live", "deletion"), SPELLINGS.values(), ids=SPELLINGS)
def test_every_spelling_of_a_deletion(library, live, deletion):
    library.index(books(3), live)
    assert library.search("Witiko")["total"] == 1
    run = library.index(deletion)
    assert (run.counts, run.report["removed"]) == ({"deleted": 1}, 1)
    assert library.search("Witiko")["total"] == 0
    assert library.run("show", "x", "--as", "source").out.count("Witiko") == 0
    library.run("rebuild")
    assert set(library.titles()) == {"b1", "b2", "b3"}


def test_a_header_does_not_delete_a_record_that_was_harvested_under_another(library):
    library.index(response(harvested("example.org:1", marcxml("2", "Witiko"))))
    assert library.index(deleted_header("oai:example.org:2")).report["removed"] == 0


def test_a_deletion_concerns_only_its_source(library):
    library.index(MARC)
    run = library.index(marc("x", "", status="d"), flags="--source branch")
    assert (run.counts, run.report["removed"]) == ({"deleted": 1}, 0)
    assert library.titles() == {"x": "Witiko"}


def test_deleting_and_adding_in_one_run_apply_in_their_order(library):
    deletion = marc("x", "", status="d")
    assert library.index(MARC + deletion).counts == {"superseded": 1, "deleted": 1}
    assert library.search()["total"] == 0
    assert library.index(deletion + MARC).counts == {"superseded": 1, "indexed": 1}
    assert library.titles() == {"x": "Witiko"}


def test_last_weeks_file_neither_undoes_nor_repeats_a_deletion(library):
    deletion = marc("x", "", status="d", changed="20240308")
    library.index(deletion)
    assert library.index(marc("x", "Witiko", changed="20240301")).counts == {"superseded": 1}
    library.index(marc("x", "Witiko", changed="20240309"))
    assert library.index(deletion).counts == {"superseded": 1}
    assert library.titles() == {"x": "Witiko"}


def test_the_links_of_a_merged_record_move_to_its_survivor(library):
    library.index(
        books(6),
        mab("old", "331 Werke") + mab("new", "331 Gesammelte Werke"),
        mab("v", "010 old", "089 1", kind="u") + mab("l", "012 old", "100 A 1", kind="l"),
    )
    library.index(mab("old", "015 new", status="u"))
    assert library.titles()["v"] == "Gesammelte Werke. 1"
    assert library.shelfmarks()["new"] == ["A 1"]
    assert library.run("show", "old", "--as", "json").json["id"] == "new"


def test_the_librarys_own_suppression_applies_to_stored_records_and_can_be_lifted(library):
    library.index(
        marc("1", "Geheim", "998 __ $aIntern"),
        marc("2", "Offen", "852 __ $bTresor$hT 1", "852 __ $bSaal$hS 1"),
    )
    library.configure(
        '[sources.main]\nsuppress_fields = [{ tag = "998", value = "intern" }]\n'
        'suppress_locations = ["tresor"]'
    )
    library.run("rebuild", "--force")
    assert library.shelfmarks() == {"2": ["S 1"]}
    assert "T 1" not in library.run("show", "2", "--as", "source").out
    assert library.run("show", "1", "--as", "source").status == 1
    library.configure("")
    library.run("rebuild")
    assert library.shelfmarks() == {"1": [], "2": ["T 1", "S 1"]}


def test_the_command_takes_ids_and_names_those_it_lacks(library):
    library.index(books(3))
    run = library.run("delete", "b1", "main:b2", "b9")
    assert (run.status, run.counts) == (3, {"deleted": 2, "rejected": 1})
    assert "id b9: there is no such record" in run.err
    library.run("rebuild")
    assert set(library.titles()) == {"b3"}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_the_command_takes_a_file_of_ids_as_people_save_it(library, encoding):
    library.index(books(3))
    ids = library.export('b1\r\n\r\n# weeded\r\n"main:b2";\r\n'.encode(encoding))
    assert library.run("delete", "--file", ids).counts == {"deleted": 2}
    assert library.run("delete", "--file", "-", input="b3\n".encode(encoding)).status == 0
    assert library.titles() == {}


def test_an_ambiguous_id_deletes_nothing(library):
    library.index(books(2))
    library.index(books(1), flags="--source branch")
    run = library.run("delete", "b2", "b1")
    assert run.status == 1
    assert "branch:b1 or main:b1" in run.err
    library.run("delete", "b1", "--source", "branch")
    assert (set(library.titles()), library.titles("branch")) == ({"b1", "b2"}, {})


def test_a_dry_run_deletes_nothing(library):
    library.index(books(2))
    assert library.run("delete", "b1", "--dry-run").report["records"] == 1
    assert len(library.titles()) == 2
    assert library.run("delete").status == 2


def test_a_record_that_arrives_suppressed_appears_when_that_is_lifted(library):
    library.configure('[sources.main]\nsuppress_fields = [{ tag = "998" }]')
    assert library.index(marc("1", "Geheim", "998 __ $ax")).counts == {"deleted": 1}
    library.configure("")
    library.run("rebuild")
    assert library.titles() == {"1": "Geheim"}


def test_the_command_takes_the_bare_id_of_holdings_unless_a_title_has_had_it(library):
    holdings = (marc(id, "", "004 b1", f"852 __ $h{id}", kind="x ") for id in ("h", "b2"))
    library.index(books(2), *holdings)
    for _ in range(2):
        library.run("delete", "h", "b2")
        assert library.shelfmarks() == {"b1": ["b2"]}


def test_a_deleted_header_deletes_harvested_holdings(library):
    holdings = marcxml("h", "A 1").replace(b"nam a", b"nx  a").replace(b"245", b"852")
    holdings = holdings.replace(b"<data", b'<controlfield tag="004">b1</controlfield><data')
    library.index(books(1), response(harvested("77", holdings.replace(b'"a"', b'"h"'))))
    assert library.shelfmarks() == {"b1": ["A 1"]}
    library.index(deleted_header("oai:77"))
    assert library.shelfmarks() == {"b1": []}
