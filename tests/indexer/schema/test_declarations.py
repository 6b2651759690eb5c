from datetime import date

import numpy as np
import pytest

from indexer.criteria.filters import YearRange
from indexer.criteria.request import SearchRequest
from indexer.engines.columns.years import Spans
from indexer.model.description import OPEN_END
from indexer.schema import facets, fields
from indexer.schema.decades import decade_values
from indexer.schema.documents import LOOKUP_FIELD
from indexer.schema.headings import HEADING_COLUMNS
from indexer.schema.tokens import INDEX_FIELDS
from indexer.settings.tables import TAKEN_NAMES

THIS_YEAR = date.today().year
UNTIL_NOW = [str(decade) for decade in range(2000, THIS_YEAR + 1, 10)]


def test_no_facet_has_a_name_that_is_taken():
    assert len(facets.FACETS) == len(facets._DECLARED)
    parameters = [name for facet in facets.FACETS.values() for name in facet.parameters]
    assert set(parameters).isdisjoint({*SearchRequest.__struct_fields__, "lang", "order"})
    assert facets.FACETS.keys().isdisjoint({*HEADING_COLUMNS, "all", "editions"})


def test_no_local_field_can_take_a_built_in_name():
    parameters = {name for facet in facets.FACETS.values() for name in facet.parameters}
    names = {*parameters, *facets.FACETS, *(field.name for field in fields._DECLARED)}
    assert names - TAKEN_NAMES == set()


def test_no_field_has_a_name_that_is_taken():
    typed = [name for field in fields._DECLARED for name in (field.name, *field.aliases)]
    assert len(typed) == len(set(typed))
    assert fields.TEXT_FIELDS.keys().isdisjoint({"heading", "variants", "keys"})
    of_every_document = {"kind", "work", "payload", "number", "bit", "weight", LOOKUP_FIELD}
    assert of_every_document.isdisjoint(INDEX_FIELDS)


@pytest.mark.parametrize(
    ("span", "decades"),
    [
        ((None, None), []),
        ((1959, None), ["1950"]),
        ((1959, 1970), ["1950", "1960", "1970"]),
        ((1975, 1950), ["1970"]),
        ((2004, OPEN_END), UNTIL_NOW),
        ((2004, THIS_YEAR + 30), UNTIL_NOW),
        ((2999, OPEN_END), ["2990"]),
    ],
)
def test_counts_and_filters_agree_on_a_spans_decades(span, decades):
    assert decade_values(span) == decades
    assert np.array_equal(Spans.of([span]).decades()[1] * 10, list(map(int, decades)))
    every = map(str, range(1900, 3100, 10))
    assert [each for each in every if YearRange.of_decade(each).admits(span)] == decades
