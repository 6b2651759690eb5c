"""The keys by which headings that may mean the same are brought together."""

import re
from urllib.parse import unquote

from indexer.identities.result import Entry
from indexer.identities.spelling import family_of
from indexer.identities.stated import (
    HeadingKind,
    Stated,
    filing_of,
    key_without_id,
    of_authority,
)

_ADDRESS = re.compile(r"/(?:names|subjects|series)/([^?#]+)")
_KEY = re.compile(r"[a-z0-9-]+(?:~\w+)*|[a-z0-9-]+:\S+|\(\S+\)\S+")
_DATED = re.compile(r"(.+?),? \(?(\d{3,4}\s*[-–][\d ]*)\)?")


def candidate_keys(heading: Stated) -> set[str]:
    """Headings are compared only if a chain of shared keys connects them.

    Two identities that could get the same key or name must therefore share one.
    """
    return {qualified(heading.kind, key) for key in (family_of(heading.filing), *heading.ids)}


def candidate_key_of(kind: HeadingKind, key: str) -> str:
    """One that all the headings with this page key have."""
    is_id = ":" in key or key.startswith("(")
    return qualified(kind, key if is_id else family_of(key.partition("~")[0].replace("-", " ")))


def aliases(entry: Entry) -> set[str]:
    """Every key under which a link, old or new, may ask for the identity."""
    keys = {entry.identity.key, key_without_id(entry.identity.filing), *entry.ids}
    headings = [member.heading for member in entry.members]
    for heading in (*headings, *map(of_authority, entry.authorities)):
        keys.update(heading.ids)
        filings = {heading.filing}
        # A facet's value has the words that do not count in filing.
        for label in (heading.label, *heading.former) if heading.kind == "name" else heading.former:
            filings.add(filing_of(heading.kind, label))
        for filing in filings:
            keys.update((key_without_id(filing), key_without_id(filing, heading.dates)))
    return {qualified(entry.kind, key) for key in keys}


def page_key(kind: HeadingKind, typed: str) -> str:
    """The key for what a librarian gives: a key, a page's address, or a heading with its dates."""
    text = typed.strip()
    if address := _ADDRESS.search(text):
        return unquote(address[1])
    if _KEY.fullmatch(text):
        return text
    dated = _DATED.fullmatch(text) if kind == "name" else None
    return key_without_id(filing_of(kind, dated[1] if dated else text), dated[2] if dated else "")


def qualified(kind: HeadingKind, key: str) -> str:
    return f"{kind} {key}"
