"""An edition while its version is being worked out."""

from dataclasses import dataclass
from typing import NamedTuple

from indexer.grouping.compare.corroboration import publisher
from indexer.grouping.compare.profile import dependent_part
from indexer.grouping.compare.titles import wording_key
from indexer.grouping.result import GroupedEdition
from indexer.model.description import Agent, ContentType, Description
from indexer.model.works import Version


class Signature(NamedTuple):
    """Editions with the same signature are one version."""

    languages: frozenset[str]
    content_type: ContentType
    people: frozenset[int]
    split: int = 0
    """Tells apart what only overrides.toml keeps apart."""


@dataclass(slots=True)
class Issue:
    edition: GroupedEdition
    stated: Version
    title: str
    """As it is compared; a volume has that of its set."""
    publisher: str
    languages: tuple[str, ...]
    """The weighed ones."""
    named: dict[int, Agent]
    """The people whom it rightly names, each by a number that all their spellings share."""
    people: frozenset[int] = frozenset()
    """Those whose version it is, named or not."""

    @classmethod
    def of(cls, edition: GroupedEdition, stated: Version) -> "Issue":
        record = edition.records[0]
        part_of = dependent_part(record)
        title = (part_of.title if part_of else None) or record.manifestation.title
        key = wording_key(title.text) if title else ""
        return cls(edition, stated, key, publisher(record), stated.languages, {})

    @property
    def record(self) -> Description:
        return self.edition.records[0]

    @property
    def translators(self) -> frozenset[int]:
        return frozenset(person for person, agent in self.named.items() if "trl" in agent.roles)

    @property
    def kind(self) -> tuple[frozenset[str], ContentType]:
        return frozenset(self.languages), self.stated.content_type

    @property
    def signature(self) -> Signature:
        return Signature(*self.kind, self.people)

    def drop(self, people: frozenset[int]) -> None:
        self.named = {person: a for person, a in self.named.items() if person not in people}
        self.people -= people
