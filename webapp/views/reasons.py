"""The answer to "Why are these together?"."""

from collections.abc import Sequence
from typing import NamedTuple

from indexer.model.description import Description, RecordKey
from indexer.model.evidence import Evidence
from indexer.model.works import Work
from indexer.query.catalog import Snapshot
from indexer.query.inspection import in_words
from webapp.outbound import mistake_url
from webapp.views.text import shortened, work_title
from webapp.visit import Visit

_TITLE_LENGTH = 60


class NamedRecord(NamedTuple):
    title: str
    key: str
    """As `explain` and overrides.toml take it."""
    url: str


class Reason(NamedTuple):
    sentence: str
    pairs: list[tuple[NamedRecord, NamedRecord]]


def reasons_part(
    visit: Visit, snapshot: Snapshot, work: Work, evidence: Sequence[Evidence], part: slice
) -> dict[str, object]:
    shown = evidence[part]
    keys = list({key: None for step in shown for key in (step.first, step.second)})
    found = (
        {r.key: r for edition in snapshot.own_editions(keys) for r in edition.records}
        if keys
        else {}
    )
    records = {key: _record_link(visit, key, found.get(key)) for key in keys}
    _ = visit.gettext
    subject = _("Wrong grouping: {title}").format(title=shortened(work_title(work), _TITLE_LENGTH))
    page_url = visit.urls.absolute(visit.urls.work(work.id))
    pairs: dict[str, list[tuple[NamedRecord, NamedRecord]]] = {}
    for step in shown:
        # The file and line of a decision are for the library's staff, whom `explain` tells.
        is_decided = step.reason == "merged_by_hand"
        sentence = _("The library has merged them.") if is_decided else in_words(step, _)
        pairs.setdefault(sentence, []).append((records[step.first], records[step.second]))
    return {
        "reasons": [Reason(*each) for each in pairs.items()],
        "reasons_shown": len(shown),
        "reasons_total": len(evidence),
        "mistake_url": mistake_url(visit.settings.site, subject, work.id, page_url),
    }


def _record_link(visit: Visit, key: RecordKey, description: Description | None) -> NamedRecord:
    text = shortened(description.title, _TITLE_LENGTH) if description else ""
    if text and description and description.manifestation.year:
        text += f" ({description.manifestation.year})"
    return NamedRecord(text, str(key), visit.urls.record(key))
