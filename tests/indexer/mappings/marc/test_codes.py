import pytest

from tests.indexer.mappings.marc.records import TITLE, book, describe, fixed


@pytest.mark.parametrize(
    ("lines", "languages", "original"),
    [
        ([fixed(language="scc")], ("srp",), ()),
        ([fixed(language="cze"), "041 1_ $acze$hger"], ("cze",), ("ger",)),
        ([fixed(), "041 1_ $aengger"], ("eng",), ("ger",)),
        ([fixed(), "041 0_ $aengfreger"], ("eng", "fre", "ger"), ()),
        ([fixed(language="mul"), "041 0_ $ager$alat"], ("ger", "lat"), ()),
        (["041 07 $ade$2iso639-1"], ("ger",), ()),
        ([fixed(language="|||"), "240 10 $aFrost.$lFrench"], ("fre",), ()),
        ([fixed(language="und"), "546 __ $aIn English and German."], ("eng", "ger"), ()),
        ([fixed(language="zxx")], (), ()),
    ],
)
def test_languages(lines, languages, original):
    described = describe(*lines, TITLE)
    assert described.expression.languages == languages
    assert described.work.original_languages == original


@pytest.mark.parametrize(
    ("kind", "lines", "carrier"),
    [
        ("am", [], "print"),
        ("tm", ["338 __ $bnc"], "manuscript"),
        ("am", ["338 __ $aonline resource"], "online"),
        ("am", ["007 cr", "007 ta", fixed(p23="o")], "online"),
        ("am", ["007 cr", fixed(), "300 __ $a200 p."], "print"),
        ("am", ["007 cr", fixed(), "300 __ $a1 online resource (200 p.)"], "online"),
        ("am", [fixed(p23="b"), "338 __ $bnc"], "microform"),
        ("am", ["007 fb", "338 __ $bnc"], "braille"),
        ("am", [fixed(p23="s"), "300 __ $a1 CD-ROM"], "data"),
        ("am", ["245 00 $aFrost$h[electronic resource]", "856 40 $uhttps://example.org"], "online"),
        ("im", ["007 sd", "007 tu"], "audio"),
        ("jm", ["007 sd", "338 __ $bnc"], "audio"),
        ("gm", ["338 __ $bvd"], "video"),
        ("em", [fixed(p29="o")], "online"),
        ("om", ["338 __ $bnc", "338 __ $bsd"], "mixed"),
    ],
)
def test_carrier(kind, lines, carrier):
    assert book(*lines, kind=kind).carriers == (carrier,)


def test_the_leader_names_the_chief_content_type():
    assert describe(TITLE, "336 __ $bsti", "336 __ $btxt").expression.content_type == "text"
    assert describe(TITLE, "336 __ $bspw", kind="mm").expression.content_type == "spoken_word"
    assert describe(TITLE, kind="gm").expression.content_type == "moving_image"


@pytest.mark.parametrize(
    ("kind", "line", "expected"),
    [
        ("as", fixed(p21="n"), "newspaper"),
        ("as", fixed(p21="p"), "journal"),
        ("ai", fixed(p21="w"), "website"),
        ("aa", fixed(), "article"),
        ("am", "502 __ $bDissertation", "thesis"),
        ("am", fixed(p29="1"), "conference"),
        ("cm", fixed(), "score"),
        ("am", fixed(), "book"),
    ],
)
def test_publication_type(kind, line, expected):
    assert book(line, kind=kind).publication_type == expected
