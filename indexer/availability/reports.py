"""What a library system says of its copies, whichever protocol it speaks."""

import re
from collections.abc import Callable, Sequence
from datetime import date
from typing import NamedTuple, TypeVar

import msgspec

T = TypeVar("T")


class Report(NamedTuple):
    """One copy, or all the copies of one holding."""

    available: bool | None
    due: date | None = None
    shelfmark: str = ""
    volume: str = ""
    barcode: str = ""
    institution: str = ""
    libraries: tuple[str, ...] = ()
    """All the names and codes of its library, the one for readers first."""
    locations: tuple[str, ...] = ()
    counts: tuple[int, int] | None = None
    """Of a holding: how many of its copies are on the shelf, and how many it has."""
    is_holding: bool = False

    @property
    def is_partly_there(self) -> bool:
        return self.counts is not None and 0 < self.counts[0] < self.counts[1]


Reports = dict[str, list[Report]]
"""By the id that was asked for. An id that the system does not know is left out."""


class Request(NamedTuple):
    path: str
    """Always one of the configured server."""
    parameters: dict[str, str]


class Protocol(NamedTuple):
    request: Callable[[str, Sequence[str]], Request]
    """From the configured path and the ids."""
    read: Callable[[bytes, Sequence[str]], Reports]
    """Raises UnreadableError."""
    media_type: str
    batch_size: int
    usable_id: re.Pattern[str]
    """Another id could change the meaning of a request."""
    has_codes: bool
    """Whether it calls places as the system's export does."""
    means_unknown_record: Callable[[bytes], bool] = lambda body: False
    """For the body of a 404."""


class UnreadableError(Exception):
    """Its message never quotes the answer, which may repeat a key."""


def decoded(body: bytes, kind: type[T]) -> T:
    try:
        return msgspec.json.decode(body, type=kind)
    except msgspec.ValidationError:
        raise UnreadableError("it is JSON, but not that of the protocol") from None
    except (msgspec.DecodeError, UnicodeError, RecursionError):
        raise UnreadableError("it is not JSON") from None


def names(*stated: str | None) -> tuple[str, ...]:
    return tuple(dict.fromkeys(name.strip() for name in stated if name and name.strip()))


def day_of(text: str | None) -> date | None:
    try:
        return date.fromisoformat((text or "")[:10])
    except ValueError:
        return None
