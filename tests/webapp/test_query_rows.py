import pytest

from webapp.query_builder import build_query
from webapp.query_rows import rows_of


@pytest.mark.parametrize(
    "rows",
    [
        [],
        [("any", "all", "Kafka: Der Prozess, 2. Teil")],
        [("title", "all", "zauber* berg"), ("author", "all", "Mann, Thomas")],
        [("title", "phrase", "sein und zeit"), ("any", "phrase", "erste hälf*")],
        [("subject", "any", "sage märchen"), ("any", "any", "a b c")],
        [("any", "all", "faust"), ("any", "none", "goethe"), ("title", "none", "teil zwei")],
        [("shelfmark", "all", "2004 A 67787"), ("any", "all", "kafka")],
        [("shelfmark", "any", "A 1; B 2"), ("class", "all", "83*"), ("isbn", "none", "123")],
    ],
)
def test_the_rows_that_built_a_query_come_back(rows):
    assert rows_of(build_query(rows)) == rows


@pytest.mark.parametrize(
    ("q", "rows"),
    [
        ("Titel:der titel:prozess", [("title", "all", "der prozess")]),
        ("Krieg & Frieden", [("any", "all", "Krieg & Frieden")]),
        ("a AND b ODER c", [("any", "all", "a"), ("any", "any", "b c")]),
        ("faust -goethe", [("any", "all", "faust"), ("any", "none", "goethe")]),
        ("isbn:3-16-148410-0", [("isbn", "all", "3-16-148410-0")]),
        ("(a b) OR c", None),
        ("title:a OR author:b", None),
        ('"a b" OR c', None),
        ('a -"b c"', None),
        ("a -(b c)", None),
        ("shelfmark:2004 A 67787", None),
        ("???", None),
    ],
)
def test_a_typed_query_gives_rows_only_if_they_mean_the_same(q, rows):
    assert rows_of(q) == rows
