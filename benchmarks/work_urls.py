"""Counts the work addresses that still lead to their book after a move to a new library system.

    python -m benchmarks.work_urls EXPORT [--turnover 0.2] [--seed 1]
    python -m benchmarks.work_urls EXPORT --successor LATER_EXPORT

The MARC or MAB2 records of EXPORT are numbered from 1 and indexed. They then come again with
`--replace`, with the same numbers shuffled. `--turnover` is the share that each of the two dumps
lacks. With `--successor`, the new dump is a real one. Its records must cite their old
ids, or share a union catalogue's number with the old records.
"""

import argparse
import random
import re
import tempfile
import time
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from pathlib import Path
from xml.sax.saxutils import escape, quoteattr

from msgspec.structs import replace

import werkschau
from benchmarks.grouping import descriptions_in
from indexer.formats import read
from indexer.formats.record import SUBFIELD, Field, Located, Record
from indexer.grouping import Overrides, group
from indexer.mappings import identify
from indexer.model.description import Description

_LINKS = {"mab": re.compile("001|01[0-6]|4[5-9]3|5[23].|599"), "marc": re.compile("00[14]|[78]..")}
_NAME = re.compile(rf"(?:(?<={SUBFIELD}.)|^)(?:\([\w-]+\))?([\w-]+)")
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def renumbered(record: Record, numbers: Mapping[str, str]) -> Record:
    def changed(field: Field) -> Field:
        content = _NAME.sub(lambda name: numbers.get(name[1], name[0]), field.content)
        return replace(field, content=content) if _LINKS[record.format].match(field.tag) else field

    return replace(record, fields=tuple(map(changed, record.fields)))


def write_dump(path: Path, records: list[Record]) -> None:
    if records[0].format == "mab":
        text = "".join(map(_as_band, records))
    else:
        text = "".join(map(_as_marcxml, records))
        text = f'<collection xmlns="http://www.loc.gov/MARC21/slim">{text}</collection>'
    path.write_text(text, "utf-8")


def _as_band(record: Record) -> str:
    fields = "".join(f"{f.tag}{f.indicators[:1] or ' '}{f.content}\x1e" for f in record.fields)
    return f"{record.leader}{fields}\x1d\n"


def _as_marcxml(record: Record) -> str:
    parts = [f"<leader>{escape(record.leader)}</leader>"]
    for field in record.fields:
        if not field.indicators:
            parts.append(f'<controlfield tag="{field.tag}">{escape(field.content)}</controlfield>')
            continue
        first, second = map(quoteattr, field.indicators)
        parts.append(f'<datafield tag="{field.tag}" ind1={first} ind2={second}>')
        parts += (
            f"<subfield code={quoteattr(c)}>{escape(v)}</subfield>" for c, v in field.subfields()
        )
        parts.append("</datafield>")
    return _NOT_XML.sub("", f"<record>{''.join(parts)}</record>\n")


def works_of(catalog: Path, books: Mapping[str, str]) -> dict[str, set[str]]:
    """The books in each work. `books` has the book that each record id stands for."""
    works = defaultdict(set)
    with werkschau.open_catalog(catalog) as opened, opened.snapshot() as snapshot:
        for edition in snapshot.all_editions():
            works[edition.work_id].update(books.get(r.key.id, r.key.id) for r in edition.records)
    return works


def outcomes(
    catalog: Path, old: dict[str, set[str]], new: dict[str, set[str]], labels: Mapping[str, int]
) -> Counter[str]:
    """`labels` has each book's work, where all the books are grouped together."""
    present = set().union(*new.values())
    counts: Counter[str] = Counter()
    with werkschau.open_catalog(catalog) as opened, opened.snapshot() as snapshot:
        for address, books in old.items():
            reached = new.get(address) or new.get(snapshot.successor_of_work(address) or "", set())
            fate = "kept" if books & present else "withdrawn"
            if not reached:
                counts[f"{fate}, gone"] += 1
            elif books & reached or _labels(books, labels) & _labels(reached, labels):
                counts[f"{fate}, same work"] += 1
            else:
                counts[f"{fate}, other work"] += 1
    return counts


def _labels(books: Iterable[str], labels: Mapping[str, int]) -> set[int]:
    return {labels[book] for book in books if book in labels}


def _grouped(export: Path) -> dict[str, int]:
    unique = {description.key: description for description in descriptions_in(export)}
    return {
        record.key.id: label
        for label, work in enumerate(group(list(unique.values()), Overrides()))
        for expression in work.expressions
        for edition in expression.editions
        if not edition.contained
        for record in edition.records
    }


def shuffled_move(export: Path, folder: Path, turnover: float, seed: int) -> Counter[str]:
    chance, catalog, states = random.Random(seed), folder / "catalog", []
    records = {identify(f.record): f.record for f in read([export]) if isinstance(f, Located)}
    numbers = [str(number) for number in range(1, len(records) + 1)]
    for _ in ("old", "new"):
        ids = dict(zip(records, numbers, strict=True))
        dumped = [renumbered(r, ids) for r in records.values() if chance.random() >= turnover]
        write_dump(folder / "dump", dumped)
        _index(catalog, folder / "dump")
        states.append(works_of(catalog, {number: book for book, number in ids.items()}))
        chance.shuffle(numbers)
    return outcomes(catalog, states[0], states[1], _grouped(export) if turnover else {})


def real_move(export: Path, successor: Path, folder: Path) -> Counter[str]:
    catalog = folder / "catalog"
    _index(catalog, export)
    old = works_of(catalog, {})
    old_ids = {name: d.key.id for d in descriptions_in(export) for name in _names(d)}
    books = {
        description.key.id: old_ids[name]
        for description in descriptions_in(successor)
        for name in _names(description)
        if name in old_ids
    }
    _index(catalog, successor)
    return outcomes(catalog, old, works_of(catalog, books), {})


def _names(description: Description) -> list[str]:
    """Its numbers in union catalogues, without their organisation codes, and its id."""
    return [*(name.rpartition(")")[2] for name in description.record.known_as), description.key.id]


def _index(catalog: Path, dump: Path) -> None:
    start = time.process_time()
    report = werkschau.index_files(catalog, [dump], replace=True, force=True, workers=1)
    print(f"{report.records:,} records in {time.process_time() - start:.1f} s of CPU")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("export", type=Path)
    parser.add_argument("--successor", type=Path)
    parser.add_argument("--turnover", type=float, default=0)
    parser.add_argument("--seed", type=int, default=1)
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        if given.successor:
            counts = real_move(given.export, given.successor, Path(folder))
        else:
            counts = shuffled_move(given.export, Path(folder), given.turnover, given.seed)
    for outcome, count in sorted(counts.items()):
        print(f"{outcome:22} {count:7,}")


if __name__ == "__main__":
    main()
