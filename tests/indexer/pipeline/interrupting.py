"""Runs a command in a process of its own, and ends that at a chosen moment.

A moment is the start of an operation on a file of the catalogue, or of an SQL statement.
"""

import contextlib
import io
import multiprocessing
import os
import resource
import signal
import sqlite3
import sys
import threading
from typing import NamedTuple

from indexer.generation import layers
from werkschau.cli import main

_FILE_EVENTS = {"open", "os.link", "os.mkdir", "os.remove", "os.rename", "os.rmdir"}
_context = multiprocessing.get_context("forkserver")
_context.set_forkserver_preload(["werkschau.cli"])


class Ending(NamedTuple):
    status: int
    err: str
    moments: list[str]


def run(arguments, *, at=None, by=signal.SIGKILL, delay=0.0, largest_file=None, merging=False):
    """The signal comes `delay` seconds after the moment that `at` numbers or names.

    With `merging`, the run merges all layers, however small they are.
    """
    receiver, sender = _context.Pipe(duplex=False)
    process = _context.Process(
        target=_run, args=(sender, arguments, at, by, delay, largest_file, merging)
    )
    with receiver:
        with sender:
            process.start()
        try:
            err, moments = receiver.recv()
        except EOFError:
            err, moments = "", []
    process.join()
    return Ending(process.exitcode, err, moments)


def _run(sender, arguments, at, by, delay, largest_file, merging):
    catalog, moments = arguments[arguments.index("--catalog") + 1], []

    def reach(moment):
        moments.append(moment)
        if at not in (len(moments) - 1, moment):
            return
        if delay:
            threading.Timer(delay, os.kill, (os.getpid(), by)).start()
        else:
            os.kill(os.getpid(), by)

    def audit(event, details):
        # A folder is emptied by names relative to it.
        if event in _FILE_EVENTS and (event != "open" or catalog in str(details[0])):
            reach(event)

    class Connection(sqlite3.Connection):
        def execute(self, statement, *values):
            if not statement.startswith("SELECT"):
                reach(statement)
            return super().execute(statement, *values)

    if merging:
        layers.is_due = lambda recent, base: True
    connect = sqlite3.connect
    sqlite3.connect = lambda *args, **options: connect(*args, **options, factory=Connection)
    signal.signal(signal.SIGINT, signal.default_int_handler)
    sys.dont_write_bytecode = True
    sys.addaudithook(audit)
    if largest_file is not None:
        resource.setrlimit(resource.RLIMIT_FSIZE, (largest_file, largest_file))
    err = io.StringIO()
    try:
        with contextlib.redirect_stderr(err), contextlib.redirect_stdout(io.StringIO()):
            main(arguments)
    finally:
        sender.send((err.getvalue(), moments))
