"""Compares a costly query that Tantivy gets whole with the same query in pieces.

    python -m benchmarks.costly_query CATALOG QUERY_FILE

The longest step is how long a request may go on working after it has been given up.
"""

import argparse
import math
import time
from itertools import pairwise
from pathlib import Path
from statistics import median
from unittest.mock import patch

import werkschau
from indexer.criteria.deadline import Deadline
from indexer.engines.tantivy import piecewise

ROUNDS = 15


class Stopwatch(Deadline):
    """Notes the CPU time whenever the search looks at its deadline."""

    def __init__(self) -> None:
        self.times: list[float] = []

    @property
    def seconds_left(self) -> float:
        self.times.append(time.process_time())
        return math.inf


def timed(catalog: werkschau.Catalog, q: str, most_at_once: float) -> tuple[float, float, object]:
    """The CPU time of the search and of its longest step, and its answer."""
    watch = Stopwatch()
    with patch.object(piecewise, "MOST_AT_ONCE", most_at_once):
        answer = watch.run(lambda: catalog.search(q))
    times = [*watch.times, time.process_time()]
    return times[-1] - times[0], max(end - start for start, end in pairwise(times)), answer


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("catalog", type=Path)
    parser.add_argument("query_file", type=Path)
    arguments = parser.parse_args()
    q = arguments.query_file.read_text(encoding="utf-8").strip()
    with werkschau.open_catalog(arguments.catalog) as catalog:
        rounds = [
            (timed(catalog, q, math.inf), timed(catalog, q, piecewise.MOST_AT_ONCE))
            for _ in range(ROUNDS)
        ]
    if any(whole[2] != pieces[2] for whole, pieces in rounds):
        raise SystemExit("The two ways give different answers.")
    print("| CPU time | Whole | In pieces | Ratio |\n|---|--:|--:|--:|")
    for name, times in (
        ("The search", [(whole[0], pieces[0]) for whole, pieces in rounds]),
        ("Its longest step", [(whole[1], pieces[1]) for whole, pieces in rounds]),
    ):
        whole, pieces = map(median, zip(*times, strict=True))
        print(f"| {name} | {1000 * whole:.0f} ms | {1000 * pieces:.0f} ms | {pieces / whole:.2f} |")


if __name__ == "__main__":
    main()
