"""The order in which copies stand on the shelf.

A record does not say which scheme a shelfmark follows, so its form decides. All keys are made of
the same parts, and a shelfmark that is taken for the wrong scheme still stands near its fellows.
"""

import re
from functools import lru_cache

from indexer.vocabulary.text import filing_key

_PART = re.compile(r"[0-9]+|[^0-9 ]+")
_COLLECTION = r"(?:[^\W\d_]+\.? ){1,2}"
_CUTTER = r"[ .:/]*([A-Z][a-z]{0,2})([0-9]+)([a-z]*)"
_DATE = r" [0-9]{1,4}(?:st|nd|rd|d|th)?"
_NEXT_CUTTER = re.compile(_CUTTER)
# Library of Congress, and the schemes that share its form, such as NLM and RVK: "QA76.73 .P98"
_LC = rf"((?:{_COLLECTION})??[A-Z]{{1,3}} ?[0-9]{{1,6}})(\.[0-9]+)?({_DATE})?(?=[ .]+[A-Z][0-9])"
# Without a Cutter number, only the missing blank tells "QA76.73" from volume 10 of "Z 9.10".
_BARE_LC = r"([A-Z]{1,3}[0-9]{1,4})(\.[0-9]+)()(?= |$)"
# "833.912 M281" and "833 M281"
_DEWEY = r"([0-9]{3})(?:(\.[0-9]+)(?![0-9]|\.[0-9])|(?= [A-Z]))()"
# "REF 833.912 MAN"
_PREFIXED_DEWEY = rf"((?:{_COLLECTION}|[A-Za-z])[0-9]{{3}})(\.[0-9]+)?()(?= [A-Z][A-Za-z0-9])"
_CLASS = re.compile("|".join((_LC, _BARE_LC, _DEWEY, _PREFIXED_DEWEY)))
# Once nine is spelt "VIIII", the alphabet puts all Roman numerals below forty in order.
_ROMAN_NINE = re.compile(r"(?<=[\W\d])(X{0,3})IX\b")
_LONGEST_NUMBER = 40


@lru_cache(maxsize=256)
def shelf_key(shelfmark: str) -> str:
    """Sorts "Z 9" before "Z 10", but "QA76.73" before "QA76.9" and ".B52" before ".B6"."""
    text = " ".join(shelfmark.split())
    found = _CLASS.match(text)
    if not found:
        return counting_key(text)
    whole, *others = (part for part in found.groups() if part)
    decimals = others.pop(0) if others and others[0][0] == "." else ""
    parts = [counting_key(whole) + decimals, *map(counting_key, others)]
    end = found.end()
    while cutter := _NEXT_CUTTER.match(text, end):
        parts += f"{cutter[1].lower()} .{cutter[2]}", cutter[3]
        end = cutter.end()
    return " ".join(filter(None, (*parts, counting_key(text[end:]))))


def counting_key(text: str) -> str:
    """Every run of digits is a whole number, and comes before letters. Signs only divide."""
    if "IX" in text:
        text = _ROMAN_NINE.sub(r"\1VIIII", text)
    parts = _PART.findall(filing_key(text))
    return " ".join([_number(part) if part[0] <= "9" else part for part in parts])


def _number(digits: str) -> str:
    """Its length goes first."""
    digits = digits.lstrip("0")
    return chr(ord("0") + min(len(digits), _LONGEST_NUMBER)) + digits
