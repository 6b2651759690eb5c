"""The serialisations, and telling them apart by how a file begins."""

from indexer.formats import iso2709, mab_band, mab_diskette, mistakes, xml_framing, xml_records
from indexer.formats.chunk import Form
from indexer.formats.framing import FIELD_END, PADDING

FORMS = {module.FORM.name: module.FORM for module in (iso2709, mab_band, mab_diskette, xml_records)}


def recognise(head: bytes) -> Form | str:
    """The form of a file, or why it cannot be read.

    Signatures are sought in all of `head`, since the first record may be the damaged one.
    """
    start = head.lstrip(PADDING)
    if not start:
        return mistakes.EMPTY
    if mistake := mistakes.recognise_by_start(head):
        return mistake
    if start.startswith(b"<") and xml_framing.RECORD_START.search(head):
        return xml_records.FORM
    if FIELD_END in head:
        if mab_band.SIGNATURE.search(head):
            return mab_band.FORM
        if iso2709.DIRECTORY_END.search(head):
            return iso2709.FORM
    if mab_diskette.SIGNATURE.search(head):
        return mab_diskette.FORM
    if start.startswith(b"<") or xml_framing.RECORD_START.search(head):
        return xml_records.FORM
    if mistakes.is_pica(head):
        return mistakes.PICA
    return mistakes.UNKNOWN
