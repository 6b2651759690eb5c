"""What is wrong with a store, in words, and the note that keeps it known until it is mended."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import msgspec

from indexer.model.description import RecordKey
from indexer.store.schema import STORE_FILE, damaged_store

NOTE_FILE = "damage.json"
_NAMED = 20


class Damage(msgspec.Struct, frozen=True):
    faults: tuple[str, ...] = ()
    """Of the file and its tables. While there are any, the records are not judged."""
    records: tuple[RecordKey, ...] = ()
    """Those whose stored copy cannot be read."""
    by_dictionary: bool = False
    """Whether the cause may be a dictionary for which no checksum vouches."""

    def __bool__(self) -> bool:
        return bool(self.faults or self.records)

    def message(self, catalog: Path) -> str:
        if self.faults:
            return str(damaged_store(catalog, "; ".join(self.faults)))
        if not self.records:
            return ""
        cause = ", perhaps through a damaged dictionary" if self.by_dictionary else ""
        return (
            f"{catalog / STORE_FILE} has a damaged copy of {some_of(self.records)}{cause}."
            " `werkschau repair PATH...` mends such records from a backup or from the exports that"
            " hold them, and so does indexing their export again. If they are not to be had,"
            " `werkschau repair --delete-lost` deletes them."
        )

    def note(self, catalog: Path) -> None:
        """A folder that cannot be written to is checked all the same."""
        with suppress(OSError):
            if self:
                (catalog / NOTE_FILE).write_bytes(msgspec.json.encode(self))
            else:
                (catalog / NOTE_FILE).unlink(missing_ok=True)

    @classmethod
    def noted(cls, catalog: Path) -> "Damage":
        try:
            return msgspec.json.decode((catalog / NOTE_FILE).read_bytes(), type=cls)
        except FileNotFoundError:
            return cls()
        except (msgspec.DecodeError, UnicodeDecodeError):
            return cls((f"{NOTE_FILE}, which says how, is unreadable",))


def some_of(records: Sequence[RecordKey]) -> str:
    """Such as "2 records (main:1, main:7)"."""
    names = ", ".join(map(str, records[:_NAMED])) + (", ..." if len(records) > _NAMED else "")
    return f"{len(records):,} record{'' if len(records) == 1 else 's'} ({names})"
