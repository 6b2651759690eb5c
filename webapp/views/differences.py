"""What tells the editions of one version apart, beyond their title and imprint."""

from collections import Counter
from collections.abc import Callable, Sequence

from indexer.model.description import Description
from indexer.vocabulary.text import folded_words
from webapp.labels import natural_name, role_name

_CONTRIBUTORS_NAMED = 3

Feature = Callable[[Description, str], str]


def _subtitle(description: Description, locale: str) -> str:
    title = description.manifestation.title
    return title.subtitle if title else ""


def _contributors(description: Description, locale: str) -> str:
    named = [agent for agent in description.manifestation.contributors if agent.roles]
    return ", ".join(
        f"{natural_name(agent)} ({role_name(agent.roles[0], locale)})"
        for agent in named[:_CONTRIBUTORS_NAMED]
        if agent.roles[0] not in ("pbl", "asn", "oth")
    )


def _series(description: Description, locale: str) -> str:
    statements = description.manifestation.series
    return (
        " ; ".join(filter(None, (statements[0].title, statements[0].number))) if statements else ""
    )


def _isbn(description: Description, locale: str) -> str:
    numbers = description.manifestation.identifiers
    return next((f"ISBN {n.value}" for n in numbers if n.scheme == "isbn" and n.valid), "")


_FEATURES: tuple[Feature, ...] = (
    _subtitle,
    _contributors,
    lambda description, locale: description.manifestation.run,
    lambda description, locale: description.manifestation.extent,
    _series,
)
_LAST_RESORTS: tuple[Feature, ...] = (
    lambda description, locale: description.manifestation.illustrations,
    _isbn,
)


def differences(descriptions: Sequence[Description], locale: str) -> list[list[str]]:
    """For each edition, its features that most others lack. One that stands alone gives all."""
    if len(descriptions) == 1:
        features = (feature(descriptions[0], locale) for feature in _FEATURES + _LAST_RESORTS)
        return [list(filter(None, features))]
    telling: list[list[str]] = [[] for _ in descriptions]
    for feature in _FEATURES:
        column = [feature(each, locale) for each in descriptions]
        # A subtitle such as "Roman" is a habit of the publisher, unless it is a rare one.
        most = len(column) // 2 if feature is _subtitle else len(column) - 1
        counts = Counter(map(_gist, column))
        for found, value in zip(telling, column, strict=True):
            if value and counts[_gist(value)] <= most:
                found.append(value)
    looks = [
        (each.manifestation.year, each.manifestation.edition, *map(_gist, found))
        for each, found in zip(descriptions, telling, strict=True)
    ]
    alike = Counter(looks)
    for description, found, look in zip(descriptions, telling, looks, strict=True):
        if alike[look] > 1:
            found += filter(None, (feature(description, locale) for feature in _LAST_RESORTS))
    return telling


def _gist(text: str) -> str:
    return " ".join(folded_words(text))
