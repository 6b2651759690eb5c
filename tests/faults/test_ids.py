"""Each book keeps an id of its own, and a deletion finds its own record and no other."""

import pytest

from tests.needs import shared
from tests.webapp.sites import visiting
from tests.werkschau.operating import aleph_record, mab, marc

KOHA = '[sources.main]\nid_field = "999$c"'
UUID = "0a1b2c3d-1111-4222-8333-444455556666"


def case(name):
    return shared(f"cases/{name}")


def koha(id, number, title, *lines, **leader):
    return marc(id, title, *lines, f"999 __ $c{number}$d{number}", **leader)


def mrk(title, *lines, leader="00000nam a2200000 c 4500"):
    return "\n".join([f"=LDR  {leader}", f"=245  10$a{title}", *lines, "", ""])


def deleted_header(identifier):
    header = f'<header status="deleted"><identifier>{identifier}</identifier></header>'
    return (
        '<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">'
        f"<ListRecords><record>{header}</record></ListRecords></OAI-PMH>"
    )


def mods(id, title, more=""):
    return (
        f'<mods xmlns="http://www.loc.gov/mods/v3"><titleInfo><title>{title}</title></titleInfo>'
        f"{more}<recordInfo><recordIdentifier>{id}</recordIdentifier></recordInfo></mods>"
    )


def rejections(run):
    return [p["reason"] for p in run.report["problems"] if p["scope"] == "record"]


def redirect(library, path):
    with visiting(library.catalog) as client:
        answer = client.get(path, follow_redirects=False)
    return answer.headers.get("location", answer.status_code)


@pytest.mark.parametrize(
    ("files", "books", "remedy"),
    [
        (["koha-ids.mrk"], [("Gardening basics", "History of Rome")], "id_field"),
        (
            ["ids-a.csv", "ids-b.csv"],
            [("Amerika", "Effi Briest"), ("Das Schloss", "Der Stechlin")],
            "--source",
        ),
    ],
)
def test_two_books_with_one_id_are_both_named(library, files, books, remedy):
    run = library.index(*map(case, files), status=3)
    assert "superseded" not in run.counts
    for reason, pair in zip(rejections(run), books, strict=True):
        assert all(part in reason for part in (*pair, files[-1], remedy))


def test_worksheets_are_named_too(library):
    run = library.index(case("two-worksheets.xlsx"), status=3)
    reason = rejections(run)[-1]
    assert all(part in reason for part in ("Erstes", "Blatt zwei", "two-worksheets.xlsx!B"))
    assert "superseded" not in run.counts


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (mab("1", "331 Amerika"), mab("1", "331 Der Stechlin")),
        (mods("1", "Amerika"), mods("1", "Der Stechlin")),
        (marc("1", "Gedichte", "100 1_ $aHeine, H."), marc("1", "Gedichte", "100 1_ $aTrakl, G.")),
        (koha("1", 5, "Amerika"), koha("1", 6, "Amerika")),
        (
            marc("h", "", "004 1", "852 __ $hA 1", kind="x "),
            marc("h", "", "004 2", "852 __ $hA 2", kind="x "),
        ),
        (marc("1", "Amerika", changed="20240101"), marc("1", "Der Stechlin", changed="20200101")),
    ],
    ids=["mab", "mods", "creators", "system keys", "holdings", "older"],
)
def test_in_every_format(library, first, second):
    run = library.index(first, second, status=3)
    assert (run.report["read"], run.counts["rejected"]) == (2, 1)


@pytest.mark.parametrize(
    ("first", "second", "warnings"),
    [
        (marc("1", "Der Prozes"), marc("1", "Der Prozess"), 0),
        (marc("1", "Amerika"), marc("1", "Amerika : Roman", "100 1_ $aKafka, Franz"), 0),
        (marc("1", "Idiot", "100 1_ $aDostojewski"), marc("1", "Idiot", "100 1_ $aDostoevskij"), 0),
        (marc("1", "Werke. Band 1"), marc("1", "Werke. Band 2"), 1),
        (marc("1", "Bestellt", changed="20240101"), marc("1", "Amerika", changed="20240102"), 1),
    ],
    ids=["slip", "subtitle", "spelling", "volume", "overlaid"],
)
def test_a_corrected_record_is_no_rejection(library, first, second, warnings):
    run = library.index(first, second)
    assert run.counts == {"indexed": 1, "superseded": 1}
    assert len(run.report["problems"]) == warnings


def test_a_later_run_does_not_overwrite_a_book_with_another_system_key(library):
    library.index(koha("1", 5, "Amerika"))
    run = library.index(koha("1", 6, "Der Stechlin"), status=3)
    assert (run.counts, library.titles()) == ({"rejected": 1}, {"1": "Amerika"})
    library.index(koha("1", 5, "Der Verschollene"))
    library.index(koha("1", 6, "Der Stechlin"), flags="--force")
    assert library.titles() == {"1": "Der Stechlin"}


