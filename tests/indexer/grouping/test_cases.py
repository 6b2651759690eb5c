"""The cases of cataloguing, through the mappings."""

import random
from dataclasses import replace

import pytest

from benchmarks.grouping_speed import components
from indexer.grouping import Overrides, candidate_keys, group
from tests.indexer.grouping.books import FORMATS, described, grouped, numbered, partition
from tests.indexer.grouping.cases import CASES


def books_and_partition(name):
    books = numbered([book for work in CASES[name] for book in work])
    ids = (book.id for book in books)
    return books, sorted(sorted(next(ids) for _ in work) for work in CASES[name])


@pytest.mark.parametrize("name", CASES)
def test_the_works(name, form):
    books, expected = books_and_partition(name)
    assert partition(grouped(books, form)) == expected


@pytest.mark.parametrize("name", CASES)
def test_the_works_of_mixed_formats_as_candidate_keys_hand_them_over(name):
    books, expected = books_and_partition(name)
    mixed = [replace(b, format=b.format or FORMATS[n % 2]) for n, b in enumerate(books)]
    records = described(mixed, "")
    parts = components(records, candidate_keys(records))
    assert partition(w for part in parts for w in group(part, Overrides())) == expected


@pytest.mark.parametrize("name", CASES)
def test_other_ids_and_another_order_give_the_same_works(name):
    _, expected = books_and_partition(name)
    books = [book for work in CASES[name] for book in work]
    places = random.Random(name).sample(range(len(books)), len(books))
    renamed = [replace(b, id=b.id or f"x{p}") for b, p in zip(books, places, strict=True)]
    old_ids = {new.id: old.id for new, old in zip(renamed, numbered(books), strict=True)}
    found = partition(grouped(sorted(renamed, key=lambda book: book.id), "marc"))
    assert sorted(sorted(old_ids[i] for i in work) for work in found) == expected
