"""Runs Werkschau as its users do, and measures the time and memory of all its processes."""

import subprocess
import sys
import time
from contextlib import suppress
from typing import NamedTuple

import psutil

WERKSCHAU = (sys.executable, "-m", "werkschau")
MEGABYTE = 10**6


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


def run_werkschau(*arguments: object) -> Measured:
    started, peak = time.perf_counter(), Memory()
    command = [*WERKSCHAU, *map(str, arguments)]
    with psutil.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        while True:
            try:
                output, _ = process.communicate(timeout=0.25)
                break
            except subprocess.TimeoutExpired:
                peak = peak.or_higher(Memory.of(process))
    if process.returncode not in (0, 3):
        sys.exit(f"werkschau {arguments[0]} ended with status {process.returncode}")
    return Measured(time.perf_counter() - started, peak, output)
