"""The serialisations, and telling them apart by how a file begins."""

from indexer.formats import (
    aleph_sequential,
    iso2709,
    mab_band,
    mab_diskette,
    marc_json,
    mistakes,
    mrk,
    xml_records,
)
from indexer.formats.chunk import Form
from indexer.formats.framing import FIELD_END, PADDING
from indexer.formats.sheets import delimited
from indexer.formats.xml_wrappers import RECORD_START

FORMS = {
    module.FORM.name: module.FORM
    for module in (
        aleph_sequential,
        iso2709,
        mab_band,
        mab_diskette,
        marc_json,
        mrk,
        xml_records,
        delimited,
    )
}


def recognise(head: bytes) -> Form | str:
    """The form of a file, or why it cannot be read.

    Signatures are sought in all of `head`, since the first record may be the damaged one.
    """
    start = head.lstrip(PADDING)
    if not start:
        return mistakes.EMPTY
    if mistake := mistakes.recognise_by_start(head):
        return mistake
    if start.startswith(b"<") and RECORD_START.search(head):
        return xml_records.FORM
    if FIELD_END in head:
        if mab_band.SIGNATURE.search(head):
            return mab_band.FORM
        if iso2709.DIRECTORY_END.search(head):
            return iso2709.FORM
    if mab_diskette.SIGNATURE.search(head):
        return mab_diskette.FORM
    if mrk.SIGNATURE.search(head):
        return mrk.FORM
    if aleph_sequential.SIGNATURE.search(head):
        return aleph_sequential.FORM
    if marc_json.SIGNATURE.search(head):
        return marc_json.FORM
    if start.startswith(b"<"):
        return xml_records.FORM
    if mistakes.is_pica(head):
        return mistakes.PICA
    if mistakes.JSON_START.match(start):
        return mistakes.JSON
    if delimited.separator_of(head.decode(errors="replace").replace("\r", "\n")):
        return delimited.FORM
    return xml_records.FORM if RECORD_START.search(head) else mistakes.UNKNOWN
