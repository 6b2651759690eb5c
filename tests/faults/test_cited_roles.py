"""Lists and citations agree on roles, and a citation neither invents nor repeats anything."""

from tests.faults.mapped import from_mab
from tests.faults.test_citations import real
from tests.indexer.mappings.marc import records as marc
from webapp.displays import Shown, short_title
from webapp.displays.statements import editors
from webapp.exports import csl_json
from webapp.exports.styles import formatted_citations


def mla(description):
    return formatted_citations(description, "en")[1].text


def test_an_author_by_the_title_page_is_no_editor_in_lists():
    book = from_mab("100bWinter, Ada", "104bTal, Max", "359 von Ada Winter")
    assert short_title(Shown(book, []), "en")[0] == "Titel / Winter, Ada"
    assert editors(book) == []
    assert mla(book).startswith("Winter, Ada. Titel")


def test_a_bare_added_entry_in_marc_is_no_editor():
    cited = csl_json(marc.describe("245 00 $aEchoes.", "700 1_ $aWinter, Ada"))
    assert "editor" not in cited
    assert cited["contributor"] == [{"family": "Winter", "given": "Ada"}]


def test_a_set_is_not_repeated_as_a_series():
    cited = csl_json(real("mab/hbz-lobid")["HT020936481"].description)
    assert cited["title"].startswith("BKI-Baukosten")
    assert "collection-title" not in cited


def test_only_an_abbreviation_keeps_its_stop_before_a_comma():
    for stated, cited in (("Re-issued.", "Re-issued, Nord"), ("Rev. ed.", "Rev. ed., Nord")):
        assert cited in mla(from_mab("100 Winter, Ada", f"403 {stated}", "412 Nord"))


def test_the_editors_of_a_chapters_book_keep_their_et_al():
    chapter = real("mab/hbz-lobid")["HT013577568"].description
    assert "edited by Thomas Grünewald et al." in mla(chapter)


def test_a_volumes_statement_speaks_for_a_set_without_one():
    volume = real("mab/hbz-update-2014")["HT014481012"]
    assert "/ Wöhe, Günter. [Hauptbd.]" in short_title(volume, "en").heading
