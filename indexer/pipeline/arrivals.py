"""Tells the titles that are new to the library from those that are only new to the catalogue."""

from datetime import UTC, date, datetime, timedelta
from typing import NamedTuple

import numpy as np

from indexer.generation.arrays import Array
from indexer.pipeline.claims import Lineage
from indexer.pipeline.context import RunContext
from indexer.store.arrivals import Arrivals

_FIRST_LOAD = "first_load:"
_FIRST_LOAD_LASTS = timedelta(hours=24)
_SMALLEST_LOAD = 100
"""Fewer titles are taken for a day's news, however small or young their source is."""


class Delivery(NamedTuple):
    """What a run has read of one source."""

    source: str
    titles_before: int
    other_content: Array
    """A mask of the records that are not what they were."""
    may_be_news: bool


def note_arrivals(context: RunContext, delivery: Delivery, lineage: Lineage) -> None:
    """A book that only has another number keeps its day, or its lack of one."""
    if not delivery.titles_before:
        if context.report.added:
            context.store.set_meta(_FIRST_LOAD + delivery.source, _now().isoformat())
        if lineage.is_first_run:
            return
    arrivals = Arrivals(context.store)
    earlier = arrivals.of(sorted(set(lineage.origins.values())))
    # A record that was deleted or suppressed for a while still has its work.
    is_unknown = lineage.former_works == 0
    is_unknown[lineage.reused] = True
    is_unknown &= delivery.other_content & context.spool.titles(len(is_unknown))
    is_unknown[list(lineage.origins)] = False
    unknown = np.flatnonzero(is_unknown).tolist()
    if _is_news(context, delivery, lineage, len(unknown)):
        arrivals.set(dict.fromkeys(unknown, _today().isoformat()))
    else:
        arrivals.set(dict.fromkeys(lineage.reused, ""))
    arrivals.set({new: earlier.get(old, "") for new, old in lineage.origins.items()})


def _is_news(context: RunContext, delivery: Delivery, lineage: Lineage, count: int) -> bool:
    before = delivery.titles_before
    if not (before and delivery.may_be_news):
        return False
    # A new system writes some books so differently that they are not known again.
    if 2 * (context.report.removed + len(lineage.reused)) > before:
        return False
    if count < _SMALLEST_LOAD:
        return True
    began = context.store.meta(_FIRST_LOAD + delivery.source)
    goes_on = bool(began) and _now() - datetime.fromisoformat(began) < _FIRST_LOAD_LASTS
    return not goes_on and 2 * count < before


def _now() -> datetime:
    return datetime.now(UTC).replace(microsecond=0)


def _today() -> date:
    return _now().astimezone().date()
