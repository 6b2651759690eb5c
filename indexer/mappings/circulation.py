"""A copy from what a record says of it, with its loan condition, status and loan."""

import re
from collections.abc import Mapping

from indexer.model.description import Item
from indexer.vocabulary.dates import accession_date, iso_date
from indexer.vocabulary.physical import LENT_WORDS, LOAN_WORDS, STATUS_WORDS, Loan, Status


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
    wording, state = text("loan", ""), text("status", "")
    policy, due = text("policy", ""), text("due", "")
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


def is_blank(item: Item) -> bool:
    """Whether a reader would see nothing of it."""
    return not (
        item.library or item.shelfmark or item.location or item.volume or item.run or item.note
    ) and not (item.loan or item.loan_text or item.status or item.gaps)
