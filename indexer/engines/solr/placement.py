"""Where in Solr a generation's documents are, noted in the generation's folder."""

from pathlib import Path

import msgspec

from indexer.generation.folder import needs_rebuild

_FILE = "solr.json"


class Placement(msgspec.Struct, frozen=True):
    collection: str
    alias: str
    shards: int
    replicas: int
    layout: str

    def write(self, generation: Path) -> None:
        (generation / _FILE).write_bytes(msgspec.json.encode(self))

    @classmethod
    def read(cls, generation: Path) -> "Placement":
        try:
            return msgspec.json.decode((generation / _FILE).read_bytes(), type=cls)
        except (FileNotFoundError, msgspec.DecodeError) as error:
            raise needs_rebuild(generation, f"is damaged ({_FILE} is unreadable)") from error


def marker_id(generation: Path) -> str:
    """The id of the document by which a collection shows that it holds this generation."""
    return f"generation-{generation.name}"
