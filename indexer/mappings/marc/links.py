"""Online access: 856, and Alma's portfolios (POR, AVE)."""

from collections.abc import Iterable
from functools import lru_cache

from indexer.formats.record import Field
from indexer.mappings.marc.copies import Copy
from indexer.mappings.marc.fields import SortedRecord, first_values
from indexer.mappings.marc.punctuation import trim
from indexer.model.description import Link
from indexer.vocabulary.physical import ACCESS_WORDS, LINK_WORDS, Access, LinkKind
from indexer.vocabulary.text import clean

_WEB = ("http://", "https://", "HTTP://", "HTTPS://")
_ACCESS_STATUS: dict[str, Access] = {"0": "free", "1": "licensed"}
_RELATED_RESOURCE = "2"
# The subfields of a portfolio: addresses, collection, coverage, public notes.
_PORTFOLIOS = {"POR": ("eD", "q", "n", "lk"), "AVE": ("u", "m", "s", "n")}


def online_access(record: SortedRecord, copies: list[Copy]) -> tuple[Link, ...]:
    of_copies = [field for copy in copies for field in copy.links]
    by_url: dict[str, Link] = {}
    stated = _stated_access(record) if record["links"] or of_copies else "unknown"
    for field in (*record["links"], *of_copies):
        if field.tag in _PORTFOLIOS:
            # A portfolio knows more than the 856 with the same address.
            by_url.update((link.url, link) for link in _portfolio(field))
        else:
            for link in _locations(field, stated):
                by_url.setdefault(link.url, link)
    return tuple(by_url.values())


def _locations(field: Field, stated: Access) -> list[Link]:
    addresses, wording = [], []
    for code, value in field.subfields():
        if code == "u":
            addresses.append(clean(value))
        elif code in "3yzx7":
            wording.append((code, value))
    kind, access, label = _nature(field.indicators, *wording)
    if kind == "full_text" and access == "unknown":
        access = stated
    return [Link(url, kind, access, label) for url in addresses if url.startswith(_WEB)]


@lru_cache(maxsize=2048)
def _nature(indicators: str, *wording: tuple[str, str]) -> tuple[LinkKind, Access, str]:
    """German networks code the kind in the non-public $x, so that is read, but not kept."""
    values = dict(reversed(wording))
    label = trim(values.get("y") or values.get("3") or values.get("z", ""))
    in_order = [values[code].strip() for code in "3yzx" if code in values]
    kind = next(filter(None, map(LINK_WORDS.find, in_order)), None)
    if indicators[1:] == _RELATED_RESOURCE:
        kind = kind if kind and kind != "full_text" else "other"
    elif kind is None:
        # With neither indicator set, a label that we do not know is all there is to go by.
        kind = "other" if label and not indicators.strip(" #") else "full_text"
    worded = _worded_access(value for code, value in wording if code != "7")
    access = _ACCESS_STATUS.get(values.get("7", "")) or worded or "unknown"
    return kind, access, label if not label.isdigit() else ""


def _worded_access(texts: Iterable[str]) -> Access | None:
    return next(filter(None, (ACCESS_WORDS.find(text.strip()) for text in texts)), None)


def _stated_access(record: SortedRecord) -> Access:
    """What 506 says of the resource as a whole."""
    for field in record["notes"]:
        if field.tag == "506":
            worded = ACCESS_WORDS.find(" ".join(field.values("af")))
            if access := _ACCESS_STATUS.get(field.indicators[:1]) or worded:
                return access
    return "unknown"


def _portfolio(field: Field) -> list[Link]:
    addresses, collection, coverage, notes = _PORTFOLIOS[field.tag]
    values = first_values(field)
    candidates = (clean(values.get(code, "")) for code in addresses)
    url = next((url for url in candidates if url.startswith(_WEB)), "")
    label = clean(values.get(collection, ""))
    access = _worded_access([*field.values(notes), label]) or "licensed"
    return [Link(url, "full_text", access, label, trim(values.get(coverage, "")))] if url else []
