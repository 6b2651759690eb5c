"""Where an edition stands on each library's shelves, and in each scheme of classes.

A stored value begins with its library or scheme, so that each of these is one run of the column.
"""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

from indexer.model.description import ClassNumber
from indexer.model.works import Edition, Work
from indexer.schema.class_numbers import class_name, scheme_name
from indexer.schema.headings import SEPARATOR
from indexer.schema.spelling import WORD
from indexer.vocabulary.numbering import place_key
from indexer.vocabulary.shelf_order import shelf_key

SHELF, CLASSES = "shelf", "classes"

_LONGEST_SHELFMARK = 150
_NOT_ON_THE_SHELF = ("lost", "withdrawn")
_WITH_CUTTER_NUMBERS = ("lcc", "nlm", "rvk")
_BEFORE_A_CUTTER = re.compile(r"(?<=[0-9])(?=[A-Z][0-9])")
_DECIMAL = re.compile(r"[0-9][0-9.]*")


class ShelfPlace(NamedTuple):
    library: str
    key: str
    volume_key: str
    shelfmark: str
    volume: str

    @classmethod
    def of(cls, library: str, shelfmark: str, volume: str) -> "ShelfPlace":
        shelfmark = shelfmark[:_LONGEST_SHELFMARK]
        return cls(library, shelf_key(shelfmark), volume and place_key(volume), shelfmark, volume)


def shelved(edition: Edition) -> dict[tuple[str, str], str]:
    """By library and shelfmark, the volume that stands there. A run of volumes is one place."""
    places: dict[tuple[str, str], str] = {}
    for record in edition.records:
        part_of = record.manifestation.part_of
        number = part_of.number if part_of and not part_of.independent else ""
        for item in record.items:
            if item.shelfmark and item.status not in _NOT_ON_THE_SHELF:
                place, volume = (item.library, item.shelfmark), item.volume or number
                if places.setdefault(place, volume) != volume:
                    places[place] = ""
    return places


def _shelf_places(edition: Edition, work: Work) -> list[str]:
    if edition.own_work_id:
        return []
    places = [ShelfPlace.of(*place, volume) for place, volume in shelved(edition).items()]
    return [SEPARATOR.join(place) for place in places if place.key]


def class_order(scheme: str, name: str) -> str:
    """`name` is as `class_name` gives it."""
    if scheme in ("ddc", "udc") and (number := _DECIMAL.match(name)):
        # Each digit divides the class before it, so 821.111 comes before 83.
        return f"{number[0].replace('.', '')} {shelf_key(name[number.end() :])}".rstrip()
    if scheme in _WITH_CUTTER_NUMBERS:
        name = _BEFORE_A_CUTTER.sub(" ", name.upper())
    return shelf_key(name)


@lru_cache(maxsize=8192)
def filed_class(number: ClassNumber) -> str:
    """One value for all the spellings that a search takes for one class; "" for signs alone."""
    scheme, name = scheme_name(number.scheme), class_name(number.value)
    return SEPARATOR.join((scheme, class_order(scheme, name), name)) if WORD.search(name) else ""


def _classes(edition: Edition, work: Work) -> list[str]:
    """An omnibus counts for the works that it contains, as it does in a search."""
    found = {filed_class(n): None for record in edition.records for n in record.work.classes}
    found.pop("", None)
    return list(found)


FILED_COLUMNS: dict[str, Callable[[Edition, Work], Sequence[str]]] = {
    SHELF: _shelf_places,
    CLASSES: _classes,
}
