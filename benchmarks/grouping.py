"""Scores grouping on labelled sets, beside a VuFind-style and an OCLC-style baseline.

    python -m benchmarks.grouping FOLDER...

A folder holds records.xml.gz (MARCXML) and works.tsv, or expressions.tsv, or both: a record id
and a label to a line. Records without a label are grouped and not scored. benchmarks.proposals
scores what `werkschau review` proposes for the same folders.
"""

import argparse
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

from benchmarks.grouping_baselines import Neighbours, oclc_keys, sharing_a_key, vufind_keys
from indexer.errors import RecordError
from indexer.formats import read
from indexer.formats.record import Located
from indexer.grouping import GroupedWork, Overrides, group
from indexer.linking import link_all
from indexer.mappings import describe
from indexer.model.description import Description

RECORDS = "records.xml.gz"


class Score(NamedTuple):
    precision: float
    recall: float

    def __str__(self) -> str:
        return f"{self.precision:.3f} / {self.recall:.3f}"


def descriptions_in(path: Path, source: str = "main") -> list[Description]:
    """The linked title records of a file or folder, less those that cannot be read."""
    outcomes = []
    for found in read([path]):
        if isinstance(found, Located):
            try:
                outcomes.append(describe(found.record, source))
            except RecordError:
                continue
    return link_all(outcomes, source)


def read_labels(path: Path) -> dict[str, str]:
    """A record on several lines holds several works or translations; its label is all of them."""
    labels = defaultdict(set)
    for line in path.read_text(encoding="utf-8").splitlines():
        record_id, _, label = line.partition("\t")
        if label:
            labels[record_id].add(label)
    return {record_id: " ".join(sorted(found)) for record_id, found in labels.items()}


def neighbours(labels: Mapping[str, Hashable]) -> Neighbours:
    members = defaultdict(set)
    for record_id, label in labels.items():
        members[label].add(record_id)
    return {record_id: members[label] for record_id, label in labels.items()}


def places(works: Iterable[GroupedWork]) -> dict[str, tuple[int, int]]:
    """The number of each record's own work, and that of its expression there."""
    return {
        record.record.id: (work_number, expression_number)
        for work_number, work in enumerate(works)
        for expression_number, expression in enumerate(work.expressions)
        for edition in expression.editions
        if not edition.contained
        for record in edition.records
    }


def same_work(works: Iterable[GroupedWork]) -> Neighbours:
    return neighbours({record_id: place[0] for record_id, place in places(works).items()})


def b_cubed(found: Neighbours, labels: Mapping[str, str]) -> Score:
    """The mean, over the labelled records, of precision and recall in each one's group."""
    true = neighbours(labels)
    precision = recall = 0.0
    for record_id in labels:
        together = found.get(record_id, {record_id}) & labels.keys()
        right = len(together & true[record_id])
        precision += right / len(together)
        recall += right / len(true[record_id])
    return Score(precision / len(labels), recall / len(labels))


def merged_away(found: Neighbours, labels: Mapping[str, str]) -> int:
    """How many hits are lost because records with different labels are in one work."""
    groups = {id(members): members for members in found.values()}.values()
    return sum(max(len({labels[r] for r in members if r in labels}) - 1, 0) for members in groups)


def rows_for(folder: Path) -> Iterable[list[object]]:
    works = group(descriptions_in(folder / RECORDS), Overrides())
    if (folder / "works.tsv").exists():
        labels, found = read_labels(folder / "works.tsv"), same_work(works)
        records = [item.record for item in read([folder / RECORDS]) if isinstance(item, Located)]
        baselines = [sharing_a_key(records, keys) for keys in (vufind_keys, oclc_keys)]
        scores = [b_cubed(grouping, labels) for grouping in (*baselines, found)]
        yield [folder.name, _size(labels), *scores, merged_away(found, labels)]
    if (folder / "expressions.tsv").exists():
        labels, found = read_labels(folder / "expressions.tsv"), neighbours(places(works))
        name = f"{folder.name} (expressions)"
        yield [name, _size(labels), "", "", b_cubed(found, labels), merged_away(found, labels)]


def _size(labels: Mapping[str, str]) -> str:
    return f"{len(labels):,} / {len(set(labels.values())):,}"


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("folders", nargs="+", type=Path, metavar="FOLDER")
    folders = parser.parse_args().folders
    for folder in folders:
        if not (folder / RECORDS).is_file():
            parser.error(f"{folder} has no {RECORDS}")
    print("| Set | Records / labels | VuFind-style | OCLC-style | Werkschau | Merged away |")
    print("|---|--:|--:|--:|--:|--:|")
    for folder in folders:
        for row in rows_for(folder):
            print("|", " | ".join(map(str, row)), "|", flush=True)


if __name__ == "__main__":
    main()
