"""Shows how the cost grows when one thing occurs thousands of times in a record or in overrides.

    python -m benchmarks.shapes [SHAPE...] [--size N]

Each shape is indexed and shown at a tenth of the size and at the whole. A cost that is linear
grows tenfold at most, and one that is quadratic up to a hundredfold.
"""

import argparse
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from starlette.testclient import TestClient

import werkschau
from benchmarks.synthetic.shapes import SHAPES, Shape
from indexer.grouping import OVERRIDES_FILE
from webapp.app import create_app
from webapp.workers import Limits

Meter = Callable[[Callable[[], object]], float]

PAGES = (
    "/search?q=id:0",
    "/records/main/0",
    "/export/ris/main/0",
    "/export/bibtex/main/0",
    "/export/csl/main/0",
    "/sru?query=rec.id=0&recordSchema=mods",
    "/works/{work}",
    "/works/{work}/why",
    "/api/works/{work}",
)


def cpu_seconds(step: Callable[[], object]) -> float:
    started = time.process_time()
    step()
    return time.process_time() - started


def costs(shape: Shape, meter: Meter) -> tuple[float, float]:
    """Of the runs, and of the first record's pages.

    Overrides are added to a catalogue that has its works already, and then taken away again.
    """
    with TemporaryDirectory() as scratch:
        folder, export = Path(scratch) / "catalog", Path(scratch) / "export.xml"
        shape.write(export)
        index = partial(werkschau.index_files, folder, [export], workers=1)
        runs = meter(index)
        if shape.overrides:
            (folder / OVERRIDES_FILE).write_text(shape.overrides, encoding="utf-8")
            runs += meter(index)
        pages = _cost_of_pages(folder, meter)
        if shape.overrides:
            (folder / OVERRIDES_FILE).unlink()
            runs += meter(index)
        return runs, pages


def _cost_of_pages(folder: Path, meter: Meter) -> float:
    with werkschau.open_catalog(folder) as catalog:
        work = catalog.search("id:0")["works"][0]["id"]
        client = TestClient(create_app(catalog, Limits(seconds=3600)))

        def show() -> None:
            for page in PAGES:
                client.get(page.format(work=work)).raise_for_status()

        # The first visit also compiles the templates.
        show()
        return meter(show)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shapes", nargs="*", metavar="SHAPE", help=" | ".join(SHAPES))
    parser.add_argument("--size", type=int, default=5000)
    arguments = parser.parse_args()
    if unknown := set(arguments.shapes) - set(SHAPES):
        parser.error(f"There is no shape {unknown.pop()!r}.")
    costs(SHAPES["notes"](1), cpu_seconds)
    print("| Shape | Runs | Growth | Pages | Growth |\n|---|--:|--:|--:|--:|")
    for name in arguments.shapes or SHAPES:
        sizes = arguments.size // 10, arguments.size
        small, large = (costs(SHAPES[name](size), cpu_seconds) for size in sizes)
        cells = (f"{b:.2f} s | {b / a:.1f}" for a, b in zip(small, large, strict=True))
        print(f"| {name} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
