"""The list of `werkschau check`."""

from collections import Counter

from starlette.responses import Response

from indexer.query.checks import CHECKS, Fault
from werkschau.desk.visit import Visit
from werkschau.fault_table import as_csv

_PER_PAGE = 100
_SECONDS_OF_PATIENCE = 2


def faults(visit: Visit) -> Response:
    prepared = visit.desk.faults
    found = _of_source(visit)
    counts = Counter(fault.check for fault in found)
    name = visit.parameter("check")
    check = CHECKS.get(name) or CHECKS[next(iter(counts or CHECKS))]
    listed = [fault for fault in found if fault.check == check.name]
    start = (visit.page_number() - 1) * _PER_PAGE
    is_busy = prepared.is_busy
    response = visit.render(
        "faults.html",
        is_ready=prepared.value is not None,
        is_busy=is_busy,
        failure=prepared.failure,
        checks=[(each, counts[each.name]) for each in CHECKS.values()],
        check=check,
        sources=Counter(fault.record.source for fault in prepared.value or ()),
        faults=listed[start : start + _PER_PAGE],
        has_more=start + _PER_PAGE < len(listed),
    )
    if is_busy and prepared.value is None:
        response.headers["Refresh"] = "1"
    return response


def table(visit: Visit) -> Response:
    found, name = _of_source(visit), visit.parameter("check")
    if visit.desk.faults.value is None:
        return visit.go_to("/faults")
    content = as_csv((f for f in found if name in ("", f.check)), visit.gettext)
    file = name if name in CHECKS else "faults"
    headers = {"Content-Disposition": f'attachment; filename="{file}.csv"'}
    return Response(content, 200, headers, "text/csv")


def _of_source(visit: Visit) -> list[Fault]:
    prepared = visit.desk.faults
    prepared.follow(visit.snapshot.generation)
    prepared.wait(_SECONDS_OF_PATIENCE if prepared.value is None else 0)
    return [f for f in prepared.value or () if visit.limits.source in ("", f.record.source)]


routes = [("GET", "/faults", faults), ("GET", "/faults.csv", table)]
