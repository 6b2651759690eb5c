"""The larger things that a title belongs to: series, sets and hosts (4XX, 773, 8XX)."""

import re

from msgspec import Struct
from msgspec.structs import replace

from indexer.formats.record import Field
from indexer.mappings.marc import codes
from indexer.mappings.marc.fields import SortedRecord, first_values
from indexer.mappings.marc.headings import NAME_KINDS, name_heading, work_heading
from indexer.mappings.marc.identifiers import linked_numbers, linked_targets
from indexer.mappings.marc.punctuation import balanced, trim
from indexer.mappings.marc.titles import TitleStatement, make_title, part_number, with_parts
from indexer.model.description import Host, Issuance, PartOf, Series, Title, join_sentences
from indexer.vocabulary.relations import RELATION_WORDS
from indexer.vocabulary.text import clean, fold

_PAGES = re.compile(r"\b(?:S\.|Seiten?|pp?\.|pages?)[ :]*\[?\d", re.IGNORECASE)
_CODED_DETAIL = re.compile(r"[a-z]+:\S")
_SERIAL_CATALOGUE = "(DE-600)"


class Placement(Struct):
    """The record's own title, its place in a set or host, and how it was issued."""

    title: Title | None
    part_of: PartOf | None
    host: Host | None
    issuance: Issuance

    @property
    def has_whole(self) -> bool:
        return bool(self.host or self.part_of)


def placement(record: SortedRecord, statement: TitleStatement) -> Placement:
    host = _host(record)
    issuance = codes.issuance(record)
    if issuance == "single" and record.leader[19] == "c":
        title, part_of = _dependent_volume(record, statement)
        return Placement(title, part_of, host, "volume")
    may_be_volume = issuance in ("single", "set") and host is None
    in_set = _independent_volume(record) if may_be_volume else None
    return Placement(statement.whole_title(), in_set, host, issuance)


def series(record: SortedRecord) -> tuple[Series, ...]:
    """Each statement (490) with the heading (8XX) that it is traced under, then other headings."""
    if not (record["series"] or record["series_headings"]):
        return ()
    headings = [_heading(field, record) for field in record["series_headings"]]
    found = []
    for field in record["series"]:
        stated = _statement(field, record)
        heading = _heading_for(stated, headings, is_traced=field.indicators[:1] == "1")
        if heading:
            headings.remove(heading)
            stated = replace(
                heading, title=stated.title or heading.title, number=stated.number or heading.number
            )
        found.append(stated)
    return tuple(
        [entry for entry in dict.fromkeys(found + headings) if entry.title or entry.targets]
    )


def _statement(field: Field, record: SortedRecord) -> Series:
    title, number = "", ""
    for code, value in field.subfields():
        if code in "anp":
            title = (
                f"{title} {value}"
                if title.endswith("=")
                else join_sentences(title.rstrip(" ,;"), value.strip())
            )
        elif code == "v":
            number = part_number(value, record.trim)
    if not number and " ; " in title:
        title, _, number = title.rpartition(" ; ")
    title = balanced(record.trim(title))
    # "..." stands for the title of the set.
    return Series(title if title.strip("[.]") else "", balanced(record.trim(number)))


def _heading(field: Field, record: SortedRecord) -> Series:
    values = first_values(field)
    title = _heading_title(field, record)
    heading = f"{title.with_parts} ({title.qualifier})" if title.qualifier else title.with_parts
    if field.tag != "830" and title.text:
        name = name_heading(field, NAME_KINDS[field.tag[1:]], record.trim)
        heading = join_sentences(name.text, heading)
    # The German networks give the number in sorting form in $9, where Alma keeps its own marks.
    sort_number = values.get("9", "")
    return Series(
        title.with_parts,
        part_number(values.get("v", ""), record.trim),
        heading,
        clean(sort_number) if "w" in values and ":" not in sort_number else "",
        linked_targets(field) if "w" in values else (),
    )