@pytest.mark.parametrize("id_field", ["999$c", "999 $c", "999c"])
def test_id_field_keeps_every_book(library, id_field):
    library.configure(f'[sources.main]\nid_field = "{id_field}"')
    assert library.index(case("koha-ids.mrk")).report["problems"] == []
    assert library.titles() == {
        "12": "Gardening basics",
        "13": "History of Rome",
        "14": "Local pamphlet",
    }


@pytest.mark.parametrize(
    ("id_field", "export"),
    [
        ("sys", aleph_record("7", **{"001": "a", "331": "Amerika"})),
        ("025", mab("a", "025 7", "331 Amerika")),
        ("Local", mods("a", "Amerika", '<identifier type="local">7</identifier>')),
        ("Signatur", "ID,Titel,Shelfmark\na,Amerika,7\n"),
    ],
    ids=["aleph", "mab", "mods", "sheet"],
)
def test_id_field_in_other_formats(library, id_field, export):
    library.configure(f'[sources.main]\nid_field = "{id_field}"')
    library.index(export)
    assert library.titles() == {"7": "Amerika"}


def test_a_record_without_the_field_is_kept_and_overwrites_nothing(library):
    library.configure(KOHA)
    library.index(koha("a", 7, "Amerika"))
    run = library.index(marc("b", "Witiko") + marc("7", "Der Stechlin"), status=3)
    assert "titles without it: 2" in run.err
    assert library.titles() == {"7": "Amerika", "b": "Witiko"}


@pytest.mark.parametrize(
    "key", [r"=999  \\$c14$d15", r"=907  \\$a.b10000012", f"=999  ff$i{UUID}", "=SYS  000000035"]
)
def test_a_record_without_001_does_not_double(library, key):
    library.index(mrk("Amerika", key))
    (record_id,) = library.titles()
    library.index(mrk("Der Verschollene", key))
    assert library.titles() == {record_id: "Der Verschollene"}
    library.index(mrk("Der Verschollene", "=001  ocm1", key))
    assert library.titles() == {"ocm1": "Der Verschollene"}
    assert redirect(library, f"/records/main/{record_id}").endswith("/records/main/ocm1")


def test_a_new_001_under_the_same_system_key_is_the_same_record(library):
    library.index(koha("ocm1", 1, "Amerika", changed="20240101") + koha("ocm2", 2, "Witiko"))
    library.index(
        koha("ocm7", 1, "Amerika", changed="20250101"), koha("ocm8", 2, "Witiko", "942 __ $n1")
    )
    assert library.titles() == {"ocm7": "Amerika"}
    assert redirect(library, "/records/main/ocm1").endswith("/records/main/ocm7")
    library.index(koha("ocm1", 1, "Amerika", changed="20240101"), koha("other", 1, "Der Stechlin"))
    assert library.titles() == {"ocm7": "Amerika", "other": "Der Stechlin"}


def test_two_records_of_one_run_with_one_system_key_and_date_both_stay(library):
    files = [koha(own_id, 1, "Amerika", changed="20240101") for own_id in ("a", "b")]
    library.index(*files)
    assert library.index(*files).report["unchanged"] == 2
    assert library.titles().keys() == {"a", "b"}


def test_an_id_field_that_no_stored_title_has_is_named(library):
    library.index(koha("a", 1, "Amerika"))
    library.configure('[sources.main]\nid_field = "999$z"')
    assert 'no stored title has "999$z"' in library.run("rebuild").err


def test_the_sierra_record_does_not_double(library):
    library.index(case("sierra.mrk"))
    library.index(case("sierra.mrk").read_text().replace("OCLC number", "any number"))
    assert len(library.titles()) == 2


def test_symphonys_copies_are_no_system_key(library):
    copy = r"=999  \\$aA 1$c1$d12/11/1998"
    library.index(mrk("Amerika", copy) + mrk("Witiko", copy))
    assert len(library.titles()) == 2


@pytest.mark.parametrize("settings", ["", KOHA])
def test_kohas_deletion_means_its_own_number(library, settings):
    library.configure(settings)
    library.index(case("koha-dump.mrk"))
    for removed in (1, 0):
        assert library.index(case("koha-oai-delete.xml")).report["removed"] == removed
        assert list(library.titles().values()) == ["Gardening basics"]


def test_folios_deletion_means_its_instance(library):
    library.index(case("folio-dump.mrk"))
    assert library.index(case("folio-oai-delete.xml")).report["removed"] == 1
    assert list(library.titles().values()) == ["Kept"]


@pytest.mark.parametrize("ending", [".b1234567x", "b1234567x", "b1234567", "1234567"])
def test_sierras_deletion_in_any_spelling(library, ending):
    library.index(marc("1", "Amerika", "907 __ $a.b1234567x"))
    assert library.index(deleted_header(f"oai:example.org:{ending}")).report["removed"] == 1


@pytest.mark.parametrize(
    "deletion",
    [deleted_header("KOHA:7"), koha("7", 9, "", status="d"), koha("7", 9, "X", "942 __ $n1")],
    ids=["header", "marc", "suppressed"],
)
def test_a_deletion_of_an_absent_record_spares_the_one_with_that_001(library, deletion):
    library.index(koha("7", 12, "Amerika"))
    assert library.index(deletion).counts == {"deleted": 1}
    assert library.titles() == {"7": "Amerika"}


