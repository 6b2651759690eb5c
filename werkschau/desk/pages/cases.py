"""One case after another."""

from collections import Counter

from starlette.responses import Response

from webapp.labels import library_name
from werkschau.desk.cases import Listed
from werkschau.desk.comparison import record_rows, side_of
from werkschau.desk.ledger import Change, Recorded
from werkschau.desk.sittings import Step
from werkschau.desk.visit import RefusalError, Visit, subject_of

_SECONDS_OF_PATIENCE = 2


def next_case(visit: Visit) -> Response:
    docket = visit.desk.docket
    docket.follow(visit.snapshot, visit.recorded)
    if docket.listing.value is None:
        docket.listing.wait(_SECONDS_OF_PATIENCE)
    if listed := docket.next_for(visit.sitting, _open_here(visit)):
        return _page(visit, listed)
    is_busy = docket.listing.is_busy
    response = visit.render(
        "no_case.html", is_busy=is_busy, failure=docket.listing.failure, **_choices(visit)
    )
    if is_busy:
        response.headers["Refresh"] = "1"
    return response


def one_case(visit: Visit) -> Response:
    visit.desk.docket.follow(visit.snapshot, visit.recorded)
    listed = visit.desk.docket.find(visit.request.path_params["id"])
    return _page(visit, listed) if listed and _is_open(visit, listed) else visit.go_to("/")


def answer(visit: Visit) -> Response:
    _ = visit.gettext
    verb = visit.field("verdict")
    listed = visit.desk.docket.find(visit.request.path_params["id"])
    if verb not in ("same", "different", "later"):
        raise RefusalError(400, _("A case is answered with same, different or later."))
    if listed is None:
        raise _decided_already(visit)
    case, path = listed.case, f"/cases/{listed.id}"
    found = map(visit.snapshot.record, case.records[:2])
    subject = subject_of(*(each[0].title for each in found if each))
    entry = case.same if verb == "same" else case.different

    def plan(recorded: Recorded) -> Change:
        # A second click, or a colleague who says the same, is no conflict.
        if entry.meaning in recorded.meanings:
            return Change()
        if not recorded.mistake and not _is_open(visit, listed, recorded):
            raise _decided_already(visit)
        return Change((visit.noted(entry, subject),))

    if verb == "later":
        visit.remember(Step(verb, subject, path, case=listed))
    else:
        visit.decide(verb, subject, path, plan, listed)
    following = visit.desk.docket.next_for(visit.sitting, _open_here(visit))
    if following is None:
        return visit.go_to("/")
    visit.desk.docket.reserve(visit.sitting, following)
    return visit.go_to(f"/cases/{following.id}")


def _decided_already(visit: Visit) -> RefusalError:
    _ = visit.gettext
    return RefusalError(
        409, _("This case has been settled meanwhile, so your answer was not saved.")
    )


def _is_open(visit: Visit, listed: Listed, recorded: Recorded | None = None) -> bool:
    return listed.id in visit.desk.docket.open_cases(visit.snapshot, recorded or visit.recorded).ids


def _open_here(visit: Visit) -> list[Listed]:
    cases = visit.desk.docket.open_cases(visit.snapshot, visit.recorded).cases
    return list(filter(visit.limits.admit, cases)) if any(visit.limits) else cases


def _page(visit: Visit, listed: Listed) -> Response:
    sides = [side_of(visit, key) for key in listed.case.records[:2]]
    return visit.render(
        "case.html",
        listed=listed,
        reason=listed.case.reason(visit.gettext),
        sides=sides,
        rows=record_rows(visit, sides[0].record, sides[1].record),
        open=len(_open_here(visit)),
        **_choices(visit),
    )


def _choices(visit: Visit) -> dict[str, list[tuple[str, str, int]]]:
    """For each limit: value, name and number of open cases."""
    *_, kinds, sources, libraries = visit.desk.docket.open_cases(visit.snapshot, visit.recorded)
    settings, limits = visit.snapshot.settings, visit.limits

    def values(counts: Counter[str], chosen: str) -> list[str]:
        return sorted({*counts, chosen} - {""})

    return {
        "kinds": [(v, v, kinds[v]) for v in values(kinds, limits.kind)],
        "sources": [(v, v, sources[v]) for v in values(sources, limits.source)],
        "libraries": [
            (v, library_name(v, settings, visit.locale), libraries[v])
            for v in values(libraries, limits.library)
        ],
    }


routes = [
    ("GET", "/", next_case),
    ("GET", "/cases/{id}", one_case),
    ("POST", "/cases/{id}", answer),
]
