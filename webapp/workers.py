"""Runs catalogue work beside the event loop, within a time limit and a bounded queue."""

import asyncio
from collections.abc import Awaitable, Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from threading import BoundedSemaphore
from typing import TypeVar

from indexer.criteria.deadline import Deadline, OutOfTimeError

T = TypeVar("T")

_LOOK_EVERY_SECONDS = 0.1


@dataclass(frozen=True, kw_only=True)
class Limits:
    threads: int = 8
    waiting: int = 64
    """How many requests may wait for a thread."""
    seconds: float = 15.0


class Overloaded(Exception):
    """A request found the queue full, ran out of time, or was given up by its client.

    Its argument says which, as the metrics name it.
    """


class Workers:
    def __init__(self, limits: Limits) -> None:
        self._seconds = limits.seconds
        self._pool = ThreadPoolExecutor(limits.threads, thread_name_prefix="werkschau")
        self._places = BoundedSemaphore(limits.threads + limits.waiting)

    async def go_on(self, work: Callable[[], T]) -> T:
        """For the rest of an answer that has begun, which it is too late to refuse."""
        return await asyncio.wrap_future(self._pool.submit(work))

    async def run(self, work: Callable[[], T], client_has_left: Callable[[], Awaitable[bool]]) -> T:
        if not self._places.acquire(blocking=False):
            raise Overloaded("queue_full")
        deadline = Deadline(self._seconds)
        future = self._pool.submit(deadline.run, work)
        # Work that is given up keeps its place until it has looked at its deadline and ended.
        future.add_done_callback(lambda _: self._places.release())
        answer = asyncio.wrap_future(future)
        try:
            while True:
                await asyncio.wait([answer], timeout=min(_LOOK_EVERY_SECONDS, self._seconds))
                if answer.done():
                    return answer.result()
                if deadline.seconds_left <= 0:
                    raise Overloaded("timed_out")
                if await client_has_left():
                    raise Overloaded("client_left")
        except OutOfTimeError as error:
            raise Overloaded("timed_out") from error
        finally:
            deadline.expire()
            answer.cancel()
