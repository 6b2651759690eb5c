"""Times the same searches on Werkschau and on Solr, and puts the site under load.

    python -m benchmarks.searching CATALOG [--tenth CATALOG] [--changes FILE]
        [--solr-catalog CATALOG --solr-url URL --solr-pid PID]

The Solr catalogue is a copy of CATALOG after `werkschau rebuild --engine solr`. --changes are
indexed into CATALOG while 32 clients search it.
"""

import argparse
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path
from random import Random
from statistics import median, quantiles

import psutil

from benchmarks.processes import Memory, run_werkschau
from benchmarks.searching.load import put_under_load
from benchmarks.searching.mix import CLASSES, Mix
from benchmarks.searching.targets import Call, Client, Site, Solr, serving
from indexer.criteria.request import SearchRequest

Target = Site | Solr


def timed(target: Target, calls: list[Call]) -> tuple[list[float], list[bytes]]:
    """Milliseconds and body of each answer."""
    with closing(Client(target.url)) as client:
        answers = [client.ask(call) for call in calls]
    for call, answer in zip(calls, answers, strict=True):
        if answer.status != 200:
            raise RuntimeError(f"{answer.status} for {call}: {answer.body[:300]!r}")
    return [1000 * answer.seconds for answer in answers], [answer.body for answer in answers]


def shuffled(mix: Mix, each: int) -> list[SearchRequest]:
    requests = [mix.draw(*kind) for kind in CLASSES for _ in range(each)]
    Random(1).shuffle(requests)
    return requests


def print_row(label: str, times: list[list[float]], memories: list[Memory]) -> None:
    cells = [label]
    for figure in (median, lambda values: quantiles(values, n=20)[-1]):
        figures = [figure(values) for values in times]
        cells += [f"{value:.1f}" for value in figures]
        cells += [f"{figures[0] / figures[-1]:.2f}"]
    cells += [f"{memory.own:,.0f} / {memory.resident:,.0f}" for memory in memories]
    print(f"| {' | '.join(cells)} |", flush=True)


def compare_classes(mix: Mix, targets: list[Target], each: int) -> None:
    print("| Class | Median, ms | Solr | Ratio | 95th, ms | Solr | Ratio | MB, own / all | Solr |")
    print("|---|--:|--:|--:|--:|--:|--:|--:|--:|")
    all_times: list[list[float]] = [[] for _ in targets]
    for kind, filtered in CLASSES:
        requests = [mix.draw(kind, filtered) for _ in range(each)]
        times, totals = [], []
        for target, collected in zip(targets, all_times, strict=True):
            milliseconds, bodies = timed(target, list(map(target.call, requests)))
            times.append(milliseconds)
            totals.append(list(map(target.total, bodies)))
            collected += milliseconds
        if totals[0] != totals[-1]:
            raise RuntimeError(f"The engines count differently for {kind}: {totals}")
        label = f"{kind}{', filtered' if filtered else ''} ({median(totals[0]):,.0f} works)"
        print_row(label, times, [Memory.of(target.process) for target in targets])
    print_row("the mix", all_times, [Memory.of(target.process) for target in targets])


def compare_pages(site: Site, requests: list[SearchRequest]) -> None:
    ways = {
        "page": {"route": "/search"},
        "JSON": {},
        "JSON with the page's ten facets": {"facets": "all"},
    }
    # Shuffled, since a search is quicker right after the same one.
    calls = [(name, site.call(request, **ways[name])) for request in requests for name in ways]
    Random(1).shuffle(calls)
    measured = list(zip(calls, timed(site, [call for _, call in calls])[0], strict=True))
    medians = [median(ms for (way, _), ms in measured if way == name) for name in ways]
    print(f"\nMedian of a result page: {medians[0]:.1f} ms.")
    for name, value in zip(list(ways)[1:], medians[1:], strict=True):
        print(f"Its {name}: {value:.1f} ms, so the page takes {medians[0] / value:.2f} times that.")


def compare_sizes(site: Site, mix: Mix, tenth: Path, each: int) -> None:
    with serving(tenth) as small_site:
        medians = []
        for target, source in ((site, mix), (small_site, Mix(tenth))):
            calls = [target.call(source.draw("known item", False)) for _ in range(4 * each)]
            medians.append(median(timed(target, calls)[0][each:]))
    print(
        f"\nKnown items: {medians[0]:.1f} ms, and {medians[1]:.1f} ms in a tenth of the records:"
        f" {medians[0] / medians[1]:.2f} times as long."
    )


def compare_throughput(targets: dict[str, Target], requests: list[SearchRequest]) -> None:
    print()
    for name, target in targets.items():
        load = put_under_load(target.url, target.process, list(map(target.call, requests)), 8, 20)
        failed = load.turned_away + load.errors
        print(f"{name}, 8 clients: {load.answered / 20:.0f} answers a second, {failed} failed.")


def update_under_load(site: Site, requests: list[SearchRequest], *index_arguments: object) -> None:
    with ThreadPoolExecutor(1) as beside:
        update = beside.submit(run_werkschau, "index", *index_arguments)
        load = put_under_load(site.url, site.process, list(map(site.call, requests)), 32, 60)
    peaks = [max(m.own for m in load.memory[start : start + 10]) for start in range(0, 55, 10)]
    print(
        f"\n32 clients for a minute, with an update of {update.result().seconds:.0f} s:"
        f" {load.answered:,} answers, {load.turned_away} clean 503s, {load.errors} errors."
        f" Peak own memory in each ten seconds: {', '.join(f'{peak:.0f}' for peak in peaks)} MB."
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("catalog", type=Path)
    for name in ("--tenth", "--changes", "--solr-catalog"):
        parser.add_argument(name, type=Path)
    parser.add_argument("--solr-url")
    parser.add_argument("--solr-pid", type=int)
    parser.add_argument("--each", type=int, default=100, help="searches of each class")
    parser.add_argument("--no-load", action="store_true", help="Leave out the throughput.")
    arguments = parser.parse_args()
    mix, each = Mix(arguments.catalog), arguments.each
    with serving(arguments.catalog) as site:
        targets: dict[str, Target] = {"Werkschau": site}
        if arguments.solr_catalog:
            process = psutil.Process(arguments.solr_pid)
            targets["Solr"] = Solr(arguments.solr_url, process, arguments.solr_catalog)
        warming = shuffled(mix, 2 * each)
        for target in targets.values():
            timed(target, list(map(target.call, warming)))
        compare_classes(mix, list(targets.values()), each)
        compare_pages(site, shuffled(mix, each // 2))
        if arguments.tenth:
            compare_sizes(site, mix, arguments.tenth, each)
        if not arguments.no_load:
            with serving(arguments.catalog, workers=psutil.cpu_count()) as on_all_cores:
                timed(on_all_cores, list(map(on_all_cores.call, warming[:each])))
                targets["Werkschau with a process for each core"] = on_all_cores
                compare_throughput(targets, shuffled(mix, each))
        if arguments.changes:
            changes = (arguments.changes, "--catalog", arguments.catalog)
            update_under_load(site, shuffled(mix, each), *changes)


if __name__ == "__main__":
    main()
