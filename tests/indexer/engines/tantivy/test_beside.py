"""A search's second thread must work in whatever program calls it."""

import subprocess
import sys
import threading

import pytest

from indexer.criteria.deadline import Deadline, check_deadline
from indexer.engines.tantivy.beside import begun_beside

USED_ONCE = """
import multiprocessing, threading
from indexer.engines.tantivy.beside import begun_beside

def step():
    print(begun_beside(lambda: "done")(), flush=True)

step()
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
