"""Which editions of one work pass a search's filters, read from the tables without loading them."""

import numpy as np

from indexer.criteria.heading import HeadingFilter
from indexer.criteria.request import SearchRequest
from indexer.generation.arrays import Array
from indexer.model.works import Work
from indexer.query.snapshot import Snapshot
from indexer.schema.headings import (
    ABOUT,
    BY,
    COLUMN_OF,
    IN_SERIES,
    name_as_subject,
    name_heading,
    subject_heading,
)


def passing_editions(snapshot: Snapshot, work: Work, request: SearchRequest) -> list[bool]:
    """For each entry of the work's expressions, in their order. The query plays no part."""
    tables = snapshot.tables
    request = snapshot.restated(request).request
    rows = tables.rows_of_work(work.id)
    passing = np.ones(len(rows), np.bool_)
    for facet, chosen in request.filters.items():
        passing &= tables.passing(facet, chosen, rows)
    if request.heading and not _holds_for_all(request.heading, work):
        passing &= _listed_under(snapshot, request.heading, rows)
    return list(passing.tolist())


def _holds_for_all(wanted: HeadingFilter, work: Work) -> bool:
    """The work's creators and subjects count for an edition whose own records lack them."""
    terms = [term for subject in work.subjects for term in subject.terms]
    terms += list(filter(None, map(name_as_subject, terms)))
    listed = [(name_heading(agent), BY) for agent in work.creators]
    listed += [(subject_heading(term), ABOUT) for term in terms]
    return any(
        (heading.kind, heading.key) == (wanted.kind, wanted.key) and wanted.role in (None, role)
        for heading, role in listed
    )


def _listed_under(snapshot: Snapshot, wanted: HeadingFilter, rows: Array) -> Array:
    found = snapshot.headings.with_key(wanted.kind, wanted.key)
    in_role = [
        code
        for code, listing in (found.listings.items() if found else ())
        if wanted.role in (None, IN_SERIES if wanted.kind == "series" else listing.role)
    ]
    places, codes = snapshot.tables.columns[COLUMN_OF[wanted.kind]].entries(rows)
    return np.isin(np.arange(len(rows)), places[np.isin(codes, in_role)])
