"""Series: their statements (440, 490) and their headings (8XX)."""

from msgspec.structs import replace

from indexer.formats.record import Field
from indexer.mappings.marc.fields import SortedRecord, first_values
from indexer.mappings.marc.headings import NAME_KINDS, name_heading, work_heading
from indexer.mappings.marc.identifiers import linked_targets
from indexer.mappings.marc.punctuation import balanced
from indexer.mappings.marc.titles import part_number
from indexer.model.description import Series, Title, join_sentences
from indexer.vocabulary.text import clean, fold


def series(record: SortedRecord) -> tuple[Series, ...]:
    """Each statement (490) with the heading (8XX) that it is traced under, then other headings."""
    if not (record["series"] or record["series_headings"]):
        return ()
    headings = [series_heading(field, record) for field in record["series_headings"]]
    found = []
    for field in record["series"]:
        stated = series_statement(field, record)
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


def series_statement(field: Field, record: SortedRecord) -> Series:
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


def series_heading(field: Field, record: SortedRecord) -> Series:
    values = first_values(field)
    title = heading_title(field, record)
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


def heading_title(field: Field, record: SortedRecord) -> Title:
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
