"""Shelfmarks in part, a journal with a year, class numbers by their scheme, and open dates."""

from datetime import date

import pytest

from indexer.criteria.filters import YearRange
from tests.indexer.query.catalogues import book
from tests.webapp.sites import BOOK, SERIAL

THIS_YEAR = date.today().year


def dated(key, title, dates, *fields, leader=SERIAL):
    record = book(key, title, *fields, leader=leader, year=dates[1:5])
    record[2].text = record[2].text[:6] + dates + record[2].text[15:]
    if dates[5:].strip():
        record[-1][-1].text += "-"
    return record


def shelved(key, shelfmark, title="Buch"):
    return book(key, f"{title} {key}", f"852    $aX$h{shelfmark}")


def records():
    return [
        book("ledgers", "Cost ledgers explained", "852 0  $aX$hHG 4026$iB67 2015"),
        shelved("longer", "HG 4026 B675"),
        shelved("whole", "HG 4026", "Ein Buch mit einem langen Titel"),
        shelved("hgb", "HGB 12"),
        shelved("manuscript", "Mus ms 1984/3"),
        shelved("vitamin", "B 12 a"),
        book("bridges", "Jahrbuch für Brückenbau", "952    $aM$bM$oTk 912$h14", leader=SERIAL),
        book("harbour", "Harbour annual", "952    $aM$bM$oZ 44$hv.10 (1990)", leader=SERIAL),
        dated(
            "folklore",
            "Review of coastal folklore",
            "d19811996",
            "022    $a0317-8471",
            "852    $aX$hZs 31",
            "866  0 $aVol. 1 (1981)-16 (1996)",
        ),
        dated("current", "Der Leuchtturm", "c19219999"),
        dated("dead", "Dead quarterly", "d192119uu", "852    $aX$hZs 9", "866  0 $a1921-1935"),
        dated("unknown", "Unknown quarterly", "u1921uuuu"),
        dated("open-book", "Gesammelte Reden", "m19309999", leader=BOOK),
        book("novel", "Leuchtturm 1950"),
        book("physics", "Quanten", "084    $a830$2rpb"),
        book("group", "Lyrik heute", "084    $a830$2sdnb"),
        book("dewey", "Ein Roman mit einem langen Titel", "082 04 $a833/.912"),
        book("economics", "Geld", "084    $a83.52$2bcl"),
        book("regensburg", "Über einen Roman und seine Leser", "084    $aGM 4782$2rvk"),
        book("congress", "Karten", "050  4 $aGM4782", "080    $a821.112.2:78"),
    ]


@pytest.mark.parametrize("form", ["{}", '"{}"', "shelfmark:{}", 'shelfmark:"{}"'])
@pytest.mark.parametrize(
    ("shelfmark", "expected"),
    [
        ("HG 4026 B67", "ledgers"),
        ("hg4026 .b67", "ledgers"),
        ("HG 4026 B67 2015", "ledgers"),
        ("HG 4026 B6", ""),
        ("HG 402", ""),
        ("Mus ms 1984", "manuscript"),
        ("Tk 912", "bridges"),
        ("Tk 912:14", "bridges"),
        ("Tk 912 : 14", "bridges"),
        ("Tk 912, Bd. 14", "bridges"),
        ("Tk 912:1", ""),
        ("Tk 912:15", ""),
        ("Z 44:10", "harbour"),
        ("Z 44 vol. 10", "harbour"),
        ("Zs 31:8", "folklore"),
        ("Zs 31/8", ""),
    ],
)
def test_a_shelfmark_is_found_by_its_beginning_and_with_its_volume(ask, form, shelfmark, expected):
    assert ask.found(form.format(shelfmark)) == set(expected.split())


@pytest.mark.parametrize("q", ["HG 4026", "shelfmark:HG 4026", 'shelfmark:"HG 4026"'])
def test_the_whole_shelfmark_comes_first(ask, q):
    first, *others = ask.ranked(q)
    assert (first, set(others)) == ("whole", {"ledgers", "longer"})


@pytest.mark.parametrize(
    ("q", "expected"),
    [
        ("shelfmark:HG", "ledgers longer whole"),
        ("shelfmark:Mus", "manuscript"),
        ("shelfmark:Mu", ""),
        ('"HG 4026 B67" ledgers', "ledgers"),
        ("B 12", ""),
        ('shelfmark:"B 12"', "vitamin"),
        ('"Review of coastal folklore" 1988', "folklore"),
        ("review of coastal folklore 1996", "folklore"),
        ("1982 coastal folklore", "folklore"),
        ("Review of coastal folklore 8 (1988)", "folklore"),
        ("Review of coastal folklore, vol. 8, 1988/89", "folklore"),
        ('title:"coastal folklore" publisher:Berlin 8.1988', "folklore"),
        ("0317-8471 1988", "folklore"),
        ('"Review of coastal folklore" 1997', ""),
        ('"Review of coastal folklore" 1980', ""),
        ('"Review of coastal folklore 1988"', ""),
        ("coastal folklore 1988 -review", ""),
        ("coastal folklore publisher:Paris 1988", ""),
        ("coastal 1988", ""),
        ("Berlin Verlag 1988", ""),
        ("1988", ""),
        (f"Der Leuchtturm {THIS_YEAR}", "current"),
        (f"Der Leuchtturm {THIS_YEAR + 1}", ""),
        ("Dead quarterly 1930", "dead"),
        ("Dead quarterly 2020", ""),
        ("ddc:83*", "dewey"),
        ("Dewey:833.912", "dewey"),
        ("ddc:(83* OR 84*)", "dewey"),
        ("class:ddc:83*", "dewey"),
        ("class:rpb:830", "physics"),
        ("class:dnb:830", "group"),
        ("bk:83.52", "economics"),
        ("rvk:GM 47*", "regensburg"),
        ('class:rvk:"GM 4782"', "regensburg"),
        ("lcc:GM*", "congress"),
        ("udc:821.112.2:78", "congress"),
        ("class:821.112.2:78", "congress"),
        ("class:83* -ddc:83*", "physics group economics"),
    ],
)
def test_it_finds(ask, q, expected):
    assert ask.found(q) == set(expected.split())


def test_a_title_with_the_year_comes_before_a_journal_of_that_year(ask):
    assert ask.ranked("Leuchtturm 1950") == ["novel", "current"]


def test_a_class_number_finds_all_schemes_and_the_likeliest_first(ask):
    dewey, group, *others = ask.ranked("class:83*")
    assert (dewey, group, set(others)) == ("dewey", "group", {"physics", "economics"})
    assert ask.ranked("class:GM 4782") == ["regensburg", "congress"]
    assert ask.ranked("class:GM4782") == ["congress", "regensburg"]


def test_only_a_current_serial_reaches_the_present(ask):
    hits = ask.result("", filters={"year": YearRange(2020, THIS_YEAR)}).hits
    assert [hit.editions[0].key.id for hit in hits] == ["current"]
