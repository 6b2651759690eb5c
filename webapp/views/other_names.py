"""References to other names and subjects as links, and the lines that offer another name."""

from typing import NamedTuple

from indexer.identities.stated import HeadingKind
from indexer.query.browse import BrowseKind, filed_elsewhere
from indexer.query.catalog import Snapshot
from indexer.query.pseudonyms import other_names
from indexer.query.references import Reference, as_reference
from webapp.visit import Visit

_MOST_LINES = 3
_MOST_NAMES = 6


class NameLink(NamedTuple):
    name: str
    url: str = ""
    """Empty for one that has no titles, and so no page."""
    detail: str = ""


class NameLine(NamedTuple):
    asked: NameLink
    phrase: str
    others: list[NameLink]


def name_link(visit: Visit, kind: HeadingKind, other: Reference, remark: str = "") -> NameLink:
    url = visit.urls.entity(kind, other.key) if other.key else ""
    return NameLink(other.name, url, " · ".join(filter(None, (other.detail, remark))))


def see_lines(visit: Visit, snapshot: Snapshot, kind: BrowseKind, start: str) -> list[NameLine]:
    _ = visit.gettext
    entries = filed_elsewhere(snapshot, kind, start)[:_MOST_NAMES]
    others = [name_link(visit, entry.kind, as_reference(entry, "")) for entry in entries]
    return [NameLine(NameLink(start), _("is listed as"), others)] if others else []


def name_lines(visit: Visit, snapshot: Snapshot, q: str) -> list[NameLine]:
    _ = visit.gettext
    phrases = {
        "real_name": _("is a pseudonym of"),
        "pseudonym": _("also wrote as"),
        "other_name": _("is also known as"),
    }
    return [
        NameLine(
            name_link(visit, "name", asked),
            phrases[relation],
            [name_link(visit, "name", other) for other in others[:_MOST_NAMES]],
        )
        for asked, relation, others in other_names(snapshot.headings, q)[:_MOST_LINES]
    ]
