"""A collation that is given as one statement."""

import re

_SIZE = re.compile(r"(?:\w{1,5}\.?[- ]?)?[\d\s,.x×-]*\d\s?(?:cm|mm|°|in)\.?")


def split_collation(text: str) -> tuple[str, str, str]:
    """The extent, illustrations and size in "279 S. : Ill. ; 21 cm"."""
    rest, semicolon, size = (part.strip() for part in text.rpartition(";"))
    if not (len(size) < 40 and _SIZE.fullmatch(size)) and not (semicolon and " ; " + size in text):
        rest, size = text.strip(), ""
    if rest.count("(") > rest.count(")"):
        rest, size = text.strip(), ""
    extent, _, illustrations = rest.partition(" : ")
    if extent.count("(") > extent.count(")"):
        return rest, "", size
    return extent, illustrations, size
