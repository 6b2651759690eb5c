"""The keys by which headings that may mean the same are brought together."""

from indexer.identities.result import Entry
from indexer.identities.spelling import family_of
from indexer.identities.stated import HeadingKind, Stated, key_without_id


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
    for member in entry.members:
        heading = member.heading
        keys.update(heading.ids)
        keys.add(key_without_id(heading.filing))
        keys.add(key_without_id(heading.filing, heading.dates))
    return {qualified(entry.kind, key) for key in keys}


def qualified(kind: HeadingKind, key: str) -> str:
    return f"{kind} {key}"
