import pytest

from indexer.model.description import OPEN_END
from indexer.vocabulary.years import year_span


@pytest.mark.parametrize(
    ("date", "span"),
    [
        ("c1985", (1985, None)),
        ("[ca. 1750]", (1750, None)),
        ("[19]98", (1998, None)),
        ("MDCCXLVII", (1747, None)),
        ("Anno M.DC.XII.", (1612, None)),
        ("19uu", (1900, None)),
        ("[198-?]", (1980, None)),
        ("[19..?]", (1900, None)),
        ("1984 [i.e. 1985]", (1985, None)),
        ("1950-1980", (1950, 1980)),
        ("1914-18", (1914, 1918)),
        ("1998-02", (1998, None)),
        ("2010-08-13", (2010, None)),
        ("2001-05", (2001, 2005)),
        ("05/09/2012", (2012, None)),
        ("[2023]-", (2023, OPEN_END)),
        ("1.1950 - 48.1980", (1950, 1980)),
        ("[o.J.]", (None, None)),
        ("M. D. Miller", (None, None)),
        ("9999", (None, None)),
        ("", (None, None)),
    ],
)
def test_year_span(date, span):
    assert year_span(date) == span
