"""Live availability: for programs, for the site's script, and as a page for those without it.

A thread finds the records, and another words the answer. None waits for the library's system.
"""

from collections.abc import Awaitable, Callable
from functools import partial
from typing import NamedTuple

from msgspec import UNSET
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from indexer.availability.systems import Systems
from indexer.errors import RequestError
from indexer.model.description import Description, RecordKey
from indexer.model.works import Edition, Work
from indexer.query.catalog import Snapshot
from webapp import answers
from webapp.copies import is_ours, library_rank
from webapp.failures import not_found
from webapp.live_copies import Answers, live_record
from webapp.serving import Site, endpoint, visit_of
from webapp.views.shelf_page import for_the_script, shelf_page
from webapp.views.shelf_questions import MOST_EDITIONS, live_records, shelved_entries
from webapp.visit import OPEN_TO_SCRIPTS, Visit, json_response


class Question(NamedTuple):
    records: list[Description]
    respond: Callable[[Answers, Visit, Snapshot], Response]


class Editions(NamedTuple):
    named: list[Edition]
    work: Work | None
    of_work: list[Edition]
    is_complete: bool

    def live_records(self, visit: Visit) -> list[Description]:
        editions = (*self.named, *self.of_work)
        return [record for edition in editions for record in live_records(edition, visit.settings)]


def _asking(
    find: Callable[[Visit, Snapshot], Question],
) -> Callable[[Request], Awaitable[Response]]:
    async def respond(request: Request) -> Response:
        site: Site = request.app.state.site
        systems: Systems = request.app.state.systems
        visit = visit_of(request)

        def prepare() -> Question:
            with site.catalog.snapshot() as snapshot:
                return find(visit, snapshot)

        question = await site.workers.run(prepare, request.is_disconnected)
        heard = await systems.ask([record.key for record in question.records], visit.settings)

        def answer(visit: Visit, snapshot: Snapshot) -> Response:
            response = question.respond(heard, visit, snapshot)
            response.headers["Cache-Control"] = "no-store"
            return response

        return await endpoint(answer)(request)

    return respond


def of_record(visit: Visit, snapshot: Snapshot) -> Question:
    key = RecordKey(visit.path_parameter("source"), visit.path_parameter("id"))
    if found := snapshot.record(key):
        return Question([found[0]], partial(_for_programs, found[0]))
    if survivor := snapshot.successor_of_record(key):
        response = visit.moved_to(visit.urls.record(survivor, "api/availability"))
        response.headers.update(OPEN_TO_SCRIPTS)
        return Question([], lambda *_: response)
    raise not_found("record")


def _for_programs(
    record: Description, heard: Answers, visit: Visit, snapshot: Snapshot
) -> Response:
    live, site = live_record(snapshot, record, heard), visit.settings.site
    shown = [c for c in live.listed if not site.only_our_copies or is_ours(c.item.library, site)]
    shown.sort(key=lambda copy: library_rank(copy.item.library, site))
    items = [
        answers.LiveItem(
            library=item.library,
            location=item.location,
            shelfmark=item.shelfmark,
            available=standing.available,
            due=standing.due,
            volume=item.volume or UNSET,
        )
        for item, standing in (*shown, *live.further)
    ]
    return json_response(answers.Availability(live.is_answered, items))


def as_page(visit: Visit, snapshot: Snapshot) -> Question:
    editions = _editions(visit, snapshot)
    if not (editions.named or editions.work):
        raise not_found("record")

    def respond(heard: Answers, visit: Visit, snapshot: Snapshot) -> Response:
        return visit.render("availability.html", shelf_page(visit, snapshot, heard, *editions))

    return Question(editions.live_records(visit), respond)


def as_json(visit: Visit, snapshot: Snapshot) -> Question:
    editions = _editions(visit, snapshot)

    def respond(heard: Answers, visit: Visit, snapshot: Snapshot) -> Response:
        return json_response(for_the_script(visit, snapshot, heard, *editions))

    return Question(editions.live_records(visit), respond)


def _editions(visit: Visit, snapshot: Snapshot) -> Editions:
    """Only what the catalogue has: no text of a reader's reaches the library's system."""
    names = visit.parameters.all("record")
    if len(names) > MOST_EDITIONS:
        raise RequestError("record", f"may be given at most {MOST_EDITIONS} times")
    keys = [RecordKey(*name.partition(":")[::2]) for name in names]
    named = snapshot.own_editions(keys) if keys else []
    work_id = visit.parameters.text("work")
    work = work_id and snapshot.work(snapshot.successor_of_work(work_id) or work_id)
    if not work:
        return Editions(named, None, [], False)
    entries = shelved_entries(snapshot.expressions(work), visit.settings)
    keys = [entry.key for entry in entries[:MOST_EDITIONS]]
    of_work = snapshot.editions(work.id, keys) if keys else []
    return Editions(named, work, of_work, len(entries) <= MOST_EDITIONS)


routes = [
    Route("/api/availability/{source}/{id:path}", _asking(of_record)),
    Route("/availability", _asking(as_page)),
    Route("/availability.json", _asking(as_json)),
]
