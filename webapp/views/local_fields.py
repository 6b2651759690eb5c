"""The library's own fields on a record's page."""

from indexer.model.works import Edition
from indexer.schema.local_fields import facet_value, shown_fields
from webapp.views.headings import TextLink
from webapp.views.linked_fields import FieldRow
from webapp.visit import Visit

Sections = list[tuple[str, list[FieldRow]]]


def with_local_rows(sections: Sections, visit: Visit, edition: Edition) -> Sections:
    *above, (heading, rows) = sections
    return [*above, (heading, rows + _local_rows(visit, edition))]


def _local_rows(visit: Visit, edition: Edition) -> list[FieldRow]:
    """A facet's values lead to the works that share them."""
    rows = []
    for name, values in shown_fields(edition).items():
        pieces = []
        for value in values:
            pairs = visit.with_held([(name, facet_value(value))])
            url = visit.urls.search(pairs) if name in visit.declared.facets else ""
            pieces += [TextLink("\n", ""), TextLink(value, url)]
        rows.append(FieldRow(visit.names.field(name), pieces[1:]))
    return rows
