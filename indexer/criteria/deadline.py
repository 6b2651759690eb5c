"""How long the answer that a thread is working on is still wanted.

A thread cannot be stopped from outside, so queries and engines look here between their steps.
"""

import math
import time
from collections.abc import Callable
from contextvars import ContextVar
from typing import TypeVar

T = TypeVar("T")


class OutOfTimeError(Exception):
    """Nobody waits for the answer any more."""


class Deadline:
    def __init__(self, seconds: float) -> None:
        self._end = time.monotonic() + seconds

    @property
    def seconds_left(self) -> float:
        return self._end - time.monotonic()

    def expire(self) -> None:
        """Any thread may call this."""
        self._end = -math.inf

    def run(self, work: Callable[[], T]) -> T:
        token = _current.set(self)
        try:
            check_deadline()
            return work()
        finally:
            _current.reset(token)


_current: ContextVar[Deadline | None] = ContextVar("deadline", default=None)


def check_deadline() -> float:
    """Raise OutOfTimeError, or return the seconds left: infinitely many outside `Deadline.run`."""
    deadline = _current.get()
    seconds = math.inf if deadline is None else deadline.seconds_left
    if seconds <= 0:
        raise OutOfTimeError
    return seconds
