"""K10plus's local records, which are folded into the title record as LOK fields.

The $0 of each holds the tag and indicators that it has in the local record.
"""

from collections.abc import Iterator
from typing import cast

from indexer.formats.record import Field
from indexer.mappings.marc.copies import Copy, with_run
from indexer.mappings.marc.fields import code_list, first_values
from indexer.model.description import Item
from indexer.vocabulary.physical import Loan
from indexer.vocabulary.text import clean

_LOAN_CODES = cast(dict[str, Loan], code_list("k10plus_loan"))


def k10plus_copies(fields: list[Field]) -> Iterator[Copy]:
    local_records: list[dict[str, list[Field]]] = []
    for field in fields:
        tag = field.first("0")[:3]
        if tag == "000" or not local_records:
            local_records.append({"852": [], "856": [], "866": []})
        if tag in local_records[-1]:
            local_records[-1][tag].append(field)
    return map(_copy, local_records)


def _copy(local: dict[str, list[Field]]) -> Copy:
    values: dict[str, str] = {}
    for field in reversed(local["852"]):
        values |= first_values(field)
    library, location, shelfmark, run, note = (clean(values.get(code, "")) for code in "abcpz")
    loan = _LOAN_CODES.get(values.get("m", ""), "")
    # A bare number in $p counts the copies.
    item = Item(library, location, shelfmark, loan=loan, run="" if len(run) < 3 else run, note=note)
    fields = [(field, "0abcmpz") for field in local["852"]]
    fields += [(field, "0uyz3") for field in local["856"]]
    links = tuple(Field("856", "4 ", field.content) for field in local["856"])
    return with_run(Copy(item, [library, location], fields, links), local["866"])
