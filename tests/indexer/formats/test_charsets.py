import unicodedata

import pytest

from indexer.formats import check_encoding
from tests.indexer.formats.exports import band, iso2709, marc, marcxml


@pytest.mark.parametrize(
    ("raw", "text"),
    [
        (b"Gr\xc9o\xfbe", "Größe"),
        (b"\x88Der\x89 Turm", "\x98Der\x9c Turm"),
        (b"Dvo\xcfr\xc2ak\xb6\xe8\xc2od\xc2z", "Dvořák‡Łódź"),
        (b"Rundblick 360\xca", "Rundblick 360°"),
        (b"Stra\xfbe", "Straße"),
        (b"Saro&#x0308;ihandy &#x2013; f\xc9ur", "Saröihandy – für"),
        (
            b"Andr\xe9 f\xc9ur Gr\xc9oden, Gherd\xebina, J\xf3zef, "
            b"l\xebuf, Sor\xebdl, Mo\xefse, Gr\xc9un",
            "André für Gröden, Gherdëina, Józef, lëuf, Sorëdl, Moïse, Grün",
        ),
        (b"\xe8Ubers. der j\xe8udischen \xf2tezisn", "Übers. der jüdischen ṭezisn"),
    ],
)
def test_mab_in_iso5426_and_its_neighbours(reading, raw, text):
    assert reading(band("1", raw)).titles == [text]


@pytest.mark.parametrize("codec", ["cp850", "latin-1", "utf-8"])
@pytest.mark.parametrize(
    "text",
    [
        "Größe",
        "Straße",
        "Über Bäume",
        "¬Der¬ Turm",
        "Mémoires",
        "Ärzte",
        "Hände",
        "Österreich",
        "España",
        "Français",
        "København",
        "Père Goriot",
        "École",
        "§ 218",
    ],
)
def test_one_word_is_enough_to_tell_the_encoding(reading, codec, text):
    assert reading(band("1", text.encode(codec))).titles == [text]


def test_records_and_fields_of_one_file_may_differ(reading):
    titles = [b"f\xc9ur", b"f\x81r", b"f\xfcr", b"f\xc3\xbcr", b"f\xc3\xbcr\x1e331 f\xfcr"]
    assert reading(b"".join(band("1", title) for title in titles)).titles == ["für"] * 6


@pytest.mark.parametrize(
    ("raw", "text"),
    [
        (b"pr\xe2ejug\xe2es", "préjugés"),
        (b"\xe2Etats-Unis", "États-Unis"),
        (b"Espa\xe4na", "España"),
        (b"T\xe5oky\xe5o", "Tōkyō"),
        (b"Vrem\xebi\xeca noch\xa7", "Vremi\ufe20a\ufe21 nochʹ"),
        (b"Vi\xf2\xe3et", "Việt"),
        (b"\x88The \x89end", "\x98The \x9cend"),
        (b"SiO\x1bb2\x1bs", "SiO₂"),
        (b"\x1b(NmIR\x1b(B!", "Мир!"),
        (b"\x1b$1!0!\x1b(B", "一"),
        (b"1914&#x2013;1918", "1914–1918"),
        (b"G\xe4vleborg", "Gävleborg"),
        (b"\xd6stersund", "Östersund"),
        (b"\xc5land", "Åland"),
        (b"H\xc2el\xc1ene", "Hélène"),
        (b"92\x1bp0\x1bs10\xca\xb9", "92⁰10ʹ"),
    ],
)
def test_marc_whose_leader_claims_utf8(reading, raw, text):
    assert reading(marc("1", raw)).titles == [text]


def test_utf8_whose_leader_claims_marc8(reading):
    data = iso2709([("245", "10\x1faKraków")], leader="00000nam  2200000 c 4500")
    assert reading(data).titles == ["Kraków"]


def test_text_is_composed_but_never_with_a_subfield_code(reading):
    assert reading(marc("1", "Mu\u0308ll\x1fa\u0308x")).titles == ["Müll\x1fa\u0308x"]


@pytest.mark.parametrize(
    ("stored", "text"),
    [("fÃ¼r groÃŸe", "für große"), ("Ãœber", "Über"), ("«IRMÃ» NÃO", "«IRMÃ» NÃO")],
)
def test_utf8_that_was_encoded_twice(reading, stored, text):
    assert reading(marc("1", stored)).titles == [text]


@pytest.mark.parametrize("declared", ["UTF-8", "ISO-8859-1", "nonsense", "hex"])
@pytest.mark.parametrize("codec", ["utf-8", "latin-1"])
def test_an_xml_declaration_may_lie(reading, declared, codec):
    text = f'<?xml version="1.0" encoding="{declared}"?>' + marcxml("1", "Größe").decode()
    assert reading(text.encode(codec)).titles == ["Größe"]


def test_an_xml_declaration_of_another_code_page_is_followed(reading):
    text = '<?xml version="1.0" encoding="windows-1251"?>' + marcxml("1", "Мир").decode()
    assert reading(text.encode("cp1251")).titles == ["Мир"]


def test_the_operator_overrides_the_guess(reading):
    assert reading(band("1", b"f\xfcr"), encoding="cp850").titles == ["f³r"]
    assert reading(band("1", "für"), encoding="ISO-8859-1").titles == ["fÃ¼r"]


def test_bytes_that_make_no_sense_are_reported(reading):
    result = reading(band("7", b"f\xfcr"), encoding="utf-8")
    assert result.titles == ["f\ufffdr"]
    assert [(problem.id, problem.scope) for problem in result.problems] == [("7", "warning")]


@pytest.mark.parametrize(
    ("spelling", "name"),
    [("ISO 5426", "iso5426"), ("MARC-8", "marc8"), ("UTF8", "utf-8"), ("Windows-1252", "cp1252")],
)
def test_spellings_of_encodings(spelling, name):
    assert check_encoding(spelling) == name


def test_an_unknown_encoding_lists_the_choices():
    with pytest.raises(ValueError, match=r"'ebcdic'.*iso5426, marc8, cp850"):
        check_encoding("ebcdic")


@pytest.mark.parametrize(
    ("raw", "title"),
    [
        (b"P.L. 117-308 \\U+00a7\\ 2", "P.L. 117-308 § 2"),
        (b"Austen&apos;s &quot;Emma&quot;", 'Austen\'s "Emma"'),
        (b"AT&T; C:\\Users &amp; more", "AT&T; C:\\Users &amp; more"),
        (b"Choteau 1\xea x 2\xea quadrangle", "Choteau 1° x 2° quadrangle"),
        (b"P.L. 92\x8d-522", "P.L. 92\u200d-522"),
    ],
)
def test_makeshifts_for_a_character(reading, raw, title):
    assert reading(marc("1", raw)).titles == [title]


@pytest.mark.parametrize(
    "text",
    [
        "fu\u0308r U\u0308bel",
        "Noe\u0308l",
        "u\u0308\u0301 u\u0308\u0323",
        "o\u0308\u0308",
        "\u0308x",
    ],
)
def test_decomposed_text_is_composed_but_not_with_its_subfield_code(reading, text):
    record = iso2709([("001", "1"), ("245", f"10\x1fa{text}")])
    assert reading(record).titles == [unicodedata.normalize("NFC", text)]
