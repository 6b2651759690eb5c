"""A copy from what a record says of it, with its loan condition, status and loan."""

import re
from collections.abc import Mapping
from datetime import date
from functools import lru_cache

from indexer.model.description import Item
from indexer.vocabulary.physical import LENT_WORDS, LOAN_WORDS, STATUS_WORDS, Loan, Status

_YEAR_FIRST = re.compile(r"(\d{4})[-/.]?(\d\d)[-/.]?(\d\d)")
_THREE_NUMBERS = re.compile(r"(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4}|\d\d)(?!\d)")
_LAST_SHORT_YEAR = "2068"
"""As POSIX has it, "68" is 2068 and "69" is 1969."""


def stated_item(
    texts: Mapping[str, str],
    *,
    status: Status = "",
    loan: Loan = "",
    on_loan: bool = False,
    date_order: str = "",
) -> Item:
    """`texts` are by the keys of a profile's part. What codes have said overrules their words."""
    text = texts.get
    wording, state, policy, due = (text(key, "") for key in ("loan", "status", "policy", "due"))
    if wording or policy:
        loan = loan or LOAN_WORDS.find(wording or policy) or ""
    if state or wording:
        status = status or STATUS_WORDS.find(state or wording) or ""
    if state or due:
        # Systems write zeros or blanks for no date.
        on_loan = on_loan or bool(LENT_WORDS.find(state) or re.search("[1-9]", due))
    # A loan stays open while its book is lost.
    on_loan = on_loan and status not in ("lost", "withdrawn")
    return Item(
        text("library", ""),
        text("location", ""),
        text("shelfmark", ""),
        text("volume", ""),
        loan,
        "" if loan else wording,
        status,
        text("run", ""),
        note=text("note", ""),
        barcode=text("barcode", ""),
        on_loan=on_loan,
        due=iso_date(due, date_order) if on_loan else "",
        policy=policy,
        # Some systems fill the date in when they order a copy.
        acquired="" if status == "on_order" else accession_date(text("acquired", ""), date_order),
    )


@lru_cache(maxsize=4096)
def accession_date(text: str, order: str = "") -> str:
    """As `iso_date`, but it may lie in the last century."""
    day = iso_date(text, order)
    return f"19{day[2:]}" if day[:4] > _LAST_SHORT_YEAR and day[:4] not in text else day


def iso_date(text: str, order: str = "") -> str:
    """ "" for what is no date, and for 01/02/2027 if `order` does not say how to read it."""
    if found := _YEAR_FIRST.match(text):
        parts = dict(zip("ymd", found.groups(), strict=True))
    elif (found := _THREE_NUMBERS.match(text)) and (order or found[2] == "."):
        parts = dict(zip(order or "dmy", found.group(1, 3, 4), strict=True))
    else:
        return ""
    year, month, day = (int(parts[name]) for name in "ymd")
    try:
        return date(year + 2000 if year < 100 else year, month, day).isoformat()
    except ValueError:
        return ""


def is_blank(item: Item) -> bool:
    """Whether a reader would see nothing of it."""
    return not (
        item.library or item.shelfmark or item.location or item.volume or item.run or item.note
    ) and not (item.loan or item.loan_text or item.status or item.gaps)
