"""What a harvest asks for, and what becomes of the answers."""

import shutil

import pytest

from tests.harvesting.repositories import DAYS, collection, listed, marcxml, oai_error
from tests.werkschau.operating import books, marc


def test_the_first_harvest_takes_all_pages_and_the_next_only_the_changes(library, repository):
    repository.put_books(8)
    first = library.harvest()
    assert (first.counts, first.err, first.report["harvests"][0]["pages"]) == (
        {"indexed": 8},
        "",
        3,
    )
    assert repository.lists_asked()[0] == {"verb": "ListRecords", "metadataPrefix": "marc21"}
    repository.put("b1", marcxml("b1", "Roman 1, verbessert"))
    repository.delete("b2")
    repository.put_books(1, first=9)
    second = library.harvest()
    assert (second.counts, second.err) == ({"indexed": 2, "deleted": 1}, "")
    assert repository.lists_asked()[-1]["from"].startswith("2024-05-04T02:5")
    titles = library.titles()
    assert (len(titles), titles["b1"], "b2" in titles) == (8, "Roman 1, verbessert", False)
    assert list((library.catalog / "fetched" / "main").iterdir()) == []


def test_only_a_later_harvest_brings_new_titles(library, repository):
    library.index(books(4))
    repository.put_books(5)
    library.harvest()
    repository.put_books(1, first=6)
    library.harvest()
    new = library.search(added_since="2000-01-01")["works"]
    assert [work["title"] for work in new] == ["Roman 6"]


def test_a_change_during_a_slow_harvest_comes_with_the_next(library, repository):
    def change_the_first_page(request, body):
        if len(repository.lists_asked()) == 1:
            repository.put("b1", marcxml("b1", "Verbessert"))
            repository.let_pass(hours=5)

    repository.put_books(5)
    repository.meddle = change_the_first_page
    library.harvest()
    assert library.titles()["b1"] == "Roman 1"
    library.harvest()
    assert library.titles()["b1"] == "Verbessert"


def test_a_change_that_is_listed_later_than_it_is_dated_still_comes(library, repository):
    repository.put_books(1)
    library.harvest()
    repository.let_pass(minutes=-2)
    repository.put_books(1, first=2)
    assert library.harvest().report["added"] == 1


def test_a_repository_that_counts_in_days_is_asked_in_days(library, repository):
    repository.granularity = DAYS
    repository.put_books(1)
    library.harvest()
    library.harvest()
    assert [asked.get("from") for asked in repository.lists_asked()] == [None, "2024-05-03"]


def test_one_that_only_claims_to_know_seconds_is_asked_again_in_days(library, repository):
    repository.put_books(1)
    library.harvest()
    repository.put_books(1, first=2)
    repository.fail(oai_error("badArgument"))
    assert library.harvest().report["added"] == 1
    assert repository.lists_asked()[-1]["from"] == "2024-05-03"


@pytest.mark.parametrize("compression", ["gzip", "deflate"])
def test_compressed_answers(library, repository, compression):
    repository.compression = compression
    repository.put_books(4)
    assert library.harvest().counts == {"indexed": 4}
    assert compression in repository.requests[-1].headers["Accept-Encoding"]


def test_another_set_starts_afresh_and_names_what_is_left_of_the_first(library, repository):
    repository.put_books(1, sets=("old",))
    repository.put_books(5, first=2, sets=("a:b",))
    library.harvests_from(repository.url, 'set = "old"')
    assert library.harvest().counts == {"indexed": 1}
    library.harvests_from(repository.url, 'set = "a:b"')
    run = library.harvest()
    assert run.counts == {"indexed": 5}
    assert "records that the repository does not list (1)" in run.err
    assert library.harvest("--full").report["removed"] == 1


@pytest.mark.parametrize(
    ("ending", "more", "read"),
    [("2", "", 2), ("", 'metadata_prefix = "marcxml"', 2), ("", "timeout = 9", 0)],
)
def test_only_another_repository_starts_afresh(library, repository, ending, more, read):
    repository.put_books(2)
    library.harvest()
    library.harvests_from(repository.url + ending, more)
    assert library.harvest().report["read"] == read


def test_a_set_that_is_empty_at_first_is_asked_for_all_records_again(library, repository):
    assert "lists no records at all" in library.harvest().err
    repository.let_pass(days=-30)
    repository.put_books(2)
    assert library.harvest().counts == {"indexed": 2}


def test_the_repositorys_version_counts_even_if_it_is_dated_earlier(library, repository):
    for title, date in (("Irrtum", "20240301"), ("Wiederhergestellt", "20200101")):
        repository.put("b1", marcxml("b1", title, f"005 {date}120000.0"))
        assert library.harvest().err == ""
    assert library.titles() == {"b1": "Wiederhergestellt"}


def test_another_book_under_a_known_id_is_rejected(library, repository):
    repository.put("1", marcxml("x", "Der Nachsommer", "999 __ $c1$d1"))
    repository.let_pass(days=1)
    library.harvest()
    repository.put("2", marcxml("x", "Amerika", "999 __ $c2$d2"))
    assert "id_field" in library.harvest(status=3).err
    assert library.titles() == {"x": "Der Nachsommer"}


