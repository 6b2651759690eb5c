"""MAB2 title and local records. data/fields.tsv says which field feeds which element."""

from msgspec.structs import replace

from indexer.errors import RecordError
from indexer.formats.record import Record
from indexer.mappings.mab import copies, identity, physical
from indexer.mappings.mab.fields import (
    CODES,
    LOCAL_FIELDS,
    Elements,
    placed_title_fields,
    sort_local_record,
    sort_title_record,
)
from indexer.mappings.mab.identity import identify
from indexer.mappings.mab.layers import assemble
from indexer.mappings.mab.links import read_links
from indexer.mappings.mab.public import COPY_RECORD, DELETED, REDIRECTED, public_record
from indexer.mappings.mab.source import source_view
from indexer.mappings.outcomes import HOLDINGS_PREFIX, Deletion, Holdings, Outcome, Skipped
from indexer.model.description import Description, Issuance
from indexer.settings import SourceSettings

__all__ = ["describe", "identify", "source_view"]


def describe(record: Record, record_id: str, settings: SourceSettings) -> Outcome:
    status, kind = identity.status_code(record), identity.type_code(record)
    if kind in CODES["not_a_title"]:
        return Skipped(record_id, CODES["not_a_title"][kind])
    if not (public := public_record(record, settings)):
        return _withdrawn(record, record_id)
    if kind in identity.LOCAL_TYPES:
        if not public.fields:
            # It leads to no title, and so neither do the records of the copies below it.
            return Holdings(record_id, (), changed=identity.changed(_all_elements(record)))
        holdings = _holdings(record_id, sort_local_record(public.fields), kind)
        return replace(holdings, items=holdings.items + public.configured_items)

    own, parent = sort_title_record(public.fields)
    layer = identity.record_layer(record_id, own, physical.issuance(own, kind), status, kind)
    local_records = list(map(sort_local_record, public.local_records))
    description = assemble(layer, own, local_records, _stand_in(parent, own))
    book = description.manifestation
    if not (
        book.title or description.work.uniform_title or (book.part_of and book.part_of.targets)
    ):
        raise RecordError("it has no title (331, 310 or 304) and no link to a set (010)")
    return replace(description, items=description.items + public.configured_items)


def _all_elements(record: Record) -> Elements:
    """For the ids and the date of a record that is not public."""
    if identity.type_code(record) in identity.LOCAL_TYPES:
        listed = (field for field in record.fields if field.tag in LOCAL_FIELDS)
        return sort_local_record((field, LOCAL_FIELDS[field.tag]) for field in listed)
    return sort_title_record(placed_title_fields(record.fields))[0]


def _withdrawn(record: Record, record_id: str) -> Deletion:
    elements = _all_elements(record)
    # Aleph announces a deletion with a stub that has any status, a DEL field and no 001.
    is_stub = elements.text("deleted").upper() == "Y"
    if is_stub or identity.status_code(record) in (DELETED, REDIRECTED):
        is_local = identity.type_code(record) in identity.LOCAL_TYPES
        return _deletion(elements, HOLDINGS_PREFIX if is_local else "")
    return Deletion(record_id, changed=identity.changed(elements))


def _deletion(elements: Elements, prefix: str) -> Deletion:
    record_id = elements.text("id")
    if not (record_id or elements.text("system_number")):
        raise RecordError("it is a deletion that names no record: it has neither 001 nor SYS")
    # The day on which a record was made says nothing of when it was deleted.
    changed = identity.changed(elements, or_created=False)
    successor = elements.text("successor")
    return Deletion(record_id and prefix + record_id, successor and prefix + successor, changed)


def _holdings(record_id: str, local: Elements, kind: str) -> Holdings:
    title_id = local.text("title_id") or local.text("parent")
    if not title_id:
        raise RecordError("it is a local record that names no title (012 or 010)")
    targets = identity.targets(title_id, local)
    if kind == COPY_RECORD and not local.text("title_id"):
        # A copy's 010 names the local record above it, where there is one.
        targets = (HOLDINGS_PREFIX + title_id, *targets)
    return Holdings(
        id=record_id,
        targets=targets,
        items=tuple(copies.local_items(local, local.text("library"))),
        links=read_links([local], is_online=True),
        changed=identity.changed(local),
    )


def _stand_in(parent: Elements, own: Elements) -> Description | None:
    """The set as far as Aleph repeats it in a volume's record, which is without its codes."""
    if not (parent["title"] or parent["name"]):
        return None
    issuance: Issuance = "serial" if parent["serial_run"] else "set"
    parent_id = parent.text("id") or own.text("parent")
    return assemble(identity.record_layer(parent_id, parent, issuance), parent, [], None)
