"""No run drops much of a source unasked, and status 1 means that nothing changed."""

import subprocess
from pathlib import Path

import pytest

from tests.needs import ROOT, missing, shared
from tests.werkschau.operating import COMMAND, books, marc

HIDE_STACKS = '[sources.main]\nsuppress_locations = ["Magazin"]'


def with_copies(count, in_stacks, changed=None):
    return b"".join(
        marc(
            f"b{n}",
            f"Roman {n}",
            f"852 __ $b{'Magazin' if n < in_stacks else 'Saal'}$hA {n}",
            changed=changed,
        )
        for n in range(count)
    )


def size(titles, holdings, copies):
    return {"titles": titles, "holdings": holdings, "copies": copies, "authorities": 0}


@pytest.mark.parametrize("flags", ["--replace", "--replace --dry-run"])
def test_a_dump_without_its_holdings_is_refused(library, flags):
    library.index(shared("cases/holdings"))
    before = library.shelfmarks()
    run = library.index(shared("cases/holdings/titles.mrk"), flags=flags, status=1)
    assert "from 10 to 0 holdings records" in run.err
    assert "from 10 to 0 copies" in run.err
    assert run.report["sizes"] == [
        {"source": "main", "before": size(10, 10, 10), "after": size(10, 0, 0)}
    ]
    assert library.shelfmarks() == before


def test_copies_within_the_titles_count_too(library):
    library.index(with_copies(10, 0))
    library.index(with_copies(7, 0) + books(3, first=7), flags="--replace", status=1)
    run = library.index(with_copies(8, 0) + books(2, first=8), flags="--replace --dry-run")
    assert "would go from 10 to 10 records, from 10 to 8 copies" in run.out
    run = library.index(books(10, first=0), flags="--replace --force")
    assert run.report["sizes"][0]["after"] == size(10, 0, 0)


def test_a_record_that_is_changed_back_keeps_its_count(library):
    library.index(with_copies(1, 0))
    run = library.index(books(1, first=0), with_copies(1, 0))
    assert run.report["sizes"][0]["after"] == size(1, 0, 1)


@pytest.mark.parametrize(
    ("settings", "loss"),
    [
        ('[sources.main]\nsuppress_fields = [{tag = "245"}]', "from 10 to 0 records"),
        (HIDE_STACKS, "from 10 to 7 copies"),
    ],
)
def test_every_run_refuses_a_rule_that_hides_too_much(library, settings, loss):
    library.index(with_copies(10, 3))
    before = library.shelfmarks()
    library.configure(settings)
    for command in (
        ["rebuild"],
        ["rebuild", "--dry-run"],
        ["index", library.export(books(1)), "--source", "other"],
        ["index", library.export(with_copies(10, 3, changed="20250101"))],
        ["delete", "--dry-run", "absent"],
    ):
        run = library.run(*command)
        assert (run.status, library.shelfmarks()) == (1, before)
        assert loss in run.err
        assert "rebuild --force" in run.err
    assert library.run("rebuild", "--force", "--dry-run").status == 0
    assert library.shelfmarks() == before
    assert library.run("rebuild", "--force").status == 0
    assert library.shelfmarks() != before


def test_a_fifth_may_go_and_deletions_do_not_count_against_a_new_rule(library):
    library.index(with_copies(10, 2))
    library.configure(HIDE_STACKS)
    run = library.index(b"".join(marc(f"b{n}", "", status="d") for n in range(5, 10)))
    assert run.report["sizes"][0]["after"] == size(5, 0, 3)


@pytest.mark.parametrize("flags", [(), ("--report", "-")])
@pytest.mark.parametrize("stderr_too", [False, True])
def test_a_run_whose_output_is_lost_does_not_say_that_it_failed(library, flags, stderr_too):
    if not Path("/dev/full").exists():
        missing("needs /dev/full")
    export = library.export(books(1) + marc("2", ""))
    with Path("/dev/full").open("wb") as full:
        done = subprocess.run(
            [*COMMAND, *library.arguments("index", export, *flags)],
            stdout=full,
            stderr=full if stderr_too else subprocess.PIPE,
            cwd=ROOT,
        )
    assert (done.returncode, list(library.titles())) == (3, ["b1"])
    assert stderr_too or b"could not be written" in done.stderr


def test_nor_does_one_that_cannot_tidy_up(library, monkeypatch):
    def fail(folder):
        raise OSError("the disk has gone")

    monkeypatch.setattr("indexer.pipeline.run._tidy", fail)
    assert "the run stands" in library.index(books(1)).err
