"""Times updates of a smaller and a larger catalogue, and searches before and after many of them.

    python -m benchmarks.updating MARC_SAMPLE SCRATCH [--records SMALLER LARGER] [--parts PART...]

It works on copies of the catalogues that benchmarks.building left in SCRATCH, and keeps its files
of changes there. The parts run in this order:

  large     an update of 1,000 records, as a share of the build's time
  dump      the unchanged export with --replace, likewise
  small     updates of ten records, and the first result page after each
  many      500 further updates of ten records, and then `small` again if that was chosen
  searches  the same searches in the catalogue as built and as `small` and `many` have left it
"""

import argparse
import json
import os
import shutil
import sys
import time
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack, closing, contextmanager
from multiprocessing import get_context
from pathlib import Path
from random import Random
from statistics import mean, median, quantiles
from typing import Any, NamedTuple

import werkschau
from benchmarks.figures import print_head, print_row, spread
from benchmarks.processes import Measured, run_werkschau
from benchmarks.scratch import LARGE_UPDATE, SMALL_UPDATE, Scratch
from benchmarks.searching.mix import CLASSES, Mix
from benchmarks.searching.targets import Call, Client, serving
from indexer.generation.folder import INDEX_FOLDER, link_or_copy

PARTS = ("large", "dump", "small", "many", "searches")
_PROGRESS_EVERY = 100


class Subject(NamedTuple):
    """A catalogue, and the copy that takes the small updates."""

    scratch: Scratch
    copy: Path
    mix: Mix
    unused_changes: list[Path]

    @property
    def name(self) -> str:
        return f"{self.scratch.records:,} records"


@contextmanager
def copied(catalog: Path) -> Iterator[Path]:
    """The index's files are only linked, since no run changes a file of a finished generation."""
    copy = catalog.with_name(f"copy-of-{catalog.name}")

    def link_if_index(source: str, target: str) -> None:
        if Path(source).is_relative_to(catalog / INDEX_FOLDER) and not source.endswith(".lock"):
            link_or_copy(Path(source), Path(target))
        else:
            shutil.copy2(source, target)

    shutil.rmtree(copy, ignore_errors=True)
    try:
        shutil.copytree(catalog, copy, copy_function=link_if_index)
        # Or the first update would wait for the copy to reach the disk.
        os.sync()
        yield copy
    finally:
        shutil.rmtree(copy, ignore_errors=True)


def require_changes(report: Mapping[str, Any], file: Path, expected: int) -> None:
    """A run that did less than it should, or had to rebuild, would give a false time."""
    if report["rebuilt"]:
        sys.exit("The catalogue was stale. Run benchmarks.building again.")
    if (found := report["added"] + report["changed"] + report["removed"]) != expected:
        sys.exit(f"{file} changed {found} records, not {expected}. Run benchmarks.building again.")


def update(catalog: Path, file: Path, expected: int, *options: str) -> Measured:
    report = catalog / "report.json"
    run = run_werkschau("index", file, "--catalog", catalog, "--report", report, *options)
    require_changes(json.loads(report.read_bytes()), file, expected)
    return run


def print_share_of_build(what: str, scratch: Scratch, runs: Sequence[Measured]) -> None:
    seconds, build = [run.seconds for run in runs], float(scratch.build_seconds.read_text())
    print_row(
        f"{what}, among {scratch.records:,}",
        spread(seconds, 1, "s"),
        f"{build:.1f} s",
        f"1/{build / median(seconds):.1f}",
        f"{max(run.peak.resident for run in runs):,.0f} MB",
    )


def time_large_update(scratch: Scratch, repeats: int) -> None:
    runs = []
    for _ in range(repeats):
        with copied(scratch.catalog) as copy:
            runs.append(update(copy, scratch.changes().large, LARGE_UPDATE))
    print_share_of_build(f"{LARGE_UPDATE:,} records", scratch, runs)


def time_dump(scratch: Scratch) -> None:
    with copied(scratch.catalog) as copy:
        run = update(copy, scratch.export(), 0, "--replace")
    print_share_of_build("An unchanged full dump", scratch, [run])


def milliseconds(client: Client, call: Call) -> float:
    answer = client.ask(call)
    if answer.status != 200:
        sys.exit(f"{answer.status} for {call}: {answer.body[:300]!r}")
    return 1000 * answer.seconds


class SmallUpdate(NamedTuple):
    run: Measured
    first_page: float
    same_page_again: float


def small_updates(subject: Subject) -> Iterator[SmallUpdate]:
    """Without end, beside a site that is asked for a result page after each."""
    with serving(subject.copy) as site:

        def page_twice() -> tuple[float, float]:
            call = site.call(subject.mix.draw("common word", False), "/search")
            # A connection that is kept open would time out during the updates.
            with closing(Client(site.url)) as client:
                return milliseconds(client, call), milliseconds(client, call)

        page_twice()
        while True:
            run = update(subject.copy, subject.unused_changes.pop(0), SMALL_UPDATE)
            yield SmallUpdate(run, *page_twice())


