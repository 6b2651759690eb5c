"""All proposals for a catalogue, each once."""

from collections.abc import Collection, Iterable, Iterator
from contextlib import nullcontext
from pathlib import Path
from typing import get_args

from indexer.grouping import Overrides
from indexer.query.proposals.beside import rulings_beside
from indexer.query.proposals.decided import Decided, decisions, editions_by_record
from indexer.query.proposals.multilingual import SentenceModel
from indexer.query.proposals.names import doubled_names
from indexer.query.proposals.outlines import oeuvres
from indexer.query.proposals.proposal import Kind, Proposal
from indexer.query.proposals.strays import is_multilingual, strays
from indexer.query.proposals.versions import doubled_versions
from indexer.query.snapshot import Snapshot

KINDS: tuple[Kind, ...] = get_args(Kind)


def listed(
    snapshot: Snapshot,
    catalog: Path,
    overrides: Overrides,
    model: SentenceModel | None,
    kinds: Collection[Kind],
) -> list[Proposal]:
    on_works, on_versions = decisions(snapshot, overrides)
    found: list[Proposal] = []
    asks_rules = "missed_merge" in kinds or "doubtful_merge" in kinds
    with rulings_beside(snapshot, catalog, overrides) if asks_rules else nullcontext(list) as wait:
        stray = list(_all_strays(snapshot, on_works, model)) if "missed_merge" in kinds else []
        if "doubled_version" in kinds:
            found += doubled_versions(snapshot, on_versions)
        if "doubled_identity" in kinds:
            found += doubled_names(snapshot, overrides.headings)
        ruled = [proposal for proposal in wait() if proposal.kind in kinds]
    found += (proposal for proposal in ruled if proposal.kind != "missed_merge")
    if misses := [proposal for proposal in ruled if proposal.kind == "missed_merge"] + stray:
        found += _open_misses(snapshot, misses, on_works)
    return sorted(found, key=lambda proposal: (-proposal.score, proposal.records, proposal.kind))


def _all_strays(
    snapshot: Snapshot, decided: Decided, model: SentenceModel | None
) -> Iterator[Proposal]:
    if model:
        # The model is several times as quick on many titles at once as on those of each creator.
        wanted = filter(is_multilingual, oeuvres(snapshot))
        model.learn({each.text for works in wanted for work in works for each in work.wordings})
    for works in oeuvres(snapshot):
        yield from strays(works, decided, model)


def _open_misses(
    snapshot: Snapshot, misses: list[Proposal], decided: Decided
) -> Iterable[Proposal]:
    """One for each two works. The first keeps its words, as the rules say best what they lack."""
    editions = editions_by_record(snapshot, [key for miss in misses for key in miss.records])
    by_works: dict[object, Proposal] = {}
    for miss in misses:
        first, second = (editions[key].work_id for key in miss.records)
        if not decided.has(first, second):
            # The index has them in one work until it has been made again with a new split.
            pair = decided.pair(first, second) if first != second else miss.records
            known = by_works.setdefault(pair, miss)
            by_works[pair] = known._replace(likelihood=max(known.likelihood, miss.likelihood))
    return by_works.values()
