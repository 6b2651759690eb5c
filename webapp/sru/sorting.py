"""Orders editions by what their own records say. The engines know only the order of works."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from cql.parser import CQLSortSpec

from indexer.model.description import Description, Title
from indexer.query.catalog import Snapshot
from indexer.vocabulary.articles import filing_text
from indexer.vocabulary.text import filing_key, name_key
from webapp.sru.diagnostics import Diagnostic

MOST_SORTED = 5000
_LOADED_AT_ONCE = 500


class SortKey(NamedTuple):
    field: str
    descending: bool = False
    missing: str = ""
    """Whether a missing value counts as "high" or "low". Otherwise such records come last."""


def _title(description: Description) -> str:
    book, whole = description.manifestation, description.title
    titles = (book.title, book.normalised_title, book.part_of and book.part_of.title)
    first = next((title for title in titles if title and whole.startswith(title.text)), None)
    if first is None:
        return filing_key(whole)
    bare = Title(first.text, first.filing)
    return filing_key(
        filing_text(bare, description.expression.languages) + whole.removeprefix(first.text)
    )


def _creator(description: Description) -> str:
    creators = description.work.creators
    return name_key(creators[0].filing or creators[0].name) if creators else ""


def _year(description: Description) -> str:
    year = description.manifestation.year
    return "" if year is None else f"{year:04}"


_VALUES: dict[str, Callable[[Description], str]] = {
    "title": _title,
    "author": _creator,
    "year": _year,
}
_BY_NAME = {"title": "title", "creator": "author", "author": "author", "date": "year"}


def keys_of_cql(specs: Iterable[CQLSortSpec]) -> list[SortKey]:
    """For "sortBy dc.date/sort.descending"."""
    keys = []
    for spec in specs:
        key = SortKey(_field(str(spec.index)))
        for modifier in spec.modifiers or ():
            name = modifier.name.basename.lower()
            if name in ("ascending", "descending"):
                key = key._replace(descending=name == "descending")
            elif name in ("missinghigh", "missinglow"):
                key = key._replace(missing=name.removeprefix("missing"))
            elif name.startswith("missing"):
                raise Diagnostic("Unsupported missing value action", str(modifier.name))
            elif name == "respectcase":
                raise Diagnostic("Unsupported case value", str(modifier.name))
            elif name not in ("ignorecase", "ignoreaccents"):
                raise Diagnostic("Unsupported sort sequence", str(modifier.name))
        keys.append(key)
    return _checked(keys)


def keys_of_parameter(text: str) -> list[SortKey]:
    """For sortKeys, where each key is "path,schema,ascending,caseSensitive,missingValue"."""
    keys = []
    for stated in text.split():
        path, _, ascending, by_case, missing, *_ = *stated.split(","), "", "", "", ""
        if ascending not in ("", "1", "true", "0", "false"):
            raise Diagnostic("Unsupported direction value", ascending)
        if by_case not in ("", "0", "false"):
            raise Diagnostic("Unsupported case value", by_case)
        if missing not in ("", "highValue", "lowValue"):
            raise Diagnostic("Unsupported missing value action", missing)
        field = _field(path.strip('"'))
        keys.append(SortKey(field, ascending in ("0", "false"), missing.removesuffix("Value")))
    return _checked(keys)


def can_sort_by(index: str) -> bool:
    return _last_step(index) in _BY_NAME


def _last_step(path: str) -> str:
    return path.lower().rpartition("/")[2].replace(":", ".").rpartition(".")[2]


def _field(path: str) -> str:
    if not can_sort_by(path):
        raise Diagnostic("Unsupported path for sort", path)
    return _BY_NAME[_last_step(path)]


def _checked(keys: list[SortKey]) -> list[SortKey]:
    if len({key.field for key in keys}) < len(keys):
        raise Diagnostic("Duplicate sort keys")
    return keys


def in_order(snapshot: Snapshot, numbers: Sequence[int], keys: Sequence[SortKey]) -> list[int]:
    """Editions that the keys do not tell apart keep their order."""
    values: dict[int, list[str]] = {}
    for start in range(0, len(numbers), _LOADED_AT_ONCE):
        editions = snapshot.numbered_editions(numbers[start : start + _LOADED_AT_ONCE])
        for number, edition in editions.items():
            values[number] = [_VALUES[key.field](edition.description) for key in keys]
    ordered = list(numbers)
    for at, key in reversed(list(enumerate(keys))):
        is_missing_high = key.missing == "high" if key.missing else not key.descending
        ranks = {n: (bool(row[at]) != is_missing_high, row[at]) for n, row in values.items()}
        ordered.sort(key=ranks.__getitem__, reverse=key.descending)
    return ordered
