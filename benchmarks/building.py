"""Times full builds, in turns with pymarc merely parsing the same file.

    python -m benchmarks.building SAMPLE SCRATCH [--records N...] [--pairs N] [--form mrc|xml|mab]

SAMPLE is a folder of real records: MAB2 for `--form mab`, which pymarc cannot read, and otherwise
MARC. SCRATCH keeps the export for the next run, and the catalogue with the time of its build for
benchmarks.updating and benchmarks.searching. A million records need 10 GB.
"""

import argparse
import os
import shutil
import sys
import time
from collections import Counter
from contextlib import suppress
from pathlib import Path
from statistics import median
from typing import NamedTuple

import pymarc

from benchmarks.figures import print_head, print_row, spread
from benchmarks.processes import MEGABYTE, Measured, run_werkschau
from benchmarks.scratch import Scratch
from indexer.generation.folder import INDEX_FOLDER
from indexer.store.schema import STORE_FILE

_WHOLE = "."


class Build(NamedTuple):
    run: Measured
    disk: Counter[str]
    peak_disk: Counter[str]


def seconds_of_pymarc(path: Path) -> float:
    started = time.perf_counter()
    with path.open("rb") as file:
        if path.suffix == ".xml":
            pymarc.map_xml(lambda record: None, file)
        elif any(record is None for record in pymarc.MARCReader(file)):
            sys.exit("pymarc cannot read a record, so its time would not be the whole file's")
    return time.perf_counter() - started


def disk_use(catalog: Path) -> Counter[str]:
    """Bytes by the name of each file and folder. A run may be removing files meanwhile."""
    sizes: Counter[str] = Counter()
    for folder, _, files in os.walk(catalog):
        above = {_WHOLE, *Path(folder).relative_to(catalog).parts}
        for name in files:
            with suppress(FileNotFoundError):
                sizes.update(dict.fromkeys({*above, name}, Path(folder, name).stat().st_size))
    return sizes


def build(export: Path, catalog: Path) -> Build:
    peaks: Counter[str] = Counter()

    def note_disk() -> None:
        nonlocal peaks
        peaks |= disk_use(catalog)

    run = run_werkschau("index", export, "--catalog", catalog, each_second=note_disk)
    note_disk()
    return Build(run, disk_use(catalog), peaks)


def compare(scratch: Scratch, pairs: int) -> float:
    """Print each pair of runs, and then their figures. Returns the median seconds of a build."""
    export, builds, peers = scratch.export(), [], []
    # Into the system's cache, so that the first run does not pay for the disk alone.
    with export.open("rb") as file:
        while file.read(MEGABYTE):
            pass
    print()
    for pair in range(1, pairs + 1):
        scratch.build_seconds.unlink(missing_ok=True)
        shutil.rmtree(scratch.catalog, ignore_errors=True)
        os.sync()
        if scratch.form != "mab":
            peers.append(seconds_of_pymarc(export))
            print(f"pymarc {pair}: {peers[-1]:.1f} s", flush=True)
        builds.append(build(export, scratch.catalog))
        print(f"Build {pair}: {builds[-1].run.seconds:.1f} s", flush=True)
    seconds = median(each.run.seconds for each in builds)
    scratch.build_seconds.write_text(f"{seconds}\n")
    print_times(export, builds, peers)
    print_costs(builds, scratch.records)
    return seconds


def print_times(export: Path, builds: list[Build], peers: list[float]) -> None:
    runs = [each.run for each in builds]
    ratios = [run.seconds / peer for run, peer in zip(runs, peers, strict=False)]
    print_head("File", "Catalogue", "Build", "pymarc", "Ratio", "Memory", "Disk")
    print_row(
        f"{export.name}, {export.stat().st_size / MEGABYTE:,.0f} MB",
        runs[-1].output.splitlines()[-1].removeprefix("The catalogue holds ").rstrip("."),
        spread([run.seconds for run in runs], 1, "s"),
        spread(peers, 1, "s") if peers else "",
        spread(ratios, 2) if peers else "",
        f"{max(run.peak.resident for run in runs):,.0f} MB",
        f"{builds[-1].disk[_WHOLE] / MEGABYTE:,.0f} MB",
    )
    share = sum(run.sampling_seconds for run in runs) / sum(run.cpu_seconds for run in runs)
    print(f"\nWatching memory and disk took {share:.2%} as much CPU time as the builds.")


def print_costs(builds: list[Build], records: int) -> None:
    runs, disk = [each.run for each in builds], builds[-1].disk
    bytes_of_disk = {
        "The record store": disk[STORE_FILE],
        "The whole index": disk[INDEX_FOLDER],
        "Its tables, link graph and identities": sum(
            disk[name] for name in ("tables", "graph", "identities")
        ),
        "Scratch files, at their peak": max(each.peak_disk["scratch"] for each in builds),
        "The whole folder, at its peak": max(each.peak_disk[_WHOLE] for each in builds),
    }
    print_head("What", "For each record")
    for name, size in bytes_of_disk.items():
        print_row(name, f"{size / 1000 / records:.2f} kB of disk")
    for name, seconds in (
        ("All processes", median(run.cpu_seconds for run in runs)),
        ("The main process", median(run.main_cpu_seconds for run in runs)),
    ):
        print_row(name, f"{1000 * seconds / records:.3f} ms of CPU")
    for name, megabytes in (
        ("The main process, at its peak", max(run.main_peak.resident for run in runs)),
        ("The same without mapped files", max(run.main_peak.own for run in runs)),
    ):
        print_row(name, f"{1000 * megabytes / records:.2f} kB of memory")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sample", type=Path)
    parser.add_argument("scratch", type=Path)
    parser.add_argument("--records", type=int, nargs="+", default=[200_000])
    parser.add_argument("--pairs", type=int, default=3)
    parser.add_argument("--form", choices=("mrc", "xml", "mab"), default="mrc")
    parser.add_argument("--only-files", action="store_true", help="Make the exports, and stop.")
    arguments = parser.parse_args()
    scratches = [
        Scratch(arguments.scratch, arguments.sample, records, arguments.form)
        for records in arguments.records
    ]
    for scratch in scratches:
        scratch.export()
    if arguments.only_files:
        return
    seconds = [compare(scratch, arguments.pairs) for scratch in scratches]
    if len(seconds) > 1:
        growth = scratches[-1].records / scratches[0].records
        print(f"\n{growth:g} times the records take {seconds[-1] / seconds[0]:.1f} times as long.")


if __name__ == "__main__":
    main()