def test_a_key_that_a_record_no_longer_bears_does_not_delete_it(library):
    library.index(koha("a", 5, "Amerika"))
    library.index(koha("a", 6, "Amerika"))
    assert library.index(deleted_header("KOHA:5")).report["not_found"] == 1
    assert library.index(deleted_header("KOHA:6")).report["removed"] == 1


def test_a_deletion_that_found_nothing_says_so(library):
    library.index(marc("1", "Amerika"))
    run = library.index(deleted_header("oai:example.org:2"), marc("3", "", status="d"))
    assert (run.counts, run.report["not_found"]) == ({"deleted": 2}, 2)
    assert [p["id"] for p in run.report["problems"]] == ["oai:example.org:2", "3"]
    assert "found nothing to delete: 2" in run.out


def test_a_stub_without_the_id_field_finds_its_record_by_001_unless_two_have_it(library):
    library.configure(KOHA)
    library.index(koha("a", 1, "Amerika") + koha("a", 2, "Witiko") + koha("1", 3, "Stechlin"))
    run = library.index(marc("a", "", status="d") + marc("1", "", status="d"), status=3)
    assert "record 1 or record 2" in run.err
    assert library.titles() == {"1": "Amerika", "2": "Witiko"}


@pytest.mark.parametrize("command", ["rebuild", "index"])
def test_old_addresses_redirect_once_id_field_is_set(library, command):
    dump = koha("a", 1, "Amerika") + koha("b", 2, "Witiko")
    library.index(dump)
    works = [hit["id"] for hit in library.search()["works"]]
    library.configure(KOHA)
    run = library.index(dump) if command == "index" else library.run("rebuild")
    assert (run.status, run.report["added"]) == (0, 0)
    assert library.titles() == {"1": "Amerika", "2": "Witiko"}
    assert [hit["id"] for hit in library.search()["works"]] == works
    for old, new in (("records/main/a",) * 2, ("export/ris/main/a",) * 2, ("Record/a", "main/a")):
        assert redirect(library, f"/{old}").endswith(new[:-1] + "1")
    assert library.run("show", "main:a", "--as", "json").json["id"] == "1"
    library.configure("")
    library.run("rebuild")
    assert library.titles() == {"a": "Amerika", "b": "Witiko"}
    assert redirect(library, "/records/main/1").endswith("/a")


def test_they_redirect_too_if_only_a_later_export_has_the_field(library):
    library.index(marc("a", "Amerika"))
    library.configure(KOHA)
    library.index(koha("a", 1, "Amerika"))
    assert library.titles() == {"1": "Amerika"}
    assert redirect(library, "/records/main/a").endswith("/records/main/1")


def test_records_may_swap_ids_and_an_override_that_names_one_is_pointed_out(library):
    library.index(koha("1", 2, "Amerika") + koha("2", 1, "Witiko") + koha("9", 3, "Stechlin"))
    library.index(marc("3", "", status="d", changed="20250101"))
    (library.catalog / "overrides.toml").write_text('[[merge]]\nrecords = ["main:1", "main:9"]')
    library.configure(KOHA)
    run = library.run("rebuild")
    assert library.titles() == {"2": "Amerika", "1": "Witiko", "3": "Stechlin"}
    assert "main:1 is now the id of another record" in run.err


def test_an_id_field_that_two_books_share_is_refused(library):
    library.index(marc("1", "Amerika", "980 __ $ax") + marc("2", "Witiko", "980 __ $ax"))
    library.configure('[sources.main]\nid_field = "980$a"')
    run = library.run("rebuild")
    assert run.status == 1
    assert all(word in run.err for word in ("Amerika", "Witiko", "id_field"))
    assert library.titles() == {"1": "Amerika", "2": "Witiko"}


def test_a_book_that_had_doubled_becomes_one(library):
    assert library.index(koha("old", 1, "Amerika") + koha("ocm1", 1, "Amerika : Roman")).counts == {
        "indexed": 2
    }
    library.configure(KOHA)
    library.run("rebuild")
    assert list(library.titles()) == ["1"]
    assert redirect(library, "/records/main/old").endswith("/records/main/1")


def test_links_go_on_meaning_the_001(library):
    library.configure(KOHA)
    library.index(
        koha("1", 2, "Werke", level="a")
        + koha("2", 1, "Witiko")
        + koha("v", 3, "Briefe", "773 08 $w1$q1", level="c")
        + koha("r", 4, "Der Aufsatz", "773 08 $w2", kind="aa")
        + marc("h", "", "004 2", "852 __ $hA 1", kind="x ")
    )
    by_id = {description.key.id: description for description in library.descriptions()}
    assert [key.id for key in by_id["3"].manifestation.part_of.ancestors] == ["2"]
    assert library.shelfmarks()["1"] == ["A 1"]
    assert by_id["4"].manifestation.host.title == "Witiko"
    assert library.search("id:v")["total"] == 1
