"""K10plus's local records, which are folded into the title record as LOK fields.

The $0 of each holds the tag and indicators that it has in the local record.
"""

from collections.abc import Iterator

from msgspec.structs import replace

from indexer.formats.record import Field
from indexer.mappings.links import held_by
from indexer.mappings.marc.copies import with_statements
from indexer.mappings.marc.layouts import Copy, Layout
from indexer.mappings.marc.links import LINK_SUBFIELDS, field_links
from indexer.vocabulary.dates import accession_date
from indexer.vocabulary.text import clean

TAG = "LOK"


def k10plus_copies(fields: list[Field], layout: Layout) -> Iterator[Copy]:
    local_records: list[dict[str, list[Field]]] = []
    for field in fields:
        tag = field.first("0")[:3]
        if tag == "000" or not local_records:
            local_records.append({"008": [], "852": [], "856": [], "866": []})
        if tag in local_records[-1]:
            local_records[-1][tag].append(field)
    return (_copy(local, layout) for local in local_records)


def _copy(local: dict[str, list[Field]], layout: Layout) -> Copy:
    together = Field(TAG, "  ", "".join(field.content for field in local["852"]))
    copy = layout.copy(together)
    # A bare number in $p counts the copies.
    item = copy.item if len(copy.item.run) > 2 else replace(copy.item, run="")
    for field in local["008"]:
        # It begins with the day on which the local record was entered, as YYMMDD.
        day = field.first("0")[3:].lstrip()
        item = replace(item, acquired=accession_date(f"{day[:2]}-{day[2:4]}-{day[4:6]}", "ymd"))
    fields = [(together, "")] + [(field, f"0{layout.public}m") for field in local["852"]]
    fields += [(field, "0" + LINK_SUBFIELDS) for field in local["856"]]
    links = (x for field in local["856"] for x in field_links(Field("856", "4 ", field.content)))
    return with_statements(
        Copy(item, copy.places, fields, held_by(links, item.library)),
        [clean(field.first("a")) for field in local["866"]],
        [clean(note) for field in local["866"] for note in field.values("z")],
        [(field, "az") for field in local["866"]],
    )
