"""How the library's own fields are indexed.

They have no index fields of their own, so every catalogue has the same layout in both engines.
Their words count as notes. For a search by the field's name, each word is indexed once more behind
that name: in order among the notes, and as stems among the keys.
"""

from collections.abc import Iterator

from indexer.model.description import LocalField
from indexer.model.works import Edition
from indexer.schema.analysis import GAP, TEXT, as_text

WORDS_IN, STEMS_IN = "notes", "keys"
_LONGEST_FACET_VALUE = 300


def local_fields(edition: Edition) -> Iterator[LocalField]:
    return (field for record in edition.records for field in record.record.local_fields)


def shown_fields(edition: Edition) -> dict[str, list[str]]:
    """The values of all its records, by the field's name."""
    found: dict[str, dict[str, None]] = {}
    for field in local_fields(edition):
        if field.is_shown:
            found.setdefault(field.name, {}).update(dict.fromkeys(field.values))
    return {name: list(values) for name, values in found.items()}


def facet_values(name: str, edition: Edition) -> list[str]:
    fields = (field for field in local_fields(edition) if field.name == name)
    return [facet_value(value) for field in fields for value in field.values]


def facet_value(value: str) -> str:
    """Short enough to stand in an address."""
    return value if len(value) <= _LONGEST_FACET_VALUE else f"{value[:_LONGEST_FACET_VALUE]}…"


def local_token(name: str, token: str) -> str:
    """No word begins with the tilde, so no truncated word finds it."""
    return f"~{name}:{token}"


def named_tokens(field: LocalField) -> dict[str, str]:
    """What to append to each of the two index fields."""
    text = as_text(list(field.values))
    words, stems, parts, _ = TEXT.tokens([text])[text]
    return {
        index_field: "".join(f" {local_token(field.name, token)}" for token in tokens.split())
        for index_field, tokens in ((WORDS_IN, f"{GAP} {words}"), (STEMS_IN, stems + parts))
    }
