"""Runs catalogue work beside the event loop, within a time limit and a bounded queue."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from threading import BoundedSemaphore
from typing import TypeVar

T = TypeVar("T")


@dataclass(frozen=True, kw_only=True)
class Limits:
    threads: int = 8
    waiting: int = 64
    """How many requests may wait for a thread."""
    seconds: float = 15.0


class Overloaded(Exception):
    """A request found the queue full, or ran out of time."""


class Workers:
    def __init__(self, limits: Limits) -> None:
        self._seconds = limits.seconds
        self._pool = ThreadPoolExecutor(limits.threads, thread_name_prefix="werkschau")
        self._places = BoundedSemaphore(limits.threads + limits.waiting)

    async def run(self, work: Callable[[], T]) -> T:
        if not self._places.acquire(blocking=False):
            raise Overloaded
        future = self._pool.submit(work)
        # A thread cannot be stopped, so work that ran out of time keeps its place until it ends.
        future.add_done_callback(lambda _: self._places.release())
        try:
            async with asyncio.timeout(self._seconds):
                return await asyncio.wrap_future(future)
        except TimeoutError as error:
            raise Overloaded from error
