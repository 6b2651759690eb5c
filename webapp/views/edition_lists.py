"""The two ways in which a work's page lists its editions: under their versions, or as one list."""

from collections.abc import Callable, Sequence
from itertools import groupby
from operator import attrgetter

from indexer.model.works import Edition, Work
from webapp.views.brief_editions import BriefEdition, brief_editions
from webapp.views.contents import Row
from webapp.views.editions import EditionLister
from webapp.views.paging import Pager, page_of
from webapp.views.versions import VersionLine, VersionRows, version_line

EDITIONS_PER_PAGE = 40
VERSIONS_PER_PAGE = 120
_MOST_IN_A_VERSION = 10
_MOST_IN_ALL_VERSIONS = 160


def under_versions(
    lister: EditionLister,
    work: Work,
    versions: Sequence[VersionRows],
    url_of_version: Callable[[str], str],
) -> tuple[list[tuple[str, list[VersionLine]]], Pager | None]:
    """Each language with its versions, and each of those with its first editions."""
    visit = lister.visit
    part, pager = page_of(
        visit, len(versions), VERSIONS_PER_PAGE, anchor="#editions", may_have_shrunk=True
    )
    versions = versions[part]
    most = _MOST_IN_A_VERSION
    while most > 2 and sum(min(len(rows), most) for _, rows in versions) > _MOST_IN_ALL_VERSIONS:
        most -= 1
    first_rows = [_first_rows(rows, most) for _, rows in versions]
    loaded = iter(_loaded(lister, work, [row for rows in first_rows for row in rows]))
    lines = []
    for version, rows in zip(versions, first_rows, strict=True):
        line = version_line(visit, work, version)
        editions = [next(loaded) for _ in rows]
        line.editions = brief_editions(lister, work, editions, of_one_version=True)
        if len(rows) < len(version.rows):
            line.all_url = url_of_version(version.expression.id)
        lines.append(line)
    return [(name, list(found)) for name, found in groupby(lines, attrgetter("language"))], pager


def as_one_list(
    lister: EditionLister, work: Work, rows: Sequence[Row], *, of_one_version: bool
) -> tuple[list[BriefEdition], Pager | None]:
    part, pager = page_of(
        lister.visit, len(rows), EDITIONS_PER_PAGE, anchor="#editions", may_have_shrunk=True
    )
    editions = _loaded(lister, work, rows[part])
    return brief_editions(lister, work, editions, of_one_version=of_one_version), pager


def _first_rows(rows: list[Row], most: int) -> list[Row]:
    """The newest is among them, even if nobody has a copy."""
    if len(rows) <= most + 1:
        return rows
    newest = max(rows, key=attrgetter("newest"))
    first = rows[:most]
    return first if any(row is newest for row in first) else [*first[:-1], newest]


def _loaded(lister: EditionLister, work: Work, rows: Sequence[Row]) -> list[tuple[Row, Edition]]:
    keys = [row.entry.key for row in rows]
    return list(zip(rows, lister.snapshot.editions(work.id, keys) if keys else [], strict=True))
