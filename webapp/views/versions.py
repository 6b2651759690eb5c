"""The versions of a work at a glance, by language."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import reduce
from operator import or_
from typing import NamedTuple

from indexer.model.works import Expression, Version, Work
from indexer.vocabulary.text import filing_key
from webapp.addresses import version_anchor
from webapp.labels import (
    carrier_name,
    content_type_name,
    version_label_parts,
    year_span,
)
from webapp.reader_languages import reader_languages
from webapp.views.brief_editions import BriefEdition
from webapp.views.contents import Row
from webapp.views.reach import distance, reach_marks
from webapp.views.text import lang_of, shortened
from webapp.visit import Visit

_TITLE_LENGTH = 90


class VersionRows(NamedTuple):
    expression: Expression
    rows: list[Row]
    """What a reader can get first, and then the newest."""


@dataclass(slots=True)
class VersionLine:
    anchor: str
    language: str
    title: str
    lang: str
    content: str
    """What it is, unless it is a text."""
    credits: str
    facts: list[str]
    marks: list[str]
    total: int
    editions: list[BriefEdition] = field(default_factory=list)
    all_url: str = ""
    """Where all its editions are listed, if some are left out."""


def versions_in_order(visit: Visit, work: Work, rows: Sequence[Row]) -> list[VersionRows]:
    """The reader's language leads, then the original's, then the others from A to Z."""
    by_id: dict[str, list[Row]] = defaultdict(list)
    for row in sorted(rows, key=lambda row: (distance(row.reach), -row.newest)):
        by_id[row.expression.id].append(row)
    versions = [VersionRows(found[0].expression, found) for found in by_id.values()]
    if len(versions) < 2:
        return versions
    held = {
        version.expression.version.languages for version in versions if version.expression.title
    }
    own = [languages for code in reader_languages(visit) if (languages := (code,)) in held]
    first = next(
        (v.expression for v in versions if v.expression.id == work.expression_ids[0]), None
    )
    original = work.original_languages[:1] or (first.version.languages if first else ())
    leading = [*own[:1], original]
    contents = Counter(row.expression.version.content_type for row in rows)

    def place(found: VersionRows) -> tuple[object, ...]:
        version = found.expression.version
        languages = version.languages
        return (
            leading.index(languages) if languages in leading and languages else len(leading),
            not languages,
            filing_key(language_of(version, visit.locale)),
            found.expression is not first,
            -contents[version.content_type],
            version.content_type,
            all(row.entry.contained for row in found.rows),
            not version.contributors and languages != original,
            distance(found.rows[0].reach),
            -len(found.rows),
            -max(row.newest for row in found.rows),
        )

    return sorted(versions, key=place)


def language_of(version: Version, locale: str) -> str:
    return version_label_parts(Version(tuple(sorted(version.languages))), locale)[0]


def version_line(visit: Visit, work: Work, version: VersionRows) -> VersionLine:
    expression, rows = version
    content = expression.version.content_type
    years = [year for row in rows for year in row.years]
    carriers = Counter(code for row in rows for code in row.entry.carriers if code != "unknown")
    facts = (
        year_span(min(years), max(years)) if years else "",
        ", ".join(carrier_name(code, visit.locale) for code, _ in carriers.most_common()),
    )
    return VersionLine(
        anchor=version_anchor(expression.id),
        language=language_of(expression.version, visit.locale),
        title=shortened(expression.title, _TITLE_LENGTH),
        content="" if content == "text" else content_type_name(content, visit.locale),
        lang=lang_of(expression.version.languages),
        credits=_credits(visit, work, expression),
        facts=[fact for fact in facts if fact],
        marks=reach_marks(visit, reduce(or_, {row.reach for row in rows})),
        total=len(rows),
    )


def _credits(visit: Visit, work: Work, expression: Expression) -> str:
    """Whose it is."""
    _, version = visit.gettext, expression.version
    credits = version_label_parts(version, visit.locale)[1]
    if credits or version.content_type != "text":
        return credits
    if not (version.languages and work.original_languages):
        return ""
    if set(version.languages).isdisjoint(work.original_languages):
        return _("translator not named")
    return _("original text") if version.languages == work.original_languages[:1] else ""
