"""Lets a nightly job wait for the desk's update. Meeting any other run, it fails at once."""

import fcntl
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

_LOCK_FILE = ".desk.lock"


@contextmanager
def after_the_desk(catalog: Path) -> Iterator[None]:
    try:
        lock = (catalog / _LOCK_FILE).open("rb")
    # No desk has ever applied anything here, or the command will find out what else is wrong.
    except OSError:
        yield
        return
    with lock:
        fcntl.flock(lock, fcntl.LOCK_SH)
        yield


@contextmanager
def the_desks_turn(catalog: Path) -> Iterator[None]:
    """Raises BlockingIOError while a command changes the catalogue."""
    with os.fdopen(os.open(catalog / _LOCK_FILE, os.O_RDONLY | os.O_CREAT, 0o666), "rb") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        yield
