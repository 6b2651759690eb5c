"""The quick ways for usual text must give what the general ones give."""

import re

from hypothesis import given, settings
from hypothesis import strategies as st

from indexer.grouping.compare import names
from indexer.grouping.compare.spelling import words

seeded = settings(derandomize=True, max_examples=400, deadline=None, database=None)
PIECES = ["Mc", "Mac", "O'", "Le", "Van", "Müller", "čechov", "A.", "II", "jr", "-", " ", ", ", "("]


@seeded
@given(st.text(st.characters(max_codepoint=255), max_size=12))
def test_latin_1_is_cut_into_words_like_any_text(text):
    assert words(text) == words(text + "…")


@seeded
@given(st.lists(st.sampled_from(PIECES), max_size=3), st.lists(st.sampled_from(PIECES), max_size=4))
def test_a_plain_name_is_read_like_any_name(surname, forenames):
    text = f"{''.join(surname)}, {''.join(forenames)}"
    quick, plain = names.person_name.__wrapped__(text), names._PLAIN_NAME
    names._PLAIN_NAME = re.compile("(?!)")
    try:
        assert quick == names.person_name.__wrapped__(text)
    finally:
        names._PLAIN_NAME = plain
