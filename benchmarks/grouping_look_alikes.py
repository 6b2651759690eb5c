"""Lists the large works of a catalogue that share their heading with another work.

    python -m benchmarks.grouping_look_alikes CATALOG [--sample N --seed S]

Each look-alike is shown with what tells it from the large work in a result list. With --sample,
it prints random works of several records instead, to be read for wrong merges.
"""

import argparse
import random
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import werkschau
from indexer.grouping.compare.subtitles import read_subtitle, subtitles_agree
from indexer.grouping.distinctions import heading_key
from indexer.model.description import Description
from indexer.model.works import Work
from webapp.views.distinctions import distinction_labels

LARGE = 10
UNTOLD = "nothing"
ONLY_A_FIGURE = "only a figure in the subtitle"
_FIGURES = re.compile(r"\d+")


class Listed(NamedTuple):
    work: Work
    records: list[Description]

    def __str__(self) -> str:
        title = " : ".join(filter(None, (self.work.title.with_parts, self.work.title.subtitle)))
        creator = self.work.creators[0].name if self.work.creators else ""
        parts = (title, creator, *distinction_labels(self.work, "en"))
        return f"{self.records[0].key} ({len(self.records)}) {' | '.join(filter(None, parts))}"


def works_in(catalog: Path) -> list[Listed]:
    records = defaultdict(list)
    with werkschau.open_catalog(catalog) as opened, opened.snapshot() as snapshot:
        for edition in snapshot.all_editions():
            records[edition.work_id] += edition.records
        listed = [
            Listed(work, sorted(found, key=lambda record: record.key))
            for work_id, found in records.items()
            if (work := snapshot.work(work_id))
        ]
    return sorted(listed, key=lambda each: each.records[0].key)


def told_by(large: Work, other: Work) -> str:
    """The words of a subtitle count only if both works show one, and they disagree."""
    if distinction_labels(large, "en") != distinction_labels(other, "en"):
        return "label"
    subtitles = [read_subtitle(work.title.subtitle, frozenset()) for work in (large, other)]
    if not subtitles_agree(subtitles[0], subtitles[1], strictly=False):
        return "subtitle"
    mine, theirs = (_FIGURES.findall(work.title.subtitle) for work in (large, other))
    return UNTOLD if mine == theirs else ONLY_A_FIGURE


def look_alikes(works: list[Listed]) -> Iterator[tuple[Listed, list[Listed]]]:
    by_heading = defaultdict(list)
    for each in works:
        by_heading[heading_key(each.work.title, each.work.creators)].append(each)
    for namesakes in by_heading.values():
        for each in namesakes:
            if len(each.records) >= LARGE and len(namesakes) > 1:
                yield each, [other for other in namesakes if other is not each]


def print_look_alikes(works: list[Listed]) -> None:
    counts, found = Counter[str](), list(look_alikes(works))
    for large, others in found:
        print(large)
        for other in others:
            counts[way := told_by(large.work, other.work)] += 1
            print(f"    {way}: {other}")
    total = sum(len(each.records) >= LARGE for each in works)
    print(f"\n{len(found)} of {total} works with {LARGE} or more records share their heading.")
    print(
        *(f"Told by {way}: {counts[way]}." for way in ("label", "subtitle", ONLY_A_FIGURE, UNTOLD))
    )


def print_sample(works: list[Listed], size: int, seed: int) -> None:
    several = [each for each in works if len(each.records) > 1]
    print(f"{len(several):,} of {len(works):,} works have several records.")
    for each in random.Random(seed).sample(several, min(size, len(several))):
        print(each)
        for line, count in Counter(map(_line, each.records)).items():
            print(f"    {count} x {line}")


def _line(record: Description) -> str:
    book = record.manifestation
    creator = record.work.creators[0].name if record.work.creators else ""
    series = (f"{each.title} {each.number}" for each in book.series[:1])
    subtitle = book.title.subtitle if book.title else ""
    parts = (record.title, subtitle, creator, book.edition, book.date, *series)
    return " | ".join(filter(None, parts))


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("catalog", type=Path, metavar="CATALOG")
    parser.add_argument("--sample", type=int, metavar="N")
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    works = works_in(arguments.catalog)
    if arguments.sample:
        print_sample(works, arguments.sample, arguments.seed)
    else:
        print_look_alikes(works)


if __name__ == "__main__":
    main()
