"""The id under which a record is kept, and the other names by which an export may mean it."""

import re
from collections.abc import Iterator
from hashlib import blake2b

import msgspec
from msgspec.structs import replace

from indexer.formats.record import Field, Record
from indexer.formats.sheets.headings import OWN_COLUMN, tag_for
from indexer.mappings.outcomes import Outcome
from indexer.mappings.packages import mapping_of
from indexer.mappings.record_kinds import is_holdings
from indexer.mappings.system_keys import bears_key, spellings, system_key
from indexer.model.description import Description
from indexer.vocabulary.text import clean

SYSTEM_KEY = "sys:"
OWN_ID = "own:"

_TAG_AND_CODE = re.compile(r"(\w{3}) *\$* *(\w?)")


def identify(record: Record, id_field: str = "") -> str:
    return stated_id(record, id_field) or makeshift_id(record, id_field)


def own_id(record: Record) -> str:
    """Its 001 or the like, by which other records link to it; "" if it has none."""
    return mapping_of(record.format).identify(record)


def stated_id(record: Record, id_field: str) -> str:
    """What stands where the source's ids should; "" if nothing does."""
    if id_field in ("", "001") or is_holdings(record):
        return own_id(record)
    return next(filter(None, map(clean, _values(record, id_field.strip()))), "")


def makeshift_id(record: Record, id_field: str) -> str:
    """For a record that states none: an id that is the same whenever the record is."""
    if known := (id_field and own_id(record)) or system_key(record):
        return known
    # The first release did not keep a sheet's unknown columns, and its ids must last.
    fields = [field for field in record.fields if not _is_own_column(field, record)]
    basis = record.oai_id or (fields, record.xml)
    return "x" + blake2b(msgspec.msgpack.encode(basis), digest_size=8).hexdigest()


def _is_own_column(field: Field, record: Record) -> bool:
    return record.format == "sheet" and field.tag.startswith(OWN_COLUMN)


def other_names(record: Record, id_field: str) -> tuple[str, ...]:
    """The names by which a deletion or a later version may mean it, the surest first."""
    names = [record.oai_id] if record.oai_id else []
    if key := system_key(record):
        names += [SYSTEM_KEY + spelling for spelling in spellings(key)]
    if id_field and not is_holdings(record) and (own := own_id(record)):
        names.append(OWN_ID + own)
    return tuple(names)


def with_own_id(outcome: Outcome, record: Record) -> Outcome:
    """Links go on naming a record by its own id when `id_field` has given it another."""
    if isinstance(outcome, Description) and (own := own_id(record)) not in ("", outcome.key.id):
        return replace(outcome, record=replace(outcome.record, own_id=own))
    return outcome


def _values(record: Record, id_field: str) -> Iterator[str]:
    if record.format == "mods":
        # Imported on first use, as the whole package is.
        from indexer.mappings.mods.identifiers import of_type

        yield from of_type(record.xml, id_field)
    elif record.format == "sheet":
        column = tag_for(id_field)
        yield from (field.content for field in record.fields if field.tag == column)
    elif place := _TAG_AND_CODE.fullmatch(id_field):
        tag, code = place[1].upper(), place[2].lower()
        # A former system may have left its copies under the tag of today's key.
        tagged = [field for field in record.fields if field.tag == tag]
        for field in sorted(tagged, key=lambda field: not bears_key(field, code)):
            # Aleph copies a set's fields into its volumes, with a second indicator 2.
            if not (record.format == "mab" and field.indicators[1:] == "2"):
                yield field.first(code) if code else field.plain_text() or field.first("a")
