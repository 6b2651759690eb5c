"""Correcting any work: merging it with another, moving editions out, setting its heading."""

import re

from starlette.responses import Response

from indexer.criteria.request import MAX_QUERY_LENGTH, SearchRequest
from indexer.errors import CatalogError, WerkschauError
from indexer.model.description import RecordKey, Title, join_sentences
from indexer.model.works import Work
from indexer.vocabulary.text import with_filing
from webapp.labels import version_label
from webapp.views.text import work_title
from werkschau.desk.comparison import imprint, names, record_rows
from werkschau.desk.entries import Entry
from werkschau.desk.ledger import Change, Recorded
from werkschau.desk.sides import facts_of, work_side
from werkschau.desk.visit import RefusalError, Visit, subject_of

_WORK_ADDRESS = re.compile(r"(?:.*/works/)?([a-z2-7]{12})(?:[/?#].*)?")
_FILING_MARKS = re.compile(r"(?:<<[^<>]+>>(?=\s*\S))?(?:(?!<<|>>).)*")
_EDITIONS_PER_PAGE = 200


def search(visit: Visit) -> Response:
    query = visit.parameter("q")
    if named := _named(visit, query):
        return visit.go_to(f"/works/{named.id}")
    return visit.render("works.html", query=query, hits=_hits(visit, query))


def work_page(visit: Visit) -> Response:
    work = _work(visit, visit.request.path_params["id"])
    entries = [
        (expression, entry)
        for expression in visit.snapshot.expressions(work)
        for entry in expression.entries
        if not entry.contained
    ]
    start = (visit.page_number() - 1) * _EDITIONS_PER_PAGE
    shown = entries[start : start + _EDITIONS_PER_PAGE]
    editions = visit.snapshot.editions(work.id, [entry.key for _, entry in shown])
    versions: dict[str, list[dict[str, object]]] = {}
    for edition in editions:
        book = edition.description.manifestation
        facts = join_sentences(book.edition, imprint(edition.description), book.extent)
        row = {"key": edition.key, "title": edition.description.title, "facts": facts}
        versions.setdefault(version_label(edition.version, visit.locale), []).append(row)
    query = visit.parameter("q")
    heading = next((dict(entry.values) for entry in _headings(visit, work, visit.recorded)), {})
    return visit.render(
        "work.html",
        **_summary(visit, work),
        versions=versions,
        editions=len(entries),
        has_more=start + _EDITIONS_PER_PAGE < len(entries),
        query=query,
        hits=[hit for hit in _hits(visit, query) if hit["work"] != work],
        heading=heading,
        usual_title=_with_filing_marks(work.title),
    )


def comparison(visit: Visit) -> Response:
    works = [_work(visit, visit.request.path_params[name]) for name in ("id", "other")]
    sides = [work_side(visit, _records(visit, work)[0]) for work in works]
    rows = record_rows(visit, sides[0].record, sides[1].record)
    return visit.render("merge.html", sides=sides, rows=rows)


def merge(visit: Visit) -> Response:
    _ = visit.gettext
    work, other = (_work(visit, visit.request.path_params[name]) for name in ("id", "other"))
    if work.id == other.id:
        raise RefusalError(409, _("These two are one work already."))
    subject = subject_of(work_title(work), work_title(other))
    records = [_records(visit, each)[0] for each in (work, other)]
    entry = Entry.of("merge", {"records": records, "whole": True})
    return _decided(visit, "merged", subject, work, entry)


def move(visit: Visit) -> Response:
    _ = visit.gettext
    work = _work(visit, visit.request.path_params["id"])
    own, chosen = _records(visit, work), set(visit.form.get("edition", ()))
    leaving = [key for key in own if str(key) in chosen]
    staying = [key for key in own if str(key) not in chosen]
    if len(leaving) < len(chosen):
        raise RefusalError(409, _("The work has changed meanwhile. Please choose again."))
    if not (leaving and staying):
        raise RefusalError(400, _("Tick the editions that are to leave. At least one must stay."))
    editions = visit.snapshot.editions(work.id, leaving)
    together = [record.key for edition in editions for record in edition.records]
    entries = [
        Entry.of("split", {"records": [_anchor(visit, work, together, staying), together[0]]})
    ]
    if len(together) > 1:
        entries.append(Entry.of("merge", {"records": together}))
    titles = [work_title(work), editions[0].description.title]
    if name := visit.field("into"):
        target = _named(visit, name)
        if target is None or target.id == work.id:
            reason = _("“{name}” is neither the address of another work nor one of its records.")
            raise RefusalError(400, reason.format(name=name))
        records = [_records(visit, target)[0], together[0]]
        entries.append(Entry.of("merge", {"records": records, "whole": True}))
    return _decided(visit, "moved", subject_of(*titles), work, *entries)


