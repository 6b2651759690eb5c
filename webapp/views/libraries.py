"""An edition's copies by library. Of a serial, each library's run is kept from its volumes."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from indexer.model.description import Item
from indexer.vocabulary.numbering import place_key
from indexer.vocabulary.text import natural_key
from indexer.vocabulary.years import year_span
from webapp.copies import Held, library_rank
from webapp.labels import library_name
from webapp.visit import Visit

_MOST_SHELFMARKS = 3
"""A library that gives a serial more shelfmarks than this gives one to each volume."""
_OUT_OF_REACH = ("lost", "withdrawn")


class Library(NamedTuple):
    siglum: str
    copies: list[Held]
    """Of a serial, what says where it stands and which years are held."""
    volumes: list[Held]
    """The single volumes and issues of a serial."""


def by_library(visit: Visit, copies: Sequence[Held], *, is_serial: bool) -> Iterator[Library]:
    """Ours first, and the others by name; but one that states its run says more to a reader."""
    groups: dict[str, list[Held]] = defaultdict(list)
    for copy in copies:
        groups[copy.item.library].append(copy)

    def place(siglum: str) -> tuple[int, bool, str]:
        lacks_run = is_serial and not any(copy.item.run for copy in groups[siglum])
        name = library_name(siglum, visit.settings, visit.locale)
        return library_rank(siglum, visit.settings.site), lacks_run, natural_key(name)

    for siglum in sorted(groups, key=place) if len(groups) > 1 else groups:
        own, volumes = _parted(groups[siglum]) if is_serial else (groups[siglum], [])
        yield Library(siglum, sorted(own, key=_on_the_shelf) if len(own) > 1 else own, volumes)


def _parted(copies: list[Held]) -> tuple[list[Held], list[Held]]:
    runs = [copy for copy in copies if copy.item.run]
    volumes = [copy for copy in copies if copy.item.volume and not copy.item.run]
    unnumbered = [copy for copy in copies if not (copy.item.volume or copy.item.run)]
    of_runs = {copy.item.shelfmark for copy in runs}
    if len({copy.item.shelfmark for copy in unnumbered} - of_runs) > _MOST_SHELFMARKS:
        volumes += [copy for copy in unnumbered if copy.item.shelfmark not in of_runs]
        unnumbered = [copy for copy in unnumbered if copy.item.shelfmark in of_runs]
    return runs + unnumbered or _places(volumes), volumes


def _places(volumes: list[Held]) -> list[Held]:
    """Where the volumes stand, for a library that says nothing of the serial as a whole."""
    places = {(item.location, item.shelfmark): None for item, _ in volumes}
    if len(places) > _MOST_SHELFMARKS:
        places = {(location, ""): None for location, _ in places}
    first, record = volumes[0]
    return [Held(Item(first.library, *place), record) for place in places][:_MOST_SHELFMARKS]


def _on_the_shelf(copy: Held) -> tuple[object, ...]:
    item = copy.item
    return (
        item.status in _OUT_OF_REACH,
        not item.run,
        -_years_in(item.run),
        not item.shelfmark,
        item.location,
        natural_key(item.shelfmark),
        place_key(item.volume),
    )


def _years_in(run: str) -> int:
    first, last = year_span(run)
    return last - first if first and last else 0
