"""Writes a generation of the Tantivy index."""

import os
import shutil
from collections import Counter
from collections.abc import Container, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

import msgspec
from tantivy import Index

from indexer.engines.tantivy import common_words, neighbours
from indexer.engines.tantivy.queries import any_of, boolean
from indexer.engines.tantivy.schema import BLOCK, TANTIVY_FOLDER, schema
from indexer.errors import CatalogError
from indexer.generation.folder import link_or_copy
from indexer.model.works import WholeWork
from indexer.schema.documents import documents

HEAP = 340_000_000
"""A million records then make too few segments for Tantivy to merge them."""


class Encoded(NamedTuple):
    """Documents as lines of JSON."""

    manifestations: bytes
    others: bytes
    sample: list[str]
    """The words of some manifestations."""


def encode(works: Sequence[WholeWork], kept: Container[int] = ()) -> Encoded:
    manifestations, others = [], []
    for searched, looked_up in documents(works, kept):
        manifestations += searched
        others += looked_up
    for document in manifestations:
        # Tantivy multiplies a score by log2(2 + weight).
        document["weight"] = 2 ** document["weight"] - 2
    sampled = manifestations[:: common_words.SAMPLED]
    texts = (document.get(common_words.FIELD, "") for document in sampled)
    sample = [word for text in texts for word in dict.fromkeys(text.split())]
    as_lines = msgspec.json.Encoder().encode_lines
    return Encoded(as_lines(manifestations), as_lines(others), sample)


class TantivyWriter:
    def __init__(self, generation: Path, previous: Path | None) -> None:
        self._generation = generation
        self._folder = generation / TANTIVY_FOLDER
        self._folder.mkdir()
        self._sample: Counter[str] = Counter()
        self._size = 0
        self._previous = previous
        self._new_words: set[str] = set()
        self._common = common_words.CommonWordsUpdate(previous) if previous else None
        if previous is not None:
            _link_segments(previous / TANTIVY_FOLDER, self._folder)
        # Preparing a document in Python takes several times as long as indexing it.
        threads = min(8, 1 + (os.cpu_count() or 1) // 4)
        with self._reporting():
            self._index = Index(schema(), str(self._folder))
            self._index.config_reader("manual")
            self._writer = self._index.writer(HEAP, threads)

    def remove_works(self, work_ids: Sequence[str]) -> None:
        with self._reporting():
            for work_id in work_ids:
                self._writer.delete_documents_by_term("work", work_id)

    def remove_all_but_editions(self, work_ids: Sequence[str]) -> None:
        others = any_of("kind", ["work", "expression", "context"])
        with self._reporting():
            for work_id in work_ids:
                self._writer.delete_documents_by_query(boolean([any_of("work", [work_id]), others]))

    def remove_editions(self, numbers: Sequence[int]) -> None:
        if numbers:
            with self._reporting():
                self._writer.delete_documents_by_query(any_of("number", numbers))

    def add(self, encoded: object, first_number: int) -> None:
        assert isinstance(encoded, Encoded)
        add_json, lines = self._writer.add_json, encoded.manifestations.splitlines()
        with self._reporting():
            for number, line in enumerate(lines, first_number):
                add_json(f'{{"number":{number},"bit":{1 << number % BLOCK},{line[1:].decode()}')
            for line in encoded.others.splitlines():
                add_json(line.decode())
        self._size += len(lines)
        self._sample.update(encoded.sample)
        if self._common:
            words = list(map(common_words.words_of, lines))
            self._common.add(words, first_number)
            self._new_words.update(*words)

    def finish(self) -> None:
        with self._reporting():
            self._writer.commit()
            self._writer.wait_merging_threads()
            self._index.reload()
            generation, searcher = self._generation, self._index.searcher()
            if self._common and self._previous:
                self._common.write(generation)
                neighbours.write_updated(generation, searcher, self._previous, self._new_words)
            else:
                common_words.write_new(generation, searcher, self._sample, self._size)
                neighbours.write_new(generation, searcher)

    def abandon(self) -> None:
        # Its threads must have stopped before the folder can be removed.
        with suppress(ValueError, RuntimeError):
            self._writer.rollback()
            self._writer.wait_merging_threads()

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        try:
            yield
        except ValueError as error:
            free = shutil.disk_usage(self._folder).free // 1_000_000
            raise CatalogError(
                f"The index could not be written to {self._folder} ({free:,} MB free): {error}"
            ) from error


def _link_segments(source: Path, target: Path) -> None:
    """Segment files never change, so generations share them; the two JSON files do change."""
    for path in source.iterdir():
        if path.suffix == ".json":
            shutil.copyfile(path, target / path.name)
        elif path.suffix != ".lock":
            link_or_copy(path, target / path.name)