def time_small_updates(when: str, subjects: Sequence[Subject], turns: int) -> None:
    with ExitStack() as stack:
        series = [stack.enter_context(closing(small_updates(each))) for each in subjects]
        by_turn = [[next(each) for each in series] for _ in range(turns)]
    print_head(f"Ten records, {when}", "Time", "CPU", "Memory", "First page", "The same again")
    medians = []
    for subject, updates in zip(subjects, zip(*by_turn, strict=True), strict=True):
        medians.append(median(each.run.seconds for each in updates))
        print_row(
            subject.name,
            spread([each.run.seconds for each in updates], 2, "s"),
            spread([each.run.cpu_seconds for each in updates], 2, "s"),
            f"{max(each.run.peak.resident for each in updates):,.0f} MB",
            spread([each.first_page for each in updates], 0, "ms"),
            spread([each.same_page_again for each in updates], 0, "ms"),
        )
    print(f"\nThe larger catalogue takes {medians[-1] / medians[0]:.2f} times as long.", flush=True)


def seconds_of_updates(catalog: Path, files: Sequence[Path], name: str) -> list[float]:
    """In this process, which saves starting Python for each."""
    seconds = []
    for done, file in enumerate(files, 1):
        started = time.perf_counter()
        report = werkschau.index_files(catalog, file)
        seconds.append(time.perf_counter() - started)
        require_changes(report.as_json(), file, SMALL_UPDATE)
        if done % _PROGRESS_EVERY == 0:
            print(f"{name}: {done} updates in {sum(seconds):.0f} s", flush=True)
    return seconds


def time_many_updates(subjects: Sequence[Subject], count: int) -> None:
    print()
    with ProcessPoolExecutor(len(subjects), get_context("spawn")) as pool:
        running = []
        for subject in subjects:
            files = [subject.unused_changes.pop(0) for _ in range(count)]
            running.append(pool.submit(seconds_of_updates, subject.copy, files, subject.name))
        results = [each.result() for each in running]
    print_head(f"{count} updates, both catalogues at once", "Median", "Mean", "Slowest")
    for subject, seconds in zip(subjects, results, strict=True):
        print_row(subject.name, *(f"{figure(seconds):.2f} s" for figure in (median, mean, max)))


def compare_searches(subject: Subject, each: int) -> None:
    """A third of the searches only warm up. The site that is asked first changes with each."""
    kinds = [kind for kind in CLASSES for _ in range(each)]
    Random(1).shuffle(kinds)
    warming = kinds[: len(kinds) // 2]
    times: list[list[float]] = [[], []]
    with ExitStack() as stack:
        sites = [stack.enter_context(serving(c)) for c in (subject.scratch.catalog, subject.copy)]
        clients = [stack.enter_context(closing(Client(site.url))) for site in sites]
        for turn, kind in enumerate([*warming, *kinds]):
            call = sites[0].call(subject.mix.draw(*kind))
            for side in (turn % 2, 1 - turn % 2):
                times[side].append(milliseconds(clients[side], call))
    built, updated = (side[len(warming) :] for side in times)
    print_head(f"Searches in {subject.name}", "As built, ms", "Updated, ms", "Ratio")
    for kind, filtered in CLASSES:
        places = [place for place, drawn in enumerate(kinds) if drawn == (kind, filtered)]
        medians = (median(side[place] for place in places) for side in (built, updated))
        _print_ratio(f"{kind}, filtered" if filtered else kind, *medians)
    _print_ratio("the mix, median", median(built), median(updated))
    _print_ratio("the mix, mean", mean(built), mean(updated))
    _print_ratio("the mix, 95th", *(quantiles(side, n=20)[-1] for side in (built, updated)))


def _print_ratio(label: str, before: float, after: float) -> None:
    print_row(label, f"{before:.1f}", f"{after:.1f}", f"{after / before:.2f}")


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("sample", type=Path)
    parser.add_argument("scratch", type=Path)
    parser.add_argument("--records", type=int, nargs=2, default=[100_000, 1_000_000])
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--repeats", type=int, default=3, help="runs of `large`")
    parser.add_argument("--turns", type=int, default=9, help="runs of `small`")
    parser.add_argument("--updates", type=int, default=500, help="runs of `many`")
    parser.add_argument("--each", type=int, default=50, help="searches of each class")
    parser.add_argument("--only-files", action="store_true", help="Make the changes, and stop.")
    arguments = parser.parse_args()
    if "searches" in arguments.parts and not {"small", "many"} & set(arguments.parts):
        parser.error("`searches` needs the updates of `small` or `many`")
    return arguments


def main() -> None:
    arguments = parse_arguments()
    parts = set(arguments.parts)
    scratches = [Scratch(arguments.scratch, arguments.sample, n) for n in arguments.records]
    for scratch in () if arguments.only_files else scratches:
        if not scratch.build_seconds.exists():
            sys.exit(f"First run benchmarks.building with --records {scratch.records}.")
    changes = [each.changes(2 * arguments.turns + arguments.updates) for each in scratches]
    if arguments.only_files:
        return

    if parts & {"large", "dump"}:
        print_head("Update", "Time", "Build", "Share", "Memory")
    for scratch in reversed(scratches):
        if "large" in parts:
            time_large_update(scratch, arguments.repeats)
        if "dump" in parts:
            time_dump(scratch)
    if not parts & {"small", "many"}:
        return
    with ExitStack() as stack:
        subjects = [
            Subject(each, stack.enter_context(copied(each.catalog)), Mix(each.catalog), files.small)
            for each, files in zip(scratches, changes, strict=True)
        ]
        if "small" in parts:
            time_small_updates("as built", subjects, arguments.turns)
        if "many" in parts:
            time_many_updates(subjects, arguments.updates)
        if {"small", "many"} <= parts:
            time_small_updates(f"after {arguments.updates} more", subjects, arguments.turns)
        for subject in subjects if "searches" in parts else ():
            compare_searches(subject, arguments.each)


if __name__ == "__main__":
    main()
