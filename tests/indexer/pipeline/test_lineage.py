"""Work ids follow the books when a library's records get new numbers."""

import random
import shutil
import sqlite3
from collections import Counter
from contextlib import closing
from dataclasses import replace
from functools import partial

import pytest

import werkschau
from benchmarks.work_urls import real_move, renumbered, shuffled_move, write_dump
from indexer.model.ids import new_work_number, work_id
from indexer.pipeline import indexing, workers
from tests.indexer.grouping.books import FORMATS, Book
from tests.indexer.grouping.cases import KAFKA, ROTH
from tests.indexer.grouping.catalogues import Catalogue
from tests.needs import ROOT, shared
from tests.werkschau.operating import mab

IMPRINT = {"publisher": "Insel", "pages": 80}
BOOKS = {
    "castle": Book("Das Schloss", KAFKA, year=1926),
    "castle again": Book("Das Schloss", KAFKA, year=1982),
    "burrow": Book("Der Bau", KAFKA, year=1931),
    "tide": Book("Ebbe und Flut", ROTH, year=1990),
    "early poems": Book("Gedichte", ROTH, year=1950, **IMPRINT),
    "late poems": Book("Gedichte", ROTH, year=1970, **IMPRINT),
    "first report": Book("Annual report", body="Harbour Board", year=1990, **IMPRINT),
    "next report": Book("Annual report", body="Harbour Board", year=1991, **IMPRINT),
    "songs": Book("Lieder", isbn="9783150039120"),
}
STRANGERS = [Book(title, "Blum, Anna") for title in ("Nachtzug", "Der Garten", "Winterreise")]


def numbered(books, first=1, **changes):
    return [replace(book, id=str(n), **changes) for n, book in enumerate(books, first)]


def addresses(catalogue, names, first=1):
    ids = catalogue.work_ids()
    return {name: ids[str(number)] for number, name in enumerate(names, first)}


def followed(catalogue, addresses):
    with werkschau.open_catalog(catalogue.path) as opened:
        works = {name: opened.work(address) for name, address in addresses.items()}
    return {name: work and work["id"] for name, work in works.items()}


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    made = Catalogue(tmp_path_factory.mktemp("original"))
    made.index(*numbered(BOOKS.values(), format="mab"))
    return made


@pytest.fixture(scope="module")
def before(original):
    return addresses(original, BOOKS)


@pytest.fixture
def catalogue(original, tmp_path):
    made = Catalogue(tmp_path)
    shutil.copytree(original.path, made.path)
    return made


def test_a_first_run_gives_the_ids_that_it_always_gave(before):
    assert before["castle again"] == work_id(new_work_number("1 main:1"))


@pytest.mark.parametrize("form", ["mab", "marc"])
@pytest.mark.parametrize("first", [2, 101])
def test_ids_follow_the_books_through_one_replacement(catalogue, before, first, form):
    dump = numbered(BOOKS.values(), first, format=form)
    planned = catalogue.index(*dump, replace=True, dry_run=True)
    report = catalogue.index(*dump, replace=True)
    assert addresses(catalogue, BOOKS, first) == before
    assert (report.merges, report.splits) == ([], [])
    assert planned.as_json() == report.as_json() | {"dry_run": True}
    assert catalogue.run("verify").exit_code == 0


@pytest.mark.parametrize("source", ["main", "new"])
def test_the_old_records_may_go_first(catalogue, before, source):
    werkschau.delete_records(catalogue.path, list(catalogue.work_ids()))
    catalogue.rebuild()
    catalogue.index(*numbered(BOOKS.values(), 2, source=source))
    assert addresses(catalogue, BOOKS, 2) == before


@pytest.mark.parametrize("source", ["main", "new"])
def test_the_old_records_may_go_last(catalogue, source):
    bare = Book("Gedichte", year=1900, shelfmark="A 1")
    books = BOOKS | {"bare": bare}
    catalogue.index(replace(bare, id=str(len(books))))
    before = addresses(catalogue, books)
    catalogue.index(*numbered(books.values(), 101, source=source))
    assert addresses(catalogue, books, 101)["bare"] != before["bare"]
    report = werkschau.delete_records(catalogue.path, [f"main:{n + 1}" for n in range(len(books))])
    assert followed(catalogue, before) == addresses(catalogue, books, 101)
    assert report.merges == []


def test_the_new_dump_may_come_in_parts_that_overwrite_the_old_records(catalogue, before):
    names = list(BOOKS)[::-1]
    dump = numbered([BOOKS[name] for name in names])
    catalogue.index(*dump[:4])
    catalogue.index(*dump[4:])
    assert followed(catalogue, before) == addresses(catalogue, names)


def test_a_book_that_the_move_leaves_out_is_gone_until_it_comes_again(catalogue, before):
    names = [name for name in BOOKS if name != "early poems"]
    other_poems = replace(BOOKS["early poems"], year=1960)
    dump = [*(BOOKS[name] for name in names[4:]), other_poems, *(BOOKS[n] for n in names[:4])]
    catalogue.index(*numbered(dump), replace=True)
    assert followed(catalogue, before) == before | {"early poems": None}
    catalogue.index(replace(BOOKS["early poems"], id="late"))
    assert followed(catalogue, before) == before


