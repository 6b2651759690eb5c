"""A night's changes to a synthetic MARC catalogue."""

from collections.abc import Iterator
from pathlib import Path
from random import Random

from msgspec.structs import replace

from benchmarks.synthetic.catalogue import read_sample
from benchmarks.synthetic.variation import Round, Vocabularies
from benchmarks.synthetic.writing import write
from indexer import formats
from indexer.formats.record import SUBFIELD, Field, Located, Record


def make_changes(
    sample: Path, catalogue: Path, size: int, count: int, output: Path, seed: int = 2
) -> None:
    """A fifth are new records. Of the others, drawn from all `size`, an eighth are deletions."""
    originals = read_sample(sample)
    variation = Round(8000 + seed, Vocabularies([record for record, _ in originals]), seed)
    new = [variation.varied(record) for record, _ in originals[: count // 5]]
    positions = Random(seed).sample(range(1, size + 1), count - len(new))
    changed = [
        _deleted(record) if place % 8 == 0 else _corrected(record, retitle=place % 8 == 1)
        for place, record in enumerate(_records_at(catalogue, set(positions)))
    ]
    write(output, new + changed)


def _records_at(catalogue: Path, positions: set[int]) -> Iterator[Record]:
    for chunk in formats.split([catalogue]):
        if isinstance(chunk, formats.Chunk):
            wanted = [
                raw for at, raw in enumerate(chunk.records, chunk.position) if at in positions
            ]
            for item in formats.parse(replace(chunk, records=tuple(wanted))):
                if isinstance(item, Located):
                    yield item.record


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