def test_what_an_identifier_no_longer_holds_goes(library, repository):
    title = marcxml("t", "Amerika")
    first, second = (marcxml(f"h{n}", "", "004 t", f"852 __ $hA {n}", kind="x ") for n in (1, 2))
    repository.put("1", collection(title, first, second))
    repository.put("2", marcxml("old", "Witiko"))
    library.harvest()
    repository.put("1", collection(title, second))
    repository.put("2", marcxml("new", "Witiko"))
    library.harvest()
    assert library.shelfmarks() == {"t": ["A 2"], "new": []}


def test_deletions_of_records_that_never_came_earn_no_warning(library, repository):
    repository.delete("gone")
    repository.put_books(1)
    run = library.harvest()
    assert (run.report["not_found"], run.err) == (1, "")


@pytest.mark.parametrize(
    ("sound", "damaged"),
    [
        (b"Roman 2", b"Roman & 2"),
        (b"Roman 2", b"Roman \x01 2"),
        (b"Roman 2</subfield>", b"Roman 2"),
        (b"Roman 3</subfield></datafield></record></metadata></record>", b"Roman 3"),
    ],
)
def test_a_damaged_record_costs_only_itself(library, repository, sound, damaged):
    repository.put_books(7)
    repository.meddle = lambda request, body: body.replace(sound, damaged)
    for flags in ("", "--full"):
        run = library.harvest(flags, status=3)
        assert run.counts == {"indexed": 6, "rejected": 1}
        (problem,) = run.report["problems"]
        assert (problem["file"], problem["id"]) == ("main, page 1", f"b{sound[6:7].decode()}")
    assert library.harvest().counts == {}


def test_a_nights_only_record_may_be_a_foreign_one(library, repository):
    repository.put_books(1)
    library.harvest()
    repository.put("odd", "<dc><title>Anders</title></dc>")
    repository.let_pass(days=1)
    assert library.harvest(status=3).counts == {"rejected": 1}
    assert library.harvest().counts == {}


def test_authority_records_come_change_and_go(library, repository):
    def size():
        library.harvest()
        return library.run("status", "--json").json["sources"][0]["authorities"]

    kafka = marcxml("118559230", "", "100 1_ $aKafka, Franz$d1883-1924", kind="z ")
    repository.put("s", marcxml("118618156", "", "100 1_ $aStifter, Adalbert", kind="z "))
    repository.delete("k")
    assert size() == 1
    repository.put("k", kafka)
    assert size() == 2
    repository.delete("k")
    assert (size(), size()) == (1, 1)
    repository.entries.clear()
    assert "from 1 to 0 authority records" in library.harvest("--full", status=1).err


def test_full_removes_what_is_gone_within_the_guards(library, repository):
    repository.deletions = "no"
    repository.put_books(10)
    assert "does not report deletions" in library.harvest().err
    repository.delete("b1")
    assert library.harvest().report["removed"] == 0
    assert library.harvest("--full --dry-run").report["removed"] == 1
    repository.delete("b2")
    assert library.harvest("--full").report["removed"] == 2
    for name in ("b3", "b4", "b5"):
        repository.delete(name)
    refused = library.harvest("--full", status=1)
    assert "from 8 to 5 records" in refused.err
    assert (refused.report["read"], len(library.titles())) == (5, 8)
    library.harvest("--full --force")
    assert len(library.titles()) == 5


def test_full_removes_nothing_if_the_list_is_shorter_than_announced(library, repository):
    repository.put_books(10)
    library.harvest()
    repository.fail(listed(*range(1, 10), attributes='completeListSize="10"'))
    run = library.harvest("--full")
    assert "announced 10 records, but sent 9" in run.err
    assert len(library.titles()) == 10


def test_a_dry_run_begins_no_catalogue(library, repository):
    repository.put_books(2)
    assert library.harvest("--dry-run").report["added"] == 2
    assert not (library.catalog / "records.sqlite").exists()
    assert library.harvest().report["added"] == 2


def test_from_goes_on_after_a_dump_but_never_skips_a_change(library, repository):
    repository.put_books(5)
    library.index(books(5))
    repository.delete("b1")
    repository.put_books(1, first=6)
    assert library.harvest("--from 2024-05-03").counts == {"indexed": 1, "deleted": 1}
    repository.put_books(1, first=7)
    assert library.harvest("--from 2024-05-10").counts == {"indexed": 1}
    assert sorted(library.titles()) == [f"b{n}" for n in range(2, 8)]
    library.harvest("--full --from 2024-05-10", status=2)


def test_an_old_dump_does_not_undo_harvested_changes_for_good(library, repository):
    repository.put_books(1)
    library.harvest()
    assert "next harvest fetches all" in library.index(marc("b1", "Alt"), flags="--replace").err
    library.harvest()
    assert library.titles() == {"b1": "Roman 1"}


def test_a_restored_backup_goes_on_from_its_own_position(library, repository):
    repository.put_books(4)
    library.harvest()
    assert library.run("backup", library.folder / "backup").status == 0
    repository.put_books(1, first=5)
    library.harvest()
    shutil.rmtree(library.catalog)
    shutil.copytree(library.folder / "backup", library.catalog)
    assert library.run("rebuild").status == 0
    assert library.harvest().counts == {"indexed": 1}
    assert len(library.titles()) == 5


def test_a_clock_that_has_gone_back_earns_a_warning(library, repository):
    repository.put_books(1)
    library.harvest()
    repository.let_pass(hours=-2)
    assert "clock has gone back" in library.harvest().err
