"""The editions that a reader has marked. Only the browser keeps them, in a cookie."""

import zlib
from base64 import urlsafe_b64decode, urlsafe_b64encode
from collections.abc import Iterable, Sequence

from indexer.errors import RequestError
from indexer.model.description import RecordKey
from webapp.addresses import with_query
from webapp.parameters import Pairs, Parameters

MARKS_COOKIE = "marked"
RECORD = "record"
"""The parameter by which an address names the editions of a list."""
MOST_MARKS = 100

_LONGEST_COOKIE = 2800
"""By default, nginx has 4 KB for all the headers of an answer."""
_LONGEST_LIST = 6000
"""And 8 KB for an address, such as the link that shares the list."""


def from_cookie(value: str) -> tuple[RecordKey, ...]:
    """A cookie that cannot be read is an empty list."""
    try:
        packed = urlsafe_b64decode(value + "==")
        names = zlib.decompressobj().decompress(packed, _LONGEST_LIST).decode().split("\n")
    except (ValueError, zlib.error):
        return ()
    return _keys(names)[:MOST_MARKS]


def as_cookie(keys: Sequence[RecordKey]) -> str:
    packed = zlib.compress("\n".join(map(str, keys)).encode(), 9)
    return urlsafe_b64encode(packed).decode().rstrip("=")


def fit(keys: Sequence[RecordKey]) -> bool:
    return (
        len(keys) <= MOST_MARKS
        and len(with_query("", as_pairs(keys))) <= _LONGEST_LIST
        and len(as_cookie(keys)) <= _LONGEST_COOKIE
    )


def as_pairs(keys: Iterable[RecordKey], name: str = RECORD) -> Pairs:
    return [(name, str(key)) for key in keys]


def named_in(parameters: Parameters, name: str = RECORD) -> tuple[RecordKey, ...]:
    names = parameters.all(name)
    if len(names) > MOST_MARKS:
        raise RequestError(name, "has too many values")
    if not all(":" in each for each in names):
        raise RequestError(name, "must be a source, a colon and an id")
    return _keys(names)


def _keys(names: Iterable[str]) -> tuple[RecordKey, ...]:
    return tuple(RecordKey(*name.split(":", 1)) for name in dict.fromkeys(names) if ":" in name)
