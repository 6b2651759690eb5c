"""Online access: 856, and the addresses of copies and portfolios."""

from functools import lru_cache

from msgspec.structs import replace

from indexer.formats.record import Field
from indexer.mappings.links import RELATIONSHIPS, distinct, held_by, link_kind, worded_access
from indexer.mappings.marc.fields import PUBLIC_SUBFIELDS, SortedRecord
from indexer.mappings.marc.layouts import Copy, Layout
from indexer.mappings.marc.punctuation import trim
from indexer.model.description import Link
from indexer.vocabulary.physical import ACCESS_WORDS, Access, LinkKind
from indexer.vocabulary.text import clean

LINK_SUBFIELDS = PUBLIC_SUBFIELDS["856"]
_WEB = ("http://", "https://", "HTTP://", "HTTPS://")
_ACCESS_STATUS: dict[str, Access] = {"0": "free", "1": "licensed"}


def online_access(record: SortedRecord, copies: list[Copy], library: str = "") -> tuple[Link, ...]:
    """`library` is the one whose holdings record this is."""
    of_copies = [link for copy in copies for link in copy.links] if copies else []
    if not (record["links"] or of_copies):
        return ()
    links = [link for field in record["links"] for link in field_links(field)]
    if library:
        links = list(held_by(links, library))
    if of_copies:
        # A portfolio knows more than the 856 with the same address.
        labelled = {(link.url, link.library): link for link in of_copies if link.label}
        links = [labelled.get((link.url, link.library), link) for link in links + of_copies]
    if (stated := _stated_access(record)) != "unknown":
        links = [
            replace(x, access=stated) if (x.kind, x.access) == ("full_text", "unknown") else x
            for x in links
        ]
    return distinct(links)


def field_links(field: Field) -> list[Link]:
    """Those of an 856, or of a field that is laid out like one."""
    urls, wording = [], []
    for code, value in field.subfields("u3yzx7"):
        if code == "u":
            urls.append(clean(value))
        else:
            wording.append((code, value))
    kind, access, label = _nature(field.indicators, *wording)
    return [Link(url, kind, access, label) for url in urls if url.startswith(_WEB)]


def addresses(field: Field, layout: Layout) -> list[Link]:
    """Those that a copy's own field gives."""
    urls = map(clean, field.values(layout.url_codes))
    return [Link(url, "full_text") for url in urls if url.startswith(_WEB)]


def portfolio(field: Field, layout: Layout) -> list[Link]:
    texts = layout.texts(field)
    urls = (clean(field.first(code)) for code in layout.url_codes)
    url, label = next((url for url in urls if url.startswith(_WEB)), ""), texts.get("label", "")
    access = worded_access([texts.get("note", ""), label]) or "licensed"
    return [Link(url, "full_text", access, label, trim(texts.get("run", "")))] if url else []


@lru_cache(maxsize=2048)
def _nature(indicators: str, *wording: tuple[str, str]) -> tuple[LinkKind, Access, str]:
    """German networks code the kind in the non-public $x, so that is read, but not kept."""
    values = dict(reversed(wording))
    label = trim(values.get("y") or values.get("3") or values.get("z", ""))
    part, *labels = (values.get(code, "") for code in "3yzx")
    # With neither indicator set, a label that we do not know is all there is to go by.
    unexplained: LinkKind = "other" if label and not indicators.strip(" #") else "full_text"
    kind = link_kind(RELATIONSHIPS.get(indicators[1:], ""), part, *labels) or unexplained
    worded = worded_access(value for code, value in wording if code != "7")
    access = _ACCESS_STATUS.get(values.get("7", "")) or worded or "unknown"
    return kind, access, label if not label.isdigit() else ""


def _stated_access(record: SortedRecord) -> Access:
    """What 506 says of the resource as a whole."""
    for field in record["notes"]:
        if field.tag == "506":
            worded = ACCESS_WORDS.find("; ".join(field.values("af")))
            if access := _ACCESS_STATUS.get(field.indicators[:1]) or worded:
                return access
    return "unknown"
