"""Asks the rules in a second process, since they take as long as all other proposals together."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from loky import ProcessPoolExecutor

from indexer.grouping import Overrides
from indexer.query.catalog import Catalog
from indexer.query.proposals.proposal import Proposal
from indexer.query.proposals.rulings import rulings
from indexer.query.snapshot import Snapshot

FEWEST_RECORDS = 20_000
"""In a smaller catalogue, starting the process takes longer than it saves."""


@contextmanager
def rulings_beside(
    snapshot: Snapshot, catalog: Path, overrides: Overrides
) -> Iterator[Callable[[], list[Proposal]]]:
    """Gives the function that waits for them."""
    if snapshot.manifest.records < FEWEST_RECORDS:
        yield lambda: list(rulings(snapshot, overrides))
        return
    executor = ProcessPoolExecutor(1)
    try:
        future = executor.submit(_of_generation, catalog, snapshot.generation, overrides)

        def wait() -> list[Proposal]:
            found: list[Proposal] | None = future.result()
            return list(rulings(snapshot, overrides)) if found is None else found

        yield wait
    finally:
        executor.shutdown(kill_workers=True)


def _of_generation(catalog: Path, generation: str, overrides: Overrides) -> list[Proposal] | None:
    """None if a run has changed the catalogue in the meantime."""
    with Catalog(catalog) as opened, opened.snapshot() as snapshot:
        return list(rulings(snapshot, overrides)) if snapshot.generation == generation else None
