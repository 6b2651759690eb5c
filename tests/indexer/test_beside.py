"""A reader's second thread must work in whatever program calls it."""

import subprocess
import sys
import threading

import pytest

from indexer.beside import begun_beside
from indexer.criteria.deadline import Deadline, check_deadline
from tests.werkschau.operating import books

USED_ONCE = """
import multiprocessing, threading
from indexer.beside import begun_beside

def step():
    print(begun_beside(lambda: "done")(), flush=True)

step()
"""
OPENING = """
import sys, threading
from werkschau import open_catalog

def step():
    with open_catalog(sys.argv[1]) as catalog:
        print(catalog.search("Roman")["total"])
"""
FORKED = """
child = multiprocessing.get_context("fork").Process(target=step, daemon=True)
child.start()
child.join(20)
"""
AFTER_THE_MAIN_THREAD = """
threading.Thread(target=lambda: (threading.main_thread().join(), step())).start()
"""


def test_a_step_runs_in_another_thread_with_the_same_deadline():
    def step():
        return threading.get_ident(), check_deadline()

    thread, seconds_left = Deadline(600).run(lambda: begun_beside(step)())
    assert thread != threading.get_ident()
    assert seconds_left <= 600


@pytest.mark.parametrize("then", [FORKED, AFTER_THE_MAIN_THREAD], ids=["forked", "late"])
def test_it_runs_where_the_threads_are_gone(then):
    run = subprocess.run([sys.executable, "-c", USED_ONCE + then], capture_output=True, check=True)
    assert run.stdout.split() == [b"done", b"done"]


def test_a_catalogue_opens_after_the_main_thread_has_ended(library):
    library.index(books(3))
    program = OPENING + AFTER_THE_MAIN_THREAD
    run = subprocess.run([sys.executable, "-c", program, library.catalog], capture_output=True)
    assert (run.stdout, run.stderr) == (b"3\n", b"")
