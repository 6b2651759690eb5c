"""Chinese characters in their several forms, and the u and v of early prints."""

import pytest

from indexer.query import matching
from indexer.query.marking import matched_spans
from tests.indexer.query.catalogues import book

TITLES = {
    "simplified": "中国经济发展",
    "traditional": "中國經濟發展",
    "shuffled": "發展經濟",
    "old-kanji": "國學の歷史",
    "new-kanji": "国学の歴史",
    "early": "De nauigatione apvd Indos svscepta",
    "modern": "De navigatione apud Indos suscepta",
    "vniuersal": "Vniuersal passion",
    "universal": "Universal passion",
    "vnd": "Schimpf vnd Ernst",
    "vvorld": "The vvonders of the VVorld",
    "world": "World atlas",
    "iesu": "Imitatio Iesu filij Mariae",
    "jesu": "Imitatio Jesu filii Mariae",
    **{
        word: f"Titel {word}"
        for word in ("Feuer", "fever", "neuer", "value", "valve", "Ion", "Jon")
    },
}


def records():
    return [
        *(book(key, title) for key, title in TITLES.items()),
        book("in-880", "Tu shu guan xue$6880-01", "880 10 $6245-01$a圖書館學"),
        book("lu", "Erzählungen", by="魯迅"),
        book("clusius", "Rariorum plantarum historia", by="Clvsivs, Carolvs"),
        book("loue", "Loue neuer dies", year=1620, language="eng"),
        book("love", "Love never dies", language="eng"),
        book("feuer-1620", "Vom Feuer", year=1620),
    ]


@pytest.mark.parametrize("form", ["{}", '"{}"', "title:({})", 'title:"{}"'])
@pytest.mark.parametrize(
    ("first", "second"),
    [
        (("中国经济发展", "simplified"), ("中國經濟發展", "traditional")),
        (("国学の歴史", "new-kanji"), ("國學の歷史", "old-kanji")),
        (("apud Indos suscepta", "modern"), ("apvd Indos svscepta", "early")),
        (("navigatione", "modern"), ("nauigatione", "early")),
        (("universal", "universal"), ("vniuersal", "vniuersal")),
        (("Jesu filii", "jesu"), ("Iesu filij", "iesu")),
    ],
)
def test_both_forms_find_both_and_the_typed_one_first(ask, form, first, second):
    for (q, typed), (_, other) in ((first, second), (second, first)):
        assert ask.ranked(form.format(q)) == [typed, other]


@pytest.mark.parametrize(
    ("q", "expected"),
    [
        ("经济", "simplified traditional shuffled"),
        ("图书馆学", "in-880"),
        ("历史", "old-kanji new-kanji"),
        ("author:鲁迅", "lu"),
        ("author:Clusius", "clusius"),
        ('"Carolus Clusius"', "clusius"),
        ('"Schimpf und Ernst"', "vnd"),
        ("world", "vvorld world"),
        ("vvorld", "vvorld world"),
        ("wonders", "vvorld"),
        ("univers*", "vniuersal universal"),
        ("vniuers*", "vniuersal universal"),
        ("vniu*", "vniuersal"),
        ("nau*", "early"),
        ("title:nau*", "early"),
        ("author:nau*", ""),
        ("author:clv*", "clusius"),
        ("love", "loue love"),
        ('"love never dies"', "loue love"),
        ('"loue neuer dies"', "loue"),
    ],
)
def test_it_finds(ask, q, expected):
    assert ask.found(q) == set(expected.split())


@pytest.mark.parametrize("word", ["fever", "value", "valve", "Ion", "Jon"])
def test_modern_words_stay_apart(ask, word):
    assert ask.found(word) == ask.found(f'"{word}"') == {word}


def test_a_german_word_is_not_read_as_an_early_english_one(ask):
    assert ask.found("Feuer") == {"Feuer", "feuer-1620"}
    assert ask.found("never") == {"loue", "love"}


def test_a_phrase_is_also_sought_as_an_older_index_has_it():
    clause = repr(matching.term_clause(matching.Term("中國", 0, "title")))
    assert "('中', '国')" in clause and "('中', '國')" in clause


@pytest.mark.parametrize(
    ("text", "q", "marked"),
    [
        ("論中國經濟", "中国", ["中國"]),
        ("国学の歴史", "歷史", ["歴史"]),
        ("apvd Indos svscepta", "apud suscepta", ["apvd", "svscepta"]),
        ("Universal passion", "vniuersal", ["Universal"]),
        ("Vniuersal passion", "univ*", ["Vniuersal"]),
        ("Loue neuer dies", "love", ["Loue"]),
        ("Value of a valve", "valve", ["valve"]),
    ],
)
def test_the_other_form_is_marked(text, q, marked):
    assert [text[start:end] for start, end in matched_spans(text, q)] == marked
