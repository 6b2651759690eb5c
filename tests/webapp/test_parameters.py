import pytest

from indexer.criteria.filters import OneOf, YearRange
from indexer.criteria.request import ALL_FACETS, SearchRequest
from indexer.errors import RequestError
from webapp.parameters import search_pairs, search_request


def test_empty_form_values_are_unset():
    names = ("q", "language", "carrier", "year_from", "year_to", "sort", "page", "per_page")
    assert search_request((name, " ") for name in names) == SearchRequest()


def test_languages_in_any_code():
    pairs = [("language", value) for value in ("de", "deu", "GER", "cs", "scc")]
    assert search_request(pairs).filters == {"language": OneOf(("ger", "cze", "srp"))}


def test_further_facets():
    assert search_request([("facets", "subject, year")]).facets[2:] == ("year", "subject")
    assert search_request([("facets", "all")]).facets == ALL_FACETS


def test_control_characters_part_words():
    assert search_request([("q", "tin\r\ndrum\x00")]).q.split() == ["tin", "drum"]


def test_a_request_survives_being_written_as_parameters():
    request = SearchRequest(
        q="a b",
        filters={"carrier": OneOf(("print", "audio")), "year": YearRange(0)},
        sort="title",
        page=3,
    )
    assert search_request(search_pairs(request)) == request


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("page", "0"), ("page", "x"), ("page", "501"), ("page", "²"), ("page", "9" * 5000),
        ("per_page", "101"), ("year_from", "19uu"), ("year_to", "-1"), ("sort", "colour"),
        ("carrier", "papyrus"), ("language", "??"), ("facets", "colour"), ("facet_limit", "1001"),
        ("q", "x" * 1001), ("creator", "x" * 1001),
    ],
    ids=lambda value: value[:12],
)  # fmt: skip
def test_a_bad_parameter_is_named(name, value):
    with pytest.raises(RequestError) as raised:
        search_request([(name, value)])
    assert raised.value.parameter == name
