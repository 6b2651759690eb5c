"""The part of a heading's page that says who or what this is."""

from typing import NamedTuple
from urllib.parse import quote

from indexer.identities.stated import HeadingKind
from indexer.model.authority import SAME_PERSON
from indexer.query.catalog import Snapshot
from indexer.query.entities import Entity
from indexer.query.portrait import counterpart, namesakes, portrait
from indexer.query.references import Reference
from indexer.vocabulary.data_files import read_rows
from webapp.i18n import counted
from webapp.views.headings import TextLink
from webapp.views.other_names import NameLink, name_link
from webapp.visit import Visit

_UNFOLDED = 4
_AUTHORITY_PAGES = {row[0]: row[1:] for row in read_rows(__file__, "authority_pages.tsv")}


class NameRow(NamedTuple):
    code: str
    label: str
    shown: list[NameLink]
    folded: list[NameLink]


def portrait_part(visit: Visit, snapshot: Snapshot, entity: Entity) -> dict[str, object]:
    headings, heading, kind = snapshot.headings, entity.heading, entity.heading.kind
    known = portrait(headings, heading, entity.entry)
    labels = _row_labels(visit, kind)
    links: dict[str, list[NameLink]] = {code: [] for code in labels}
    for other in known.see_also:
        links[other.relation].append(name_link(visit, kind, other, _remark(kind, other)))
    for other, works in namesakes(headings, heading, entity.entry):
        remark = counted("{n} work", "{n} works", works, visit.locale)
        links[other.relation].append(name_link(visit, kind, other, remark))
    if found := counterpart(headings, heading):
        twin, (works,) = found.heading, headings.work_counts([found])
        other = Reference("counterpart", twin.label, twin.dates, headings.detail(twin), twin.key)
        remark = counted("{n} work", "{n} works", works, visit.locale)
        links[other.relation].append(name_link(visit, twin.kind, other, remark))
    links["variant"] = list(map(NameLink, known.variants))
    return {
        "detail": headings.detail(heading),
        "occupations": known.occupations,
        "note": known.note,
        "name_rows": [_row(code, labels[code], links[code]) for code in labels if links[code]],
        "authorities": _authority_links(visit, known.ids),
    }


def _row_labels(visit: Visit, kind: HeadingKind) -> dict[str, str]:
    _, is_name = visit.gettext, kind == "name"
    return {
        "real_name": _("Pseudonym of"),
        "pseudonym": _("Pseudonyms"),
        "other_name": _("Also known as"),
        "earlier": _("Earlier"),
        "later": _("Later"),
        "broader": _("Part of") if is_name else _("Broader subjects"),
        "narrower": _("Parts") if is_name else _("Narrower subjects"),
        "related": _("Related names") if is_name else _("Related subjects"),
        "namesake": _("Others of this name"),
        "counterpart": _("As a keyword") if is_name else _("As a name"),
        "variant": _("Other names"),
    }


def _remark(kind: HeadingKind, other: Reference) -> str:
    """The record's word for it, unless the row's label has said that."""
    return other.phrase if kind == "name" and other.relation not in SAME_PERSON else ""


def _row(code: str, label: str, links: list[NameLink]) -> NameRow:
    shown = _UNFOLDED if len(links) > _UNFOLDED + 2 else len(links)
    return NameRow(code, label, links[:shown], links[shown:])


def _authority_links(visit: Visit, ids: list[str]) -> list[TextLink]:
    """One for each file: a second id there is one that was merged, or a stray."""
    numbers = dict(each.partition(":")[::2] for each in reversed(ids))
    _ = visit.gettext
    return [
        TextLink(_("Authority record ({file})").format(file=name), address + quote(numbers[scheme]))
        for scheme, (name, address) in _AUTHORITY_PAGES.items()
        if scheme in numbers
    ]
