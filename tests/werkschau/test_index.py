"""Adding and changing records, and the report that accounts for each."""

import pytest

from tests.indexer.formats.exports import zipped
from tests.werkschau.operating import books, mab, marc


def test_the_report_accounts_for_every_record(library):
    export = library.export(
        marc("1", "Erste Fassung")
        + marc("1", "Zweite Fassung")
        + marc("2", "", status="d")
        + marc("3", "", "100 1_ $aKafka, Franz", kind="z ")
        + marc("4", "", "500 __ $aOnly a note")
    )
    run = library.index(export, status=3)
    assert run.counts == {"indexed": 1, "superseded": 1, "deleted": 1, "skipped": 1, "rejected": 1}
    problem, doubt, not_found = run.report["problems"]
    assert (doubt["id"], doubt["scope"]) == ("1", "warning")
    assert (not_found["id"], not_found["scope"], run.report["not_found"]) == ("2", "warning", 1)
    assert (problem["file"], problem["position"], problem["id"]) == (str(export), 5, "4")
    assert f"rejected: {export}, record 5, id 4: {problem['reason']}\n" in run.err
    assert "title" in problem["reason"]
    assert run.out.endswith("The catalogue holds 1 record in 1 work.\n")
    assert library.titles() == {"1": "Zweite Fassung"}


def test_the_report_can_be_all_of_standard_output(library):
    run = library.index(books(2), flags="--report -")
    assert run.json["indexed"] == 2
    assert run.err.startswith("Read 2 records")


def test_a_known_id_replaces_its_record_within_its_source(library):
    library.index(marc("1", "Nachsommer") + marc("2", "Witiko"))
    library.index(marc("1", "Stechlin"), flags="--source branch")
    report = library.index(marc("1", "Bergkristall") + marc("2", "Witiko") + books(1)).report
    assert (report["added"], report["changed"], report["unchanged"]) == (1, 1, 1)
    assert library.titles() == {"1": "Bergkristall", "2": "Witiko", "b1": "Roman 1"}
    assert library.titles("branch") == {"1": "Stechlin"}
    assert [library.search(word)["total"] for word in ("Nachsommer", "Bergkristall")] == [0, 1]


def test_files_apply_in_the_order_given_and_a_folder_in_name_order(library):
    folder = library.folder / "changes"
    folder.mkdir()
    for name in "bca":
        (folder / name).write_bytes(marc("1", f"Datei {name}"))
    library.index(folder)
    assert library.titles() == {"1": "Datei c"}
    library.index(folder / "c", folder / "a")
    assert library.titles() == {"1": "Datei a"}


def test_unchanged_records_leave_the_index_alone(library):
    library.index(books(3))
    before = library.generations()
    assert library.index(books(3)).report["unchanged"] == 3
    library.index(marc("b1", "Roman 1, changed and changed back"), books(1))
    assert library.generations() == before


def test_only_the_newest_generation_is_kept(library):
    names = []
    for count in (4, 5, 6):
        library.index(books(count))
        names += library.generations()
    assert len(names) == len(set(names)) == 3


@pytest.mark.parametrize(
    "dated",
    [
        lambda title, date: marc("1", title, changed=f"{date}120000.0"),
        lambda title, date: mab("1", f"003 {date}", f"331 {title}"),
    ],
    ids=["marc", "mab"],
)
@pytest.mark.parametrize("flag", ["--force", "--replace"])
def test_an_older_record_is_left_out_unless_forced(library, dated, flag):
    library.index(dated("Gestern", 20240308))
    run = library.index(dated("Letzte Woche", 20240301))
    assert run.counts == {"superseded": 1}
    assert "record 1, id 1: left out: it is dated 2024-03-01" in run.err
    assert library.titles() == {"1": "Gestern"}
    assert library.index(dated("Letzte Woche", 20240301), flags=flag).counts == {"indexed": 1}
    assert library.titles() == {"1": "Letzte Woche"}


@pytest.mark.parametrize(
    ("stored", "arriving"),
    [
        ("20240308120000.0", "20240308120000.0"),
        ("20240308120000.0", "20240308"),
        ("20240308120000.0", None),
        ("20240308120000.0", "00000000000000.0"),
        ("29991231000000.0", "20240308120000.0"),
        ("20249999000000.0", "20240308120000.0"),
    ],
    ids=["same", "same day", "undated", "zeros", "after one in the future", "after nonsense"],
)
def test_a_record_that_is_not_known_to_be_older_is_taken(library, stored, arriving):
    library.index(marc("1", "Alt", changed=stored))
    library.index(marc("1", "Neu", changed=arriving))
    assert library.titles() == {"1": "Neu"}


def test_a_dry_run_reports_what_the_real_run_does_and_changes_nothing(library):
    library.index(books(10))
    before = library.titles(), library.generations(), library.run("status", "--json").out
    changes = library.export(books(8) + marc("b9", "Anders") + marc("c", "Neu"))
    dry = library.index(changes, flags="--replace --dry-run")
    assert (library.titles(), library.generations(), library.run("status", "--json").out) == before
    assert "Dry run: nothing was changed." in dry.out
    real = library.index(changes, flags="--replace").report
    assert dry.report == real | {"dry_run": True}
    assert (real["added"], real["changed"], real["removed"], real["works"]) == (1, 1, 1, 10)


def test_a_dry_run_makes_no_catalogue(library):
    assert library.index(books(2), flags="--dry-run").report["works"] == 2
    assert not library.catalog.exists()


