"""Changes to a synthetic MARC catalogue, as a library system exports them."""

from collections.abc import Iterator, Mapping
from itertools import count, islice
from pathlib import Path
from random import Random

from msgspec.structs import replace

from benchmarks.synthetic.catalogue import read_sample
from benchmarks.synthetic.copies import Copies
from benchmarks.synthetic.variation import Round, Vocabularies
from benchmarks.synthetic.writing import write
from indexer import formats
from indexer.formats.record import SUBFIELD, Field, Located, Record

_FIRST_ROUND = 8000
"""No catalogue has so many rounds, so the ids of these are free."""


def make_changes(
    sample: Path, catalogue: Path, size: int, files: Mapping[Path, int], seed: int = 2
) -> None:
    """Write files of so many records each, in one pass over the catalogue's `size` records.

    Of every ten, two are new, one is deleted, one is retitled and six gain a note. No record is in
    two files, so the files may be indexed in any order.
    """
    random = Random(seed)
    drawn = random.sample(range(1, size + 1), sum(n - n // 5 for n in files.values()))
    found = dict(_records_at(catalogue, set(drawn)))
    old, new = (found[position] for position in drawn), _new_records(sample, seed)
    for path, n in files.items():
        changed = [
            _deleted(record) if place % 8 == 0 else _corrected(record, retitle=place % 8 == 1)
            for place, record in enumerate(islice(old, n - n // 5))
        ]
        write(path, [*islice(new, n // 5), *changed])


def _new_records(sample: Path, seed: int) -> Iterator[Record]:
    originals = [record for record, _ in read_sample(sample)]
    vocabularies, copies = Vocabularies(originals), Copies(seed)
    Random(seed).shuffle(originals)
    for number in count(_FIRST_ROUND):
        variation = Round(number, vocabularies, seed)
        yield from (copies.added_to(variation.varied(record)) for record in originals)


def _records_at(catalogue: Path, positions: set[int]) -> Iterator[tuple[int, Record]]:
    for chunk in formats.split([catalogue]):
        if isinstance(chunk, formats.Chunk):
            for at, raw in enumerate(chunk.records, chunk.position):
                if at in positions:
                    items = formats.parse(replace(chunk, records=(raw,)))
                    yield from ((at, item.record) for item in items if isinstance(item, Located))


def _deleted(record: Record) -> Record:
    return replace(record, leader=f"{record.leader[:5]}d{record.leader[6:]}")


def _corrected(record: Record, *, retitle: bool) -> Record:
    fields = [
        replace(field, content=field.content.replace(f"{SUBFIELD}a", f"{SUBFIELD}aNeue ", 1))
        if retitle and field.tag == "245"
        else field
        for field in record.fields
    ]
    return replace(record, fields=(*fields, Field("500", "  ", f"{SUBFIELD}aAngaben geprüft")))
