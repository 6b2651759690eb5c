"""Query parameters to a search request, and back."""

import re
from collections.abc import Iterable
from typing import cast

from indexer.criteria.request import ALL_FACETS, MAIN_FACETS, SearchRequest, Sort
from indexer.errors import RequestError
from indexer.vocabulary import languages

Pairs = list[tuple[str, str]]

FILTERS = tuple(name for name in ALL_FACETS if name != "year")
MAX_FACET_LIMIT = 1000
_MAX_FILTER_VALUES = 100
_MAX_VALUE_LENGTH = 1000
_DEFAULTS = SearchRequest()
_UNUSABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


class Parameters:
    """The parameters of one request. An empty value, as a form sends it, counts as unset."""

    def __init__(self, pairs: Iterable[tuple[str, str]]) -> None:
        self._values: dict[str, list[str]] = {}
        for name, value in pairs:
            if value := as_text(value):
                self._values.setdefault(name, []).append(value)

    def names(self) -> list[str]:
        return list(self._values)

    def all(self, name: str) -> list[str]:
        return self._values.get(name, [])

    def text(self, name: str, default: str = "") -> str:
        return self._values.get(name, [default])[-1]

    def number(self, name: str) -> int | None:
        value = self.text(name)
        if value and not re.fullmatch(r"-?[0-9]{1,9}", value):
            raise RequestError(name, "must be a whole number")
        return int(value) if value else None

    def count(self, name: str, default: int, maximum: int | None = None) -> int:
        value = self.number(name)
        if value is None:
            return default
        if maximum is not None and not 1 <= value <= maximum:
            raise RequestError(name, f"must be from 1 to {maximum}")
        if value < 1:
            raise RequestError(name, "must be 1 or more")
        return value

    def choice(self, name: str, choices: tuple[str, ...]) -> str:
        """One of the choices; the first where none is given."""
        value = self.text(name, choices[0])
        if value not in choices:
            raise RequestError(name, f"must be one of {', '.join(filter(None, choices))}")
        return value

    def search_request(self, facets: tuple[str, ...] = MAIN_FACETS) -> SearchRequest:
        named = (name.strip() for value in self.all("facets") for name in value.split(","))
        asked = tuple(dict.fromkeys(filter(None, named)))
        return SearchRequest(
            q=self.text("q"),
            filters={name: self._selection(name) for name in FILTERS if self.all(name)},
            year_from=self.number("year_from"),
            year_to=self.number("year_to"),
            sort=cast(Sort, self.text("sort", _DEFAULTS.sort)),
            page=self.count("page", 1),
            per_page=self.count("per_page", _DEFAULTS.per_page),
            facets=ALL_FACETS if "all" in asked else tuple(dict.fromkeys(facets + asked)),
            facet_limit=self.count("facet_limit", _DEFAULTS.facet_limit, MAX_FACET_LIMIT),
        )

    def _selection(self, facet: str) -> tuple[str, ...]:
        values = self.all(facet)
        if len(values) > _MAX_FILTER_VALUES:
            raise RequestError(facet, "has too many values")
        if any(len(value) > _MAX_VALUE_LENGTH for value in values):
            raise RequestError(facet, "is too long")
        if facet in ("language", "original_language"):
            values = [_language(facet, value) for value in values]
        return tuple(dict.fromkeys(values))


def as_text(value: str) -> str:
    """Control characters, which a paste may bring along, become blanks."""
    return _UNUSABLE.sub(" ", value).strip()


def search_request(pairs: Iterable[tuple[str, str]]) -> SearchRequest:
    return Parameters(pairs).search_request()


def search_pairs(request: SearchRequest) -> Pairs:
    """The parameters that state a request, without those that have their default."""
    pairs = [("q", request.q)] if request.q else []
    pairs += [(name, value) for name, values in request.filters.items() for value in values]
    for name in ("year_from", "year_to", "sort", "per_page", "page"):
        if (value := getattr(request, name)) != getattr(_DEFAULTS, name):
            pairs.append((name, str(value)))
    return pairs


def _language(parameter: str, value: str) -> str:
    if code := languages.from_code(value) or languages.from_name(value):
        return code
    if re.fullmatch("[A-Za-z]{3}", value):
        return value.lower()
    raise RequestError(parameter, "must be a language code such as ger or de")
