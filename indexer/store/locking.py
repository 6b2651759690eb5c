"""Keeps a repair and a run apart. SQLite's own lock is not to be had on a damaged store."""

import fcntl
import os
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path

from indexer.errors import CatalogError


def another_run(catalog: Path) -> CatalogError:
    return CatalogError(f"Another run is writing to {catalog}. Try again when it has ended.")


def keeping_runs_out(catalog: Path) -> AbstractContextManager[None]:
    return _locked(catalog, fcntl.LOCK_EX)


def keeping_repairs_out(catalog: Path) -> AbstractContextManager[None]:
    return _locked(catalog, fcntl.LOCK_SH)


@contextmanager
def _locked(catalog: Path, mode: int) -> Iterator[None]:
    descriptor = os.open(catalog, os.O_RDONLY)
    try:
        try:
            fcntl.flock(descriptor, mode | fcntl.LOCK_NB)
        except BlockingIOError as error:
            raise another_run(catalog) from error
        yield
    finally:
        os.close(descriptor)
