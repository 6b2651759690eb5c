"""What a record is part of: a set (010, 453m), a series (451 to 496) or a host (590 to 599)."""

from msgspec.structs import replace

from indexer.mappings.mab.fields import PHRASES, Elements, indicator, join, text
from indexer.mappings.mab.identity import targets
from indexer.mappings.mab.titles import read_title, without_closing_mark
from indexer.mappings.series import issn_ids, with_plain_heading
from indexer.model.description import Description, Host, Note, PartOf, Series, Title
from indexer.vocabulary.imprints import split_imprint
from indexer.vocabulary.numbers import find_isbn, find_issn, isbn13, target

_SERIES_ELEMENTS = (
    "series",
    "series_issn",
    "series_id",
    "series_heading",
    "series_number",
    "series_sort",
)
_HOST_ELEMENTS = ("host_title", "host_statement", "host_date", "host_details")
_AREA_SEPARATOR = ". - "


def read_series(elements: Elements) -> dict[str, Series]:
    """Each series by the two digits that its tags share."""
    slots: dict[str, Elements] = {}
    for element in _SERIES_ELEMENTS:
        for field in elements.get(element, ()):
            slot = field.tag[:2]
            # The display specification writes a second series as a repeated 451.
            while element == "series" and slot in slots:
                slot += "+"
            slots.setdefault(slot, Elements(list))[element].append(field)
    return {slot: _series(slots[slot], elements) for slot in sorted(slots)}


def listed_series(series: dict[str, Series]) -> tuple[Series, ...]:
    plain = map(with_plain_heading, series.values())
    return tuple(dict.fromkeys(each for each in plain if each.title))


def _series(slot: Elements, elements: Elements) -> Series:
    title, number = slot.text("series"), ""
    if " ; " in title and indicator(slot["series"][0]) != "b":
        title, _, number = title.rpartition(" ; ")
    heading = slot.text("series_heading")
    return Series(
        title=(title or heading).rstrip(" ;"),
        # A set's record leaves the numbers to its volumes: "Reihe ; ...".
        number=number if number.strip(". ") else slot.text("series_number").strip("<>"),
        heading=heading,
        sort_number=slot.text("series_sort"),
        targets=targets(slot.text("series_id"), elements),
        ids=issn_ids(slot.text("series_issn")),
    )


def part_of(
    elements: Elements, record_type: str, series: dict[str, Series], stand_in: Description | None
) -> PartOf | None:
    parent_id = elements.text("parent") or (stand_in.record.id if stand_in else "")
    is_dependent = record_type in ("u", "y")
    if parent_id or is_dependent:
        found = PartOf(
            targets=targets(parent_id, elements),
            number=elements.text("volume_number"),
            sort_number=elements.text("volume_sort"),
            title=_set_title(stand_in),
            independent=not is_dependent and bool(elements["title"]),
            stand_in=stand_in,
        )
        # A volume with a record of its own states its number with the set's title.
        if found.independent and not found.number and len(series) == 1:
            (stated,) = series.values()
            if not stated.targets or parent_id in stated.targets:
                return replace(found, number=stated.number, title=read_title(stated.title))
        return found
    for field in elements["series_id"]:
        if indicator(field) == "m":
            stated = series[field.tag[:2]]
            title = read_title(stated.title)
            return PartOf(stated.targets, stated.number, stated.sort_number, title, True)
    return None


def _set_title(stand_in: Description | None) -> Title | None:
    return stand_in.manifestation.title if stand_in else None


def read_host(elements: Elements, notes: list[Note], *, is_component: bool) -> Host | None:
    """The host of an article, or of a volume of a work that appeared in instalments."""
    if not (is_component or elements["host_title"]):
        return None
    title = PHRASES["material_in_title"].sub("", elements.text("host_title"))
    details = elements.joined("host_details", ", ")
    source_note = next((note.text for note in notes if note.kind == "source"), "")
    if not title and source_note.startswith("In: "):
        title, _, stated_details = source_note.removeprefix("In: ").partition(_AREA_SEPARATOR)
        title += "." if title.endswith(" ..") else ""
        details = details or stated_details
    links: list[str] = []
    ids = []
    for field in elements["host_id"]:
        mark, value = indicator(field), text(field)
        if mark == " ":
            links += targets(value, elements)
        elif mark == "s":
            links.append(target("DE-600", value))
        elif mark == "a" and (issn := find_issn(value)):
            ids.append(f"issn:{issn}")
        elif mark == "c" and (isbn := isbn13(find_isbn(value))):
            ids.append(f"isbn:{isbn}")
    if is_component and not links:
        links += targets(elements.text("parent"), elements)
    if not (title or links or ids):
        return None
    stated = {field.tag: text(field) for field in elements["host_statement"]}
    return Host(
        without_closing_mark(title),
        details,
        tuple(filter(None, links)),
        tuple(ids),
        responsibility=stated.get("591", ""),
        imprints=split_imprint(stated.get("594", ""))[0],
        date=elements.text("host_date"),
    )


def host_note(elements: Elements) -> list[Note]:
    """The host in full, where the record says more of it than a title and pages."""
    if not elements["host_statement"]:
        return []
    stated = {field.tag: text(field) for name in _HOST_ELEMENTS for field in elements[name]}
    title, responsibility, section, edition, place, year, pages, series, note = (
        stated.get(str(tag), "") for tag in range(590, 599)
    )
    areas = [join(" / ", title, responsibility), section, edition, join(", ", place, year)]
    areas += [series and f"({series})", note, pages]
    *others, last = [area for area in areas if area] or [""]
    statement = "".join(area.removesuffix(".") + _AREA_SEPARATOR for area in others) + last
    return [Note(statement, "source")] if statement else []
