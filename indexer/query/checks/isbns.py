"""ISBNs that cannot be right, and that the record does not mark as wrong."""

from collections.abc import Iterable, Iterator

from indexer.query.checks.check import Check, Examined, Finding
from indexer.vocabulary.numbers import isbn13

_CHECK_DIGIT = "The ISBN {0} does not agree with its check digit."
_SHAPE = "The ISBN {0} has neither the form of an ISBN-10 nor that of an ISBN-13."


def _bad_isbns(examined: Examined) -> Iterator[Finding]:
    for number in _given_as_valid(examined):
        digits = number.replace("-", "").replace(" ", "")
        # A British book of the 1960s has nine digits, and is an ISBN with a zero in front.
        if not isbn13(digits.zfill(10) if len(digits) == 9 else digits):
            has_form = len(digits) == 10 or (len(digits) == 13 and digits[:3] in ("978", "979"))
            yield _CHECK_DIGIT if has_form else _SHAPE, number


def _given_as_valid(examined: Examined) -> Iterable[str]:
    if examined.record.format in ("marc", "mab"):
        return examined.codings.isbns
    # A spreadsheet cannot mark a number as wrong.
    numbers = examined.description.manifestation.identifiers
    is_sheet = examined.record.format == "sheet"
    return (n.value for n in numbers if n.scheme == "isbn" and (n.valid or is_sheet))


BAD_ISBN = Check(
    "bad_isbn",
    "Bad ISBNs",
    "Compare the number with the book. If it is printed so, mark it as invalid.",
    (_CHECK_DIGIT, _SHAPE),
    _bad_isbns,
)
