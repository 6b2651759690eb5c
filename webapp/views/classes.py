"""The classes of a scheme as a list, and those of an edition on its record's page."""

from pathlib import Path
from typing import NamedTuple

from indexer.model.works import Edition
from indexer.query.captions import Caption, Captions, captions_of, scheme_settings
from indexer.query.catalog import Snapshot
from indexer.query.classes import class_page, query_for, schemes
from indexer.schema.class_numbers import class_name, scheme_name
from indexer.schema.filing import filed_class
from indexer.settings import worded
from webapp.addresses import with_query
from webapp.failures import not_found
from webapp.labels import codes, label
from webapp.views.headings import TextLink
from webapp.views.linked_fields import FieldRow
from webapp.views.local_fields import Sections
from webapp.visit import Visit

_PER_PAGE = 40


class ClassRow(NamedTuple):
    number: str
    caption: str
    works: int
    url: str


def classes_page(visit: Visit, snapshot: Snapshot) -> dict[str, object]:
    offered = _in_order(visit, schemes(snapshot))
    asked = visit.parameters.text("scheme")
    if not (asked or offered):
        return {"page": None}
    scheme = scheme_name(asked) if asked else offered[0]
    if scheme not in offered:
        raise not_found("scheme")
    page = class_page(snapshot, scheme, visit.parameters.text("start"), _PER_PAGE)
    captions = _captions(visit, scheme)
    groups: list[tuple[Caption | None, list[ClassRow]]] = []
    for number, works in page.classes:
        own, above = _captioned(captions, number)
        if not groups or (above != groups[-1][0] and not (above and _ends_with(groups, above))):
            groups.append((above, []))
        url = visit.urls.search(visit.with_held([("q", query_for(scheme, number))]))
        groups[-1][1].append(ClassRow(number, own, works, url))
    return {
        "page": page,
        "choices": [(each, _name(visit, each)) for each in offered],
        "chosen": scheme,
        "name": _name(visit, scheme),
        "groups": groups,
        "is_past_the_end": not groups,
    }


def with_class_rows(
    sections: Sections, visit: Visit, snapshot: Snapshot, edition: Edition
) -> Sections:
    """Each class leads to its place among the others of its scheme."""
    listed = schemes(snapshot)
    by_scheme: dict[str, dict[str, str]] = {}
    for number in (number for record in edition.records for number in record.work.classes):
        if filed := filed_class(number):
            by_scheme.setdefault(scheme_name(number.scheme), {}).setdefault(filed, number.value)
    rows = []
    for scheme in _in_order(visit, {name: listed.get(name, 0) for name in by_scheme}):
        captions, pieces = _captions(visit, scheme), []
        for value in by_scheme[scheme].values():
            url = with_query(visit.urls.browse("class"), [("scheme", scheme), ("start", value)])
            own, above = _captioned(captions, value)
            words = f" {own}" if own else f" ({above.number} {above.text})" if above else ""
            link = TextLink(value, url if scheme in listed else "")
            pieces += [TextLink("\n" if captions.by_name else "; ", ""), link, TextLink(words, "")]
        rows.append(FieldRow(_name(visit, scheme), pieces[1:]))
    *others, (heading, own_rows) = sections
    return [*others, (heading, own_rows + rows)]


def _in_order(visit: Visit, sizes: dict[str, int]) -> list[str]:
    """Those of the settings, then the well-known ones, then the others by their size."""
    known = [*map(scheme_name, visit.settings.classes), *codes("scheme")]
    others = sorted(sizes.keys() - known, key=lambda name: (-sizes[name], name))
    return [name for name in dict.fromkeys(known) if name in sizes] + others


def _name(visit: Visit, scheme: str) -> str:
    if own := worded(scheme_settings(visit.settings, scheme).label, visit.locale):
        return own
    _, name = visit.gettext, label("scheme", scheme, visit.locale)
    return name if name != scheme else _("Classification “{code}”").format(code=scheme)


def _captions(visit: Visit, scheme: str) -> Captions:
    catalog: Path = visit.request.app.state.catalog.path
    return captions_of(catalog, visit.settings, scheme, visit.locale)


def _captioned(captions: Captions, number: str) -> tuple[str, Caption | None]:
    """Its own caption, or else the class above it that has one."""
    found = captions.nearest(number)
    is_own = found is not None and class_name(found.number) == class_name(number)
    return (found.text, None) if found and is_own else ("", found)


def _ends_with(groups: list[tuple[Caption | None, list[ClassRow]]], above: Caption) -> bool:
    """A class that is listed itself needs no heading as well."""
    heading, rows = groups[-1]
    last = next((row for row in reversed(rows) if row.caption), None)
    return not heading and last is not None and class_name(last.number) == class_name(above.number)
