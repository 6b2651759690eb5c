"""Lets a second thread do a step of what a reader waits for."""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from functools import cache
from typing import TypeVar

T = TypeVar("T")


def begun_beside(step: Callable[[], T]) -> Callable[[], T]:
    """Returns a function that waits for its result. The step has the caller's deadline."""
    try:
        return _threads().submit(copy_context().run, step).result
    except RuntimeError:
        # A pool takes no work once a program's main thread has ended, though others may go on.
        return step


@cache
def _threads() -> ThreadPoolExecutor:
    return ThreadPoolExecutor(thread_name_prefix="werkschau-beside")


# A forked process would wait for threads that only its parent has.
os.register_at_fork(after_in_child=_threads.cache_clear)
