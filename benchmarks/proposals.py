"""Scores the proposals of `werkschau review` on labelled sets.

    python -m benchmarks.proposals [--multilingual [MODEL]] FOLDER...

The folders are those of benchmarks.grouping. A proposal is scored if both its records have a
label. It is right if the labels call for the change that it proposes.
"""

import argparse
from collections import Counter
from collections.abc import Iterator, Mapping
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import werkschau
from benchmarks.grouping import RECORDS, b_cubed, neighbours, read_labels
from indexer.grouping.partition import Partition
from indexer.query import inspection
from indexer.query.proposals.multilingual import DEFAULT_MODEL
from indexer.query.proposals.proposal import Proposal

# For each file of labels: what they are held against, and the kinds that they can judge.
_LEVELS = {
    "works.tsv": ("work_id", ("missed_merge", "doubtful_merge")),
    "expressions.tsv": ("expression_id", ("doubled_version",)),
}


class Outcome(NamedTuple):
    scored: Counter[str]
    right: Counter[str]
    """Both by kind."""
    recall_before: float
    recall_after: float
    """Once the right ones are taken."""


def outcome_of(
    proposals: list[Proposal], groups: Mapping[str, str], labels: Mapping[str, str]
) -> Outcome:
    """`groups` has the work or version of each record id."""
    scored, right, merged = Counter[str](), Counter[str](), Partition[str]()
    for proposal in proposals:
        first, second = (key.id for key in proposal.records[:2])
        if first in labels and second in labels:
            is_same = labels[first] == labels[second]
            scored[proposal.kind] += 1
            right[proposal.kind] += is_same == (proposal.correction.action == "merge")
            if is_same:
                merged.join(groups[first], groups[second])
    taken = {record_id: merged.find(group) for record_id, group in groups.items()}
    recalls = (b_cubed(neighbours(each), labels).recall for each in (groups, taken))
    return Outcome(scored, right, *recalls)


def outcomes(folder: Path, catalog: Path, model_name: str | None) -> Iterator[Outcome]:
    """`catalog` holds the folder's records."""
    model = None if model_name is None else inspection.SentenceModel(model_name, catalog)
    with werkschau.open_catalog(catalog) as opened, opened.snapshot() as snapshot:
        editions = list(snapshot.all_editions())
        for name, (attribute, kinds) in _LEVELS.items():
            if (folder / name).exists():
                groups = {r.key.id: getattr(e, attribute) for e in editions for r in e.records}
                proposals = inspection.proposals(snapshot, catalog, model, kinds)
                yield outcome_of(proposals, groups, read_labels(folder / name))


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("folders", nargs="+", type=Path, metavar="FOLDER")
    parser.add_argument("--multilingual", nargs="?", const=DEFAULT_MODEL, metavar="MODEL")
    arguments = parser.parse_args()
    for folder in arguments.folders:
        if not (folder / RECORDS).is_file():
            parser.error(f"{folder} has no {RECORDS}")
    print("| Set | Right proposals | Recall | Recall once the right ones are taken |")
    print("|---|---|--:|--:|")
    for folder in arguments.folders:
        with TemporaryDirectory() as scratch:
            catalog = Path(scratch) / "catalog"
            werkschau.index_files(catalog, [folder / RECORDS], workers=1)
            for found in outcomes(folder, catalog, arguments.multilingual):
                counts = (f"{k} {found.right[k]} of {n}" for k, n in sorted(found.scored.items()))
                recalls = f"{found.recall_before:.3f} | {found.recall_after:.3f}"
                print(f"| {folder.name} | {', '.join(counts)} | {recalls} |", flush=True)


if __name__ == "__main__":
    main()
