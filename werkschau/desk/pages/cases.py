"""One case after another."""

from collections import Counter

from starlette.responses import Response

from webapp.labels import library_name
from werkschau.desk.cases import Case
from werkschau.desk.ledger import Change, Recorded
from werkschau.desk.sides import compared
from werkschau.desk.sittings import Step
from werkschau.desk.visit import RefusalError, Visit, subject_of

_SECONDS_OF_PATIENCE = 2


def next_case(visit: Visit) -> Response:
    docket = visit.desk.docket
    docket.follow(visit.snapshot, visit.recorded)
    if docket.listing.value is None:
        docket.listing.wait(_SECONDS_OF_PATIENCE)
    if case := docket.next_for(visit.sitting, _open_here(visit)):
        return _page(visit, case)
    is_busy = docket.listing.is_busy
    response = visit.render(
        "no_case.html", is_busy=is_busy, failure=docket.listing.failure, **_choices(visit)
    )
    if is_busy:
        response.headers["Refresh"] = "1"
    return response


def one_case(visit: Visit) -> Response:
    visit.desk.docket.follow(visit.snapshot, visit.recorded)
    case = visit.desk.docket.find(visit.request.path_params["id"])
    return _page(visit, case) if case and _is_open(visit, case) else visit.go_to("/")


def answer(visit: Visit) -> Response:
    _ = visit.gettext
    verb = visit.field("verdict")
    case = visit.desk.docket.find(visit.request.path_params["id"])
    if verb not in ("same", "different", "later"):
        raise RefusalError(400, _("A case is answered with same, different or later."))
    if case is None:
        raise _decided_already(visit)
    path = f"/cases/{case.id}"
    sides = compared(visit, case)[0]
    subject = subject_of(*(side.record.title if side.work_id else side.title for side in sides))
    entry = case.same if verb == "same" else case.different

    def plan(recorded: Recorded) -> Change:
        # A second click, or a colleague who says the same, is no conflict.
        if entry.meaning in recorded.meanings:
            return Change()
        if not recorded.mistake and not _is_open(visit, case, recorded):
            raise _decided_already(visit)
        return Change((visit.noted(entry, subject),))

    if verb == "later":
        visit.remember(Step(verb, subject, path, case=case))
    else:
        visit.decide(verb, subject, path, plan, case)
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


def _is_open(visit: Visit, case: Case, recorded: Recorded | None = None) -> bool:
    return case.id in visit.desk.docket.open_cases(visit.snapshot, recorded or visit.recorded).ids


def _open_here(visit: Visit) -> list[Case]:
    cases = visit.desk.docket.open_cases(visit.snapshot, visit.recorded).cases
    return list(filter(visit.limits.admit, cases)) if any(visit.limits) else cases


def _page(visit: Visit, case: Case) -> Response:
    sides, rows = compared(visit, case)
    return visit.render(
        "case.html",
        case=case,
        reason=case.proposal.reason(visit.gettext),
        sides=sides,
        rows=rows,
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
