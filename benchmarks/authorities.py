"""Times the loading of authority records beside that of titles, and what they cost afterwards.

    python -m benchmarks.authorities MARC_SAMPLE SCRATCH [--records N] [--titles N]

SCRATCH keeps the files that were made, for the next run. A million records need 3 GB.
"""

import argparse
import shutil
from pathlib import Path

from benchmarks.processes import MEGABYTE, Measured, run_werkschau
from benchmarks.scratch import LARGE_UPDATE, Scratch
from benchmarks.synthetic.authorities import write_authorities
from indexer.generation.folder import INDEX_FOLDER
from indexer.store.schema import STORE_FILE


def step(name: str, catalog: Path, *arguments: object) -> Measured:
    """Run a command, and print its row."""
    measured = run_werkschau(*arguments, "--catalog", catalog)
    (generation,) = (catalog / INDEX_FOLDER).iterdir()
    index = sum(file.stat().st_size for file in generation.rglob("*") if file.is_file())
    cells = (
        name,
        f"{measured.seconds:.1f} s",
        f"{measured.cpu_seconds:.1f} s",
        f"{measured.peak.resident:,.0f} MB",
        f"{(catalog / STORE_FILE).stat().st_size / MEGABYTE:,.0f} MB",
        f"{index:,} bytes",
    )
    print(f"| {' | '.join(cells)} |", flush=True)
    return measured


def authority_export(path: Path, size: int, seed: int = 1) -> Path:
    if not path.exists():
        unfinished = path.with_stem("unfinished")
        write_authorities(unfinished, size, seed)
        unfinished.rename(path)
    return path


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("marc", type=Path)
    parser.add_argument("scratch", type=Path)
    parser.add_argument("--records", type=int, default=1_000_000)
    parser.add_argument("--titles", type=int, default=100_000)
    arguments = parser.parse_args()
    scratch, size, title_count = arguments.scratch, arguments.records, arguments.titles
    of_titles = Scratch(scratch, arguments.marc, title_count)
    titles, changes = of_titles.export(), of_titles.changes().large
    file = authority_export(scratch / f"authorities-{size}.mrc", size)
    corrections = authority_export(scratch / "authority-changes.mrc", LARGE_UPDATE, seed=2)
    catalog, plain = scratch / "with-authorities", scratch / "without-authorities"
    for folder in (catalog, plain):
        shutil.rmtree(folder, ignore_errors=True)

    print("| Run | Time | CPU | Peak memory | Store | Index |\n|---|--:|--:|--:|--:|--:|")
    built = step(f"{title_count:,} titles", catalog, "index", titles)
    shutil.copytree(catalog, plain)
    loaded = step(f"{size:,} authority records", catalog, "index", file, "--source", "gnd")
    step(
        f"{LARGE_UPDATE:,} changed ones",
        catalog,
        "index",
        corrections,
        "--source",
        "gnd",
        "--force",
    )
    for folder, beside in ((catalog, "with"), (plain, "without")):
        step(f"{LARGE_UPDATE:,} changed titles, {beside} them", folder, "index", changes)
        step(f"status, {beside} them", folder, "status")
    by_clock = size / loaded.seconds / (title_count / built.seconds)
    by_cpu = size / loaded.cpu_seconds / (title_count / built.cpu_seconds)
    print(
        f"\nAn authority record has {file.stat().st_size / size:,.0f} bytes, and a title"
        f" {titles.stat().st_size / title_count:,.0f}. Authority records load {by_clock:.1f} times"
        f" as fast as titles by the clock, and {by_cpu:.1f} times by CPU time."
    )


if __name__ == "__main__":
    main()
