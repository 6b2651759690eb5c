"""Times the pages of the shelf and the classes in a small and in a large catalogue.

    python -m benchmarks.shelves SCRATCH [--records SMALL LARGE]

SCRATCH keeps the catalogues, so a second call only repeats the requests. The status is 1 if a page
takes more than twice as long in the large catalogue.
"""

import argparse
import random
import sys
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path
from statistics import median
from urllib.parse import urlencode

import numpy as np
from starlette.testclient import TestClient

from benchmarks.processes import run_werkschau
from benchmarks.synthetic.small_records import SmallRecords
from benchmarks.synthetic.writing import write
from indexer.formats.record import SUBFIELD, Field, Record
from indexer.query.catalog import Catalog
from webapp.app import create_app

ROUNDS = 200
LIBRARIES = 5
SHARED_SHELFMARK = "Online"
"""A twentieth of all records have it, and a tenth have the class 830."""


def shelfmark(number: int) -> str:
    chance = random.Random(number)
    if number % 20 == 0:
        return SHARED_SHELFMARK
    if number % LIBRARIES < 2:
        return f"{chance.randint(1950, 2025)} A {number}"
    letters = "".join(chance.choices("BDHKPQ", k=2))
    return f"{letters}{chance.randint(1, 9999)}.{chance.randint(1, 99)} .M{chance.randint(1, 999)}"


def dewey(number: int) -> str:
    return "830" if number % 10 == 0 else f"{random.Random(-number).uniform(0, 999):06.2f}"


def records(size: int) -> Iterator[Record]:
    for number, record in enumerate(SmallRecords.drawn(size, 0).records(np.arange(size))):
        copy = f"{SUBFIELD}aDE-{number % LIBRARIES}{SUBFIELD}h{shelfmark(number)}"
        more = Field("082", "04", f"{SUBFIELD}a{dewey(number)}"), Field("852", "  ", copy)
        yield Record(record.format, record.leader, (*record.fields, *more))


def built(scratch: Path, size: int) -> Path:
    folder, export = scratch / f"shelves-{size}", scratch / f"shelves-{size}.mrc"
    if not folder.with_suffix(".built").exists():
        write(export, records(size))
        run = run_werkschau("index", export, "--catalog", folder)
        print(f"{size:,} records indexed in {run.seconds:,.0f} s", flush=True)
        folder.with_suffix(".built").touch()
    return folder


def requests(size: int, chance: random.Random) -> dict[str, tuple[str, str]]:
    """For each kind of page, an address and something that only a filled page has."""
    number, shared = chance.randrange(size), 20 * chance.randrange(size // 20)
    start = urlencode({"library": f"DE-{number % LIBRARIES}", "start": shelfmark(number)})
    deep = f"library=DE-0&start={SHARED_SHELFMARK}~{chance.randrange(size // 40)}"
    return {
        "The shelf, from its beginning": ("/browse/shelfmark", "spines"),
        "The shelf, from any shelfmark": (f"/browse/shelfmark?{start}", "spines"),
        "The shelf, within the shared shelfmark": (f"/browse/shelfmark?{deep}", "spines"),
        "The classes, from any class": (f"/browse/class?start={dewey(number)}", "place"),
        "The classes, from the largest": ("/browse/class?start=830", "place"),
        "Any record, with its neighbours": (f"/records/main/r{number}", "spines"),
        "A record with the shared shelfmark": (f"/records/main/r{shared}", "spines"),
    }


def timed(folders: dict[int, Path]) -> dict[str, dict[int, list[float]]]:
    """The catalogues take turns, so that the machine's drift affects both alike."""
    times: dict[str, dict[int, list[float]]] = defaultdict(lambda: defaultdict(list))
    chance = random.Random(0)
    with ExitStack() as stack:
        clients = {
            size: stack.enter_context(TestClient(create_app(stack.enter_context(Catalog(folder)))))
            for size, folder in folders.items()
        }
        for _ in range(ROUNDS):
            for size, client in clients.items():
                for kind, (url, sign) in requests(size, chance).items():
                    started = time.perf_counter()
                    answer = client.get(url)
                    times[kind][size].append(1000 * (time.perf_counter() - started))
                    if f'class="{sign}"' not in answer.text:
                        sys.exit(f"{url} lists nothing among {size:,} records")
    return times


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scratch", type=Path)
    parser.add_argument("--records", type=int, nargs=2, default=(100_000, 1_000_000))
    arguments = parser.parse_args()
    arguments.scratch.mkdir(parents=True, exist_ok=True)
    small, large = arguments.records
    times = timed({size: built(arguments.scratch, size) for size in (small, large)})
    print(f"| Page | {small:,} records | {large:,} records | Ratio |\n|---|--:|--:|--:|")
    ratios = []
    for kind, by_size in times.items():
        few, many = median(by_size[small]), median(by_size[large])
        ratios.append(many / few)
        print(f"| {kind} | {few:.1f} ms | {many:.1f} ms | {ratios[-1]:.2f} |")
    sys.exit(max(ratios) > 2)


if __name__ == "__main__":
    main()