def _heading_title(field: Field, record: SortedRecord) -> Title:
    # After $v, K10plus uses $g for the number again.
    own = Field(field.tag, field.indicators, field.content.partition("\x1fv")[0])
    if field.tag != "830" and not own.first("t"):
        return Title("")
    return work_heading(own, record).title


def _heading_for(stated: Series, headings: list[Series], is_traced: bool) -> Series | None:
    title = fold(stated.title)
    for heading in headings:
        if fold(heading.title) == title:
            return heading
    return headings[0] if headings and is_traced else None


def _dependent_volume(
    record: SortedRecord, statement: TitleStatement
) -> tuple[Title | None, PartOf]:
    """The volume's own title and its place in the set, for leader/19 c.

    245 $a is the set's title. The last $p is the volume's, and the $n before that its number;
    any earlier $n and $p are the sections in between.
    """
    link = _set_link(record) or record.one("773")
    place = _place_in_set(link, record)
    parts = list(statement.parts)
    if not parts:
        # With no part named, 245 is the volume's own title, unless it only repeats the set's.
        title = statement.title
        if title and not (place.title and fold(place.title.text) == fold(title.text)):
            return title, place
        return None, replace(place, title=title or place.title, independent=False)
    own = None
    if parts[-1][0] == "p":
        parts.pop()
        own = statement.last_part
    numbers: list[str] = []
    while parts and parts[-1][0] == "n":
        numbers.insert(0, parts.pop()[1])
    set_title = statement.title or place.title
    if set_title and parts:
        set_title = replace(set_title, part=with_parts(Title(""), parts).with_parts)
    return own, PartOf(
        place.targets, ", ".join(numbers) or place.number, place.sort_number, set_title
    )


def _independent_volume(record: SortedRecord) -> PartOf | None:
    """The place in a set of a volume that is catalogued under a title of its own."""
    link = _set_link(record)
    return _place_in_set(link, record) if link else None


def _set_link(record: SortedRecord) -> Field | None:
    level = record.leader[19]
    for field in record["773"]:
        if field.first("w") and (level in "bc" or (field.first("q") and not field.first("i"))):
            return field
    for field in record["series_headings"]:
        # $7 gives the type and level of the other record: m for a set, s for a series.
        other_level = field.first("7")[-1:]
        if other_level == "m" or (
            level in "bc"
            and not other_level
            and field.first("w")
            and _SERIAL_CATALOGUE not in field.content
        ):
            return field
    return None


def _place_in_set(link: Field, record: SortedRecord) -> PartOf:
    if link.tag.startswith("8"):
        heading = _heading(link, record)
        title = _heading_title(link, record)
        return PartOf(
            heading.targets,
            heading.number,
            heading.sort_number,
            title if title.text else None,
            True,
        )
    values = first_values(link)
    stated = (
        _statement(record.one("series"), record)
        if "t" not in values and record.leader[19] == "b"
        else Series("")
    )
    title = make_title(values.get("t", stated.title).partition(" / ")[0], record.trim)
    number = part_number(values.get("g", stated.number), record.trim)
    return PartOf(
        linked_targets(link),
        number,
        clean(values.get("q", "")),
        title if title.text else None,
        True,
    )


def _host(record: SortedRecord) -> Host | None:
    """Where an article appeared, or the volume that a title is bound into."""
    is_component = record.leader[7] in "ab"
    hosts = [field for field in record["773"] if is_component or _is_host(field)]
    if not hosts:
        return None
    # K10plus adds a second 773 with only the details, in coded form.
    field = next((field for field in hosts if field.values("atw")), hosts[0])
    details = [trim(detail) for detail in field.values("g") if not _CODED_DETAIL.match(detail)]
    title = field.first("t") or field.first("s") or field.first("p") or field.first("a")
    return Host(
        record.trim(title), ", ".join(details), linked_targets(field), linked_numbers(field)
    )


def _is_host(field: Field) -> bool:
    """Whether the 773 of a monograph names pages, or a binding, rather than a set or package."""
    phrase = field.first("i")
    return bool(_PAGES.search(field.first("g"))) or bool(
        phrase and RELATION_WORDS.find(phrase) == "issued_with"
    )
