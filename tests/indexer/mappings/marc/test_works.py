import pytest

from indexer.model.description import Title
from tests.indexer.mappings.marc.records import GERMAN, RAK, TITLE, describe, fixed

AUTHOR = "100 1_ $aWinter, Ada"


def work(*lines, **leader):
    has_title = any(line.startswith("245") for line in lines)
    return describe(AUTHOR, *lines, *([] if has_title else [TITLE]), **leader).work


def contained(layer):
    return [reference.title.text for reference in layer.contains]


@pytest.mark.parametrize(
    ("line", "title"),
    [
        ("240 14 $aThe frost.$lGerman.$f1970", Title("The frost", "frost")),
        ("240 10 $aFrost <dt.>", Title("Frost")),
        ("240 10 $aFrost <<span.>>", Title("Frost")),
        ("240 10 $aFrost$gdt.", Title("Frost")),
        ("130 0_ $aFrost (Online)", Title("Frost")),
        (
            "130 0_ $aFrost (Motion picture : 1959)",
            Title("Frost", qualifier="Motion picture : 1959"),
        ),
        ("240 10 $aFrost$lEspañol$kSelección", Title("Frost", qualifier="Selections")),
        ("130 0_ $aBible.$pPsalms.$lEnglish.$sRevised.", Title("Bible", part="Psalms")),
        (
            "240 10 $aSonatas,$mpiano,$nno. 2, op. 3,$rC major",
            Title("Sonatas", number="no. 2, op. 3", qualifier="piano, C major"),
        ),
    ],
)
def test_uniform_titles(line, title):
    assert work(line).uniform_title == title


@pytest.mark.parametrize(
    ("line", "collective"),
    [
        ("240 10 $aWorks.$kSelections.$f1990", "Works. Selections"),
        ("240 10 $0(DE-588)1-2$aWerke$oAusw.", "Werke. Selections"),
        ("243 10 $aVermischtes", "Vermischtes"),
        ("240 10 $aSonatas,$mpiano", "Sonatas. piano"),
    ],
)
def test_a_collective_title_names_no_work(line, collective):
    layer = work(line)
    assert (layer.collective_title, layer.uniform_title, layer.ids) == (collective, None, ())


def test_the_works_id_is_not_given_to_a_selection():
    assert work("240 10 $aFrost$0https://d-nb.info/gnd/1-2").ids == ("gnd:1-2",)
    assert work("240 10 $aFrost$kSelections$0(DE-588)1-2").ids == ()


@pytest.mark.parametrize(
    "line",
    [
        "500 __ $aTranslation of: Der Frost.",
        "500 __ $aTranslation of Der Frost.",
        "500 __ $aOriginally published: London : Ash, 1982. -- Translation of: Der Frost.",
        "500 __ $aOriginally published as: Der Frost. Ulm : Berg, 1950.",
        "500 __ $aOriginaltitel: Der Frost : Roman",
        "500 __ $aEinheitssacht.: Der Frost <engl.>",
        "500 __ $aTitre original : Der Frost / Ada Winter",
        '500 __ $a"Titolo originale: Der Frost. Traduzione di Ada Monte."',
        "500 __ $aOrig:s titel Der Frost",
        "594 __ $aTraducción de: Der Frost",
        "246 1_ $aDer Frost$iOriginaltittel",
        "246 1_ $iTyt. oryg.:$aDer Frost",
        "534 __ $pTranslation of:$tDer Frost.$cUlm, 1950",
        "765 0_ $aWinter, Ada$tDer Frost",
    ],
)
def test_original_title(line):
    assert work(line).original_titles == (Title("Der Frost"),)


@pytest.mark.parametrize(
    "line",
    [
        "500 __ $aOriginally published: London : Ash, 1982.",
        "500 __ $aTranslation of the 3rd German edition.",
        "500 __ $aVol. 2 of a translation of: Der Frost.",
        "500 __ $aTraducción de Ana Río.",
        "246 1_ $iTitle on original cover:$aDer Frost",
        "590 __ $aOriginaltitel: Der Frost",
        "700 1_ $aWinter, Ada$tDer Frost",
    ],
)
def test_what_is_no_original_title(line):
    assert work(line).original_titles == ()


def test_a_single_analytic_of_an_old_german_record_is_its_original_title():
    described = describe(
        RAK, fixed(language="ger"), AUTHOR, TITLE, "700 12 $aWinter, Ada$tFrost$gspan."
    )
    assert described.work.original_titles == (Title("Frost"),)
    assert described.work.contains == ()
    assert described.expression.languages == ("spa",)


def test_a_single_analytic_elsewhere_is_a_contained_work():
    for layer in work("700 12 $aWinter, Ada.$tFrost."), work(GERMAN, "700 12 $aWinter, Ada$tFrost"):
        assert (contained(layer), layer.original_titles) == (["Frost"], ())


def test_analytics_keep_their_creators_and_ids():
    layer = work(
        "700 12 $aBerg, Eva.$tThaw.$0(DE-588)1-2", "730 42 $aThe flood.", "740 02 $aTauwetter."
    )
    thaw, flood = layer.contains
    assert (thaw.creator.name, thaw.creator.ids, thaw.ids) == ("Berg, Eva", (), ("gnd:1-2",))
    assert (flood.title, flood.creator) == (Title("The flood", "flood"), None)


@pytest.mark.parametrize(
    "lines",
    [
        ["245 10 $aFrost ;$band, Thaw /$cAda Winter."],
        ["245 10 $aFrost$h[Text] ;$bThaw"],
        ["245 10 $aFrost ; Thaw"],
        ["245 10 $aFrost /$cAda Winter. Thaw / Eva Berg."],
        [GERMAN, "245 10 $aFrost", "249 __ $aThaw$vAda Winter"],
        ["500 __ $aTranslation of: Frost ; Thaw."],
        ["240 10 $aFrost", "245 10 $aGel ;$bDégel", "700 12 $aWinter, Ada.$tThaw."],
        ["240 10 $aNovels", "505 0_ $av. 1. Frost -- v. 2. Thaw."],
        [fixed(p33="j"), "505 00 $tFrost --$tThaw."],
    ],
)
def test_an_omnibus_contains_its_works_and_is_none_of_them(lines):
    layer = work(*lines)
    assert contained(layer) == ["Frost", "Thaw"]
    assert (layer.uniform_title, layer.original_titles) == (None, ())


def test_chapters_and_tracks_are_no_works():
    assert work("505 00 $tIntroduction --$tMethods --$tResults.").contains == ()
    assert work("505 00 $tOverture --$tFinale.", kind="jm").contains == ()


def test_a_work_by_somebody_else_is_not_given_to_the_main_entry():
    layer = work(GERMAN, "245 10 $aFrost", "249 __ $aThaw / Eva Berg")
    assert [reference.creator for reference in layer.contains] == [layer.creators[0], None]
