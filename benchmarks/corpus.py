"""What becomes of real exports: each folder of CORPUS/FORMAT/ is indexed as a source of its own.

python benchmarks/corpus.py CORPUS [--catalog DIR] [--workers N] [--twins MARC8 UTF8]
"""

import argparse
import tempfile
from collections import Counter, defaultdict
from pathlib import Path

import werkschau
from indexer import formats, mappings
from indexer.model.description import Description

OUTCOMES = ("read", "indexed", "superseded", "deleted", "skipped", "rejected")


def index_folders(corpus: Path, catalog: Path, workers: int | None) -> None:
    totals: dict[str, Counter[str]] = defaultdict(Counter)
    print("folder", *OUTCOMES, sep="\t")
    for folder in sorted(path for path in corpus.glob("*/*") if path.is_dir()):
        source = f"{folder.parent.name}-{folder.name}"
        try:
            report = werkschau.index_files(catalog, folder, source=source, workers=workers)
        except werkschau.RefusedError as refusal:
            print(source, f"refused: {refusal.report.problems[0].reason}", sep="\t")
            continue
        counts = {name: getattr(report, name) for name in OUTCOMES}
        totals[folder.parent.name].update(counts)
        print(source, *counts.values(), sep="\t", flush=True)
    for name, total in totals.items():
        print(f"all {name}", *total.values(), sep="\t")


def print_coverage(catalog: Path) -> None:
    """RISM's records of music sources mostly have no language and no coded year."""
    known: dict[str, Counter[str]] = defaultdict(Counter)
    with werkschau.open_catalog(catalog) as opened, opened.snapshot() as snapshot:
        for edition in snapshot.all_editions():
            for record in edition.records:
                group = "rism" if record.key.source.endswith("rism") else record.record.format
                known[group].update(
                    records=1,
                    language=int(bool(record.expression.languages)),
                    year=int(record.manifestation.year is not None),
                    carrier=int(record.manifestation.carriers not in ((), ("unknown",))),
                )
    print("\nformat\trecords\tlanguage\tyear\tcarrier")
    for group, counts in sorted(known.items()):
        records, *others = counts.values()
        print(group, records, *(f"{count / records:.2%}" for count in others), sep="\t")


def titles_and_names(path: Path) -> list[tuple[str, str]]:
    found = []
    for item in formats.read([path]):
        record = mappings.describe(item.record) if isinstance(item, formats.Located) else None
        if isinstance(record, Description):
            title = record.manifestation.title
            texts = (
                record.title,
                title.subtitle if title else "",
                *(a.name for a in record.agents),
            )
            found.append((record.key.id, " | ".join(texts)))
    return found


def print_twins(one: Path, other: Path) -> None:
    pairs = list(zip(titles_and_names(one), titles_and_names(other), strict=True))
    differing = [(first, second) for first, second in pairs if first != second]
    otherwise = [pair for pair in differing if "\ufffd" not in pair[0][1] + pair[1][1]]
    print(f"\n{len(differing)} of {len(pairs)} twins differ, {len(otherwise)} without U+FFFD:")
    for first, second in otherwise:
        print(*first, second[1], sep="\n\t")


def main() -> None:
    parser = argparse.ArgumentParser(description="Index real exports, and account for them.")
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--catalog", type=Path, help="keep the catalogue in this new folder")
    parser.add_argument("--workers", type=int)
    parser.add_argument("--twins", type=Path, nargs=2, help="the same records in two encodings")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        catalog = arguments.catalog or Path(folder)
        index_folders(arguments.corpus, catalog, arguments.workers)
        print_coverage(catalog)
    if arguments.twins:
        print_twins(*arguments.twins)


if __name__ == "__main__":
    main()
