"""What grouping makes of descriptions: works and expressions that have no ids yet."""

from indexer.model.description import Agent, Description, Title, Value
from indexer.model.evidence import Evidence
from indexer.model.works import Distinction, Version


class GroupedEdition(Value, frozen=True):
    records: tuple[Description, ...]
    """The records that describe this one edition, the one to show first."""
    contained: bool = False
    """True where an omnibus is listed under a work it contains; it has a work of its own."""
    weighed_languages: tuple[str, ...] | None = None
    """As in an Edition."""


class GroupedExpression(Value, frozen=True):
    version: Version
    editions: tuple[GroupedEdition, ...]


class GroupedWork(Value, frozen=True):
    title: Title
    creators: tuple[Agent, ...]
    expressions: tuple[GroupedExpression, ...]
    """The original first."""
    ids: tuple[str, ...] = ()
    """Authority ids of the work."""
    evidence: tuple[Evidence, ...] = ()
    """The joins that made it: one fewer than it has records of its own."""
    distinctions: tuple[Distinction, ...] = ()
