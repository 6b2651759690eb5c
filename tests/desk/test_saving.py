"""overrides.toml stays whole, whoever else writes it and whenever the desk dies."""

import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import werkschau
from indexer.pipeline.progress import Progress
from indexer.pipeline.run import begin_run
from tests.desk.sitting import book, entries, works
from tests.needs import ROOT
from werkschau.desk import ledger
from werkschau.desk.entries import Entry
from werkschau.desk.ledger import Change, Ledger
from werkschau.turns import the_desks_turn

BY_HAND = """\
# Unsere Entscheidungen, geprüft

[[merge]]  # the first
records = [ 'main:p1',   'main:t1' ]

# About the split
[[split]]
# inside
records = ["main:k0", "main:k1"]

# About the second merge
[[merge]]
records = ["main:k2", "main:k3"]
# The end
"""
KILLED_WHILE_SAVING = """
import os, signal, sys
from pathlib import Path
import werkschau
from werkschau.desk.entries import Entry
from werkschau.desk.ledger import Change, Ledger

def die(*arguments):
    os.kill(os.getpid(), signal.SIGKILL)

def replace_and_die(*arguments, replace=os.replace):
    replace(*arguments)
    die()

folder, moment = Path(sys.argv[1]), sys.argv[2]
with werkschau.open_catalog(folder) as catalog, catalog.snapshot() as snapshot:
    if moment == "writing":
        # The system ends the process when the file reaches this size.
        import resource
        signal.signal(signal.SIGXFSZ, die)
        resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))
    else:
        os.replace = die if moment == "before" else replace_and_die
    entry = Entry.of("merge", {"records": ["main:a1", "main:b1"]})
    Ledger(folder).change(snapshot, lambda recorded: Change((entry,)))
"""


@pytest.fixture
def file(library):
    path = library.catalog / "overrides.toml"
    path.write_text(BY_HAND, encoding="utf-8")
    return path


def add(library, number):
    entry = Entry.of("merge", {"records": [f"main:a{number}", f"main:b{number}"]})
    with werkschau.open_catalog(library.catalog) as catalog, catalog.snapshot() as snapshot:
        Ledger(library.catalog).change(snapshot, lambda recorded: Change((entry,)))


@pytest.mark.parametrize("ending", ["\n", "\r\n"])
def test_comments_order_line_ends_and_rights_are_kept(file, anna, ending):
    original = BY_HAND.replace("\n", ending).encode()
    file.write_bytes(original)
    file.chmod(0o664)
    anna.press("Same").press("Different")
    assert file.read_bytes().startswith(original + f"{ending}[[merge]]{ending}".encode())
    anna.press("Undo").press("Undo")
    assert (file.read_bytes(), file.stat().st_mode & 0o777) == (original, 0o664)


def test_taking_back_an_entry_leaves_the_comments_around_it(file, anna):
    anna.open("/decisions?q=k0").press("Take back")
    gone = ("[[split]]\n", 'records = ["main:k0", "main:k1"]\n')
    assert file.read_text(encoding="utf-8") == BY_HAND.replace(gone[0], "").replace(gone[1], "")


def test_a_file_from_an_old_editor_and_behind_a_link(file, anna, tmp_path):
    elsewhere = tmp_path / "decisions.toml"
    elsewhere.write_bytes(BY_HAND.encode("cp1252"))
    file.unlink()
    file.symlink_to(elsewhere)
    anna.press("Same")
    assert file.is_symlink()
    assert elsewhere.read_text(encoding="utf-8").startswith(BY_HAND)


def test_entries_in_an_inline_array_get_company_but_are_left_to_a_person(library, file, anna):
    file.write_text('# kept\nmerge = [{records = ["main:p1", "main:t1"]}]\n')
    anna.press("Same")
    assert len(entries(library)["merge"]) == 2
    assert "Remove it in an editor" in anna.press("Undo", 409).texts("main")[0]


def test_a_hand_edit_counts_at_once_and_outlasts_an_undo(library, file, anna):
    following = anna.press("Same").records
    by_hand = f"\n[[split]]\nrecords = {following[::-1]}\n"
    file.write_text(file.read_text(encoding="utf-8") + by_hand, encoding="utf-8")
    assert anna.open("/").records != following
    anna.press("Undo")
    assert file.read_text(encoding="utf-8") == BY_HAND + by_hand


def test_a_hand_edit_in_the_middle_of_saving_is_not_lost(library, file, monkeypatch):
    def edit_once(*paths):
        monkeypatch.undo()
        file.write_text(BY_HAND + "# just now\n", encoding="utf-8")

    monkeypatch.setattr(ledger, "_copy_rights", edit_once)
    add(library, 1)
    assert "# just now\n\n[[merge]]" in file.read_text(encoding="utf-8")


@pytest.mark.parametrize("mistake", ["[[merge]\n", '[[merge]]\nrecord = "1"\n'])
def test_a_file_with_a_mistake_is_reported_and_not_touched(file, anna, mistake):
    file.write_text(mistake)
    assert "overrides.toml" in anna.press("Same", 503).texts(".notice")[0]
    assert "line " in anna.open("/").texts(".mistake")[0]
    assert file.read_text() == mistake


def test_many_desks_at_once_lose_nothing(library, file):
    with ThreadPoolExecutor(8) as pool:
        list(pool.map(lambda number: add(library, number), range(16)))
    assert len(entries(library)["merge"]) == 2 + 16


@pytest.mark.parametrize(("moment", "merges"), [("writing", 2), ("before", 2), ("after", 3)])
def test_a_kill_while_saving_leaves_the_file_whole(library, file, moment, merges):
    command = [sys.executable, "-B", "-c", KILLED_WHILE_SAVING, library.catalog, moment]
    assert subprocess.run(command, cwd=ROOT).returncode == -signal.SIGKILL
    assert file.read_text(encoding="utf-8").startswith(BY_HAND)
    assert len(entries(library)["merge"]) == merges
    add(library, 2)
    assert len(entries(library)["merge"]) == merges + 1
    assert list(library.catalog.glob(".*.new")) == []


def test_during_a_nightly_job_decisions_are_saved_and_apply_waits(library, anna):
    one, other = anna.records
    with begin_run(library.catalog, Progress()):
        anna.press("Same").press("Apply decisions")
        while anna.desk.applier.state == "running":
            anna.desk.applier.wait(0.05)
        assert "Another run" in anna.open("/apply").texts("main")[0]
    anna.desk.applier.wait()
    assert anna.open("/apply").texts("h1, .apply") == ["The site shows all decisions"]
    assert works(library)[one] == works(library)[other]


def test_a_nightly_job_waits_for_the_desk(library):
    has_begun, may_end = threading.Event(), threading.Event()

    def apply():
        with the_desks_turn(library.catalog), begin_run(library.catalog, Progress()):
            has_begun.set()
            may_end.wait()

    with ThreadPoolExecutor(1) as pool:
        pool.submit(apply)
        has_begun.wait()
        threading.Timer(0.3, may_end.set).start()
        assert library.index(book("new", "Neuland", "Kranz, Ute")).counts == {"indexed": 1}


def test_an_update_that_fails_says_why(library, anna):
    anna.press("Same")
    library.configure("[site]\nnam = 1")
    assert "werkschau.toml" in anna.apply().texts(".notice")[0]
    assert anna.texts("h1") == ["The decisions could not be applied"]
