"""The table of public fields, and a record with its fields sorted by that table."""

from collections.abc import Callable, Sequence
from string import ascii_lowercase

from indexer.formats.record import SUBFIELD, Field
from indexer.mappings.marc.punctuation import trim, trim_separators
from indexer.mappings.marc.scripts import unlinked_headings, without_placeholders
from indexer.vocabulary.data_files import read_rows
from indexer.vocabulary.entities import resolved

_ROWS = read_rows(__file__, "fields.tsv")
GROUPS = {tag: group or tag for tag, group, _, _ in _ROWS}
COPY_TAGS = frozenset(tag for tag, group in GROUPS.items() if group == "copies")
# All records share these lists, so nothing may be added to one.
_EMPTY_RECORD: dict[str, list[Field]] = {key: [] for key in GROUPS.values()}
_SUBFIELDS = {
    tag: codes.replace("*", ascii_lowercase + "012345678").strip("-").partition("+")
    for tag, _, codes, _ in _ROWS
}
PUBLIC_SUBFIELDS = {tag: public for tag, (public, _, _) in _SUBFIELDS.items()}
CONSULTED_SUBFIELDS = {tag: consulted for tag, (_, _, consulted) in _SUBFIELDS.items()}
READ_SUBFIELDS = {tag: PUBLIC_SUBFIELDS[tag] + CONSULTED_SUBFIELDS[tag] for tag in _SUBFIELDS}
NO_FIELD = Field("", "  ", "")

Trim = Callable[[str], str]


class SortedRecord(dict[str, list[Field]]):
    """A record's fields in their order, under their group's name or else their tag."""

    __slots__ = ("fixed", "is_german", "leader", "see_from", "trim", "trim_heading")

    def __init__(self, leader: str, fields: Sequence[Field]) -> None:
        present: dict[str, list[Field]] = {}
        key_of = GROUPS.get
        for field in fields:
            if key := key_of(field.tag):
                if "&" in field.content and field.tag >= "100":
                    field = Field(field.tag, field.indicators, resolved(field.content))
                if key in present:
                    present[key].append(field)
                else:
                    present[key] = [field]
        if "880" in present:
            if (filled := without_placeholders(fields, present["880"])) is not fields:
                SortedRecord.__init__(self, leader, filled)
                return
            for field in unlinked_headings(fields, present["880"]):
                present.setdefault(GROUPS[field.tag], []).append(field)
        self.update(_EMPTY_RECORD)
        self.update(present)
        self.leader = leader.ljust(24)
        self.fixed = self.one("008").content.ljust(40)
        self.is_german = SUBFIELD + "bger" in self.one("040").content
        self.see_from: dict[str, list[Field]] = {}
        for field in self["see_from"]:
            self.see_from.setdefault(field.first("B") or field.tag, []).append(field)
        self.trim: Trim = trim if self._closes_with_stops() else trim_separators
        # Outside Germany a heading often keeps its full stop where the description has none.
        self.trim_heading: Trim = self.trim if self.is_german else trim

    def one(self, key: str) -> Field:
        fields = self[key]
        return fields[0] if fields else NO_FIELD

    def _closes_with_stops(self) -> bool:
        """Where ISBD punctuation is omitted, a closing full stop belongs to an abbreviation."""
        if not (self.leader[18] in "cn" or self.is_german):
            return True
        title = self.one("245").content
        if SUBFIELD + "c" in title:
            return "/" + SUBFIELD + "c" in title
        return title.endswith(".") and not trim(title).endswith(".")


def first_values(field: Field) -> dict[str, str]:
    """The first value of each subfield code."""
    values = {}
    for part in field.content.split(SUBFIELD)[:0:-1]:
        if part:
            values[part[0]] = part[1:]
    return values


def code_list(name: str) -> dict[str, str]:
    """One list of data/codes.tsv, from code to meaning."""
    rows = read_rows(__file__, "codes.tsv")
    return {code: meaning for of_list, meaning, code in rows if of_list == name}
