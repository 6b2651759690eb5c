"""What a display is given, and the rows and entries that it returns."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache, partial
from typing import NamedTuple

from indexer.model.description import Description
from indexer.model.inherited import own_description
from webapp.i18n import translations

Wording = Callable[[str], str]


class Shown(NamedTuple):
    """A linked description, the sets above it (nearest first) and the volumes below it in order."""

    description: Description
    ancestors: Sequence[Description] = ()
    volumes: Sequence[Description] = ()

    def from_the_top(self) -> list[Description]:
        """The sets above and then the record, each with only what it says itself."""
        line = [own_description(d) for d in (*reversed(self.ancestors), self.description)]
        top = line[0].manifestation.part_of
        if top and top.stand_in:
            line.insert(0, top.stand_in)
        else:
            line[0] = self.ancestors[-1] if self.ancestors else self.description
        return line

    def with_its_set(self) -> tuple[Description, list[Description]]:
        """The nearest title that stands alone, and the parts from there down to the record."""
        line = self.from_the_top()
        start = max(index for index, d in enumerate(line) if index == 0 or not is_dependent(d))
        linked = {d.key: d for d in (*self.ancestors, self.description)}
        return linked.get(line[start].key, line[start]), line[start + 1 :]

    def own_volumes(self) -> list[Description]:
        return [own_description(volume) for volume in self.volumes]


@dataclass(frozen=True)
class Row:
    label: str
    text: str
    """Several values stand one to a line."""
    url: str = ""


@dataclass(frozen=True)
class Section:
    heading: str
    rows: tuple[Row, ...]


class ListEntry(NamedTuple):
    heading: str
    imprint: str


def is_dependent(description: Description) -> bool:
    """Whether it is a volume or section that means nothing without its set."""
    part_of = description.manifestation.part_of
    return part_of is not None and not part_of.independent


@cache
def wording(locale: str) -> Wording:
    """The displays have a context of their own: their German is the specifications'."""
    return cache(partial(translations(locale).pgettext, "display"))


def rows(pairs: Iterable[tuple[str, str]]) -> tuple[Row, ...]:
    """A row for each label that has a text."""
    return tuple(Row(label, text) for label, text in pairs if text)
