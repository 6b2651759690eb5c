"""Work ids: 60 bits, written as twelve letters and digits."""

import re
from base64 import b32decode, b32encode
from hashlib import blake2b

_WORK_ID = re.compile("[a-z2-7]{12}")


def new_work_number(seed: str) -> int:
    # Zero stands for "no work yet".
    return int.from_bytes(blake2b(seed.encode(), digest_size=8).digest()) >> 4 or 1


def work_id(number: int) -> str:
    return b32encode((number << 4).to_bytes(8))[:12].decode().lower()


def work_number(text: str) -> int | None:
    if not _WORK_ID.fullmatch(text):
        return None
    return int.from_bytes(b32decode(text.upper() + "A===")) >> 4
