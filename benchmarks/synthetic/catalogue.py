"""Makes a catalogue of any size from a folder of real MARC or MAB2 records.

    python -m benchmarks.synthetic.catalogue SAMPLE RECORDS OUTPUT.mrc|.xml|.mab

Works average 1.5 editions, and every 100,000 records hold one work of 1,000 to 3,000. MARC
records get copies (`copies.py`), and persons and bodies who recur (`names.py`).
"""

import argparse
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import count, islice
from pathlib import Path
from random import Random

from benchmarks.synthetic.copies import Copies
from benchmarks.synthetic.variation import Round, Vocabularies
from benchmarks.synthetic.writing import write
from indexer import formats, mappings
from indexer.errors import RecordError
from indexer.formats.record import Located, Record
from indexer.model.description import Description

_ANOTHER_EDITION = 0.44
"""The chance that a book with an author has one edition more than it has so far."""
_RECORDS_PER_CLASSIC = 100_000


def read_sample(folder: Path) -> list[tuple[Record, bool]]:
    """Each title once, and whether it is a book that further editions would join."""
    sample = {}
    for item in formats.read([folder]):
        with suppress(RecordError):
            found = mappings.describe(item.record) if isinstance(item, Located) else None
            if isinstance(found, Description):
                is_book = found.record.issuance == "single" and bool(found.work.creators)
                sample[found.record.id] = item.record, is_book
    return list(sample.values())


def records(sample: Sequence[tuple[Record, bool]], seed: int = 1) -> Iterator[Record]:
    """Without end; a smaller catalogue is the start of a larger one."""
    random, copies = Random(seed), Copies(seed)
    vocabularies = Vocabularies([record for record, _ in sample])
    made, next_classic = 0, _RECORDS_PER_CLASSIC // 2
    for number in count():
        variation = Round(number, vocabularies, seed)
        for original, is_book in sample:
            further = 0
            if is_book and made >= next_classic:
                further = random.randrange(1000, 3000)
                next_classic += _RECORDS_PER_CLASSIC
            while is_book and random.random() < _ANOTHER_EDITION:
                further += 1
            yield copies.added_to(record := variation.varied(original))
            for _ in range(further):
                yield copies.added_to(variation.further_edition(record))
            made += 1 + further


def scattered(stream: Iterator[Record], size: int, seed: int = 1) -> Iterator[Record]:
    """Shuffled in windows, since an export does not keep the editions of a work together."""
    random = Random(seed)
    stream = islice(stream, size)
    while window := list(islice(stream, 50_000)):
        random.shuffle(window)
        yield from window


def make_catalogue(sample: Path, size: int, output: Path) -> None:
    write(output, scattered(records(read_sample(sample)), size))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sample", type=Path)
    parser.add_argument("records", type=int)
    parser.add_argument("output", type=Path)
    arguments = parser.parse_args()
    make_catalogue(arguments.sample, arguments.records, arguments.output)


if __name__ == "__main__":
    main()
