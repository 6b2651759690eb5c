import pytest

from indexer.schema.analysis import Analyser
from indexer.schema.compounds import part_stems
from indexer.schema.stemming import stem


@pytest.mark.parametrize(
    "forms",
    [
        "kind kinder kindern kindes",
        "leben lebens",
        "deutsch deutsche deutscher deutsches deutschen deutschem",
        "ergebnis ergebnisse ergebnissen",
        "lehrerin lehrerinnen",
        "regel regeln",
        "theorie theorien",
        "prozess prozesse prozesses",
        "abschied abschiede",
        "stadtebau stadtebaus",
        "museum museums museen",
        "kafka kafkas",
        "study studies studied studying",
        "run runs running",
        "fall falls falling",
        "make makes making",
        "woman women",
    ],
)
def test_the_forms_of_a_word_have_one_stem(forms):
    assert len(set(map(stem, forms.split()))) == 1


@pytest.mark.parametrize(
    "words",
    ["poet pot", "muller mull", "wiese wie", "these the", "mann man", "university universe"],
)
def test_different_words_keep_apart(words):
    assert len(set(map(stem, words.split()))) == 2


@pytest.mark.parametrize(
    ("compound", "parts"),
    [
        ("kinderbuch", "kind buch"),
        ("schulgeschichten", "schule geschichte"),
        ("gesundheitswesen", "gesundheit wesen"),
        ("reisefuehrer", "reise fuehrer"),
        ("galvanotechnik", "galvano technik"),
        ("wolfsrudel", "wolf rudel"),
        ("strafrechtsgeschichte", "strafe recht geschichte strafrecht rechtsgeschichte"),
    ],
)
def test_a_compound_has_its_parts(compound, parts):
    assert set(part_stems(compound)) == set(map(stem, parts.split()))


@pytest.mark.parametrize(
    "word",
    ["wirtschaft", "transport", "support", "touristische", "determination", "organization"],
)
def test_what_only_looks_like_a_compound_stays_whole(word):
    assert part_stems(word) == []


def test_tokens_do_not_depend_on_what_is_remembered():
    texts = ["Müllers Reichs-Abschiede, neu", "中国 \x01 (C++)", "", "Kinderbuch \x00 Müllers"]
    forgetful = Analyser(part_stems, 2)
    expected = {text: Analyser(part_stems, 1000).tokens([text])[text] for text in texts}
    assert forgetful.tokens(texts) == forgetful.tokens(texts) == expected
    assert expected[texts[0]][0] == "mullers reichs abschiede neu "
    assert len(forgetful) <= 3
