"""The id that marks a catalogue's collections in a Solr that others may share."""

import secrets
from pathlib import Path

OWNER_FILE = "solr.id"


def owner_id(catalog: Path) -> str:
    """A catalogue that was moved keeps its id. A copy gets its own, and so spares the original."""
    here = catalog.resolve()
    owner, home = _read(here)
    if owner and home == here:
        return owner
    if not owner or _read(home) == (owner, home):
        owner = secrets.token_hex(4)
    (here / OWNER_FILE).write_bytes(f"{owner} ".encode() + bytes(here))
    return owner


def _read(catalog: Path) -> tuple[str, Path]:
    try:
        text = (catalog / OWNER_FILE).read_text("utf-8", "surrogateescape")
    except (FileNotFoundError, NotADirectoryError):
        text = ""
    owner, _, home = text.partition(" ")
    return owner, Path(home)
