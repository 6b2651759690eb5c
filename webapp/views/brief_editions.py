"""Editions on the page of their work, where each says only what tells it from the others."""

from collections.abc import Sequence
from typing import NamedTuple

from indexer.model.description import Description
from indexer.model.works import Edition, Work
from indexer.vocabulary.text import folded_words
from webapp.displays import statements
from webapp.displays.punctuation import listed
from webapp.labels import version_label, year_span
from webapp.views.contents import Row
from webapp.views.differences import differences
from webapp.views.editions import VOLUMES_SHOWN, EditionLister, ListedEdition
from webapp.views.text import shortened

_LINE_LENGTH = 110


class BriefEdition(NamedTuple):
    year: str
    imprint: str
    title: str
    """Its own, unless the heading above it has said it."""
    version: str
    """Named in a list that mixes versions."""
    listed: ListedEdition


def with_its_volumes(lister: EditionLister, row: Row, edition: Edition) -> ListedEdition:
    keys = [entry.key for entry in row.volumes[:VOLUMES_SHOWN]]
    return lister.listed(edition, lister.snapshot.editions(edition.work_id, keys) if keys else [])


def brief_editions(
    lister: EditionLister,
    work: Work,
    editions: Sequence[tuple[Row, Edition]],
    *,
    of_one_version: bool,
) -> list[BriefEdition]:
    visit = lister.visit
    _ = visit.gettext
    telling = differences([edition.description for _row, edition in editions], visit.locale)
    carriers = {edition.carriers for _row, edition in editions}
    briefs = []
    for (row, edition), details in zip(editions, telling, strict=True):
        entry = with_its_volumes(lister, row, edition)
        entry.details += details
        # The version's line has named the carrier that all its editions have.
        if of_one_version and len(carriers) == 1:
            entry.tags = [tag for tag in entry.tags if tag not in lister.carriers(edition)]
        title = edition.description.title
        heading = row.expression.title if of_one_version else work.title.with_parts
        is_said = folded_words(title) == folded_words(heading)
        imprint = _imprint(edition.description)
        briefs.append(
            BriefEdition(
                year=year_span(*edition.years) or _year_of_volumes(row) or _("n.d."),
                imprint=_cut(imprint, lister) or _("Publisher not stated"),
                title="" if is_said else _cut(title, lister),
                version="" if of_one_version else version_label(edition.version, visit.locale),
                listed=entry,
            )
        )
    return briefs


def _cut(text: str, lister: EditionLister) -> str:
    return text if lister.full else shortened(text, _LINE_LENGTH)


def _year_of_volumes(row: Row) -> str:
    return year_span(*row.years) if row.years else ""


def _imprint(description: Description) -> str:
    if statements.is_article(description):
        return statements.source(description)
    imprint = statements.first_imprint(description)
    return listed(" : ", imprint.place, imprint.name)