def test_a_changed_set_changes_its_volumes(library):
    volume = mab("v", "010 s", "089 Bd. 1", kind="u")
    assert library.index(books(5), volume).report["links_open"] == 1
    library.index(mab("s", "037bger", "331 Werke"))
    assert library.titles()["v"] == "Werke. Bd. 1"
    library.index(mab("s", "037bfre", "331 Oeuvres"))
    [work] = library.search(language="fre")["works"]
    assert {edition["title"] for edition in work["editions"]} == {"Oeuvres", "Oeuvres. Bd. 1"}
    assert library.search(language="ger")["total"] == 0


def test_only_new_or_changed_records_count_as_open_links(library):
    library.index(books(5), mab("v", "010 s", "089 Bd. 1", kind="u"))
    merge = '[[merge]]\nrecords = ["main:v", "main:b1"]'
    (library.catalog / "overrides.toml").write_text(merge)
    assert library.index(books(1, "Novelle")).report["links_open"] == 0
    # So many changes have the whole index written anew.
    another = mab("w", "010 s", "089 Bd. 2", kind="u")
    assert library.index(books(9, "Drama"), another).report["links_open"] == 1
    assert library.run("rebuild").report["links_open"] == 2


def test_holdings_come_move_and_go(library):
    def holdings(title, shelfmark, **leader):
        return marc("h", "", f"004 {title}", f"852 __ $h{shelfmark}", kind="x ", **leader)

    run = library.index(holdings("b1", "A 1"))
    assert (run.counts, run.report["holdings"], run.report["links_open"]) == ({"skipped": 1}, 1, 1)
    library.index(books(2))
    assert library.shelfmarks() == {"b1": ["A 1"], "b2": []}
    library.index(holdings("b2", "B 2"))
    assert library.shelfmarks() == {"b1": [], "b2": ["B 2"]}
    library.index(holdings("b2", "B 2", status="d"))
    assert library.shelfmarks() == {"b1": [], "b2": []}


def test_a_cut_file_keeps_the_records_before_the_cut(library):
    run = library.index(books(3)[:-10], status=3)
    assert run.counts == {"indexed": 2, "rejected": 1}
    assert "the file is cut off" in run.err


def test_a_wrong_file_among_good_ones_is_named(library):
    run = library.index(zipped({"a.mrc": books(2), "b.pdf": b"%PDF-1.7\n"}), status=3)
    assert run.counts == {"indexed": 2}
    assert "!b.pdf: this is a PDF document" in run.err


def test_a_run_without_a_readable_file_fails(library):
    run = library.index(b"<html><title>502 Bad Gateway</title></html>", status=1)
    assert "502 Bad Gateway" in run.report["problems"][0]["reason"]
    assert "There is no catalogue" in library.run("status").err


def test_a_night_without_changes_is_a_run_like_any_other(library):
    library.index(books(1))
    assert library.index('<OAI-PMH><error code="noRecordsMatch"/></OAI-PMH>').counts == {}


def test_the_encoding_can_be_forced(library):
    library.index(mab("1", "331 X").replace(b"X", b"Gr\x94\xe1e"), flags="--encoding cp850")
    assert library.titles() == {"1": "Größe"}


@pytest.mark.parametrize(
    "arguments",
    [["missing.mrc"], ["--source", "a:b"], ["--encoding", "morse"], ["--report", "no/such/place"]],
)
def test_wrong_usage_touches_nothing(library, arguments):
    run = library.run("index", library.export(books(1)), *arguments)
    assert run.status == 2
    assert not library.catalog.exists()


def test_a_mistake_in_the_settings_is_named_before_anything_is_read(library):
    library.configure("[sources.main]\nsupress_locations = []")
    assert "sources.main.supress_locations" in library.index(books(1), status=1).err


def test_a_flood_of_warnings_is_cut_short_but_for_the_report(library):
    def export(date):
        return b"".join(marc(number, "Titel", changed=date) for number in range(210))

    library.index(export("20240308"))
    run = library.index(export("20240301") + marc("untitled", ""), status=3)
    assert len(run.report["problems"]) == 211
    assert run.err.endswith("... and 10 more warnings; --report lists them all.\n")
    assert "id untitled" in run.err


@pytest.mark.parametrize(
    ("title", "holdings"),
    [
        (
            lambda id: marc(id, "Titel"),
            lambda id, of, **status: marc(
                id, "", f"004 {of}", f"852 __ $h{id}", kind="x ", **status
            ),
        ),
        (
            lambda id: mab(id, "331 Titel"),
            lambda id, of, **status: mab(id, f"012 {of}", f"100 {id}", kind="l", **status),
        ),
    ],
    ids=["marc", "mab"],
)
def test_holdings_may_have_the_numbers_of_titles(library, title, holdings):
    library.index(title(1) + title(2) + holdings(1, of=2) + holdings(2, of=1))
    assert library.shelfmarks() == {"1": ["2"], "2": ["1"]}
    library.index(holdings(1, of=2, status="d"))
    assert library.shelfmarks() == {"1": ["2"], "2": []}
    library.run("delete", "holdings:2")
    assert library.shelfmarks() == {"1": [], "2": []}


def test_a_copy_finds_its_title_through_the_local_record_above_it(library):
    local, copy = mab("2", "012 1", "100 A", kind="l"), mab("3", "010 2", "100 B", kind="e")
    library.index(mab("1", "331 Eins") + mab("2", "331 Zwei") + local + copy)
    assert library.shelfmarks() == {"1": ["A", "B"], "2": []}
