"""Local fields in MODS: the text or an attribute of the elements at a path."""

from collections.abc import Iterator

from indexer.formats.record import Record
from indexer.mappings.mods import paths
from indexer.mappings.mods.public import unhidden_tree
from indexer.settings import FieldSettings, SourceSettings


class Reader:
    def __init__(self, record: Record, settings: SourceSettings) -> None:
        self._root = unhidden_tree(record, settings)

    def values(self, rule: FieldSettings) -> Iterator[str]:
        for place in rule.places:
            for element in paths.find(self._root, place.path):
                if place.attribute:
                    yield paths.first_value_in(element)(place.attribute)
                else:
                    yield paths.text_of(element)
