"""Many clients at once, for a fixed time."""

import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from itertools import cycle, islice
from typing import NamedTuple

import psutil

from benchmarks.processes import Memory
from benchmarks.searching.targets import Call, Client


class Load(NamedTuple):
    answered: int
    turned_away: int
    """With a 503 and Retry-After."""
    errors: int
    memory: list[Memory]
    """The server's, once a second."""


def put_under_load(
    url: str, process: psutil.Process, calls: Sequence[Call], clients: int, seconds: int
) -> Load:
    end = time.monotonic() + seconds

    def keep_asking(place: int) -> list[str]:
        outcomes = []
        with closing(Client(url)) as client:
            for call in islice(cycle(calls), place * len(calls) // clients, None):
                if time.monotonic() > end:
                    break
                outcomes.append(_outcome(client, call))
        return outcomes

    with ThreadPoolExecutor(clients) as pool:
        running = [pool.submit(keep_asking, place) for place in range(clients)]
        memory = []
        while time.monotonic() < end:
            memory.append(Memory.of(process))
            time.sleep(1)
        outcomes = [outcome for client in running for outcome in client.result()]
    return Load(*map(outcomes.count, ("answered", "turned away", "error")), memory)


def _outcome(client: Client, call: Call) -> str:
    try:
        answer = client.ask(call)
    except OSError:
        client.close()
        return "error"
    if answer.status == 503 and answer.retry_after:
        return "turned away"
    return "answered" if answer.status == 200 else "error"
