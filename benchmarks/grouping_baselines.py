"""How two widespread methods group MARC records, re-implemented from their descriptions.

Each gives, for every record id, the ids of the records that it shows as the same work.
"""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable

from indexer.formats.record import Field, Record
from indexer.mappings.ids import identify

Neighbours = dict[str, set[str]]

_MAIN_NAMES = ("100", "110", "111")
_ADDED_NAMES = ("700", "710", "711")
_NON_SORT = re.compile("\x98[^\x9c]*\x9c")


def _fields(record: Record, *tags: str) -> list[Field]:
    return [field for field in record.fields if field.tag in tags]


def _text(field: Field, codes: str) -> str:
    return " ".join(field.values(codes))


def _reduced(text: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text).lower()))


def _without_article(field: Field, codes: str) -> str:
    skipped = field.indicators[0 if field.tag in ("130", "730") else 1]
    return _NON_SORT.sub("", _text(field, codes))[int(skipped) if skipped.isdigit() else 0 :]


def _names(record: Record, tags: Iterable[str]) -> list[str]:
    return [_reduced(_text(field, "ab")) for field in _fields(record, *tags)]


def vufind_keys(record: Record) -> set[str]:
    """Each uniform title, and each name with each title."""
    titles = [_text(field, "anpmr") for field in _fields(record, "240")]
    titles += [_text(field, "abn") for field in _fields(record, "245", "246", "247")]
    titles += [_without_article(field, "anpmr") for field in _fields(record, "240")]
    titles += [_without_article(field, "abn") for field in _fields(record, "245")]
    keys = {f"UT {_reduced(_text(field, 'anp'))}" for field in _fields(record, "130", "730")}
    names = _names(record, _MAIN_NAMES + _ADDED_NAMES)
    return keys | {f"AT {name} {_reduced(title)}" for name in names for title in titles}


def oclc_keys(record: Record) -> set[str]:
    """The main name with the first of uniform title and title."""
    fields = [field for tag in ("130", "240", "245") for field in _fields(record, tag)]
    if not fields:
        return set()
    title = _reduced(_without_article(fields[0], "anp"))
    if main := _names(record, _MAIN_NAMES):
        return {f"{main[0]} {title}"}
    if fields[0].tag == "130":
        return {title}
    return {f"/{title}/{name}" for name in _names(record, _ADDED_NAMES)}


def sharing_a_key(records: list[Record], keys: Callable[[Record], set[str]]) -> Neighbours:
    """Without closure: a record's versions are those with which it shares a key itself."""
    keyed = {identify(record): keys(record) for record in records}
    holders = defaultdict(set)
    for record_id, found in keyed.items():
        for key in found:
            holders[key].add(record_id)
    return {
        record_id: {record_id}.union(*(holders[key] for key in found))
        for record_id, found in keyed.items()
    }
