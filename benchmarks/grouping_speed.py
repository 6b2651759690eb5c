"""Times keys, grouping and assembly in CPU time: beside pymarc, and on crowds of similar records.

python -m benchmarks.grouping_speed FOLDER_OF_ISO_2709_FILES
"""

import argparse
import gc
import gzip
import time
from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import product
from pathlib import Path

import pymarc

from benchmarks.grouping import descriptions_in
from indexer.grouping import Overrides, candidate_keys, group
from indexer.grouping.assembly import assemble
from indexer.grouping.partition import Partition
from indexer.model.description import (
    Agent,
    Description,
    ExpressionLayer,
    Imprint,
    ManifestationLayer,
    PartOf,
    RecordLayer,
    Title,
    WorkLayer,
    WorkReference,
)

CROWD_SIZES = (5_000, 50_000)
_NO_OVERRIDES = Overrides()
_WORDS = ["".join(parts) for parts in product(*[["ba", "de", "fi", "go", "ku", "lam", "nor"]] * 6)]


def components(
    descriptions: list[Description], keys: Iterable[set[str]]
) -> list[list[Description]]:
    """The groups of records that keys connect, as the indexer hands them to `group`."""
    connected = Partition[object]()
    for description, found in zip(descriptions, keys, strict=True):
        connected.join_all([description.key, *found])
    members = defaultdict(list)
    for description in descriptions:
        members[connected.find(description.key)].append(description)
    return list(members.values())


def grouping_seconds(descriptions: list[Description]) -> float:
    start = time.process_time()
    keys = candidate_keys(descriptions)
    seconds = time.process_time() - start
    parts = components(descriptions, keys)
    work_ids = {description.key: "id" for description in descriptions}
    start = time.process_time()
    for part in parts:
        for work in group(part, _NO_OVERRIDES):
            assemble(work, work_ids, {}, "id")
    return seconds + time.process_time() - start


def pymarc_seconds(folder: Path) -> float:
    files = [path.read_bytes() for path in sorted(folder.iterdir()) if path.is_file()]
    unpacked = [gzip.decompress(data) if data[:2] == b"\x1f\x8b" else data for data in files]
    start = time.process_time()
    for data in unpacked:
        for _ in pymarc.MARCReader(data):
            pass
    return time.process_time() - start


def _book(
    number: int,
    author: str,
    title: Title,
    *,
    ids: tuple[str, ...] = (),
    original: str = "",
    part_of: PartOf | None = None,
    translator: str = "",
    contains: tuple[str, ...] = (),
) -> Description:
    return Description(
        RecordLayer(str(number), "marc", f"source{number % 3}"),
        WorkLayer(
            (Agent(author, ids=ids, main=True),) if author else (),
            original_titles=(Title(original),) if original else (),
            contains=tuple(WorkReference(Title(text)) for text in contains),
        ),
        ExpressionLayer(("ger",), "text", (Agent(translator, roles=("trl",)),) * bool(translator)),
        ManifestationLayer(
            title,
            imprints=(Imprint(name=_WORDS[number % 50]),),
            year=1800 + number % 220,
            part_of=part_of,
        ),
    )


_AUTHOR = "Viel, Vera"
CROWDS: dict[str, Callable[[int], Description]] = {
    "one author, all titles different": lambda n: _book(n, _AUTHOR, Title(_WORDS[n])),
    "one title, all authors different": lambda n: _book(n, f"{_WORDS[n]}, A.", Title("Heimkehr")),
    "one title, no authors": lambda n: _book(n, "", Title("Heimkehr")),
    "one author and title": lambda n: _book(n, _AUTHOR, Title("Heimkehr")),
    "one author and generic title": lambda n: _book(n, _AUTHOR, Title("Gedichte")),
    "one author and title, all subtitles different": lambda n: _book(
        n, _AUTHOR, Title("Heimkehr", subtitle=_WORDS[n])
    ),
    "one name and title, all authority ids different": lambda n: _book(
        n, _AUTHOR, Title("Heimkehr"), ids=(f"gnd:{n}",)
    ),
    "one original, all translated titles different": lambda n: _book(
        n, _AUTHOR, Title(_WORDS[n]), original="Heimkehr"
    ),
    "one translated title, all originals different": lambda n: _book(
        n, _AUTHOR, Title("Heimkehr"), original=_WORDS[n]
    ),
    "one author and title, all translators different": lambda n: _book(
        n, _AUTHOR, Title("Heimkehr"), translator=_WORDS[n]
    ),
    "omnibuses that all hold one work": lambda n: _book(
        n,
        _AUTHOR,
        Title(_WORDS[n] if n else "Heimkehr"),
        contains=("Heimkehr", _WORDS[-n])[: 2 * n],
    ),
    "volumes of one set": lambda n: _book(
        n, _AUTHOR, Title(_WORDS[n]), part_of=PartOf(("(X)1",), str(n), title=Title("Werke"))
    ),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    descriptions = descriptions_in(folder)
    # The collector's passes over all that this script holds are no cost of either side.
    gc.disable()
    ours, theirs = grouping_seconds(descriptions), pymarc_seconds(folder)
    keys = sum(map(len, candidate_keys(descriptions)))
    print(f"{len(descriptions):,} records, {keys / len(descriptions):.1f} keys each")
    each = 1e6 / len(descriptions)
    print(f"µs a record: grouping {ours * each:.0f}, pymarc {theirs * each:.0f}")
    print(f"ratio {ours / theirs:.2f}\n")
    print("| Crowd |", " | ".join(f"µs a record at {size:,}" for size in CROWD_SIZES), "|")
    print("|---|--:|--:|")
    for name, make in CROWDS.items():
        costs = [grouping_seconds([make(n) for n in range(size)]) / size for size in CROWD_SIZES]
        print(f"| {name} |", " | ".join(f"{cost * 1e6:.0f}" for cost in costs), "|", flush=True)
        gc.collect()


if __name__ == "__main__":
    main()
