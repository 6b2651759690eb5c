"""Runs Werkschau as its users do, and measures the time and memory of all its processes."""

import os
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from itertools import count
from threading import Event
from typing import NamedTuple

import psutil

WERKSCHAU = (sys.executable, "-m", "werkschau")
MEGABYTE = 10**6
_SAMPLES_A_SECOND = 4


class Memory(NamedTuple):
    """In megabytes, summed over a process and its children."""

    resident: float = 0
    own: float = 0
    """Resident memory less the pages of mapped files, which the system can take back."""

    @classmethod
    def of(cls, process: psutil.Process) -> "Memory":
        return cls.summed(_family(process))

    @classmethod
    def summed(cls, processes: Iterable[psutil.Process]) -> "Memory":
        resident = own = 0
        for process in processes:
            with suppress(psutil.Error):
                memory = process.memory_info()
                resident += memory.rss
                own += memory.rss - getattr(memory, "shared", 0)
        return cls(resident / MEGABYTE, own / MEGABYTE)

    def or_higher(self, other: "Memory") -> "Memory":
        return Memory(*map(max, self, other))


class Measured(NamedTuple):
    seconds: float
    """From its start to its exit."""
    cpu_seconds: float
    main_cpu_seconds: float
    peak: Memory
    main_peak: Memory
    sampling_seconds: float
    """The CPU time that watching it took."""
    output: str


def run_werkschau(*arguments: object, each_second: Callable[[], object] | None = None) -> Measured:
    """`each_second` is called beside the running command."""
    command, ended = [*WERKSCHAU, *map(str, arguments)], Event()
    with tempfile.TemporaryFile("w+") as output, ThreadPoolExecutor(1) as beside:
        started = time.perf_counter()
        with psutil.Popen(command, stdout=output) as process:
            watching = beside.submit(_watch, process, ended, each_second)
            try:
                # The process is not reaped yet, so its CPU times can still be read.
                os.waitid(os.P_PID, process.pid, os.WEXITED | os.WNOWAIT)
                seconds, cpu = time.perf_counter() - started, process.cpu_times()
            finally:
                ended.set()
            watched = watching.result()
        if process.returncode not in (0, 3):
            sys.exit(f"werkschau {arguments[0]} ended with status {process.returncode}")
        main_cpu = cpu.user + cpu.system
        all_cpu = main_cpu + cpu.children_user + cpu.children_system
        output.seek(0)
        return Measured(seconds, all_cpu, main_cpu, *watched, output.read())


def _watch(
    process: psutil.Process, ended: Event, each_second: Callable[[], object] | None
) -> tuple[Memory, Memory, float]:
    """The peaks of all processes and of the main one, and the CPU time of finding them."""
    peak, main_peak, family = Memory(), Memory(), [process]
    for sample in count(1):
        if ended.wait(1 / _SAMPLES_A_SECOND):
            break
        if sample % _SAMPLES_A_SECOND == 0:
            # Finding the children means reading every process of the machine.
            family = _family(process)
            if each_second:
                each_second()
        peak = peak.or_higher(Memory.summed(family))
        main_peak = main_peak.or_higher(Memory.summed([process]))
    return peak, main_peak, time.thread_time()


def _family(process: psutil.Process) -> list[psutil.Process]:
    with suppress(psutil.Error):
        return [process, *process.children(recursive=True)]
    return [process]
