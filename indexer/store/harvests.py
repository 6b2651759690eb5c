"""How far each source has been harvested. It is written in the transaction of the records."""

from datetime import datetime

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from indexer.store.reader import StoreReader
from indexer.store.writer import StoreWriter

_KEY = "harvest:"


class Position(Struct, frozen=True):
    repository: str = ""
    """A digest of the address, set and metadata prefix."""
    complete_until: datetime | None = None
    """By the repository's clock. None if the next harvest has to fetch all records."""
    finished: datetime | None = None
    """By our own clock."""
    harvests: int = 0


def position_of(store: StoreReader, source: str) -> Position:
    try:
        return msgspec.json.decode(store.meta(_KEY + source), type=Position)
    except msgspec.DecodeError:
        return Position()


def set_position(store: StoreWriter, source: str, position: Position) -> None:
    store.set_meta(_KEY + source, msgspec.json.encode(position).decode())


def forget_position(store: StoreWriter, source: str) -> bool:
    """Returns whether the source had one."""
    position = position_of(store, source)
    if position.complete_until:
        set_position(store, source, replace(position, complete_until=None))
    return bool(position.complete_until)
