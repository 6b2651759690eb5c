"""A librarian asks why headings are one, and corrects them."""

import pytest

from tests.werkschau.operating import books, marc


@pytest.fixture
def two_ostraus(library):
    library.index(
        b"".join(
            marc(f"r{n}", f"Gedicht {n}", "100 1_ $aOstrau, Ida$d1875-1955") for n in range(4)
        ),
        marc("young", "Handbuch", "100 1_ $aOstrau, Ida$d1948-"),
        marc("bare", "Leitfaden", "100 1_ $aOstrau, Ida"),
        marc("other", "Briefe", "100 1_ $aOstrow, Ida"),
        books(10),
    )
    return library


def creators(library):
    values = library.search(facets=["creator"])["facets"]["creator"]
    return {each["value"]: each["count"] for each in values}


def correct(library, text, status=0):
    (library.catalog / "overrides.toml").write_text(text, encoding="utf-8")
    return library.index(books(1), status=status)


def test_explain_gives_each_headings_reason(two_ostraus):
    run = two_ostraus.run("explain", "--names", "Ostrau, Ida, 1875-1955", "Ostrau, Ida")
    assert "1 × Ostrau, Ida: It is written alike, and its namesakes have far fewer" in run.out
    assert run.out.endswith("They are one.\n")
    run = two_ostraus.run("explain", "--names", "ostrau--ida~1875", "/names/ostrau--ida~1948")
    assert "contradict each other: 1875-1955 and 1948-" in run.out
    run = two_ostraus.run("explain", "--names", "Ostrau, Ida", "Ostrow, Ida", "--locale", "de")
    assert "verschieden geschrieben" in run.out
    run = two_ostraus.run("explain", "--subjects", "Ostrau, Ida")
    assert (run.status, run.err) == (1, "Error: There is no subject Ostrau, Ida.\n")
    assert two_ostraus.run("explain", "r1").status == 2


def test_the_next_run_applies_an_override_and_its_removal(two_ostraus):
    before = {"Ostrau, Ida (1875-1955)": 5, "Ostrau, Ida (1948-)": 1, "Ostrow, Ida": 1}
    assert creators(two_ostraus) == before
    correct(
        two_ostraus,
        '[[merge]]\nnames = ["Ostrow, Ida", "Ostrau, Ida, 1875-"]\n'
        '[[merge]]\nnames = ["Ostrau, Ida", "Ostrau, Ida, 1948-"]\nrecords = ["bare"]',
    )
    assert creators(two_ostraus) == {"Ostrau, Ida (1875-1955)": 5, "Ostrau, Ida (1948-)": 2}
    assert two_ostraus.search("ostrow")["total"] == 5
    assert "overrides.toml says so" in two_ostraus.run("explain", "--names", "Ostrow, Ida").out
    correct(two_ostraus, "")
    assert (creators(two_ostraus), two_ostraus.search("ostrow")["total"]) == (before, 1)


@pytest.mark.parametrize(
    ("entry", "status", "message"),
    [
        (
            '[[merge]]\nnames = ["Ostrau, Ida", "Nemo, N."]',
            0,
            "line 1: no record has the name nemo--n",
        ),
        ('[[merge]]\nnames = ["Ostrau, Ida"]', 1, "line 2: a merge needs at least two"),
        ('[[split]]\nnames = "Ostrau, Ida"', 1, "line 2: names must be a list"),
        ('[[split]]\nnames = ["a", "b"]\nseries = ["c"]', 1, "names or series, not both"),
        (
            '[[merge]]\nseries = ["a", "b"]\n[[split]]\nseries = ["b", "a"]',
            1,
            "line 3: this splits",
        ),
    ],
)
def test_a_mistake_is_named_with_its_line(two_ostraus, entry, status, message):
    assert message in correct(two_ostraus, entry, status).err
