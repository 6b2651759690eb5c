"""Builds a catalogue of millions of small records on Tantivy, updates it, and checks its searches.

    python -m benchmarks.large_catalogue SCRATCH [--records N]

SCRATCH keeps the catalogue, so a second call only repeats the searches. The status is 1 if any
answer differs from what the records' generator has counted.
"""

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

import werkschau
from benchmarks.processes import run_werkschau
from benchmarks.synthetic.small_records import (
    CARRIERS,
    LANGUAGES,
    Mask,
    Numbers,
    SmallRecords,
    word,
)
from benchmarks.synthetic.writing import write

CHANGES = 400
"""The update adds so many records, deletes as many and corrects as many."""
PER_PAGE = 20
DEEPEST_PAGE = 500
FILTERS: dict[str, Any] = {"language": ["eng", "fre"], "carrier": "print", "year_from": 1950}


class Check(NamedTuple):
    what: str
    expected: object
    found: object


def queries(made: SmallRecords) -> dict[str, Mask]:
    """Each with the records that it matches. Only plain common words are listed beforehand."""
    harbour, quince = made.ending_in("harbour"), made.ending_in("quince")
    last_work = made.work[made.present][-1]
    return {
        "harbour": harbour,
        "title:harbour": harbour,
        "harb*": harbour,
        "-harbour": ~harbour,
        "winter garden": made.ending_in("winter garden", "garden winter"),
        '"winter garden"': made.ending_in("winter garden"),
        'garden -"winter garden"': made.ending_in("garden winter"),
        "harbour OR quince": harbour | quince,
        "quince": quince,
        word(int(last_work)): made.work == last_work,
        "": made.present,
    }


def checks(catalog: werkschau.Catalog, made: SmallRecords, q: str, found: Mask) -> Iterator[Check]:
    found = found & made.present
    yield from _counts(catalog.search(q), made, found, {})
    passing = {
        "language": made.language != LANGUAGES.index("ger"),
        "carrier": made.carrier == CARRIERS.index("print"),
        "year": made.year >= FILTERS["year_from"],
    }
    yield from _counts(catalog.search(q, **FILTERS), made, found, passing)
    yield from _pages(catalog, made, q, np.flatnonzero(found))


def _counts(
    answer: dict[str, Any], made: SmallRecords, found: Mask, passing: dict[str, Mask]
) -> Iterator[Check]:
    def left_by_filters(but: str = "") -> Mask:
        others = [mask for name, mask in passing.items() if name != but]
        return np.logical_and.reduce([found, *others])

    kind = "filtered " if passing else ""
    yield Check(f"{kind}total", made.works_among(left_by_filters()), answer["total"])
    facets = {
        "language": (made.language, dict(enumerate(LANGUAGES))),
        "carrier": (made.carrier, dict(enumerate(CARRIERS))),
        "year": (made.year // 10, {decade: f"{decade}0" for decade in range(180, 202)}),
    }
    for name, (codes, values) in facets.items():
        left = left_by_filters(but=name)
        counts = {value: made.works_among(left & (codes == code)) for code, value in values.items()}
        yield Check(
            f"{kind}{name} counts",
            {value: count for value, count in counts.items() if count},
            {each["value"]: each["count"] for each in answer["facets"][name] if each["count"]},
        )


def _pages(
    catalog: werkschau.Catalog, made: SmallRecords, q: str, numbers: Numbers
) -> Iterator[Check]:
    years: dict[str, list[int]] = {}
    for number, year in zip(numbers.tolist(), made.year[numbers].tolist(), strict=True):
        years.setdefault(made.title(number), []).append(year)
    orders = {
        "title": sorted(years),
        "year": sorted(years, key=lambda title: (-max(years[title]), title)),
        "year_asc": sorted(years, key=lambda title: (min(years[title]), title)),
    }
    for page in sorted({1, max(1, min(DEEPEST_PAGE, len(years) // PER_PAGE))}):
        shown = slice((page - 1) * PER_PAGE, page * PER_PAGE)
        for sort, order in orders.items():
            hits = catalog.search(q, sort=sort, page=page)["works"]
            yield Check(f"page {page} by {sort}", order[shown], [hit["title"] for hit in hits])
        titles = {hit["title"] for hit in catalog.search(q, page=page)["works"]}
        matching = len(titles & years.keys())
        yield Check(f"page {page} by relevance", len(orders["title"][shown]), matching)


def search(folder: Path, made: SmallRecords) -> bool:
    """Print a row for each query. True if all were answered rightly."""
    print("\n| Query | Editions | Works | Checks | Wrong |\n|---|--:|--:|--:|--:|")
    all_wrong = []
    with werkschau.open_catalog(folder) as catalog:
        for q, found in queries(made).items():
            made_checks = list(checks(catalog, made, q, found))
            wrong = [(q, check) for check in made_checks if check.expected != check.found]
            sizes = np.count_nonzero(found & made.present), made.works_among(found)
            cells = (f"{number:,}" for number in (*sizes, len(made_checks), len(wrong)))
            print(f"| `{q}` | {' | '.join(cells)} |", flush=True)
            all_wrong += wrong
    for q, check in all_wrong:
        print(f"`{q}`, {check.what}: expected {check.expected}, found {check.found}")
    return not all_wrong


def index(folder: Path, made: SmallRecords, numbers: Numbers, export: Path) -> None:
    write(export, made.records(numbers))
    run = run_werkschau("index", export, "--catalog", folder)
    print(f"\n{run.output}{run.seconds:,.0f} s, {run.peak.resident:,.0f} MB", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scratch", type=Path)
    parser.add_argument("--records", type=int, default=4_000_000)
    arguments = parser.parse_args()
    scratch, size = arguments.scratch, arguments.records
    scratch.mkdir(parents=True, exist_ok=True)
    folder, updated = scratch / f"small-{size}", scratch / f"small-{size}.updated"
    made, is_right = SmallRecords.drawn(size, CHANGES), True
    if updated.exists():
        made.update()
    else:
        index(folder, made, np.arange(size), folder.with_suffix(".mrc"))
        is_right = search(folder, made)
        index(folder, made, made.update(), folder.with_suffix(".changes.mrc"))
        updated.touch()
    sys.exit(not (search(folder, made) and is_right))


if __name__ == "__main__":
    main()
