"""Finds the fields of a MAB2 record whose library or location is in `suppress_locations`."""

from indexer.formats.record import Field
from indexer.mappings.local_rules import is_suppressed_place
from indexer.mappings.mab.copies import COPY_FIELD_ELEMENTS, is_same_run, read_copy
from indexer.mappings.mab.fields import Elements, Placed, subfield
from indexer.settings import SourceSettings

COPY_ELEMENTS = COPY_FIELD_ELEMENTS | {"local_block"}


def at_suppressed_places(
    placed: list[Placed], settings: SourceSettings
) -> tuple[set[Field], set[tuple[str, str]]]:
    """The fields, and the codes of each library and collection that Aleph's AVA has named."""
    if not settings.suppress_locations:
        return set(), set()
    copies = {
        field: read_copy(field, use.element)
        for field, use in placed
        if use.element in COPY_FIELD_ELEMENTS
    }
    hidden = {
        field
        for field, item in copies.items()
        if is_suppressed_place((item.library, item.location, _collection(field)), settings)
    }
    # Aleph's items give their collection's code, and only AVA knows its name.
    codes = {(copies[field].library, _collection(field)) for field in hidden if field.tag == "AVA"}
    runs = [field for field in hidden if copies[field].run]
    for field, item in copies.items():
        is_stated_twice = any(
            run.tag != field.tag and is_same_run(item, copies[run]) for run in runs
        )
        if is_stated_twice or (field.tag == "Z30" and (item.library, item.location) in codes):
            hidden.add(field)
    # A library's own link names it in $2.
    links = (field for field, use in placed if use.element == "link")
    hidden.update(field for field in links if is_suppressed_place(field.values("2"), settings))
    return hidden, codes


def runs_at_suppressed_places(local: Elements, settings: SourceSettings) -> set[Field]:
    return {
        field
        for field in local["run"]
        if is_suppressed_place([read_copy(field, "run").location], settings)
    }


def _collection(field: Field) -> str:
    return subfield(field, "j") if field.tag == "AVA" else ""
