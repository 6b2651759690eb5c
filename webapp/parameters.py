"""Query parameters to a search request, and back."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date
from typing import cast, get_args

from indexer.criteria.filters import ADDED_SINCE, Filter, OneOf, Since, YearRange
from indexer.criteria.heading import HEADING, HeadingFilter
from indexer.criteria.request import MAIN_FACETS, SearchRequest, Sort
from indexer.errors import RequestError
from indexer.identities.stated import HeadingKind
from indexer.schema.declared import BUILT_IN, Declared
from indexer.schema.facets import HELD, OURS, VALUE_FACETS, YEAR_FACETS, ValueFacet, facet_named
from indexer.vocabulary import languages
from webapp.addresses import ENTITY_FOLDERS

Pairs = list[tuple[str, str]]

HEADING_PARAMETERS = (HEADING, "role")
ANYWHERE = "all"
"""The value of `held` that switches the filter off, where a site has it on by default."""
UNNAMED_ROLE = "unnamed"
MAX_FACET_LIMIT = 1000
_MAX_FILTER_VALUES = 100
_MAX_VALUE_LENGTH = 1000
_KIND_OF_FOLDER = {ENTITY_FOLDERS[kind]: kind for kind in get_args(HeadingKind)}
_DEFAULTS = SearchRequest()
_YEAR = re.compile("[0-9]{1,4}")
_DAY = re.compile("[0-9]{4}-[0-9]{2}-[0-9]{2}")
_UNUSABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


class Parameters:
    """The parameters of one request. An empty value, as a form sends it, counts as unset."""

    def __init__(self, pairs: Iterable[tuple[str, str]], declared: Declared = BUILT_IN) -> None:
        self._declared = declared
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

    def day(self, name: str) -> date | None:
        if not (value := self.text(name)):
            return None
        if _DAY.fullmatch(value):
            with suppress(ValueError):
                return date.fromisoformat(value)
        raise RequestError(name, "must be a date such as 2026-01-31")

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

    def search_request(
        self, facets: tuple[str, ...] = MAIN_FACETS, held: str = ANYWHERE
    ) -> SearchRequest:
        """`held` counts unless the parameter of that name is given."""
        named = (name.strip() for value in self.all("facets") for name in value.split(","))
        asked = tuple(dict.fromkeys(filter(None, named)))
        request = SearchRequest(
            q=self.text("q"),
            filters=self._filters(held),
            heading=self._heading(),
            sort=cast(Sort, self.text("sort", _DEFAULTS.sort)),
            page=self.count("page", 1),
            per_page=self.count("per_page", _DEFAULTS.per_page),
            facets=tuple(
                self._declared.facets if "all" in asked else dict.fromkeys(facets + asked)
            ),
            facet_limit=self.count("facet_limit", _DEFAULTS.facet_limit, MAX_FACET_LIMIT),
        )
        request.check(self._declared)
        return request

    def _filters(self, held: str) -> dict[str, Filter]:
        filters: dict[str, Filter] = {}
        if self.choice(HELD, tuple(dict.fromkeys((held, ANYWHERE, OURS)))) == OURS:
            filters[HELD] = OneOf((OURS,))
        # A built-in filter that the index is too old for is refused, and not passed over.
        for name, facet in (VALUE_FACETS | self._declared.value_facets).items():
            if name != HELD and self.all(name):
                filters[name] = self._one_of(facet)
        for name, years in YEAR_FACETS.items():
            if any(map(self.all, years.parameters)):
                filters[name] = YearRange(*map(self.number, years.parameters))
        if day := self.day(ADDED_SINCE):
            filters[ADDED_SINCE] = Since(day)
        return filters

    def _heading(self) -> HeadingFilter | None:
        if not (path := self.text(HEADING)):
            return None
        folder, _, key = path.removeprefix("/").partition("/")
        if folder not in _KIND_OF_FOLDER or not key:
            raise RequestError(HEADING, "must be names/, subjects/ or series/ and a key")
        role = self.text("role") or None
        for name, value in zip(HEADING_PARAMETERS, (key, role), strict=True):
            if len(value or "") > _MAX_VALUE_LENGTH:
                raise RequestError(name, "is too long")
        return HeadingFilter(_KIND_OF_FOLDER[folder], key, "" if role == UNNAMED_ROLE else role)

    def _one_of(self, facet: ValueFacet) -> OneOf:
        values = self.all(facet.name)
        if len(values) > _MAX_FILTER_VALUES:
            raise RequestError(facet.name, "has too many values")
        if any(len(value) > _MAX_VALUE_LENGTH for value in values):
            raise RequestError(facet.name, "is too long")
        if facet.naming == "language":
            values = [_language(facet.name, value) for value in values]
        return OneOf(tuple(dict.fromkeys(values)))


def as_text(value: str) -> str:
    """Control characters, which a paste may bring along, become blanks."""
    return _UNUSABLE.sub(" ", value).strip()


def with_years_in_order(pairs: Pairs) -> Pairs:
    """A range that was typed from its last year to its first is turned round."""
    sent = {name: year for name, value in pairs if (year := value.strip())}
    for facet in YEAR_FACETS.values():
        start, end = facet.parameters
        first, last = sent.get(start, ""), sent.get(end, "")
        if _YEAR.fullmatch(first) and _YEAR.fullmatch(last) and int(first) > int(last):
            pairs = [pair for pair in pairs if pair[0] not in (start, end)]
            pairs += [(start, last), (end, first)]
    return pairs


def search_request(
    pairs: Iterable[tuple[str, str]], declared: Declared = BUILT_IN
) -> SearchRequest:
    return Parameters(pairs, declared).search_request()


def filter_parameters(declared: Declared) -> list[str]:
    names = (name for facet in declared.facets.values() for name in facet.parameters)
    return [*names, ADDED_SINCE, *HEADING_PARAMETERS]


def search_pairs(request: SearchRequest) -> Pairs:
    """The parameters that state a request, without those that have their default."""
    pairs = [("q", request.q)] if request.q else []
    pairs += heading_pairs(request.heading)
    for name, chosen in request.filters.items():
        pairs += chosen.as_parameters(facet_named(name))
    for name in ("sort", "per_page", "page"):
        if (value := getattr(request, name)) != getattr(_DEFAULTS, name):
            pairs.append((name, str(value)))
    return pairs


def heading_pairs(heading: HeadingFilter | None) -> Pairs:
    if heading is None:
        return []
    pairs = [(HEADING, f"{ENTITY_FOLDERS[heading.kind]}/{heading.key}")]
    return pairs if heading.role is None else [*pairs, ("role", heading.role or UNNAMED_ROLE)]


def _language(parameter: str, value: str) -> str:
    if code := languages.from_code(value) or languages.from_name(value):
        return code
    if re.fullmatch("[A-Za-z]{3}", value):
        return value.lower()
    raise RequestError(parameter, "must be a language code such as ger or de")
