"""Which tags and subfield codes the records of each format can have."""

import re
from collections.abc import Sequence

from indexer.formats.record import Format
from indexer.formats.sheets.headings import TAGS, tag_for

_NAMES = {"marc": "MARC 21", "mab": "MAB2"}
_MODS_ELEMENTS = {
    *("abstract", "accessCondition", "classification", "extension", "genre", "identifier"),
    *("language", "location", "name", "note", "originInfo", "part", "physicalDescription"),
    *("recordInfo", "relatedItem", "subject", "tableOfContents", "targetAudience", "titleInfo"),
    "typeOfResource",
}


def why_impossible(record_format: Format, tag: str, codes: Sequence[str]) -> str:
    """Why no record of the format has a field with this tag and these subfields, if none has."""
    if record_format == "mods":
        if re.split(r"[\[/]", tag)[0] in _MODS_ELEMENTS:
            return ""
        return 'a path in MODS begins with an element of the record, such as "note" or "extension"'
    if record_format == "sheet":
        if tag in TAGS:
            return "the cells of a sheet have no subfields" if codes else ""
        column = tag_for(tag)
        return f'a sheet has the tag "{column}"' if column else "a sheet has no such column"
    if len(tag) != 3:
        reason = f"a tag in {_NAMES[record_format]} has three characters"
        if tag[:3].isdigit() and tag[3:].isalpha():
            reason += f' (write "{tag[:3]}", and give a subfield\'s code under its own key)'
        return reason
    if tag != tag.upper():
        return f'the letters in a tag are capitals (write "{tag.upper()}")'
    if tag == "LDR":
        return "the leader is not a field"
    if codes and record_format == "marc" and tag.startswith("00"):
        return "the control fields 001 to 009 have no subfields"
    odd = [code for code in codes if len(code) > 1 or code in "$ " or not code.isascii()]
    return f'"{odd[0]}" is not the code of a subfield' if odd else ""
