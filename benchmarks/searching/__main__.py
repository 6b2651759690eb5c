"""Times the same searches on Werkschau and on Solr, and puts the site under load.

    python -m benchmarks.searching CATALOG [--solr-catalog COPY --solr-url URL --solr-pid PID]
        [--pages] [--tenth CATALOG] [--load] [--changes FILE]

COPY is a copy of CATALOG after `werkschau rebuild --engine solr`. --changes are indexed into both,
and with --load 32 clients search CATALOG meanwhile.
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
Times = list[list[float]]
"""The milliseconds of the same searches on each target, Werkschau first and Solr last."""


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


def warm_up(target: Target, requests: list[SearchRequest]) -> None:
    """With two clients, so that it takes less time."""
    calls = list(map(target.call, requests))
    with ThreadPoolExecutor(2) as clients:
        list(clients.map(timed, (target, target), (calls[::2], calls[1::2])))


def timed_alike(targets: list[Target], requests: list[SearchRequest]) -> tuple[Times, list[int]]:
    """With the searches' totals, on which the targets must agree."""
    times, totals = [], []
    for target in targets:
        milliseconds, bodies = timed(target, list(map(target.call, requests)))
        times.append(milliseconds)
        totals.append(list(map(target.total, bodies)))
    for request, *counted in zip(requests, *totals, strict=True):
        if len(set(counted)) > 1:
            raise RuntimeError(f"The engines count {counted} for {request}")
    return times, totals[0]


def percentile_95(values: list[float]) -> float:
    return quantiles(values, n=20)[-1]


def print_row(label: str, times: Times, memories: list[Memory]) -> None:
    cells = [label]
    for figure in (median, percentile_95):
        figures = [figure(values) for values in times]
        cells += [f"{value:.1f}" for value in figures]
        cells += [f"{figures[0] / figures[-1]:.2f}"]
    cells += [f"{memory.own:,.0f} / {memory.resident:,.0f}" for memory in memories]
    print(f"| {' | '.join(cells)} |", flush=True)


def compare_classes(mix: Mix, targets: list[Target], each: int) -> None:
    print("| Class | Median, ms | Solr | Ratio | 95th, ms | Solr | Ratio | MB, own / all | Solr |")
    print("|---|--:|--:|--:|--:|--:|--:|--:|--:|")
    mixed: Times = [[] for _ in targets]
    ratios = {}
    for kind, filtered in CLASSES:
        times, totals = timed_alike(targets, [mix.draw(kind, filtered) for _ in range(each)])
        mixed = [earlier + more for earlier, more in zip(mixed, times, strict=True)]
        name = f"{kind}, filtered" if filtered else kind
        ratios[name] = median(times[0]) / median(times[-1])
        memories = [Memory.of(target.process) for target in targets]
        print_row(f"{name} ({median(totals):,.0f} works)", times, memories)
    print_row("the mix", mixed, memories)
    if len(targets) > 1:
        print_verdicts(mixed, ratios)


def print_verdicts(mixed: Times, ratios_of_classes: dict[str, float]) -> None:
    middle, late = (figure(mixed[0]) / figure(mixed[-1]) for figure in (median, percentile_95))
    worst = max(ratios_of_classes, key=ratios_of_classes.__getitem__)
    print("\n| Target | Share of Solr's time | Met |\n|---|--:|---|")
    for target, ratio, limit in (
        ("The median search takes at most a third.", middle, 1 / 3),
        ("The aim is a fifth.", middle, 1 / 5),
        (f"No class takes more than half. The worst: {worst}.", ratios_of_classes[worst], 1 / 2),
        ("The 95th percentile is at most a quarter.", late, 1 / 4),
    ):
        print(f"| {target} | {ratio:.3f} | {'Yes' if ratio <= limit else 'No'} |", flush=True)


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


def update_solr(site: Site, solr: Solr, changes: Path, requests: list[SearchRequest]) -> None:
    """The site has had the same changes already."""
    everything = SearchRequest()
    before = timed_alike([solr], [everything])[1][0]
    update = run_werkschau("index", changes, "--catalog", solr.catalog)
    print(f"\nThe update on Solr: {update.seconds:.1f} s. {update.output.strip()}")
    updated = Solr(solr.url, solr.process, solr.catalog)
    totals = timed_alike([site, updated], [everything, *requests])[1]
    print(
        f"Afterwards both engines give the same totals for {len(totals)} searches."
        f" They have {totals[0]:,} works, and had {before:,}."
    )


def parsed_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("catalog", type=Path)
    for name in ("--tenth", "--changes", "--solr-catalog"):
        parser.add_argument(name, type=Path)
    parser.add_argument("--solr-url")
    parser.add_argument("--solr-pid", type=int)
    parser.add_argument("--each", type=int, default=100, help="searches of each class")
    parser.add_argument("--pages", action="store_true", help="Compare pages with their JSON.")
    parser.add_argument("--load", action="store_true", help="Also ask with many clients at once.")
    parser.add_argument("--no-classes", action="store_true", help="Skip warm-up and table.")
    return parser.parse_args()


def main() -> None:
    arguments = parsed_arguments()
    mix, each = Mix(arguments.catalog), arguments.each
    with serving(arguments.catalog) as site:
        targets: dict[str, Target] = {"Werkschau": site}
        solr = None
        if arguments.solr_catalog:
            process = psutil.Process(arguments.solr_pid)
            solr = targets["Solr"] = Solr(arguments.solr_url, process, arguments.solr_catalog)
        if not arguments.no_classes:
            warming = shuffled(mix, 2 * each)
            for target in targets.values():
                warm_up(target, warming)
            compare_classes(mix, list(targets.values()), each)
        if arguments.pages:
            compare_pages(site, shuffled(mix, each // 2))
        if arguments.tenth:
            compare_sizes(site, mix, arguments.tenth, each)
        if arguments.load:
            with serving(arguments.catalog, workers=psutil.cpu_count()) as on_all_cores:
                timed(on_all_cores, list(map(on_all_cores.call, shuffled(mix, each // 10))))
                targets["Werkschau with a process for each core"] = on_all_cores
                compare_throughput(targets, shuffled(mix, each))
        if arguments.changes:
            changes = (arguments.changes, "--catalog", arguments.catalog)
            if arguments.load:
                update_under_load(site, shuffled(mix, each), *changes)
            else:
                print(f"\nThe update on Tantivy: {run_werkschau('index', *changes).seconds:.1f} s.")
            if solr:
                update_solr(site, solr, arguments.changes, shuffled(mix, each // 5))


if __name__ == "__main__":
    main()
