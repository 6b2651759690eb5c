"""MARCXML: the source view of a MARC record, or else a record made from the description."""

from collections.abc import Sequence

from lxml import etree
from lxml.builder import ElementMaker

from indexer.model.description import Description
from indexer.query.catalog import Snapshot
from webapp.exports.text import one_line
from webapp.sru.marc_crosswalk import MarcField, marc_fields

_NAMESPACE = "http://www.loc.gov/MARC21/slim"
_MARC = ElementMaker(namespace=_NAMESPACE, nsmap={None: _NAMESPACE})


def marcxml_element(description: Description, snapshot: Snapshot) -> etree._Element:
    lines = snapshot.source_view(description.key) if description.record.format == "marc" else []
    stated = [MarcField(line.tag, line.indicators, line.subfields, line.text) for line in lines]
    return _record(stated or marc_fields(description))


def _record(fields: Sequence[MarcField]) -> etree._Element:
    leader, *others = fields
    # The lengths are no longer those of the export, and the text is Unicode whatever that was.
    stated = leader.text.ljust(24)
    record = _MARC.record(_MARC.leader(f"00000{stated[5:9]}a2200000{stated[17:20]}4500"))
    record.extend(
        _MARC.controlfield(one_line(f.text), {"tag": f.tag}) for f in others if f.tag < "010"
    )
    for field in others:
        # A tag of letters, such as K10plus's LOK, is no MARC 21, and makes some clients give up.
        if field.tag >= "010" and field.tag.isdigit():
            subfields = [
                _MARC.subfield(text, code=code)
                for code, value in field.subfields
                if code.isascii() and code.isalnum() and (text := one_line(value))
            ]
            first, second = (
                sign if sign.isascii() and sign.isalnum() else " "
                for sign in field.indicators.ljust(2)[:2]
            )
            if subfields:
                record.append(
                    _MARC.datafield({"tag": field.tag}, *subfields, ind1=first, ind2=second)
                )
    return record
