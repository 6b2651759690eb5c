"""Spreads the tasks of a run over all cores, and hands back their results in order."""

import atexit
import gc
import os
import signal
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Future
from contextlib import contextmanager
from importlib import import_module
from itertools import chain, islice
from typing import TypeVar

import loky

from indexer.errors import CatalogError
from indexer.pipeline.signals import ignoring

Task = TypeVar("Task")
Result = TypeVar("Result")

WORTH_PROCESSES = 4000
"""Starting the processes takes as long as this many records do."""
_WORTH_NEW_WORKERS = 150_000
"""Workers that have mapped so many records are larger and slower, as their memory is scattered."""
_TASKS_AHEAD = 20
"""For each worker. No result is taken for seconds during a long task, or while Tantivy flushes."""
_OBJECTS_BETWEEN_COLLECTIONS = 200_000
"""Descriptions form no cycles, so looking for some after every few objects is wasted."""


class Workers:
    def __init__(self, count: int | None = None) -> None:
        self._count = count or loky.cpu_count()
        self._executor: loky.ProcessPoolExecutor | None = None
        self._starting: list[Future[None]] = []

    def expect(self, records: int) -> None:
        """Start the processes, if so many records are likely. Small steps do not wait for them."""
        if self._count > 1 and self._executor is None and records >= WORTH_PROCESSES:
            self._executor = _started_executor(self._count)
            self._starting = [self._executor.submit(_load_code) for _ in range(self._count)]

    def map(
        self, function: Callable[[Task], Result], tasks: Iterable[Task], records: int
    ) -> Iterator[Result]:
        """Take up tasks only as fast as results are taken, so that neither piles up."""
        is_ready = self._executor is not None and all(each.done() for each in self._starting)
        if self._count == 1 or (not is_ready and records < WORTH_PROCESSES):
            return map(function, tasks)
        if self._executor is None:
            self._executor = _started_executor(self._count)
        executor = self._executor
        futures = (executor.submit(function, task) for task in tasks)
        return _results(futures, ahead=_TASKS_AHEAD * self._count)

    def renew(self, records: int) -> None:
        """Between the steps of a run of so many records."""
        if records > _WORTH_NEW_WORKERS:
            self.close()

    def close(self) -> None:
        if self._executor is not None:
            self._executor.shutdown()
            self._executor = None


@contextmanager
def collecting_rarely() -> Iterator[None]:
    """As the workers do. In a small run, the main process does all their work."""
    thresholds = gc.get_threshold()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)


def _results(futures: Iterator[Future[Result]], ahead: int) -> Iterator[Result]:
    try:
        running = deque(islice(futures, ahead))
        for following in chain(futures, [None] * len(running)):
            if following is not None:
                running.append(following)
            yield running.popleft().result()
    except BrokenExecutor as error:
        raise CatalogError("A worker process was ended, perhaps for lack of memory.") from error


def _started_executor(count: int) -> loky.ProcessPoolExecutor:
    # Workers inherit the ignoring, and so print no traceback for a Ctrl-C while they start.
    with ignoring(signal.SIGINT):
        # Unlike multiprocessing, loky neither forks threads nor imports the caller's script.
        executor = loky.ProcessPoolExecutor(
            count,
            initializer=_become_worker,
            initargs=(os.getpid(),),
            env={"OPENBLAS_NUM_THREADS": "1"},
        )
        executor.submit(os.getpid)
    return executor


def _become_worker(parent: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    # The run waits for its workers to end, and they have nothing to save.
    atexit.register(os._exit, 0)
    threading.Thread(target=_end_with, args=(parent,), daemon=True).start()


def _load_code() -> None:
    import_module("indexer.pipeline.planning")


def _end_with(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(0.5)
    os._exit(1)
