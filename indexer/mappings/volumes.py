"""The volumes of a serial that a library holds, whichever format states them."""

import re

from indexer.model.description import Item
from indexer.vocabulary.numbering import place_key

_UNITS = ("", "Supplements: ", "Indexes: ")
_NAMES_ITS_UNIT = re.compile(r"\b(?:suppl|beil|ind[ei]|reg)", re.IGNORECASE)
_YEAR = re.compile(r"(?<!\d)(?:1[5-9]|20)\d\d(?!\d)")


def with_unit(run: str, unit: int) -> str:
    """Unit 0 is the serial itself, 1 its supplements and 2 its indexes."""
    return run if _NAMES_ITS_UNIT.search(run) else _UNITS[unit] + run


def in_volume_order(items: tuple[Item, ...]) -> tuple[Item, ...]:
    """Each library's volumes in order, after its other copies. The libraries keep their order."""
    if len(items) < 2 or not any(item.volume for item in items):
        return items
    by_library: dict[str, list[Item]] = {}
    for item in items:
        by_library.setdefault(item.library, []).append(item)
    return tuple(item for held in by_library.values() for item in _ordered(held))


def _ordered(items: list[Item]) -> list[Item]:
    """By year where all have one, because a serial may begin its numbering anew."""
    years = {item.volume: _YEAR.search(item.volume) for item in items if item.volume}
    by_year = all(years.values())
    keys = {
        volume: (year[0] if year and by_year else "", place_key(volume))
        for volume, year in years.items()
    }
    return sorted(items, key=lambda item: keys.get(item.volume, ()))
