"""Scores identities against the GND ids that cataloguers gave, with some ids and dates hidden.

python benchmarks/identities.py SHARED [--seed N]
"""

import argparse
import random
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from msgspec.structs import replace

from indexer import formats, mappings
from indexer.errors import RecordError
from indexer.generation.graph import Keys, label_components
from indexer.identities.context import Use
from indexer.identities.keys import candidate_keys
from indexer.identities.resolving import resolve
from indexer.identities.result import Candidate, Entry
from indexer.identities.stated import Stated, stated_in
from indexer.model.description import Description
from indexer.pipeline.mentions import hashed_clues, uses_of


class Mention(NamedTuple):
    """A name with a GND id in one record, as the rules get to see it."""

    record: int
    seen: Stated
    gnd: str


def real_exports(shared: Path) -> list[Path]:
    folders = sorted(path for path in shared.glob("corpus/*/*") if path.is_dir())
    return [*folders, *sorted(shared.glob("gold/*/records.xml.gz"))]


def records_of(exports: Sequence[Path]) -> Iterator[Description]:
    """The last version of each record of each export."""
    for path in exports:
        latest = {}
        for item in formats.read([path]):
            try:
                outcome = isinstance(item, formats.Located) and mappings.describe(item.record)
            except RecordError:
                continue
            if isinstance(outcome, Description):
                latest[outcome.record.id] = outcome
        yield from latest.values()


def masked(records: Sequence[Description], seed: int) -> tuple[list[list[Stated]], list[Mention]]:
    """Each record's headings. A hidden id takes the variants with it, which came through it."""
    chance = random.Random(seed)
    headings, mentions = [], []
    for number, record in enumerate(records):
        seen = {}
        for stated in dict.fromkeys(stated_in(record)):
            gnd = [each for each in stated.ids if each.startswith("gnd:")]
            heading = stated
            if stated.kind == "name" and gnd:
                if chance.random() < 1 / 2:
                    heading = replace(heading, ids=(), variants=())
                if chance.random() < 1 / 4:
                    heading = replace(heading, dates="")
                mentions.append(Mention(number, heading, gnd[0]))
            seen[heading] = None
        headings.append(list(seen))
    return headings, mentions


def identities_of(
    records: Sequence[Description], headings: list[list[Stated]]
) -> dict[tuple[int, Stated], Entry]:
    """What a run finds, without an index."""
    clues = [hashed_clues(*pair) for pair in zip(records, headings, strict=True)]
    users = defaultdict(list)
    for number, of_record in enumerate(headings):
        for heading in of_record:
            users[heading].append(number)
    distinct = list(users)
    keys = Keys.of(list(map(candidate_keys, distinct)))
    components = defaultdict(list)
    for heading, label in zip(distinct, label_components(len(distinct), keys.edges()), strict=True):
        components[label].append(heading)

    def uses(heading: Stated) -> list[Use]:
        return uses_of(heading, (clues[number] for number in users[heading]))

    found = {}
    for together in components.values():
        entries, places = resolve([Candidate(h, len(users[h]), partial(uses, h)) for h in together])
        for heading, meant in zip(together, places, strict=True):
            for at, number in enumerate(users[heading]):
                found[number, heading] = entries[meant if isinstance(meant, int) else meant[at]]
    return found


def scopes(mentions: list[Mention]) -> dict[str, list[Mention]]:
    """A name may occur more than once by its id, or also by its spelling, as namesakes do."""
    ids = Counter(mention.gnd for mention in mentions)
    spellings = Counter(mention.seen.label for mention in mentions)
    return {
        "id": [m for m in mentions if ids[m.gnd] > 1],
        "id or spelling": [m for m in mentions if ids[m.gnd] > 1 or spellings[m.seen.label] > 1],
    }


def b_cubed(found: Sequence[Hashable], right: Sequence[Hashable]) -> tuple[float, float]:
    both, of_found, of_right = (
        Counter(zip(found, right, strict=True)),
        Counter(found),
        Counter(right),
    )
    precision = sum(n * n / of_found[cluster] for (cluster, _), n in both.items())
    recall = sum(n * n / of_right[label] for (_, label), n in both.items())
    return precision / len(found), recall / len(found)


class Score(NamedTuple):
    repeated_by: str
    names: int
    method: str
    precision: float
    recall: float


def scores(records: Sequence[Description], seed: int) -> Iterator[Score]:
    headings, all_mentions = masked(records, seed)
    found = identities_of(records, headings)
    for scope, mentions in scopes(all_mentions).items():
        methods = {
            "Werkschau": [found[m.record, m.seen].identity.key for m in mentions],
            "Exact name": [m.seen.label for m in mentions],
            "Exact name and dates": [(m.seen.label, m.seen.dates) for m in mentions],
        }
        for method, keys in methods.items():
            yield Score(scope, len(mentions), method, *b_cubed(keys, [m.gnd for m in mentions]))


def with_gnd_names(records: Iterable[Description]) -> list[Description]:
    return [
        record
        for record in records
        if any(h.kind == "name" and h.key.startswith("gnd:") for h in stated_in(record))
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    parser.add_argument("--seed", type=int, action="append")
    options = parser.parse_args()
    records = with_gnd_names(records_of(real_exports(options.shared)))
    print(f"{len(records):,} records\n\nseed", *Score._fields, sep="\t")
    for seed in options.seed or (1, 2, 3):
        for *row, precision, recall in scores(records, seed):
            print(seed, *row, f"{precision:.4f}", f"{recall:.4f}", sep="\t")


if __name__ == "__main__":
    main()
