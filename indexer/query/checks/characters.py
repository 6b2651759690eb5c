"""Characters that a conversion has damaged."""

import re
from collections.abc import Iterator

from indexer.query.checks.check import Check, Examined, Finding

_LOST = "A character is lost in {0}: “{1}”."
_GARBLED = "Text in {0} was converted twice: “{1}”."
_MARKUP = "An HTML code stands for a character in {0}: “{1}”."
_STRAY_ACCENT = "An accent has come off its letter in {0}: “{1}”."

_DAMAGE = {
    _LOST: re.compile("\ufffd"),
    # A capital Ã or Â in a word is followed by a letter, never by a sign.
    _GARBLED: re.compile("[ÃÂ][\xa1-\xbf](?<![ÃÂ]»)|â€"),
    _MARKUP: re.compile(r"&(?:amp|lt|gt|quot|apos|nbsp|szlig|[A-Za-z](?:uml|acute|grave|circ));"),
    # Between two blanks it is the sign itself that is meant, and after a figure a minute or inch.
    _STRAY_ACCENT: re.compile(r"(?<=[^\W\d_]) [\u0300-\u030c\u0323\u0327\u0328]"),
}
_SUSPECT = re.compile("[\ufffdÃÂ€\u0300-\u0328]|&[A-Za-z]{2,6};")
_ADDRESS = re.compile(r"\w+://\S+")
_CONTEXT = 25


def _damaged(examined: Examined) -> Iterator[Finding]:
    record = examined.record
    text = record.xml.replace("&amp;", "&") or "".join([f.content for f in record.fields])
    if not _SUSPECT.search(text):
        return
    lines = examined.catalogue.snapshot.source_view(examined.description.key)
    for sentence, damage in _DAMAGE.items():
        found = [
            (line.tag, match)
            for line in lines
            if (match := damage.search(_ADDRESS.sub("", line.text)))
        ]
        # The source view of MODS is XML, in which the codes are right.
        if found and not (record.xml and sentence == _MARKUP):
            tags = ", ".join(dict.fromkeys(tag for tag, _ in found if tag))
            yield sentence, tags or record.format.upper(), _excerpt(found[0][1])


def _excerpt(match: re.Match[str]) -> str:
    text, start, end = match.string, max(match.start() - _CONTEXT, 0), match.end() + _CONTEXT
    return f"{'…' if start else ''}{text[start:end].strip()}{'…' if end < len(text) else ''}"


DAMAGED_CHARACTERS = Check(
    "damaged_characters",
    "Damaged characters",
    "Type the character again. If it looks right in your system, check the export’s encoding.",
    tuple(_DAMAGE),
    _damaged,
)
