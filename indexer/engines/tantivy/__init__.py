"""The embedded engine: Tantivy finds and ranks editions, and the tables count their works."""

from collections.abc import Container, Sequence
from pathlib import Path

from indexer.engines.columns.editions import EditionTables
from indexer.engines.tantivy.reader import TantivyReader
from indexer.engines.tantivy.writer import Encoded, TantivyWriter, encode
from indexer.model.works import WholeWork


class TantivyEngine:
    def encode(self, works: Sequence[WholeWork]) -> Encoded:
        return encode(works)

    def encode_changed(self, works: Sequence[WholeWork], kept: Container[int]) -> Encoded:
        return encode(works, kept)

    def writer(self, generation: Path, previous: Path | None) -> TantivyWriter:
        return TantivyWriter(generation, previous)

    def reader(self, generation: Path, tables: EditionTables) -> TantivyReader:
        return TantivyReader(generation, tables)
