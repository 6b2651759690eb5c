import gzip

import pytest

from tests.werkschau.operating import books, marc


@pytest.fixture(autouse=True)
def ten_books(library):
    library.index(books(10))


def test_the_files_become_the_whole_of_their_source_and_of_no_other(library):
    library.index(books(2), flags="--source branch")
    run = library.index(books(4), books(5, first=7), flags="--replace")
    assert (run.report["added"], run.report["removed"]) == (1, 2)
    assert set(library.titles()) == {f"b{n}" for n in (1, 2, 3, 4, 7, 8, 9, 10, 11)}
    assert set(library.titles("branch")) == {"b1", "b2"}


def test_a_source_may_shrink_by_a_fifth_and_no_more(library):
    refusal = library.index(books(7), flags="--replace", status=1).err
    assert all(number in refusal for number in ("10", "7", "30%", "--force"))
    assert len(library.titles()) == 10
    library.index(books(8), flags="--replace")
    library.index(books(1), flags="--replace --force")
    assert len(library.titles()) == 1


def test_deletions_count_towards_the_shrinkage(library):
    deletions = b"".join(marc(f"b{n}", "", status="d") for n in (1, 2, 3))
    library.index(books(10) + deletions, flags="--replace", status=1)
    assert len(library.titles()) == 10


@pytest.mark.parametrize(
    "broken",
    [books(2, first=11)[:-5], gzip.compress(books(2, first=11))[:-4], b"", b"%PDF-1.7"],
    ids=["cut", "cut archive", "empty", "no export"],
)
def test_a_file_that_is_cut_or_unreadable_is_refused_unless_forced(library, broken):
    before, path = library.titles(), library.export(broken)
    run = library.index(books(9, "Neu"), path, flags="--replace", status=1)
    assert f"Not replaced: {path}" in run.err
    assert library.titles() == before
    library.index(books(9, "Neu"), path, flags="--replace --force", status=3)
    assert library.titles()["b1"] == "Neu 1"
    assert "b10" not in library.titles()


def test_an_empty_folder_does_not_empty_the_source(library):
    (library.folder / "empty").mkdir()
    library.index(library.folder / "empty", flags="--replace", status=1)
    assert len(library.titles()) == 10


@pytest.mark.parametrize("flags", ["--replace", "--replace --force"])
def test_a_rejected_record_keeps_its_old_version(library, flags):
    library.index(books(8) + marc("b9", ""), flags=flags, status=3)
    assert library.titles()["b9"] == "Roman 9"
    assert "b10" not in library.titles()


def test_a_record_too_broken_to_name_itself_keeps_its_old_version(library):
    run = library.index(books(4) + b"garbage\x1d" + books(5, first=6), flags="--replace", status=3)
    assert "were kept" in run.err
    assert len(library.titles()) == 10


def test_holdings_that_the_files_lack_are_removed(library):
    library.index(marc("h", "", "004 b1", "852 __ $hA 1", kind="x "))
    library.index(books(10), flags="--replace --force")
    assert library.shelfmarks()["b1"] == []


def test_what_was_removed_while_suppressed_does_not_come_back(library):
    library.configure('[sources.main]\nsuppress_fields = [{ tag = "998" }]')
    library.index(marc("hidden", "Geheim", "998 __ $ax"))
    library.index(books(10), flags="--replace")
    library.configure("")
    library.run("rebuild")
    assert "hidden" not in library.titles()
