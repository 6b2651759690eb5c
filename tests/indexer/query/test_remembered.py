"""Titles as readers remember them."""

import pytest

from tests.indexer.query.catalogues import book

UNIFORM = "240 10 $aNebelberg"


def records():
    return [
        book("plain1", "Nebelberg", UNIFORM, by="Holt, Edgar", year=1924),
        book("plain2", "Der Nebelberg$bRoman", UNIFORM, by="Holt, Edgar", year=1930),
        book("plain3", "The misty mountain", UNIFORM, by="Holt, Edgar", language="eng"),
        book("film", "Der Nebelberg", by="Abel, Ida"),
        book("badger", "The badger & his grey heron"),
        book("birds", "Grey heron and badger in his garden"),
        book("und", "Katz und Maus"),
        book("venice", "Tod in Triest", by="Holt, Edgar"),
        book("stranger", "Étranger"),
        book("vitamin-a", "Vitamin A"),
        book("vitamin-d", "Vitamin D"),
        book("band", "The the"),
        book("lena", "Lena", by="Ash, Jane"),
        book("pride", "Pride", by="Ash, Jane", year=1950),
        *(book(f"pride{n}", "Pride", by="Ash, Jane", year=1960 + n) for n in range(9)),
        book(
            "omnibus", "Lena ; Pride", "700 12 $aAsh, Jane$tLena", "700 12 $aAsh, Jane$tPride",
            by="Ash, Jane",
        ),
        book("note", "Essays", "500    $aWith a note on Lena", by="Ash, Jane"),
    ]  # fmt: skip


@pytest.mark.parametrize(
    "q",
    [
        "Der Nebelberg", "die Nebelberg", "Nebelberg, Der", "title:(der nebelberg)",
        "Nebelberg von Edgar Holt", "The Nebelberg by E. Holt", "Holt: Der Nebelberg",
    ],
)  # fmt: skip
def test_a_small_word_hides_no_edition_and_the_much_published_work_leads(ask, q):
    first = ask.result(q).hits[0]
    assert (first.work.creators[0].name, first.editions_matched) == ("Holt, Edgar", 3)


@pytest.mark.parametrize(
    ("q", "expected"),
    [
        ("the badger and his grey heron", ["badger", "birds"]),
        ("Katz & Maus", ["und"]),
        ("Der Tod von Triest", ["venice"]),
        ("L'étranger", ["stranger"]),
        ("vitamin a", ["vitamin-a"]),
        ("the the", ["band", "badger", "plain3"]),
        ('"Der Nebelberg"', ["plain2", "film"]),
        ('"die Nebelberg"', []),
    ],
)
def test_small_words(ask, q, expected):
    found = ask.ranked(q)
    assert found[:1] == expected[:1] and set(found) == set(expected)


@pytest.mark.parametrize("q", ["Lena", "Lena Ash", "title:Lena author:Ash"])
def test_a_work_that_matches_only_through_an_omnibus_comes_last(ask, q):
    hits = ask.result(q).hits
    assert hits[0].work.title.text == "Lena"
    assert hits[-1].work.title.text == "Pride"
    assert [bool(hit.editions[0].own_work_id) for hit in hits] == [False] * (len(hits) - 1) + [True]
