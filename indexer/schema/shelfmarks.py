"""The keys by which a copy is found from a part of its shelfmark, or with its volume."""

import re
from functools import lru_cache

from indexer.model.works import Edition, Work
from indexer.schema.search_keys import shelfmark_key

CAPTION = (
    r"\b(?:bd|band|vol|volume|v|jg|jahrg|jahrgang|h|heft|nr|no|t|tome|teil|tl|pt)(?![^\W\d])\.?"
)
_CAPTIONS = re.compile(rf"{CAPTION}(?= ?\d)", re.IGNORECASE)
_VOLUME = re.compile(rf":\s*(?:{CAPTION})?(?= ?\d)|[\s,]+{CAPTION}(?= ?\d)", re.IGNORECASE)
_BETWEEN_WORDS = re.compile(r"(?<=[^\W\d_])[\W_]+(?=[^\W\d_])")
_HAS_DIGIT = re.compile(r"\d").search
_IN_VOLUMES = ("serial", "integrating", "set")
_MOST_WORDS = 6


def shelfmark_keys(edition: Edition, work: Work) -> list[str]:
    keys: list[str] = []
    for record in edition.records:
        part_of = record.manifestation.part_of
        number = part_of.number if part_of and not part_of.independent else ""
        has_volumes = record.record.issuance in _IN_VOLUMES
        for item in record.items:
            if item.shelfmark:
                keys += _own_keys(item.shelfmark)
                if _HAS_DIGIT(volume := item.volume or number):
                    keys.append(key_with_volume(item.shelfmark, volume))
                elif has_volumes:
                    keys.append(key_for_any_volume(item.shelfmark))
    return keys


def key_with_volume(shelfmark: str, volume: str) -> str:
    """The same for "14", "Bd. 14" and "v.14"."""
    return shelfmark_key(f"{shelfmark} {_CAPTIONS.sub(' ', volume)}")


def key_for_any_volume(shelfmark: str) -> str:
    """For a run or a set whose volumes are not listed one by one."""
    return "v" + shelfmark_key(shelfmark)[1:]


def split_volume(text: str) -> tuple[str, str] | None:
    """The shelfmark and the volume in "Tk 912:14" or "Tk 912, Bd. 14"."""
    found = _VOLUME.search(text, 1)
    return (text[: found.start()], text[found.end() :]) if found else None


@lru_cache(maxsize=256)
def _own_keys(shelfmark: str) -> list[str]:
    """A key does not show that "Mus ms 12" has a part that ends with "Mus", so a second says so."""
    keys = [shelfmark_key(shelfmark)]
    if _BETWEEN_WORDS.search(shelfmark):
        gaps = list(_BETWEEN_WORDS.finditer(shelfmark))[:_MOST_WORDS]
        keys += [f"{shelfmark_key(shelfmark[: gap.start()])}." for gap in gaps]
    return keys
