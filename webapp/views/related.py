"""The works that a work's page names besides its own."""

from collections.abc import Sequence
from typing import NamedTuple

from indexer.query.relationships import RelatedWork
from webapp.labels import carrier_name, codes, year_span
from webapp.views.distinctions import distinction_labels
from webapp.views.text import shortened, work_lang
from webapp.visit import Visit

_SHOWN = 6
_TITLE_LENGTH = 160
_TELLING_CARRIERS = ("video", "audio")


class RelatedRow(NamedTuple):
    title: str
    creator: str
    url: str = ""
    """Empty where the catalogue lacks the work."""
    lang: str = ""
    years: str = ""
    carrier: str = ""
    """Of a film or recording, which often has the title of its book."""
    editions: int = 0
    distinction: str = ""
    """Of excerpts, which would otherwise read like the whole."""


class RelatedGroup(NamedTuple):
    kind: str
    total: int
    rows: list[RelatedRow]

    @property
    def more(self) -> int:
        return self.total - len(self.rows)


def related_groups(visit: Visit, related: Sequence[RelatedWork]) -> list[RelatedGroup]:
    kinds = codes("relation")
    opened = visit.parameters.choice("related", ("some", "all", *kinds))
    by_kind: dict[str, list[RelatedWork]] = {kind: [] for kind in kinds}
    for other in related:
        by_kind[other.kind].append(other)
    groups = []
    for kind, others in by_kind.items():
        # A link to one more would take that one's place.
        shown = others if opened in ("all", kind) or len(others) <= _SHOWN + 1 else others[:_SHOWN]
        if shown:
            groups.append(RelatedGroup(kind, len(others), [_row(visit, each) for each in shown]))
    return groups


def _row(visit: Visit, related: RelatedWork) -> RelatedRow:
    work = related.work
    if work is None:
        return RelatedRow(shortened(related.title, _TITLE_LENGTH), related.creator)
    # A study often differs from its subject only in the subtitle.
    title = " : ".join(filter(None, (related.title, work.title.subtitle)))
    carrier = work.carriers[0]
    is_excerpts = bool(work.distinctions) and work.distinctions[0].kind == "excerpts"
    return RelatedRow(
        shortened(title, _TITLE_LENGTH),
        related.creator,
        visit.urls.work(work.id),
        work_lang(work),
        year_span(work.year, work.last_year),
        carrier_name(carrier, visit.locale) if carrier in _TELLING_CARRIERS else "",
        work.editions_total - work.volumes_total,
        distinction_labels(work, visit.locale)[0] if is_excerpts else "",
    )
