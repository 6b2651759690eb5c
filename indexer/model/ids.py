"""Work ids: 60 bits, written as twelve letters and digits."""

import re
from hashlib import blake2b

_ALPHABET = "abcdefghijklmnopqrstuvwxyz234567"
_WORK_ID = re.compile(f"[{_ALPHABET}]{{12}}")
# Base 32 by table: the standard library's takes several times as long.
_PAIRS = [first + second for first in _ALPHABET for second in _ALPHABET]
_AS_PYTHON_DIGITS = str.maketrans(_ALPHABET, "0123456789abcdefghijklmnopqrstuv")


def new_work_number(seed: str) -> int:
    # Zero stands for "no work yet".
    return int.from_bytes(blake2b(seed.encode(), digest_size=8).digest()) >> 4 or 1


def work_id(number: int) -> str:
    return "".join([_PAIRS[number >> shift & 1023] for shift in (50, 40, 30, 20, 10, 0)])


def work_number(text: str) -> int | None:
    return int(text.translate(_AS_PYTHON_DIGITS), 32) if _WORK_ID.fullmatch(text) else None
