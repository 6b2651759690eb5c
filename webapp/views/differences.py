"""What tells the editions of one version apart, beyond their title and imprint."""

from collections.abc import Callable, Sequence

from indexer.model.description import Description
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
    lambda description, locale: description.manifestation.illustrations,
    _series,
    _isbn,
)


def differences(descriptions: Sequence[Description], locale: str) -> list[list[str]]:
    """For each edition, its features that not all share. One that stands alone gives them all."""
    columns = [[feature(each, locale) for each in descriptions] for feature in _FEATURES]
    telling = [column for column in columns if len(column) == 1 or len(set(column)) > 1]
    return [[column[at] for column in telling if column[at]] for at in range(len(descriptions))]
