import pytest

from indexer.errors import RecordError
from indexer.model.description import Title
from tests.indexer.mappings.marc.records import GERMAN, book, describe


@pytest.mark.parametrize(
    "lines",
    [
        ["245 14 $aDie Räuber :$bein Schauspiel /$cvon F. Schiller."],
        [GERMAN, "245 10 $a\x98Die\x9c Räuber$bein Schauspiel$cvon F. Schiller"],
        [GERMAN, "245 10 $a<<Die>> Räuber$bein Schauspiel$cvon F. Schiller"],
        [GERMAN, "245 10 $a¬Die¬ Räuber : ein Schauspiel / von F. Schiller"],
        ["245 14 $cvon F. Schiller$aDie Räuber : ein Schauspiel"],
        ["245 14 $aDie Räuber$h[Text] :$bein Schauspiel /$cvon F. Schiller."],
    ],
)
def test_every_practice_gives_the_same_title(lines):
    described = book(*lines)
    assert described.title == Title("Die Räuber", "Räuber", "ein Schauspiel")
    assert described.responsibility == "von F. Schiller"


def test_a_full_stop_is_kept_where_the_record_has_no_isbd_punctuation():
    assert book(GERMAN, "264 _1 $aUlm$bSchwabenakad.").imprints[0].name == "Schwabenakad."
    assert book("264 _1 $aUlm :$bSchwaben.").imprints[0].name == "Schwaben"
    assert book(GERMAN, "245 00 $aEmma.").title.text == "Emma"


def test_a_wrong_non_filing_count_cuts_no_word():
    assert book("245 14 $aEmmaus").title.filing == ""


@pytest.mark.parametrize(
    "line", ["245 10 $aDer Fluss =$bThe river", "245 10 $aDer Fluss$b= The river"]
)
def test_parallel_title(line):
    described = book(line, "246 31 $aThe river", "246 3_ $aFluss")
    assert described.title == Title("Der Fluss")
    assert described.parallel_titles == (Title("The river"),)
    assert described.variant_titles == (Title("Fluss"),)


def test_parts_of_a_title_that_is_no_linked_volume():
    title = book("245 00 $aRivers.$nPart 2,$pThe north.$nA,$pLakes :$ba survey.").title
    assert title == Title("Rivers", "", "a survey", "Part 2", "The north. A, Lakes")


def test_a_slash_divides_only_before_a_statement_of_responsibility():
    name = "100 1_ $aWinter, Ada"
    assert book(name, "245 10 $aFrost / Thaw").title.text == "Frost / Thaw"
    assert book(name, "245 10 $aFrost / Ada Winter").responsibility == "Ada Winter"


def test_original_script():
    described = describe(
        "100 1_ $6880-01$aIvanov, Ivan",
        "245 10 $6880-02$aReka /$cIvan Ivanov.",
        "880 1_ $6100-01/(N$aИванов, Иван",
        "880 10 $6245-02/(N$aРека /$cИван Иванов.",
        "880 __ $6590-00$aслужебное",
    )
    assert described.manifestation.original_script_title == Title("Река")
    assert described.manifestation.original_script == ("Иван Иванов",)
    assert described.work.creators[0].variants == ("Иванов, Иван",)


def test_a_record_with_only_a_240_takes_that_title():
    assert describe("100 1_ $aWinter, Ada", "240 10 $aFrost").title == "Frost"
    assert describe("100 1_ $aWinter, Ada", "240 10 $aSonatas$mpiano").title == "Sonatas. piano"


def test_a_record_without_any_title_is_rejected():
    with pytest.raises(RecordError, match="no title"):
        describe("100 1_ $aWinter, Ada", "245 10 $cAda Winter")
