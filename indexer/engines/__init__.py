"""The index, behind one small protocol."""

from indexer.engines.protocol import Engine
from indexer.engines.tantivy import TantivyEngine


def default_engine() -> Engine:
    return TantivyEngine()
