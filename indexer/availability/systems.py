"""The library systems of all the sources of a catalogue."""

import asyncio
from collections import Counter, defaultdict
from collections.abc import Iterable

from indexer.availability.calls import Outcome
from indexer.availability.system import Heard, System
from indexer.model.description import RecordKey
from indexer.settings import Settings


class Systems:
    def __init__(self) -> None:
        self.calls: Counter[tuple[str, Outcome]] = Counter()
        """Every call of this process, by source and outcome."""
        self._systems: dict[str, System] = {}

    async def ask(self, keys: Iterable[RecordKey], settings: Settings) -> dict[RecordKey, Heard]:
        """The records of a source without `live` are left out."""
        ids: dict[str, list[str]] = defaultdict(list)
        for key in keys:
            ids[key.source].append(key.id)
        systems = {source: found for source in ids if (found := self._system(source, settings))}
        answers = await asyncio.gather(*(each.ask(ids[name]) for name, each in systems.items()))
        return {
            RecordKey(source, record_id): heard
            for source, answer in zip(systems, answers, strict=True)
            for record_id, heard in answer.items()
        }

    def _system(self, source: str, settings: Settings) -> System | None:
        if (live := settings.source(source).live) is None:
            return None
        if source not in self._systems or self._systems[source].settings != live:
            self._systems[source] = System(source, live, self.calls)
        return self._systems[source]