def test_other_books_under_the_old_numbers_get_ids_that_no_work_has_had(catalogue, before):
    catalogue.index(*numbered(STRANGERS), replace=True, force=True)
    assert set(followed(catalogue, before).values()) == {None}


def test_the_number_of_a_deleted_record_brings_its_id_back_to_the_same_book_only(catalogue, before):
    werkschau.delete_records(catalogue.path, ["3", "4"])
    catalogue.index(replace(BOOKS["burrow"], id="3", title="Bau"), Book("Nachtzug", ROTH, id="4"))
    assert followed(catalogue, before) == before | {"tide": None}


def test_corrected_titles_keep_their_ids_beside_records_that_get_new_numbers(catalogue, before):
    books = numbered(BOOKS.values())
    books[2:4] = [replace(books[2], title="Forschungen"), replace(books[3], title="Gezeiten")]
    books[-3:] = numbered(books[-3:], 101)
    catalogue.index(*books, replace=True)
    assert followed(catalogue, before) == before
    assert catalogue.work_ids()["3"] == before["burrow"]


def test_two_records_may_exchange_their_numbers(catalogue, before):
    catalogue.index(replace(BOOKS["next report"], id="7"), replace(BOOKS["first report"], id="8"))
    ids = catalogue.work_ids()
    assert (ids["8"], ids["7"]) == (before["first report"], before["next report"])


def test_look_alikes_keep_their_ids_only_where_something_tells_them_apart(tmp_path):
    catalogue = Catalogue(tmp_path)
    books = [Book("Gedichte", shelfmark=shelfmark) for shelfmark in ("A 1", "A 2", "", "")]
    catalogue.index(*numbered(books))
    before = addresses(catalogue, "abcd")
    catalogue.index(*numbered(books[::-1], 11), replace=True)
    assert followed(catalogue, before) == before | {"c": None, "d": None}
    assert [catalogue.work_ids()[number] for number in ("14", "13")] == [before["a"], before["b"]]


def test_one_book_that_two_works_are_equally_like_gives_its_id_to_neither(tmp_path):
    catalogue = Catalogue(tmp_path)
    catalogue.index(Book("Gedichte"))
    before = addresses(catalogue, "a")
    catalogue.index(*numbered([Book("Gedichte")] * 2, 11), replace=True)
    assert followed(catalogue, before) == {"a": None}


def test_a_withdrawn_book_does_not_lead_to_its_look_alike_on_the_next_shelf(tmp_path):
    catalogue = Catalogue(tmp_path)
    catalogue.index(*(Book("Gedichte", ROTH, shelfmark=shelfmark) for shelfmark in ("A", "B")))
    before = addresses(catalogue, "ab")
    werkschau.delete_records(catalogue.path, ["1"])
    assert followed(catalogue, before) == before | {"a": None}


@pytest.mark.parametrize("is_first_kept", [True, False])
def test_volumes_that_read_as_before_follow_their_new_set(tmp_path, is_first_kept):
    def dump(*authors):
        for place, author in enumerate(authors):
            yield Book("Werke", author, f"s{place}", is_set=True)
            for number in "12":
                yield Book("", id=f"v{place}{number}", volume_of=(f"s{place}", "", number))

    catalogue = Catalogue(tmp_path, "mab")
    catalogue.index(*dump(KAFKA, ROTH))
    before = catalogue.work_ids()
    report = catalogue.index(*dump(ROTH, KAFKA if is_first_kept else "Blum, Anna"), replace=True)
    after = catalogue.work_ids()
    assert after["s0"] == after["v01"] == before["s1"]
    assert followed(catalogue, {"": before["s0"]})[""] == (after["s1"] if is_first_kept else None)
    assert (report.merges, report.splits) == ([], [])


@pytest.mark.parametrize("in_one_run", [True, False])
def test_a_retired_id_follows_its_book_and_returns_to_it(catalogue, in_one_run):
    english = Book("The castle", KAFKA, language="eng")
    books = BOOKS | {"english": english, "witness": replace(english, uniform="Das Schloss")}
    catalogue.index(numbered(books.values())[-2])
    before = addresses(catalogue, list(books)[:-1])
    assert catalogue.index(numbered(books.values())[-1]).merges
    if not in_one_run:
        catalogue.index(*numbered(STRANGERS, 9), replace=True, force=True)
    catalogue.index(*numbered(books.values(), 3), replace=True)
    assert followed(catalogue, before) == before | {"english": before["castle"]}
    werkschau.delete_records(catalogue.path, ["13"])
    assert followed(catalogue, before) == before


def redirect(catalogue, number, survivor):
    path = catalogue.path.parent / f"redirect-{number}"
    path.write_bytes(mab(number, f"015 {survivor}", status="u"))
    return path


def test_the_work_of_a_merged_record_still_leads_to_the_survivor(catalogue, before):
    werkschau.index_files(catalogue.path, redirect(catalogue, "4", "3"), workers=1)
    catalogue.index(*numbered([b for name, b in BOOKS.items() if name != "tide"], 2), replace=True)
    assert followed(catalogue, before) == before | {"tide": before["burrow"]}


