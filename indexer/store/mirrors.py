"""The files that mark a folder as a mirror, which is a read-only copy, or as having mirrors."""

import re
from datetime import datetime
from pathlib import Path

import msgspec

from indexer.errors import CatalogError
from indexer.store.schema import STORE_FILE

MIRROR_FILE = "mirror.json"
MIRRORED_FILE = "mirrored"
"""In an original's folder, from the first call of a mirror on."""


class MirrorNote(msgspec.Struct, frozen=True):
    original: str
    """As HOST:FOLDER."""
    current_at: datetime | None = None
    """When the last call began that succeeded."""
    own_files: dict[str, str] = {}
    """The checksums of the settings and their like, as that call left them."""

    @classmethod
    def read(cls, catalog: Path) -> "MirrorNote | None":
        try:
            return msgspec.json.decode((catalog / MIRROR_FILE).read_bytes(), type=cls)
        except (FileNotFoundError, NotADirectoryError):
            return None
        except (msgspec.DecodeError, UnicodeDecodeError):
            return cls(f"another catalogue ({MIRROR_FILE}, which names it, is unreadable)")


def is_mirror(catalog: Path) -> bool:
    return (catalog / MIRROR_FILE).exists()


def refuse_mirror(catalog: Path) -> None:
    if note := MirrorNote.read(catalog):
        raise CatalogError(
            f"{catalog} is a read-only mirror of {note.original}. Make the change there. To promote"
            " the mirror to a catalogue of its own, stop the job that calls `werkschau mirror`, and"
            f" delete {catalog / MIRROR_FILE}."
        )


def mirror_remedy(catalog: Path) -> str:
    return (
        "A mirror is not rebuilt or repaired, but fetched anew: stop its site, delete index/ and"
        f" {STORE_FILE}* in {catalog}, and call `werkschau mirror` again."
    )


def with_mirror_remedy(catalog: Path, messages: list[str]) -> list[str]:
    """Adds it where a message advises what a mirror would refuse."""
    advised = re.search("`werkschau (rebuild|repair)", "".join(messages))
    return [*messages, mirror_remedy(catalog)] if advised and is_mirror(catalog) else messages
