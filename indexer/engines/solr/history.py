"""Which earlier generations stay readable in a collection, for the mirrors that lag behind.

A generation is readable as long as searches find its marker. An update deletes markers before its
commit, and the documents that only those generations needed after it.
"""

from pathlib import Path

import msgspec

from indexer.generation.folder import needs_rebuild, sequence_number
from indexer.store.mirrors import MIRRORED_FILE

MOST_UPDATES_BEHIND = 5
_FILE = "solr-history.json"


class History(msgspec.Struct, frozen=True):
    own: int
    """The sequence number of the generation in whose folder this is noted."""
    oldest: int
    """That of the oldest one that stays readable."""
    oldest_before: int
    """That of the oldest one that was readable before this one's run."""

    @classmethod
    def of_new(cls, generation: Path, previous: Path | None) -> "History":
        own = sequence_number(generation.name)
        before = cls.read(previous).oldest if previous else own - 1
        has_mirrors = previous and (generation.parent.parent / MIRRORED_FILE).exists()
        return cls(own, max(before, own - MOST_UPDATES_BEHIND) if has_mirrors else own, before)

    @classmethod
    def read(cls, generation: Path) -> "History":
        try:
            return msgspec.json.decode((generation / _FILE).read_bytes(), type=cls)
        except FileNotFoundError:
            # The first release kept no earlier generation.
            own = sequence_number(generation.name)
            return cls(own, own, own - 1)
        except msgspec.DecodeError as error:
            raise needs_rebuild(generation, f"is damaged ({_FILE} is unreadable)") from error

    def write(self, generation: Path) -> None:
        (generation / _FILE).write_bytes(msgspec.json.encode(self))

    @property
    def unsettled(self) -> range:
        """The generations, up to this one, whose replaced documents may still be there."""
        return range(self.oldest_before + 1, self.own + 1)

    @property
    def to_settle(self) -> range:
        """Those of them whose replaced documents no reader needs after this one's commit."""
        return range(self.oldest_before + 1, self.oldest + 1)
