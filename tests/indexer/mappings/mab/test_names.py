import pytest

from tests.indexer.mappings.mab.records import titled, titled_aleph


def names(agents):
    return [(agent.name, *agent.roles) for agent in agents]


def test_indicator_and_role_choose_the_layer():
    book = titled(
        "100 Eins, A",
        "104aZwei, B",
        "108bDrei, C ¬[Übers.]¬",
        "112bVier, D \x98[Komponist]\x9c",
        "116eFünf, E",
        "120fSechs, F",
        "124bSieben, G [Regie, Drehbuch]",
        "200bAcht <Ulm>",
    )
    assert names(book.work.creators) == [("Eins, A", "aut"), ("Zwei, B", "aut")]
    assert names(book.expression.contributors) == [("Drei, C", "trl"), ("Fünf, E", "prf")]
    assert names(book.manifestation.contributors) == [
        ("Vier, D", "cmp"), ("Sechs, F", "hnr"), ("Sieben, G", "drt", "aus"), ("Acht <Ulm>",),
    ]  # fmt: skip
    assert [agent.main for agent in book.agents] == [True] + [False] * 7


def test_a_first_person_whose_code_is_no_authors_is_no_creator():
    book = titled_aleph("100 1$pSpät, Ute$4aft$3Verfasserin eines Nachworts")
    assert (book.work.creators, names(book.manifestation.contributors)) == (
        (),
        [("Spät, Ute", "aft")],
    )


@pytest.mark.parametrize(
    ("line", "name", "kind"),
    [
        ("100 1$pOtto$nII.$cBayern, Herzog$d1206-1253", "Otto II., Bayern, Herzog", "person"),
        ("100b1$aArnim, Bettina <<von>>$b[Hrsg.]", "Arnim, Bettina von", "person"),
        ("200 1$kKunstverein$hUlm$bArchiv$9(DE-588)1-2", "Kunstverein (Ulm). Archiv", "body"),
        ("200b1$gUlm$b[Hrsg.]", "Ulm", "body"),
        ("200 1$eTagung$n3$d1970$cUlm", "Tagung (3 : 1970 : Ulm)", "conference"),
    ],
)
def test_names_from_aleph_subfields(line, name, kind):
    (agent,) = titled_aleph(line).agents
    assert (agent.name, agent.kind) == (name, kind)


def test_only_national_authority_numbers_count():
    book = titled(
        "100 A, B", "102a11850066X", "104aC, D", "106 287610969", "200bE", "202a2004830-0"
    )
    assert [agent.ids for agent in book.agents] == [("gnd:11850066X",), (), ("gnd:2004830-0",)]


def test_a_year_in_the_place_of_the_role_is_no_role():
    (agent,) = titled("100bMaier, Jo ¬[1973]¬").agents
    assert (agent.name, agent.dates, agent.role_text) == ("Maier, Jo", "1973", "")


def test_variants_go_to_their_own_name():
    first, second = titled_aleph(
        "100 1$pItō, Ken$9(DE-588)100000001",
        "104a1$pTolstoj, Lev$9(DE-588)100000002",
        "105 1$pTolstoi, Leo",
        "A00 1$a伊藤, 健$6Jpan",
        "PER  $pTolstoy, Leo$9(DE-588)100000002",
        "PER  $pOfTheParent, Some$9(DE-588)100000003",
    ).agents
    assert (first.variants, second.variants) == (("伊藤, 健",), ("Tolstoi, Leo", "Tolstoy, Leo"))


def test_the_statement_of_responsibility_reveals_a_translator():
    statement = "359 Ann Lee. Aus dem Engl. übers. von Rolf Beck. Mit Bildern von Eva Roth"
    book = titled("100 Lee, Ann", "104bBeck, Rolf", "108bRoth, Eva", statement)
    assert names(book.expression.contributors) == [("Beck, Rolf", "trl")]
    assert book.work.original_languages == ("eng",)


def test_a_link_copied_from_pica_is_no_part_of_the_name():
    assert titled("100 Fauser, Simon!1117683044!").work.creators[0].name == "Fauser, Simon"