def test_a_new_systems_redirect_takes_no_old_work_with_it(catalogue, before):
    catalogue.index(*numbered([b for n, b in BOOKS.items() if n != "tide"], 101), dry_run=True)
    files = [catalogue.path.parent / "export.txt", redirect(catalogue, "4", "101")]
    werkschau.index_files(catalogue.path, files, replace=True, workers=1)
    assert followed(catalogue, before) == before | {"tide": None}


def test_a_book_that_a_rule_hid_during_the_move_gets_its_id_back(catalogue, before):
    settings = catalogue.path / "werkschau.toml"
    settings.write_text('[sources.main]\nsuppress_fields = [{tag = "540"}, {tag = "020"}]')
    catalogue.rebuild()
    catalogue.index(*numbered(BOOKS.values(), 2), replace=True)
    assert followed(catalogue, before) == before | {"songs": None}
    settings.unlink()
    catalogue.rebuild()
    assert followed(catalogue, before) == before


def test_a_damaged_old_record_costs_only_its_own_address(catalogue, before):
    with closing(sqlite3.connect(catalogue.path / "records.sqlite")) as store, store:
        store.execute("UPDATE contents SET packed = zeroblob(40) WHERE record = 4")
    catalogue.index(*numbered(BOOKS.values(), 2), replace=True)
    assert followed(catalogue, before) == before | {"tide": None}


def test_the_first_run_on_a_released_catalogue_may_be_the_move(tmp_path):
    catalogue = Catalogue(tmp_path)
    shutil.copytree(ROOT / "tests/releases/format-1/catalog", catalogue.path)
    with catalogue.snapshot() as snapshot:
        editions = list(snapshot.all_editions())
        sizes = Counter(edition.work_id for edition in editions for _ in edition.records)
        edition = next(
            e for e in editions if sizes[e.work_id] == 1 and e.description.record.format == "marc"
        )
        record = snapshot.store.source_record(edition.key)
    write_dump(tmp_path / "dump", [renumbered(record, {edition.key.id: "moved"})])
    options = {"source": edition.key.source, "replace": True, "force": True, "workers": 1}
    werkschau.index_files(catalogue.path, tmp_path / "dump", **options)
    assert catalogue.work_ids()["moved"] == edition.work_id


def test_the_ids_depend_neither_on_workers_nor_on_the_order_of_records(
    catalogue, original, tmp_path, monkeypatch
):
    dump = numbered([*BOOKS.values(), *STRANGERS, *STRANGERS], 3)
    catalogue.index(*dump, replace=True)
    other = Catalogue(tmp_path / "other")
    shutil.copytree(original.path, other.path)
    random.Random(1).shuffle(dump)
    other.index(*dump, dry_run=True)
    monkeypatch.setattr(workers, "WORTH_PROCESSES", 0)
    monkeypatch.setattr(indexing, "BATCH", 1)
    werkschau.index_files(other.path, tmp_path / "other/export.txt", replace=True, workers=2)
    assert other.work_ids() == catalogue.work_ids()


@pytest.mark.parametrize(
    "export", ["mab/ak-wien", "marc/gpo-geographic/West__guam_RECORD_SET_20250422.mrc"]
)
def test_real_records_with_shuffled_numbers_keep_their_addresses(tmp_path, export):
    counts = shuffled_move(shared(f"corpus/{export}"), tmp_path, turnover=0.2, seed=1)
    assert counts["kept, other work"] + counts["withdrawn, other work"] == 0
    assert counts["kept, same work"] > 50 * max(counts["kept, gone"], 1)


def test_a_real_move_from_mab2_to_marc_keeps_most_addresses(tmp_path):
    old, new = shared("corpus/mab/hbz-lobid"), shared("corpus/marc/hbz-lobid-alma")
    counts = real_move(old, new, tmp_path)
    assert counts["kept, other work"] + counts["withdrawn, other work"] == 0
    assert counts["kept, same work"] > 10 * max(counts["kept, gone"], 1)


@pytest.mark.parametrize("seed", range(2))
def test_through_any_series_of_moves_an_address_leads_to_its_own_book(catalogue, before, seed):
    chance, source = random.Random(seed), "main"
    for _ in range(4):
        old_source, old_ids = source, list(catalogue.work_ids())
        source, first = chance.choice(("main", "new")), chance.choice((1, 3, 50))
        held = chance.sample(list(BOOKS), len(BOOKS) - 2)
        dump = numbered(map(BOOKS.get, held), first, source=source, format=chance.choice(FORMATS))
        steps = [partial(catalogue.index, *dump, replace=True, force=True)]
        if source != old_source:
            steps += [partial(werkschau.delete_records, catalogue.path, old_ids, source=old_source)]
        for step in chance.sample(steps, len(steps)):
            step()
        now = addresses(catalogue, held, first)
        castle = now.get("castle") or now.get("castle again")
        expected = {name: castle if "castle" in name else now.get(name) for name in BOOKS}
        assert followed(catalogue, before) == expected
