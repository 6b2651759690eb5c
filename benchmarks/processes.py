"""Runs Werkschau as its users do, and measures the time and memory of all its processes."""

import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import NamedTuple

import psutil

WERKSCHAU = (sys.executable, "-m", "werkschau")
MEGABYTE = 10**6
TURN_SECONDS = 10


class Memory(NamedTuple):
    """In megabytes, summed over a process and its children."""

    resident: float = 0
    own: float = 0
    """Resident memory less the pages of mapped files, which the system can take back."""

    @classmethod
    def of(cls, process: psutil.Process) -> "Memory":
        resident = own = 0
        with suppress(psutil.Error):
            for member in (process, *process.children(recursive=True)):
                memory = member.memory_info()
                resident += memory.rss
                own += memory.rss - getattr(memory, "shared", 0)
        return cls(resident / MEGABYTE, own / MEGABYTE)

    def or_higher(self, other: "Memory") -> "Memory":
        return Memory(*map(max, self, other))


class Measured(NamedTuple):
    seconds: float
    peak: Memory
    output: str


def run_werkschau(*arguments: object, in_pauses: Callable[[], object] | None = None) -> Measured:
    """With `in_pauses`, all its processes and its clock stand still for that after every turn."""
    peak, paused = Memory(), 0.0
    started = turn_started = time.perf_counter()
    command = [*WERKSCHAU, *map(str, arguments)]
    with psutil.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        while True:
            try:
                output, _ = process.communicate(timeout=0.25)
                break
            except subprocess.TimeoutExpired:
                peak = peak.or_higher(Memory.of(process))
            if in_pauses and time.perf_counter() - turn_started > TURN_SECONDS:
                with _suspended(process):
                    pause_started = time.perf_counter()
                    in_pauses()
                    turn_started = time.perf_counter()
                paused += turn_started - pause_started
    if process.returncode not in (0, 3):
        sys.exit(f"werkschau {arguments[0]} ended with status {process.returncode}")
    return Measured(time.perf_counter() - started - paused, peak, output)


@contextmanager
def _suspended(process: psutil.Process) -> Iterator[None]:
    with ExitStack() as stack:

        def suspend(member: psutil.Process) -> None:
            with suppress(psutil.NoSuchProcess):
                member.suspend()
                stack.callback(member.resume)

        # The parent first, so that it starts no child meanwhile.
        suspend(process)
        for child in process.children(recursive=True):
            suspend(child)
        yield
