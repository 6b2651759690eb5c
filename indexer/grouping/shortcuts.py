"""Short ways for a lone record, and for records that are identical in all that names their work.

Tests hold them to what the rules give, and docs/measurements.md says what they save.
"""

from collections.abc import Hashable, Sequence

from indexer.grouping.compare.profile import Profile
from indexer.grouping.editions import editions_of
from indexer.grouping.expressions import expressions_of, version_of
from indexer.grouping.heading import heading_title, is_plain
from indexer.grouping.result import GroupedEdition, GroupedExpression, GroupedWork
from indexer.grouping.rules.titles import finding_for
from indexer.model.description import Description
from indexer.model.evidence import Evidence


def obvious_work(descriptions: Sequence[Description]) -> GroupedWork | None:
    if len(descriptions) == 1:
        return _lone_work(descriptions[0])
    first = _grounds(descriptions[0])
    if first is None or any(_grounds(other) != first for other in descriptions[1:]):
        return None
    return _reissued_work(sorted(descriptions, key=lambda description: description.key))


def _lone_work(description: Description) -> GroupedWork:
    title, creators = description.manifestation.title, description.work.creators
    expressions = (GroupedExpression(version_of(description), (GroupedEdition((description,)),)),)
    if title is not None and is_plain(description):
        return GroupedWork(title, creators, expressions)
    profile = Profile(description)
    ids = tuple(sorted(set(profile.work_ids)))
    return GroupedWork(heading_title([profile]), creators, expressions, ids)


def _grounds(description: Description) -> Hashable:
    """All that decides which work a simple book by a person is; None for any other record."""
    work, book = description.work, description.manifestation
    content = description.expression.content_type
    if description.record.issuance != "single" or content == "moving_image":
        return None
    if book.part_of or book.host or book.issued_with or work.contains or work.ids:
        return None
    if book.relations and any(relation.kind == "adaptation_of" for relation in book.relations):
        return None
    return book.title, work.creators, work.uniform_title, work.original_titles, content


def _reissued_work(records: list[Description]) -> GroupedWork | None:
    profile = Profile(records[0])
    title = profile.title
    if not (title and profile.by_person and records[0].manifestation.title):
        return None
    if title.generic or profile.contents:
        return None
    reason, values, _ = finding_for(title, "creator", profile, profile)
    first = records[0].key
    evidence = tuple([Evidence(first, other.key, reason.code, values) for other in records[1:]])
    heading = (
        heading_title([profile, profile]) if profile.stated else records[0].manifestation.title
    )
    expressions = expressions_of(editions_of(records), heading.text)
    return GroupedWork(heading, records[0].work.creators, expressions, (), evidence)
