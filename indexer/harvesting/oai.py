"""OAI-PMH 2.0: fetches a repository's list page by page, from wherever the last try ended."""

from collections import Counter
from datetime import datetime, timedelta
from functools import partial
from pathlib import Path
from typing import NamedTuple

from msgspec.structs import replace

from indexer import formats
from indexer.harvesting.address import Address
from indexer.harvesting.errors import HarvestError
from indexer.harvesting.oai_answers import OaiAnswer, ProtocolError
from indexer.harvesting.pages import Listing, Pages, State
from indexer.harvesting.progress import FetchProgress
from indexer.harvesting.transport import Answer, Transport
from indexer.settings import HarvestSettings

OVERLAP = timedelta(minutes=5)
"""A change may bear its date some time before the repository lists it."""
_NOT_READ = "not MAB2, MARC 21 or MODS"
_DAY = timedelta(days=1)
_MOST_RESTARTS = 3
_MOST_STALLS = 3
_MOST_EMPTY_PAGES = 1000
_ADVICE = {
    "cannotDisseminateFormat": "; check metadata_prefix",
    "noSetHierarchy": "; it has no sets, so leave out set",
    "badArgument": "; check set and metadata_prefix",
}


class _Page(NamedTuple):
    listing: Listing
    """With this page."""
    path: Path | None
    records: int
    digest: bytes


class _LoopWatch:
    """A token may well repeat, as some servers keep the place themselves. Its page may not."""

    def __init__(self) -> None:
        self._pages: Counter[bytes] = Counter()
        self._with_tokens: set[int] = set()
        self._empty_in_a_row = 0

    def is_looping(self, page: _Page) -> bool:
        pair = hash((page.digest, page.listing.token))
        is_repeat = pair in self._with_tokens
        self._with_tokens.add(pair)
        self._pages[page.digest] += bool(page.records)
        self._empty_in_a_row = 0 if page.records else self._empty_in_a_row + 1
        return is_repeat or self._pages[page.digest] > 2 or self._empty_in_a_row > _MOST_EMPTY_PAGES


