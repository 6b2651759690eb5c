"""The set or the host that a title is part of (leader/19, 773, 8XX)."""

import re
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from indexer.formats.record import Field
from indexer.mappings.marc import codes
from indexer.mappings.marc.fields import SortedRecord, first_values
from indexer.mappings.marc.identifiers import linked_numbers, linked_targets
from indexer.mappings.marc.punctuation import trim
from indexer.mappings.marc.series import heading_title, series_heading, series_statement
from indexer.mappings.marc.titles import TitleStatement, make_title, part_number, with_parts
from indexer.model.description import Host, Issuance, PartOf, Series, Title
from indexer.vocabulary.imprints import split_imprint
from indexer.vocabulary.relations import RELATION_WORDS
from indexer.vocabulary.text import clean, fold

_PAGES = re.compile(r"\b(?:S\.|Seiten?|pp?\.|pages?)[ :]*\[?\d", re.IGNORECASE)
_CODED_DETAIL = re.compile(r"([a-z]+):(\S.*)")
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
    host = _host(record) if record["773"] else None
    issuance = codes.issuance(record)
    if issuance == "single" and record.leader[19] == "c":
        title, part_of = _dependent_volume(record, statement)
        return Placement(title, part_of, host, "volume")
    may_be_volume = issuance in ("single", "set") and host is None
    in_set = _independent_volume(record) if may_be_volume else None
    return Placement(statement.whole_title(), in_set, host, issuance)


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
        heading = series_heading(link, record)
        title = heading_title(link, record)
        return PartOf(
            heading.targets,
            heading.number,
            heading.sort_number,
            title if title.text else None,
            True,
        )
    values = first_values(link)
    stated = (
        series_statement(record.one("series"), record)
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
    stated = (detail for each in hosts for detail in each.values("g"))
    coded = {c[1]: clean(c[2]) for c in map(_CODED_DETAIL.match, stated) if c}
    volume, issue, year, pages = (coded.get(n, "") for n in ("volume", "number", "year", "pages"))
    if not details:
        details = [f"{volume} ({year})" if volume and year else volume or year, issue, pages]
    imprints, date = split_imprint(trim(field.first("d")))
    return Host(
        record.trim(title),
        ", ".join(filter(None, details)),
        linked_targets(field),
        linked_numbers(field),
        kind=_host_kind(record, hosts),
        imprints=imprints,
        date=date,
        volume=volume,
        issue=issue,
        pages=pages,
    )


def _host_kind(
    record: SortedRecord, hosts: list[Field]
) -> Literal["", "book", "serial", "binding"]:
    if record.leader[7] not in "ab" and not any(_PAGES.search(f.first("g")) for f in hosts):
        return "binding"
    # $7/3 is the host's bibliographic level.
    levels = {field.first("7")[3:4] for field in hosts}
    if "m" in levels:
        return "book"
    return "serial" if "s" in levels or record.leader[7] == "b" else ""


def _is_host(field: Field) -> bool:
    """Whether the 773 of a monograph names pages, or a binding, rather than a set or package."""
    phrase = field.first("i")
    return bool(_PAGES.search(field.first("g"))) or bool(
        phrase and RELATION_WORDS.find(phrase) == "issued_with"
    )
