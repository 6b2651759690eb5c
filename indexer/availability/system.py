"""One source's library system, which is asked in batches, not twice, and not while it is down.

All of this runs on the event loop, so that waiting takes no thread.
"""

import asyncio
import logging
from collections import Counter, OrderedDict
from collections.abc import Iterable, Sequence
from time import monotonic

from indexer.availability.calls import CallError, Outcome, Reply, call
from indexer.availability.protocols import PROTOCOLS
from indexer.availability.reports import Report
from indexer.harvesting.address import Address
from indexer.harvesting.errors import HarvestError
from indexer.settings import LiveSettings

FRESH_SECONDS = 30
PAUSE_SECONDS = 30
MOST_CALLS = 40
"""For one question."""
CALLS_AT_ONCE = 6
_LONGEST_PAUSE = 600
_MOST_KEPT = 5000
_FAILURES_BEFORE_A_PAUSE = 3
_TOO_MANY_IDS = (414, 422)
_OF_ONE_REQUEST = (400, 404, *_TOO_MANY_IDS)

Heard = list[Report] | None
"""None where the system did not answer."""

_log = logging.getLogger("werkschau")


class System:
    def __init__(
        self, source: str, settings: LiveSettings, calls: Counter[tuple[str, Outcome]]
    ) -> None:
        self.settings = settings
        self._source, self._calls = source, calls
        self._protocol = PROTOCOLS[settings.protocol]
        self._batch_size = self._protocol.batch_size
        self._lines = asyncio.Semaphore(CALLS_AT_ONCE)
        self._kept: OrderedDict[str, tuple[float, Heard]] = OrderedDict()
        self._awaited: dict[str, asyncio.Event] = {}
        self._paused_until = 0.0
        self._failures = 0
        self._address: Address | None = None
        try:
            self._address = Address(settings.url)
        except HarvestError as error:
            _log.error("The library system of %s cannot be asked: %s.", source, error)

    async def ask(self, record_ids: Iterable[str]) -> dict[str, Heard]:
        """If there are too many, the first are answered."""
        known_as = {each: self.settings.id.replace("{id}", each) for each in record_ids}
        usable = list(filter(self._protocol.usable_id.fullmatch, known_as.values()))
        self._forget_the_old()
        of_others = {self._awaited[each] for each in usable if each in self._awaited}
        heard = {each: self._kept[each][1] for each in usable if each in self._kept}
        new = [each for each in usable if each not in heard and each not in self._awaited]
        done = asyncio.Event()
        self._awaited.update(dict.fromkeys(new, done))
        try:
            await self._ask_in_batches(new)
        finally:
            for each in new:
                del self._awaited[each]
            done.set()
        for event in of_others:
            await event.wait()
        heard |= {each: self._kept[each][1] for each in usable if each in self._kept}
        return {record_id: heard.get(name) for record_id, name in known_as.items()}

    async def _ask_in_batches(self, ids: list[str]) -> None:
        last_start = asyncio.get_running_loop().time() + self.settings.timeout
        calls_left = MOST_CALLS
        while ids and calls_left:
            size = self._batch_size
            batches = [ids[at : at + size] for at in range(0, len(ids), size)][:calls_left]
            calls_left -= len(batches)
            rests = await asyncio.gather(*(self._ask_for(each, last_start) for each in batches))
            ids = [each for rest in rests for each in rest]

    async def _ask_for(self, ids: Sequence[str], last_start: float) -> Sequence[str]:
        """Returns the ids that have to be asked for again."""
        try:
            reply = await self._call(ids, last_start)
        except CallError as error:
            self._calls[self._source, error.outcome] += 1
            if error.outcome == Outcome.LEFT_OUT:
                return ()
            if len(ids) > 1 and error.status in _TOO_MANY_IDS:
                self._batch_size = 1
                return ids
            self._keep(dict.fromkeys(ids))
            self._note_failure(error)
            return ()
        self._calls[self._source, Outcome.ANSWERED] += 1
        self._failures = 0
        # The address of the rest is the system's to name, so it is not followed.
        rest = [each for each in ids if each not in reply.reports] if reply.is_partial else []
        self._keep({each: reply.reports.get(each, []) for each in ids if each not in rest})
        if len(rest) == len(ids):
            self._batch_size = max(1, len(ids) // 2)
        return rest

    async def _call(self, ids: Sequence[str], last_start: float) -> Reply:
        left_out = CallError(Outcome.LEFT_OUT, "was not asked")
        if not self._address or self._is_paused() or asyncio.get_running_loop().time() > last_start:
            raise left_out
        try:
            async with asyncio.timeout_at(last_start):
                await self._lines.acquire()
        except TimeoutError:
            raise left_out from None
        try:
            if self._is_paused():
                raise left_out
            return await call(self._address, self._protocol, ids, self.settings.timeout)
        finally:
            self._lines.release()

    def _is_paused(self) -> bool:
        return monotonic() < self._paused_until

    def _note_failure(self, error: CallError) -> None:
        if self._is_paused():
            return
        self._failures += 1
        # One odd record must not take the answers for all the others away.
        may_be_the_record = error.status in _OF_ONE_REQUEST or error.outcome == Outcome.TOO_LARGE
        if may_be_the_record and self._failures < _FAILURES_BEFORE_A_PAUSE:
            _log.warning("The library system of %s %s.", self._source, error)
            return
        pause = min(max(PAUSE_SECONDS, error.wait), _LONGEST_PAUSE)
        self._paused_until = monotonic() + pause
        _log.warning(
            "The library system of %s %s. It is left alone for %g seconds.",
            self._source,
            error,
            pause,
        )

    def _keep(self, heard: dict[str, Heard]) -> None:
        until = monotonic() + FRESH_SECONDS
        self._kept.update((each, (until, reports)) for each, reports in heard.items())

    def _forget_the_old(self) -> None:
        now, kept = monotonic(), self._kept
        while kept and (len(kept) > _MOST_KEPT or next(iter(kept.values()))[0] <= now):
            kept.popitem(last=False)
