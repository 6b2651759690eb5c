"""Times full builds and an update, beside pymarc merely parsing the same file.

    python -m benchmarks.building MARC_SAMPLE MAB_SAMPLE SCRATCH [--records N] [--other-records N]

SCRATCH keeps the files that were made, for the next run, and the two MARC catalogues, for
benchmarks.searching. A million records need 2 GB for the file and 4 GB for the catalogue.
"""

import argparse
import shutil
import time
from collections.abc import Iterator
from pathlib import Path
from xml.sax import make_parser
from xml.sax.handler import feature_namespaces

import pymarc

from benchmarks.processes import MEGABYTE, TURN_SECONDS, Measured, run_werkschau
from benchmarks.synthetic.catalogue import make_catalogue
from benchmarks.synthetic.changes import make_changes

CHANGES = 1000


def export(sample: Path, size: int, scratch: Path, ending: str) -> Path:
    path = scratch / f"{size}.{ending}"
    if not path.exists():
        unfinished = path.with_stem("unfinished")
        make_catalogue(sample, size, unfinished)
        unfinished.rename(path)
    return path


def parsing_with_pymarc(path: Path) -> Iterator[float]:
    """Parses the file in sittings of half a build's turn, and yields the seconds of each.

    The two take turns, so that a machine whose speed drifts favours neither.
    """
    with path.open("rb") as file:
        if path.suffix == ".xml":
            handler, parser = pymarc.XmlHandler(), make_parser()
            handler.process_record = lambda record: None
            parser.setContentHandler(handler)
            parser.setFeature(feature_namespaces, True)
            steps = map(parser.feed, iter(lambda: file.read(65536), b""))
        else:
            steps = map(_readable, pymarc.MARCReader(file))
        started = time.perf_counter()
        for _ in steps:
            if (seconds := time.perf_counter() - started) > TURN_SECONDS / 2:
                yield seconds
                started = time.perf_counter()
        yield time.perf_counter() - started


def _readable(record: pymarc.Record | None) -> None:
    if record is None:
        raise ValueError("pymarc cannot read a record, so its time would not be the whole file's")


def catalog_of(path: Path) -> Path:
    return path.with_name(f"catalog-{path.stem}-{path.suffix[1:]}")


def build(path: Path) -> Measured:
    """Build a catalogue from one export, and print its row."""
    sittings = iter(()) if path.suffix == ".mab" else parsing_with_pymarc(path)
    so_far = [next(sittings, 0)]
    catalog = catalog_of(path)
    shutil.rmtree(catalog, ignore_errors=True)
    built = run_werkschau(
        "index", path, "--catalog", catalog, in_pauses=lambda: so_far.append(next(sittings, 0))
    )
    peer = sum(so_far) + sum(sittings)
    disk = sum(file.stat().st_size for file in catalog.rglob("*") if file.is_file())
    cells = (
        f"{path.name}, {path.stat().st_size / MEGABYTE:,.0f} MB",
        built.output.splitlines()[-1].removeprefix("The catalogue holds ").rstrip("."),
        f"{built.seconds:.1f} s",
        f"{peer:.1f} s" if peer else "",
        f"{built.seconds / peer:.2f}" if peer else "",
        f"{built.peak.resident:,.0f} MB",
        f"{disk / MEGABYTE:,.0f} MB",
    )
    print(f"| {' | '.join(cells)} |", flush=True)
    return built


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("marc", "mab", "scratch"):
        parser.add_argument(name, type=Path)
    parser.add_argument("--records", type=int, default=1_000_000)
    parser.add_argument("--other-records", type=int, default=200_000, help="MARCXML and MAB2")
    parser.add_argument("--only-files", action="store_true", help="Make the files, and stop.")
    arguments = parser.parse_args()
    scratch, size = arguments.scratch, arguments.records
    scratch.mkdir(parents=True, exist_ok=True)
    tenth, whole = (export(arguments.marc, n, scratch, "mrc") for n in (size // 10, size))
    others = [
        export(sample, arguments.other_records, scratch, ending)
        for sample, ending in ((arguments.marc, "xml"), (arguments.mab, "mab"))
        if arguments.other_records
    ]
    changes = scratch / f"changes-{size}.mrc"
    if not changes.exists():
        make_changes(arguments.marc, whole, size, CHANGES, changes)
    if arguments.only_files:
        return

    print("| File | Catalogue | Build | pymarc | Ratio | Peak memory | Disk |")
    print("|---|---|--:|--:|--:|--:|--:|")
    small, large = build(tenth), build(whole)
    update = run_werkschau("index", changes, "--catalog", catalog_of(whole))
    for path in others:
        build(path)
        shutil.rmtree(catalog_of(path))
    print(f"\nTen times the records take {large.seconds / small.seconds:.1f} times as long.")
    print(
        f"An update of {CHANGES:,} records takes {update.seconds:.1f} s, which is"
        f" 1/{large.seconds / update.seconds:.0f} of the build, in {update.peak.resident:,.0f} MB."
    )


if __name__ == "__main__":
    main()
