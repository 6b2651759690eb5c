"""Relationships that no record states, or states only vaguely, but that two headings show."""

import re
from collections.abc import Iterator

from indexer.grouping.compare.subtitles import marks_adaptation, marks_derived_work
from indexer.model.description import RelationKind, Title
from indexer.model.works import Statement, Work
from indexer.schema.lookup_keys import key_for_title

_BY_DISTINCTION: dict[str, RelationKind] = {
    "film": "adaptation_of",
    "adaptation": "adaptation_of",
    "companion": "about",
    "excerpts": "part_of",
}
_BETWEEN_ELEMENTS = re.compile(r"(?<=\w{3})[.,] ")
_CATALOGUE_NUMBER = re.compile(r"(?:[A-Z]{1,4}|[Oo]p)\.? ?\d+\w?")


def derivation(work: Work) -> RelationKind | None:
    """How it stands to the main work of its heading, unless it may be that work."""
    labelled = (_BY_DISTINCTION.get(distinction.kind) for distinction in work.distinctions)
    return next(filter(None, labelled), "part_of" if work.title.part else None)


def implied_statements(work: Work) -> Iterator[Statement]:
    kind = derivation(work)
    if kind and work.creators and work.creators[0].kind == "person":
        creator = work.creators[0].name
        yield Statement(kind, work.title.text, creator, "", (key_for_title(work.title, creator),))


def kind_between(stater: Work, stated: RelationKind, other: Work) -> RelationKind:
    """What a bare added entry means, and what a piece is to the excerpts that name it."""
    has_its_title = key_for_title(stater.title, "") == key_for_title(other.title, "")
    if stated == "has_part" and has_its_title and derivation(stater) == "part_of":
        return "related" if other.title.part and not stater.title.part else stated
    if stated != "related" or derivation(other) or not other.creators:
        return stated
    if (labelled := derivation(stater)) in ("adaptation_of", "about"):
        return labelled or stated
    # Under the same title, a subtitle is all that tells a study aid from a retelling.
    subtitle = stater.title.subtitle
    is_retelling = (
        has_its_title
        and (marks_adaptation(subtitle) or not marks_derived_work(subtitle, is_recording=False))
        and stater.editions_total <= other.editions_total
        and [a.name for a in stater.creators[:1]] != [other.creators[0].name]
    )
    return "adaptation_of" if is_retelling else stated


def bare_title(entry: str) -> Title:
    """Of a musical work that is entered as "[Form. Title. Catalogue number]"."""
    *elements, last = _BETWEEN_ELEMENTS.split(entry.strip("[]"))
    is_numbered = 1 <= len(elements) <= 2 and _CATALOGUE_NUMBER.fullmatch(last)
    return Title(elements[-1] if is_numbered else entry)
