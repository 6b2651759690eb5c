import pytest

from tests.indexer.mappings.marc.records import describe, fixed
from tests.webapp.exports.samples import ARTICLE, article
from webapp.citations.theses import DEGREES, Thesis
from webapp.exports.styles import DIALECTS, formatted_citations
from webapp.i18n import LOCALES

EDITED = describe(
    fixed("s2003    "),
    "245 00 $aWhy keep bees in a high-rise? /$cedited by Clara Voss ... [et al.].",
    "250 __ $aRev. ed.",
    "260 __ $aYork :$bHive,$c2003.",
    "700 1_ $aVoss, Clara",
)


def cited(description, locale="en"):
    return [
        "".join(f"*{run.text}*" if run.is_italic else run.text for run in citation.runs)
        for citation in formatted_citations(description, locale)
    ]


def test_an_article():
    title, doi = "Zur Elektrodynamik bewegter Körper", "https://doi.org/10.1002/andp.19053221004"
    assert cited(ARTICLE) == [
        f"Einstein, A. (1905). {title}. *Annalen der Physik*, *17*(10), 891–921. {doi}",
        f"Einstein, Albert. “{title}.” *Annalen der Physik*, vol. 17, no. 10, 1905,"
        f" pp. 891–921, {doi}.",
        f"Einstein, Albert. “{title}.” *Annalen der Physik* 17, no. 10 (1905): 891–921. {doi}.",
    ]


def test_an_edited_book():
    assert cited(EDITED) == [
        "Voss, C., et al. (Eds.). (2003). *Why keep bees in a high-rise?* (Rev. ed.). Hive.",
        "Voss, Clara, et al., editors. *Why Keep Bees in a High-Rise?* Rev. ed., Hive, 2003.",
        "Voss, Clara, et al., eds. *Why Keep Bees in a High-Rise?* Rev. ed. York: Hive, 2003.",
    ]


def test_the_words_of_a_style_follow_the_language():
    thesis = describe("100 1_ $aRoth, Hans-Peter von", "245 10 $aFlüsse", "250 __ $a2nd ed.")
    assert cited(thesis, "de")[0] == "Roth, H.-P. von. (o.\xa0J.). *Flüsse* (2. Aufl.)."
    assert set(DIALECTS) == set(LOCALES)
    assert all(Thesis(degree, "").kind("de") != english for degree, english in DEGREES.items())


def test_a_thesis():
    thesis = describe(
        "100 1_ $aRoth, Ute", "245 10 $aFlüsse", "502 __ $bM.A.$cUniversität Ulm$d2001"
    )
    assert (
        cited(thesis, "de")[0] == "Roth, U. (o.\xa0J.). *Flüsse* [Masterarbeit]. Universität Ulm."
    )


def test_a_title_that_stands_for_the_author_is_given_once():
    book = describe(fixed(), "245 00 $aBeowulf", "250 __ $a1. Aufl.", "260 __ $bKern,$c1999")
    assert cited(book)[0] == "*Beowulf*. (1999). Kern."


def test_a_publisher_is_named_in_full():
    lines = (
        "110 2_ $aGeological Survey",
        "245 10 $aT",
        "260 __ $bThe Survey : for sale by X,$c1999",
    )
    assert cited(describe(*lines))[1] == "Geological Survey. *T*. Geological Survey, 1999."


@pytest.mark.parametrize(("pages", "short"), [("3-90", "3–90"), ("121-128", "121–28")])
def test_a_range_of_pages_keeps_the_digits_that_it_needs(pages, short):
    assert f"pp. {short}," in cited(article(f"17 (1905), S. {pages}"))[1]


def test_a_quotation_within_a_quoted_title():
    part = describe('245 00 $aOn "Emma" again', "773 0_ $tRivers", kind="ab")
    assert cited(part)[1] == "“On ‘Emma’ again.” *Rivers*."