def _anchor(
    visit: Visit, work: Work, leaving: list[RecordKey], staying: list[RecordKey]
) -> RecordKey:
    """A record that stays. One that a merge would drag along makes the contradiction show."""
    tied = (
        key
        for entry in visit.recorded.overrides.entries
        if entry.action == "merge" and not set(entry.records).isdisjoint(leaving)
        for key in entry.records
        if key not in leaving and visit.snapshot.editions(work.id, [key])
    )
    return next(tied, staying[0])


def set_heading(visit: Visit) -> Response:
    """With both fields empty, the rules choose the heading again."""
    _ = visit.gettext
    work = _work(visit, visit.request.path_params["id"])
    given = {name: visit.field(name) for name in ("title", "creator") if visit.field(name)}
    if not all(text.isprintable() for text in given.values()):
        raise RefusalError(400, _("A heading cannot have control characters."))
    if not _FILING_MARKS.fullmatch(given.get("title", "")):
        reason = _("Put << and >> around the opening words only, as in “<<The>> castle”.")
        raise RefusalError(400, reason)
    if re.search("<<|>>", given.get("creator", "")):
        raise RefusalError(400, _("Only a title can have << and >>."))
    title = with_filing(given.get("title", ""))[0] or work_title(work)
    subject = subject_of(*filter(None, (title, given.get("creator"))))
    entry = Entry.of("heading", {"record": str(_records(visit, work)[0]), **given})

    def plan(recorded: Recorded) -> Change:
        earlier = tuple(_headings(visit, work, recorded))
        return Change((visit.noted(entry, subject),) if given else (), earlier)

    visit.decide("headed", subject, f"/works/{work.id}", plan)
    return visit.go_to(f"/works/{work.id}")


def _decided(visit: Visit, verb: str, subject: str, work: Work, *entries: Entry) -> Response:
    change = Change(tuple(visit.noted(entry, subject) for entry in entries))
    visit.decide(verb, subject, f"/works/{work.id}", lambda recorded: change)
    return visit.go_to(f"/works/{work.id}")


def _work(visit: Visit, work_id: str) -> Work:
    _ = visit.gettext
    if work := _with_id(visit, work_id):
        return work
    raise RefusalError(404, _("There is no such work."))


def _with_id(visit: Visit, work_id: str) -> Work | None:
    snapshot = visit.snapshot
    return snapshot.work(work_id) or snapshot.work(snapshot.successor_of_work(work_id) or work_id)


def _named(visit: Visit, name: str) -> Work | None:
    """By its address, its id, or the id of one of its records."""
    if (address := _WORK_ADDRESS.fullmatch(name)) and (work := _with_id(visit, address[1])):
        return work
    try:
        return visit.snapshot.work(visit.snapshot.named_record(name)[1].work_id) if name else None
    except CatalogError:
        raise
    except WerkschauError:
        return None


def _records(visit: Visit, work: Work) -> list[RecordKey]:
    """One for each of its own editions. The first is of its largest version, and no volume."""
    expressions = sorted(visit.snapshot.expressions(work), key=lambda each: -len(each.entries))
    entries = [entry for each in expressions for entry in each.entries if not entry.contained]
    return [entry.key for entry in sorted(entries, key=lambda entry: entry.set is not None)]


def _headings(visit: Visit, work: Work, recorded: Recorded) -> list[Entry]:
    keys = [e.records[0] for e in recorded.overrides.entries if e.action == "heading"]
    editions = visit.snapshot.editions(work.id, keys) if keys else []
    own = {r.key for edition in editions if not edition.own_work_id for r in edition.records}
    headings = (w.entry for w in recorded.written if own and w.entry.action == "heading")
    return [e for e in headings if visit.snapshot.store.resolve(e.records[0].strip()) in own]


def _hits(visit: Visit, query: str) -> list[dict[str, object]]:
    if named := _named(visit, query):
        return [_summary(visit, named)]
    request = SearchRequest(q=query[:MAX_QUERY_LENGTH], facets=())
    hits = visit.snapshot.search(request).hits if query else ()
    return [_summary(visit, hit.work) for hit in hits]


def _summary(visit: Visit, work: Work) -> dict[str, object]:
    return {
        "work": work,
        "title": work_title(work) or work.id,
        "byline": names(work.creators),
        "facts": facts_of(work, visit.locale),
    }


def _with_filing_marks(title: Title) -> str:
    text = title.with_parts
    article = title.text.removesuffix(title.filing).rstrip() if title.filing else ""
    return f"<<{article}>>{text[len(article) :]}" if 0 < len(article) < len(title.text) else text


routes = [
    ("GET", "/works", search),
    ("GET", "/works/{id}", work_page),
    ("GET", "/works/{id}/merge/{other}", comparison),
    ("POST", "/works/{id}/merge/{other}", merge),
    ("POST", "/works/{id}/move", move),
    ("POST", "/works/{id}/heading", set_heading),
]
