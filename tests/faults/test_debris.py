"""Marks that only a cataloguing system needs are not shown."""

import pytest

from indexer import mappings
from tests.faults.mapped import from_mab, from_mods
from tests.indexer.mappings.marc import records as marc


@pytest.mark.parametrize(
    ("stated", "shown"),
    [
        ("Beilage zu: Der @Bote", "Beilage zu: Der Bote"),
        ("Suite de: L'@hiver", "Suite de: L'hiver"),
        ("From the @frost account, a@example.org", "From the @frost account, a@example.org"),
    ],
)
def test_notes_lose_the_filing_mark(stated, shown):
    for book in (
        from_mab(f"501 {stated}"),
        from_mods(f"<note>{stated}</note>"),
        mappings.describe(marc.record("001 1", marc.TITLE, f"500 __ $a{stated}")),
    ):
        assert [note.text for note in book.manifestation.notes] == [shown]


def test_a_czech_word_without_a_vowel_is_no_abbreviation():
    assert marc.book("245 00 $aKouzelný vrch.$cPřeložila Eva Horká.").title.text == "Kouzelný vrch"


@pytest.mark.parametrize(("stated", "terms"), [("PR4 2003b", ""), ("Ask Tom", "Ask Tom")])
def test_a_shelfmark_is_not_repeated_as_terms_of_use(stated, terms):
    book = marc.describe(marc.TITLE, "852 0_ $bHUM$hPR4 2003b", f"876 __ $h{stated}")
    assert [(item.shelfmark, item.loan_text) for item in book.items] == [("PR4 2003b", terms)]
