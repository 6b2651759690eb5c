"""Series: their statements (440, 490) and their headings (8XX)."""

import re
from collections.abc import Callable

from msgspec.structs import replace

from indexer.formats.record import Field
from indexer.mappings.marc.fields import SortedRecord, first_values
from indexer.mappings.marc.headings import NAME_KINDS, authority_ids, name_heading, work_heading
from indexer.mappings.marc.identifiers import linked_targets
from indexer.mappings.marc.punctuation import balanced
from indexer.mappings.marc.scripts import twins_of
from indexer.mappings.marc.titles import part_number
from indexer.mappings.series import issn_ids, with_plain_heading
from indexer.model.description import Series, Title, join_sentences
from indexer.vocabulary.numbers import target
from indexer.vocabulary.text import clean, fold

_BEFORE_SUBSERIES = re.compile("(.*?\x1fv[^\x1f]*)\x1fa")


def series(record: SortedRecord) -> tuple[Series, ...]:
    """Each statement (490) with the heading (8XX) that it is traced under, then other headings."""
    if not (record["series"] or record["series_headings"]):
        return ()
    headings = [_with_script(series_heading, field, record) for field in record["series_headings"]]
    found = []
    for field in record["series"]:
        stated = _with_script(series_statement, field, record)
        heading = _heading_for(stated, headings, is_traced=field.indicators[:1] == "1")
        if heading:
            headings.remove(heading)
            found.append(_traced(stated, heading))
        else:
            found += _untraced(stated, field, record)
    entries = dict.fromkeys(map(with_plain_heading, found + headings))
    return tuple([entry for entry in entries if entry.title or entry.targets])


def _with_script(
    read: Callable[[Field, SortedRecord], Series], field: Field, record: SortedRecord
) -> Series:
    entry = read(field, record)
    if not record["880"]:
        return entry
    titles = (read(twin, record).title for twin in twins_of(field, record["880"]))
    return replace(entry, variants=tuple(filter(None, titles)))


def _traced(stated: Series, heading: Series) -> Series:
    if stated.ids or stated.variants:
        heading = replace(
            heading,
            ids=tuple(dict.fromkeys(heading.ids + stated.ids)),
            variants=tuple(dict.fromkeys(heading.variants + stated.variants)),
        )
    return replace(
        heading, title=stated.title or heading.title, number=stated.number or heading.number
    )


def _untraced(stated: Series, field: Field, record: SortedRecord) -> list[Series]:
    """A number before a subseries counts in the main series, so the volume is listed there."""
    found = _BEFORE_SUBSERIES.match(field.content)
    if not found or found[1].rstrip().endswith("=") or field.indicators[:1] == "1":
        return [stated]
    main = series_statement(Field(field.tag, field.indicators, found[1]), record)
    if len(field.values("v")) > 1 or not main.title:
        return [main, stated]
    return [replace(stated, heading=main.title, ids=main.ids, former=(stated.title,))]


def series_statement(field: Field, record: SortedRecord) -> Series:
    title, number, issn = "", "", ""
    for code, value in field.subfields():
        if code in "anp":
            # An ISSN before a subseries is that of the main series.
            issn = issn if title.endswith("=") else ""
            title = (
                f"{title} {value}"
                if title.endswith("=")
                else join_sentences(title.rstrip(" ,;"), value.strip())
            )
        elif code == "v":
            number = part_number(value, record.trim)
        elif code == "x":
            issn = value
    if not number and " ; " in title:
        title, _, number = title.rpartition(" ; ")
    title = balanced(record.trim(title))
    # "..." stands for the title of the set.
    title = title if title.strip("[.]") else ""
    return Series(title, balanced(record.trim(number)), ids=issn_ids(issn) if issn else ())


def series_heading(field: Field, record: SortedRecord) -> Series:
    values = first_values(field)
    title = heading_title(field, record)
    heading = f"{title.with_parts} ({title.qualifier})" if title.qualifier else title.with_parts
    if heading.endswith(".") and record.trim_heading is not record.trim:
        heading = record.trim_heading(heading)
    if field.tag != "830" and title.text:
        name = name_heading(field, NAME_KINDS[field.tag[1:]], record.trim_heading)
        heading = join_sentences(name.text, heading)
    # The German networks give the number in sorting form in $9, where Alma keeps its own marks.
    sort_number = values.get("9", "")
    return Series(
        title.with_parts,
        part_number(values.get("v", ""), record.trim),
        heading,
        clean(sort_number) if "w" in values and ":" not in sort_number else "",
        linked_targets(field) if "w" in values else (),
        ids=_ids(field) if "0" in values or "x" in values else (),
    )


def _ids(field: Field) -> tuple[str, ...]:
    """K10plus gives the series' number in the ZDB as if it were an authority id."""
    ids = authority_ids(field)
    if in_zdb := field.first("0(DE-600)"):
        ids += (target("DE-600", in_zdb),)
    return ids + issn_ids(issn) if (issn := field.first("x")) else ids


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
