"""Times searches that find nothing, and so look for a repair, beside known-item searches.

python -m benchmarks.searching.no_hits CATALOG
"""

import argparse
import json
from collections.abc import Callable
from pathlib import Path
from random import Random
from statistics import median, quantiles

from benchmarks.relevance_queries import with_typo
from benchmarks.searching.__main__ import timed
from benchmarks.searching.mix import Mix
from benchmarks.searching.targets import serving
from indexer.criteria.request import SearchRequest

KNOWN = "known item"


def kinds(mix: Mix, random: Random) -> dict[str, Callable[[], str]]:
    def known() -> str:
        return mix.draw(KNOWN, False).q

    return {
        KNOWN: known,
        "one slip": lambda: with_typo(known(), random),
        "two slips": lambda: with_typo(with_typo(known(), random), random),
        "a wrong year": lambda: f"{known()} {random.randint(1800, 1900)}",
        "a stray word": lambda: f"{known()} {mix.draw('common word', False).q}",
        "words of two books": lambda: " ".join(mix.draw("two words", False).q for _ in "ab"),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("catalog", type=Path)
    parser.add_argument("--each", type=int, default=200, help="searches of each kind")
    arguments = parser.parse_args()
    random = Random(1)
    drawing = kinds(Mix(arguments.catalog), random)
    with serving(arguments.catalog) as site:
        # The first round warms the site up. Shuffled, all kinds meet the same drift.
        for each in (arguments.each // 4, arguments.each):
            drawn = [(kind, draw()) for kind, draw in drawing.items() for _ in range(each)]
            random.shuffle(drawn)
            times, bodies = timed(site, [site.call(SearchRequest(q=q)) for _, q in drawn])
    by_kind: dict[str, list[float]] = {kind: [] for kind in drawing}
    for (kind, _), milliseconds, body in zip(drawn, times, bodies, strict=True):
        if kind == KNOWN or not json.loads(body)["total"]:
            by_kind[kind].append(milliseconds)
    by_kind["all without hits"] = [ms for kind in drawing if kind != KNOWN for ms in by_kind[kind]]
    print("| Search | Searches | Median, ms | Times a known item's | 95th, ms |")
    print("|---|--:|--:|--:|--:|")
    for kind, measured in by_kind.items():
        middle, late = median(measured), quantiles(measured, n=20)[-1]
        ratio = middle / median(by_kind[KNOWN])
        print(f"| {kind} | {len(measured)} | {middle:.1f} | {ratio:.1f} | {late:.0f} |")


if __name__ == "__main__":
    main()
