import pytest

from indexer.mappings.marc.punctuation import balanced, trim, unwrapped


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ("Emma /", "Emma"),
        ("Emma.", "Emma"),
        ("Emma. /", "Emma"),
        ("1999.", "1999"),
        ("23 cm.", "23 cm"),
        ("224p.", "224p."),
        ("2nd ed.", "2nd ed."),
        ("Wells, H. G.", "Wells, H. G."),
        ("Wells, H. G.,", "Wells, H. G."),
        ("Washington, D.C. :", "Washington, D.C."),
        ("Govt. Print. Off.,", "Govt. Print. Off."),
        ("Smith & Sons Ltd.", "Smith & Sons Ltd."),
        ("Kunstverl.", "Kunstverl."),
        ("5. Aufl..", "5. Aufl."),
        ("Annual report for ....", "Annual report for ..."),
        ("Why not?", "Why not?"),
        ("At Tiffany's.", "At Tiffany's"),
        ("C++ :", "C++"),
        (": a novel", "a novel"),
        (" . ", ""),
        ("2nd ed. .", "2nd ed."),
        pytest.param("Emma" + " ." * 5000, "Emma", id="many stops"),
    ],
)
def test_separators_go_and_abbreviations_keep_their_stop(given, expected):
    assert trim(given) == expected


def test_brackets_are_completed_and_only_enclosing_ones_removed():
    assert [balanced(text) for text in ("[Bern", "1996]", "[a] b")] == ["[Bern]", "[1996]", "[a] b"]
    assert [unwrapped(text) for text in ("(a (b))", "(a) (b)", "")] == ["a (b)", "(a) (b)", ""]
