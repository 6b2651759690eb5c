"""The answer to a reader's question about the shelves: as a page, and for the site's script."""

from collections.abc import Sequence
from typing import NamedTuple

from indexer.model.works import Edition, Work
from indexer.query.catalog import Snapshot
from webapp import displays
from webapp.live_copies import Answers
from webapp.views.copy_rows import CopyRow
from webapp.views.shelf_answers import AnsweredEdition, ShelfAnswers, Verdict
from webapp.views.text import lang_of, work_title
from webapp.visit import Visit


class ShelvedEdition(NamedTuple):
    url: str
    title: str
    lang: str
    imprint: str
    rows: list[CopyRow]


def _answered(
    answers: ShelfAnswers,
    named: Sequence[Edition],
    work: Work | None,
    of_work: Sequence[Edition],
    is_complete: bool,
) -> tuple[list[AnsweredEdition], Verdict | None]:
    editions = {edition.key: edition for edition in (*named, *of_work)}
    answered = {key: answers.of_edition(edition) for key, edition in editions.items()}
    own = [answered[edition.key] for edition in of_work]
    verdict = answers.of_work(own, is_complete=is_complete) if work else None
    return list(answered.values()), verdict


def shelf_page(
    visit: Visit,
    snapshot: Snapshot,
    heard: Answers,
    named: Sequence[Edition],
    work: Work | None,
    of_work: Sequence[Edition],
    is_complete: bool,
) -> dict[str, object]:
    answers = ShelfAnswers(visit, snapshot, heard)
    answered, verdict = _answered(answers, named, work, of_work, is_complete)
    answered.sort(key=lambda each: not each.is_on_the_shelf)
    title = work_title(work) if work else named[0].description.title
    return {
        "title": title or visit.gettext("[Untitled]"),
        "back_url": visit.urls.work(work.id) if work else visit.urls.record(named[0].key),
        "verdict": verdict,
        "is_answered": all(each.is_answered for each in answered),
        "is_cut_short": bool(work) and not is_complete,
        "editions": [_shelved(visit, each) for each in answered if each.rows or each.further],
    }


def _shelved(visit: Visit, answered: AnsweredEdition) -> ShelvedEdition:
    edition = answered.edition
    entry = displays.short_title(displays.Shown(edition.description, []), visit.locale)
    return ShelvedEdition(
        visit.urls.record(edition.key),
        entry.heading or visit.gettext("[Untitled]"),
        lang_of(edition.languages),
        entry.imprint,
        [row.as_shown() for row in (*answered.rows, *answered.further)],
    )


def for_the_script(
    visit: Visit,
    snapshot: Snapshot,
    heard: Answers,
    named: Sequence[Edition],
    work: Work | None,
    of_work: Sequence[Edition],
    is_complete: bool,
) -> dict[str, object]:
    """A row is known by what it shows, so that an older page gets no other row's answer."""
    answers = ShelfAnswers(visit, snapshot, heard)
    answered, verdict = _answered(answers, named, work, of_work, is_complete)
    editions = {
        str(each.edition.key): {
            "answered": each.is_answered,
            "on_the_shelf": each.is_on_the_shelf,
            "rows": {row.name: verdict for row, verdict in each.rows if verdict},
            "further": _further(visit, each),
        }
        for each in answered
    }
    return {"editions": editions, "work": verdict}


def _further(visit: Visit, answered: AnsweredEdition) -> str:
    if not answered.further:
        return ""
    rows = [row.as_shown() for row in answered.further]
    variables = {"rows": rows, "visit": visit, "urls": visit.urls, "site": visit.settings.site}
    return visit.theme.render("parts/further_copies.html", visit.locale, variables)