class Harvester:
    def __init__(
        self,
        address: Address,
        settings: HarvestSettings,
        transport: Transport,
        pages: Pages,
        progress: FetchProgress,
    ) -> None:
        self._address, self._settings, self._transport = address, settings, transport
        self._pages, self._progress = pages, progress
        self._knows_seconds = False
        self._doubts_format = False
        self.reports_deletions = True

    def fetch(self, *, is_new: bool, is_full: bool) -> None:
        """Complete the pages' last list. `is_new`: nothing has come from this repository yet."""
        pages = self._pages
        self._transport.ask({"verb": "Identify"}, self._read_identity)
        self._doubts_format = is_new
        if is_full and pages.state.lists[0].is_complete and not self.reports_deletions:
            self._progress.note("only a new list shows what the repository has deleted since")
            pages.save(State(pages.state.basis, [Listing(None)]))
        was_begun = pages.state.lists[-1].began
        if pages.state.stalls >= _MOST_STALLS:
            self._begin_again("the repository keeps failing at the same page")
        self._complete_list()
        if was_begun and pages.state.lists[-1].began == was_begun:
            self._progress.note("fetching what has changed since that harvest began")
            pages.save(replace(pages.state, lists=[*pages.state.lists, Listing(was_begun)]))
            self._complete_list()

    def _read_identity(self, answer: Answer) -> None:
        identity = OaiAnswer(answer, "Identify", self._address)
        self._knows_seconds = "hh" in identity.value("granularity")
        self.reports_deletions = identity.value("deletedRecord") != "no"

    def _complete_list(self) -> None:
        pages, restarts, watch = self._pages, 0, _LoopWatch()
        while not (listing := pages.state.lists[-1]).is_complete:
            try:
                page = self._next_page(listing)
            except HarvestError as error:
                self._recover(error, listing, restarts)
                restarts, watch = restarts + bool(listing.token), _LoopWatch()
                continue
            if not page.path and page.listing.lacking and not restarts:
                # That is how some servers say that they have forgotten the token.
                self._begin_again("the list ended before its announced size")
                restarts, watch = 1, _LoopWatch()
                continue
            if page.listing.token and watch.is_looping(page):
                pages.clear()
                raise HarvestError(
                    f"the resumption tokens of {self._address.host} lead in a circle, so that its"
                    f" list never ends (noticed at page {page.listing.pages:,})"
                )
            if self._doubts_format and page.path:
                self._check_format(page.path)
            pages.save(pages.state.with_last(page.listing))
            records, lacking = page.listing.records, page.listing.lacking
            self._progress.fetched(records, records + lacking if lacking else None)

    def _recover(self, error: HarvestError, listing: Listing, restarts: int) -> None:
        """Prepare another try, or else raise."""
        state = self._pages.state
        if not isinstance(error, ProtocolError):
            if listing.token:
                self._pages.save(replace(state, stalls=state.stalls + 1))
            raise error
        if listing.token:
            # Servers have several codes for a token that has expired.
            self._begin_again(str(error))
            if restarts >= _MOST_RESTARTS:
                raise HarvestError(
                    f"{error} for a resumption token of its own, though the list was begun"
                    f" {restarts + 1} times"
                )
        elif error.code == "badArgument" and listing.since and self._knows_seconds:
            # Days are all that a repository must understand, whatever it claims.
            self._knows_seconds = False
        else:
            raise HarvestError(f"{error}{_ADVICE.get(error.code, '')}")

    def _begin_again(self, reason: str) -> None:
        """A list has no fixed order, so no date tells what its earlier pages have covered."""
        state = self._pages.state
        self._progress.note(f"{reason}; beginning the list again")
        self._pages.save(state.with_last(Listing(state.lists[-1].since)))

    def _next_page(self, listing: Listing) -> _Page:
        if listing.token:
            arguments = {"resumptionToken": self._address.revealed(listing.token)}
        else:
            arguments = {
                "metadataPrefix": self._settings.metadata_prefix,
                "set": self._settings.set,
                "from": self._from(listing.since) if listing.since else "",
            }
        arguments = {"verb": "ListRecords"} | {name: v for name, v in arguments.items() if v}
        return self._transport.ask(arguments, partial(self._read_page, listing))

    def _from(self, since: datetime) -> str:
        if self._knows_seconds:
            return f"{since - OVERLAP:%Y-%m-%dT%H:%M:%SZ}"
        # A repository's days may be those of its own time zone.
        return f"{since - _DAY:%Y-%m-%d}"

    def _read_page(self, listing: Listing, answer: Answer) -> _Page:
        page = OaiAnswer(answer, "ListRecords", self._address)
        listing = replace(listing, began=listing.began or page.asked_at(), token="")
        if page.is_empty:
            return _Page(listing, None, 0, b"")
        (count, digest), (token, cursor, size) = page.headers(), page.resumption()
        records = listing.records + count
        # The cursor also counts the records that the repository has passed over.
        lacking = size - max(records, (cursor or 0) + count) if size else listing.lacking - count
        listing = replace(
            listing,
            pages=listing.pages + 1,
            records=records,
            token=self._address.concealed(token),
            lacking=max(0, lacking),
        )
        return _Page(listing, self._pages.write_next(page.blocks()), count, digest)

    def _check_format(self, page: Path) -> None:
        """Now, and not after hours of fetching."""
        foreign = ""
        for item in formats.read([page]):
            if isinstance(item, formats.Problem):
                foreign = item.reason if item.reason.endswith(_NOT_READ) else foreign
            elif not item.record.oai_deleted:
                self._doubts_format = False
                return
        if foreign:
            self._pages.clear()
            raise HarvestError(
                f"the records of {self._address.host} cannot be read: {foreign}; check"
                " metadata_prefix"
            )
