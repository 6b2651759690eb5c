"""What Werkschau asks of a search engine."""

from collections.abc import Collection, Container, Iterable, Sequence
from pathlib import Path
from typing import Literal, NamedTuple, Protocol, runtime_checkable

from indexer.criteria.clauses import Clause
from indexer.criteria.request import SearchRequest
from indexer.engines.columns.editions import EditionTables
from indexer.model.works import WholeWork

DocumentKind = Literal["work", "expression", "manifestation", "context"]

FEWEST_OF_A_NEIGHBOUR = 8
"""The editions that a word needs to be sure of its place among the neighbours of another."""


class WorkMatch(NamedTuple):
    work_id: str
    editions: list[int]
    """The document numbers of the best editions that matched."""
    editions_matched: int


class Matches(NamedTuple):
    total: int
    page: list[WorkMatch]
    counts: dict[str, dict[str, int]]
    """For each facet asked for, the works of its commonest and its selected values, if any."""


class IndexReader(Protocol):
    def match(self, clause: Clause | None, request: SearchRequest) -> Matches:
        """Search by the three rules in docs/architecture.md."""

    def match_editions(
        self, clause: Clause, request: SearchRequest, start: int, limit: int
    ) -> tuple[int, list[int]]:
        """How many editions match and pass the filters, and the numbers of some, best first.

        An omnibus counts once, under its own work.
        """

    def fetch(
        self,
        kind: DocumentKind,
        *,
        works: Sequence[str] | None = None,
        lookup_keys: Sequence[str] | None = None,
        limit: int | None = None,
    ) -> list[bytes]:
        """The payloads of the documents of any of these works with any of these lookup keys."""

    def fetch_numbered(self, numbers: Sequence[int]) -> dict[int, bytes]:
        """The payloads of manifestation documents."""

    def tokens(self, field: str, prefix: str, limit: int | None = None) -> list[tuple[str, int]]:
        """The commonest tokens with a prefix, and about how many editions have each."""

    def frequencies(self, field: str, tokens: Iterable[str]) -> dict[str, int]:
        """About how many editions have each token. Those that none has are left out."""

    def neighbours(self, words: Collection[str]) -> set[str] | None:
        """The common words in `any` that are within one slip of these, and maybe others.

        None if the engine has no quick way to tell.
        """


class IndexWriter(Protocol):
    def remove_works(self, work_ids: Sequence[str]) -> None: ...

    def add(self, encoded: object, first_number: int) -> None:
        """Add what `Engine.encode` made, numbering its manifestations from `first_number`."""

    def finish(self) -> None:
        """Make it all durable. It counts only once the store names the generation."""

    def abandon(self) -> None: ...


@runtime_checkable
class KeepingWriter(IndexWriter, Protocol):
    """The writer of a `KeepingEngine`."""

    def remove_all_but_editions(self, work_ids: Sequence[str]) -> None: ...

    def remove_editions(self, numbers: Sequence[int]) -> None: ...


class Engine(Protocol):
    """Picklable, since worker processes encode the documents."""

    def encode(self, works: Sequence[WholeWork]) -> object: ...

    def writer(self, generation: Path, previous: Path | None) -> IndexWriter:
        """A writer for a new generation that starts as a copy of the previous one, or empty."""

    def reader(self, generation: Path, tables: EditionTables) -> IndexReader: ...


@runtime_checkable
class KeepingEngine(Engine, Protocol):
    """An engine in which an edition's document can stay while the rest of its work is replaced."""

    def encode_changed(self, works: Sequence[WholeWork], kept: Container[int]) -> object:
        """`kept` has the places, among all their editions, of those whose documents stay."""


class ServerEngine(Engine, Protocol):
    """An engine whose documents are on a server, and so do not go with a generation's folder."""

    def reach(self) -> None:
        """Raise CatalogError unless the server answers."""

    def objection(self, generation: Path) -> str:
        """Why an update cannot build on this generation; "" if it can."""

    def settle(self, generation: Path, replaced: Sequence[str]) -> None:
        """Remove what the store's new generation has replaced. It may be done twice."""

    def leave(self) -> None:
        """Remove all that the catalogue has on the server."""
