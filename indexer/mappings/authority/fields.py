"""An authority record's fields, sorted by their tags."""

from collections import defaultdict

from indexer.formats.record import SUBFIELD, Field, Record
from indexer.mappings.marc.fields import NO_FIELD, SortedRecord

_BLOCKS = frozenset("1457")
_GND_MARKS = (f"{SUBFIELD}a(DE-588)", f"{SUBFIELD}a(DE-588a)")


class AuthorityFields(defaultdict[str, list[Field]]):
    """Headings and references stand under their block, such as "4XX", and others by their tag."""

    def __init__(self, record: Record) -> None:
        super().__init__(list)
        for field in record.fields:
            tag = field.tag
            self[f"{tag[0]}XX" if tag[:1] in _BLOCKS else tag].append(field)
        self.fixed = self.one("008").content.ljust(40)
        self.is_gnd = any(field.content.startswith(_GND_MARKS) for field in self["035"])
        self.rules = SortedRecord(Record("marc", "", tuple(self["040"])))
        """A title record that was catalogued by the same rules, for reading headings alike."""

    def one(self, key: str) -> Field:
        return self[key][0] if self[key] else NO_FIELD
