"""Publishers with all their places."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from indexer.model.description import Imprint
from indexer.vocabulary.data_files import read_groups

_WORDS = {
    name: re.compile("|".join(patterns), re.IGNORECASE)
    for name, patterns in read_groups(__file__, "imprint_words.tsv").items()
}
_BRACKETS = re.compile(r"\[([^\[\]]*?)\??\]")
_BETWEEN_PLACES = re.compile(r" ?; ?")
_BETWEEN_NAMES = re.compile(r" ?[;:] ")
_BETWEEN_UNITS = re.compile(r"(?<=\w{5})\. ")
_SHORT_FORM = re.compile(r"[Tt]he ([A-Z]\w+)")
_LAST_YEAR_OF_THE_HAND_PRESS = 1830
"""Until then the printer often was the publisher, and bibliographies cite him as such."""


class Publishers(NamedTuple):
    places: tuple[str, ...] = ()
    names: tuple[str, ...] = ()


def with_shared_places(imprints: Iterable[Imprint]) -> list[Imprint]:
    """One imprint for each name: "London ; New York : Penguin" is not two."""
    joined: list[Imprint] = []
    for imprint in imprints:
        last = joined[-1] if joined else None
        if last and not last.name and last.role == imprint.role:
            places = dict.fromkeys(filter(None, (last.place, imprint.place)))
            joined[-1] = Imprint(" ; ".join(places), imprint.name, imprint.role)
        else:
            joined.append(imprint)
    return joined


@lru_cache(maxsize=1024)
def cited_publishers(imprints: tuple[Imprint, ...], year: int | None) -> Publishers:
    """A distributor stands in for a publisher who is not named, but a modern printer does not."""
    by_role: dict[str, list[Imprint]] = {}
    for imprint in with_shared_places(imprints):
        name, role = imprint.name, imprint.role
        # Records without function codes say it in words.
        if role == "publisher" and _WORDS["distributor"].search(name):
            role = "distributor"
        by_role.setdefault(role, []).append(imprint)
    roles = ["publisher", "originator", "distributor"]
    if year and year <= _LAST_YEAR_OF_THE_HAND_PRESS:
        roles.insert(1, "printer")
    candidates = [_publishers(by_role.get(role, ())) for role in roles]
    places = next((each.places for each in candidates if each.places), ())
    named = next((each for each in candidates if each.names), Publishers())
    return Publishers(named.places or places, named.names)


def in_full(publisher: str, bodies: Iterable[str]) -> str:
    """For a reader who cannot look up who "The Survey" is, and needs no bookseller."""
    first, *sellers = _BETWEEN_NAMES.split(publisher)
    if sellers and all(map(_WORDS["distributor"].search, sellers)):
        publisher = first
    if short := _SHORT_FORM.fullmatch(publisher):
        units = (unit for body in bodies for unit in reversed(_BETWEEN_UNITS.split(body)))
        return next((unit for unit in units if short[1] in unit.split()), publisher)
    return publisher


def _publishers(imprints: Sequence[Imprint]) -> Publishers:
    places = (place for imprint in imprints for place in _BETWEEN_PLACES.split(imprint.place))
    return Publishers(_cited(places), _cited(imprint.name for imprint in imprints))


def _cited(texts: Iterable[str]) -> tuple[str, ...]:
    """Without the cataloguer's brackets and placeholders."""
    known = (text for text in texts if not _WORDS["unknown"].search(text))
    bare = (
        _BRACKETS.sub(r"\1", _WORDS["and_others"].sub("", text)).strip(" ,:;").rstrip(" ,[")
        for text in known
    )
    return tuple(dict.fromkeys(filter(None, bare)))
