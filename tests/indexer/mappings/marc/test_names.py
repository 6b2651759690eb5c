import pytest

from indexer.model.description import Agent
from tests.indexer.mappings.marc.records import GERMAN, TITLE, describe


def names(agents):
    return [agent.name for agent in agents]


def test_a_person_with_dates_role_and_id():
    line = "100 1_ $0(DE-588)12345678x$0(DE-101)99$aAue, Eva \x98von\x9c$d1901-1980$eVerfasser$4aut"
    assert describe(GERMAN, line, TITLE).work.creators == (
        Agent(
            "Aue, Eva von",
            "person",
            ("aut",),
            ("gnd:12345678X",),
            "1901-1980",
            True,
            0,
            "Aue, Eva",
            "Verfasser",
        ),
    )


@pytest.mark.parametrize(
    ("line", "name", "dates"),
    [
        (
            "100 1_ $aWinter, A. B.$q(Ada Bell),$cDame,$d1901-1980,$eauthor.",
            "Winter, A. B.",
            "1901-1980",
        ),
        ("100 0_ $aOtto$bII,$cKing of Nowhere,$d900-950.", "Otto II, King of Nowhere", "900-950"),
        ("100 1_ $aWinter$DAda", "Winter, Ada", ""),
        ("100 1_ $aAue, Eva$cvon", "Aue, Eva von", ""),
        ("100 1_ $aWinter, Ada, 1901-1980.", "Winter, Ada", "1901-1980"),
        ("100 1_ $aWinter, Ada. [from old catalog]", "Winter, Ada", ""),
        (
            "110 1_ $aUtopia.$bSenate.$bCommittee on Rivers.",
            "Utopia. Senate. Committee on Rivers",
            "",
        ),
        ("110 2_ $aStadtmuseum$gUlm$bArchiv", "Stadtmuseum (Ulm). Archiv", ""),
        ("111 2_ $aRiver Days$n(3rd :$d1990 :$cUlm)", "River Days (3rd : 1990 : Ulm)", ""),
        ("111 2_ $aRiver Days$n3$d1990$cUlm$jVerfasser", "River Days (3 : 1990 : Ulm)", ""),
    ],
)
def test_headings(line, name, dates):
    (creator,) = describe(line, TITLE).work.creators
    assert (creator.name, creator.dates) == (name, dates)


def test_roles_decide_the_layer():
    described = describe(
        "100 1_ $aOne, A.",
        "700 1_ $aTwo, B.,$ejoint author.",
        "700 1_ $aThree, C.$4http://id.loc.gov/vocabulary/relators/trl",
        "700 1_ $aFour, D.$eSprecher$4oth",
        "700 1_ $aFive, E.",
        "700 1_ $aSix, F. [Hrsg.]",
        "700 12 $aSeven, G.$tA story",
        TITLE,
    )
    assert names(described.work.creators) == ["One, A.", "Two, B."]
    assert [agent.roles for agent in described.expression.contributors] == [("trl",), ("nrt",)]
    assert [agent.roles for agent in described.manifestation.contributors] == [(), ("edt",)]
    assert [agent.position for agent in described.agents] == list(range(6))


def test_a_main_entry_is_a_creator_unless_it_is_an_editor():
    assert describe("110 2_ $aRiver Board,$eissuing body.", TITLE).work.creators
    assert not describe("100 1_ $aOne, A.,$eeditor.", TITLE).work.creators


def test_a_name_entered_once_for_each_role_is_one_agent():
    (agent,) = describe("700 1_ $aOne, A.$4edt", "700 1_ $aOne, A.$4trl", TITLE).agents
    assert agent.roles == ("edt", "trl")


def test_almas_see_from_forms_are_variants():
    described = describe(
        "100 1_ $aWinter, Ada$BGND-1", "GPN 1_ $aZima, Ada$BGND-1", "GPN 1_ $aOther$BGND-12", TITLE
    )
    assert described.work.creators[0].variants == ("Zima, Ada",)


@pytest.mark.parametrize(
    ("statement", "translators"),
    [
        ("Ada Winter. Aus dem Engl. von Eva Berg. Mit Ill. von Max Tal", ["Berg, Eva"]),
        ("Ada Winter ; aus dem Schwedischen übersetzt von Eva von Berg", ["Berg, Eva von"]),
        ("Ada Winter. [Übers.: Eva Berg u. Max Tal]", ["Berg, Eva", "Tal, Max"]),
        (
            "translated from the German by Eva and Max Berg ; notes by Jo Tal",
            ["Berg, Eva", "Berg, Max"],
        ),
        ("translated by E. M. Berg, with a preface by Jo Tal", ["Berg, E. M."]),
        ("traduit de l'allemand par Jean Mont", ["Mont, Jean"]),
        ("[traducción, Ana Río Verde ; ilustración, Luis Mar]", ["Ana Río Verde"]),
        ("fordította Hegyi Anna", ["Hegyi, Anna"]),
        ("Aus d. Franz. übers. Neue Bearb. von Eva Berg", []),
        ("Hrsg. d. Übers.: Eva Berg", []),
        ("Aus dem Nachlass von Eva Berg", []),
        ("translated by the author", []),
        ("translated by Acme Language Services", []),
        ("transcribed by Eva Berg", []),
    ],
)
def test_translators_named_only_in_the_statement(statement, translators):
    described = describe("100 1_ $aWinter, Ada", f"245 10 $aFrost$c{statement}")
    assert names(described.expression.contributors) == translators


def test_the_statement_gives_its_role_to_an_entry_that_has_none():
    described = describe("245 10 $aFrost /$ctranslated by E. Berg.", "700 1_ $aBerg, Eva,$d1950-")
    assert [(agent.name, agent.roles) for agent in described.agents] == [("Berg, Eva", ("trl",))]


def test_a_note_names_the_translator_only_at_its_start():
    assert names(describe(TITLE, "500 __ $aTranslated by Eva Berg.").agents) == ["Berg, Eva"]
    assert not describe(TITLE, "500 __ $aFirst translated by Eva Berg.").agents
