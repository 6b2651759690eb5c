"""The answer to "Why are these together?"."""

from collections.abc import Sequence
from typing import NamedTuple

from indexer.model.description import Description, RecordKey
from indexer.model.evidence import Evidence
from indexer.model.works import Work
from indexer.query.catalog import Snapshot
from indexer.query.inspection import in_words
from webapp.outbound import mistake_url
from webapp.views.headings import TextLink
from webapp.views.text import shortened, work_title
from webapp.visit import Visit

_TITLE_LENGTH = 60


class Reason(NamedTuple):
    sentence: str
    pairs: list[tuple[TextLink, TextLink]]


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
    pairs: dict[str, list[tuple[TextLink, TextLink]]] = {}
    for step in shown:
        sentence = in_words(step, visit.gettext)
        pairs.setdefault(sentence, []).append((records[step.first], records[step.second]))
    return {
        "reasons": [Reason(*each) for each in pairs.items()],
        "reasons_shown": len(shown),
        "reasons_total": len(evidence),
        "mistake_url": mistake_url(visit.settings.site, subject, work.id, page_url),
    }


def _record_link(visit: Visit, key: RecordKey, description: Description | None) -> TextLink:
    text = key.id
    if description:
        text = shortened(description.title, _TITLE_LENGTH) or key.id
        if description.manifestation.year:
            text += f" ({description.manifestation.year})"
    return TextLink(text, visit.urls.record(key))
