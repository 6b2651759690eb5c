"""An authority record's fields, sorted by their tags."""

from collections.abc import Sequence
from functools import lru_cache

from indexer.formats.record import SUBFIELD, Field
from indexer.mappings.marc.fields import NO_FIELD, SortedRecord

_READ = ("001", "003", "008", "010", "024", "035", "040", "046", "374", "380")
_GROUPS = {tag: tag for tag in (*_READ, "677", "678", "679", "680", "682", "880")}
_GROUPS |= {f"{block}{n:02}": f"{block}XX" for block in "1457" for n in range(100)}
_EMPTY: dict[str, list[Field]] = {group: [] for group in _GROUPS.values()}
_GND_MARKS = (f"{SUBFIELD}a(DE-588)", f"{SUBFIELD}a(DE-588a)")


class AuthorityFields(dict[str, list[Field]]):
    """Headings and references stand under their block, such as "4XX", and others by their tag.

    It has only the fields that are public, or say how to read those.
    """

    __slots__ = ("fixed", "rules")

    def __init__(self, fields: Sequence[Field]) -> None:
        present: dict[str, list[Field]] = {}
        for field in fields:
            if group := _GROUPS.get(field.tag):
                if group in present:
                    present[group].append(field)
                else:
                    present[group] = [field]
        self.update(_EMPTY)
        self.update(present)
        self.fixed = self.one("008").content.ljust(40)
        self.rules = _catalogued_in(self.one("040").first("b"))

    def one(self, key: str) -> Field:
        fields = self[key]
        return fields[0] if fields else NO_FIELD

    @property
    def is_gnd(self) -> bool:
        return any(field.content.startswith(_GND_MARKS) for field in self["035"])


@lru_cache(maxsize=64)
def _catalogued_in(language: str) -> SortedRecord:
    """A title record of the same rules, by which headings are then read alike."""
    return SortedRecord("", [Field("040", "  ", f"{SUBFIELD}b{language}")])
