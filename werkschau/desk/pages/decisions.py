"""What overrides.toml holds: taking decisions back, and applying them."""

from contextlib import suppress
from functools import cache

from starlette.responses import Response

from indexer.errors import WerkschauError
from werkschau.desk.entries import Written
from werkschau.desk.ledger import Change, ContradictionError, Recorded
from werkschau.desk.visit import RefusalError, Visit

_PER_PAGE = 100
_HEADING_TEXTS = ("title", "creator")


def decisions(visit: Visit) -> Response:
    query = visit.parameter("q")
    written = [
        each
        for each in reversed(visit.recorded.written)
        if query.casefold() in str(list(each.entry.table().values())).casefold()
    ]
    start = (visit.page_number() - 1) * _PER_PAGE
    return visit.render(
        "decisions.html",
        query=query,
        total=len(written),
        written=written[start : start + _PER_PAGE],
        has_more=start + _PER_PAGE < len(written),
    )


def withdraw(visit: Visit) -> Response:
    _ = visit.gettext
    wanted = visit.field("entry")
    entry = next((w.entry for w in visit.recorded.written if w.entry.id == wanted), None)
    if entry is None:
        raise RefusalError(409, _("This entry has been changed or removed meanwhile."))
    subject = entry.note or ", ".join(entry.records) or entry.action
    visit.decide("withdrawn", subject, "/decisions", lambda recorded: Change(removed=(entry,)))
    return visit.go_to("/decisions")


def undo(visit: Visit) -> Response:
    """The form names the step, so that a second click does not undo the one before it too."""
    _ = visit.gettext
    step = next((each for each in visit.sitting.steps if each.id == visit.field("step")), None)
    if step is None:
        raise RefusalError(409, _("This step is undone already, or the desk has been restarted."))

    def plan(recorded: Recorded) -> Change:
        # A note that was added by hand does not make it another decision.
        meanings = {entry.meaning for entry in step.change.added}
        present = (each.entry for each in recorded.written if each.entry.meaning in meanings)
        return Change(step.change.removed, tuple(present))

    if step.change != Change():
        visit.desk.ledger.change(visit.snapshot, plan)
    visit.sitting.steps[:] = [each for each in visit.sitting.steps if each is not step]
    if step.case:
        visit.desk.docket.restore(step.case)
    return visit.go_to(step.path)


def contradiction(visit: Visit, error: ContradictionError) -> Response:
    return visit.render(
        "contradiction.html", 409, reason=str(error), written=_in_the_way(visit, error.change)
    )


def _in_the_way(visit: Visit, change: Change) -> list[Written]:
    """The entries that are linked to the new ones by the records or headings that they name."""

    @cache
    def spelt(name: str) -> str:
        with suppress(WerkschauError):
            return str(visit.snapshot.store.resolve(name.strip()) or name)
        return name

    def named(values: tuple[tuple[str, str | tuple[str, ...]], ...]) -> set[str]:
        lists = ((v,) if isinstance(v, str) else v for k, v in values if k not in _HEADING_TEXTS)
        return {spelt(name) for names in lists for name in names}

    reached = {name for entry in change.added for name in named(entry.values)}
    found: list[Written] = []
    while linked := [
        each
        for each in visit.recorded.written
        if each not in found and not reached.isdisjoint(named(each.entry.values))
    ]:
        found += linked
        merges = (each.entry for each in linked if each.entry.action == "merge")
        reached.update(name for entry in merges for name in named(entry.values))
    return sorted(found, key=lambda each: each.line)


def progress(visit: Visit) -> Response:
    applier = visit.desk.applier
    state = applier.state
    # The update may have ended since this request took its snapshot.
    with visit.desk.catalog.snapshot() as visit.snapshot:
        response = visit.render("apply.html", state=state, failure=applier.failure)
    if state in ("running", "waiting"):
        response.headers["Refresh"] = "1"
    return response


def apply(visit: Visit) -> Response:
    visit.desk.applier.start()
    return visit.go_to("/apply")


routes = [
    ("GET", "/decisions", decisions),
    ("POST", "/decisions/withdraw", withdraw),
    ("POST", "/undo", undo),
    ("GET", "/apply", progress),
    ("POST", "/apply", apply),
]
