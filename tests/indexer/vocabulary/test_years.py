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
        ("[1950 B.C.?]", (None, None)),
        ("ca. 1950-1900 v. Chr.", (None, None)),
        ("[between 2000 and 1600 BCE]", (None, None)),
        ("1200 av. J.-C.", (None, None)),
        ("12. Jh. v. Chr.", (None, None)),
        ("12th century BC", (None, None)),
        ("Victoria, B.C., 1950", (1950, None)),
        ("1985 [original 1200 B.C.]", (1985, None)),
        ("[18. Jh.]", (1700, None)),
        ("Ende 18. Jh.", (1790, None)),
        ("Mitte des 18. Jahrhunderts", (1750, None)),
        ("2. Hälfte 16. Jh.", (1550, None)),
        ("letztes Viertel 15. Jh.", (1475, None)),
        ("17.-18. Jh.", (1600, None)),
        ("7./8. Jh.", (600, None)),
        ("[early 19th century]", (1800, None)),
        ("mid-19th century", (1850, None)),
        ("second half of the sixteenth century", (1550, None)),
        ("XVIIIe siècle", (1700, None)),
        ("saec. XV", (1400, None)),
        ("18. Jh. [1765]", (1765, None)),
        ("Century Press", (None, None)),
        ("45. Jh.", (None, None)),
        ("[o.J.]", (None, None)),
        ("M. D. Miller", (None, None)),
        ("9999", (None, None)),
        ("", (None, None)),
    ],
)
def test_year_span(date, span):
    assert year_span(date) == span
