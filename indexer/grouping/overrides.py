"""The librarian's merges, splits and headings, which win over every rule."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal

from indexer.identities.overrides import HeadingOverride
from indexer.model.description import RecordKey

Action = Literal["merge", "split", "heading", "merge_versions", "split_versions"]


@dataclass(frozen=True)
class Override:
    """One entry. A split keeps its records apart from each other; alone, one stands alone."""

    action: Action
    records: tuple[RecordKey, ...]
    line: int = 0
    title: str = ""
    creator: str = ""
    whole: bool = False
    """Of a merge: the works that the rules make of its records become one, whatever they say."""


@dataclass(frozen=True)
class Overrides:
    entries: tuple[Override, ...] = ()
    headings: tuple[HeadingOverride, ...] = ()
    """Those for names, subjects and series, which grouping does not read."""
    _by_record: dict[RecordKey, list[int]] = field(
        default_factory=dict, init=False, repr=False, compare=False
    )

    def __post_init__(self) -> None:
        for place, entry in enumerate(self.entries):
            for key in entry.records:
                self._by_record.setdefault(key, []).append(place)

    def concerning(self, keys: Iterable[RecordKey]) -> list[Override]:
        """The entries that name any of these records, in the file's order."""
        if not self.entries:
            return []
        places = {place for key in keys for place in self._by_record.get(key, ())}
        return [self.entries[place] for place in sorted(places)]
