import json

import pytest

from tests.indexer.formats.exports import marc_json

RECORDS = [json.loads(marc_json(str(n), f'{{"leader": "{n}"')) for n in range(3)]


@pytest.mark.parametrize(
    "text",
    [
        json.dumps(RECORDS),
        json.dumps(RECORDS, indent=2, sort_keys=True),
        json.dumps({"records": RECORDS, "total": 3}),
        "".join(json.dumps(record, indent=1) for record in RECORDS),
        "\n".join(json.dumps({"_id": "x", **record}) for record in RECORDS),
    ],
)
def test_layouts(reading, text):
    result = reading(text)
    assert (result.titles, result.problems) == ([f'{{"leader": "{n}"' for n in range(3)], [])


def test_an_empty_array_is_a_night_without_changes(reading):
    result = reading("[ ]\n")
    assert (result.records, result.problems) == ([], [])


def test_an_array_cut_between_records(reading):
    result = reading(json.dumps(RECORDS)[:-1])
    assert (len(result.records), result.scopes) == (3, ["file"])


@pytest.mark.parametrize("value", ["true", "[" * 5000 + "]" * 5000, '"\\ud800"', '{"ind1": "1"}'])
def test_a_field_of_the_wrong_shape_costs_its_record(reading, value):
    bad = f'{{"leader": "", "fields": [{{"001": "2"}}, {{"245": {value}}}]}}\n'.encode()
    result = reading(marc_json("1", "A") + bad + marc_json("3", "C"))
    assert (result.titles, [problem.id for problem in result.problems]) == (["A", "C"], ["2"])
