"""A namesake cuts no work off from its films and studies, and pages count them truly."""

import pytest

from tests.webapp.sites import index_records, link, marc, page, texts, visiting

WINTER = "100 1  $aWinter, Ada"
FILM = "00000ngm a2200000 c 4500"
STUDIES = 230


def about(title, creator="Winter, Ada"):
    return f"600 10 $a{creator}$t{title}"


def novel(record_id, *fields, title="Der Frost", year=1960):
    return marc(record_id, WINTER, f"245 14 $a{title}", *fields, year=year)


def film(record_id, *fields):
    adapts = "700 1  $iVerfilmung von$aWinter, Ada$tDer Frost"
    return marc(record_id, "245 04 $aDer Frost", adapts, *fields, leader=FILM, year=1979)


def study(record_id, title, *fields, year=2000):
    return marc(record_id, f"100 1  $aTal{record_id}, Max", f"245 10 $a{title}", *fields, year=year)


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    records = [
        novel("n1"),
        novel("n2", about("Der Frost"), about('"Der Frost"'), year=1990),
        novel("stray", "249    $aTauwetter"),
        film("film", "700 1  $aBerg, Eva$4drt"),
        *(study(f"s{n}", "Kälte", about("Der Frost"), year=1770 + n) for n in range(STUDIES)),
        marc("big1", "100 1  $aRoth, Eva", "245 10 $aEisige Lektüre", about("Frost"), year=1970),
        marc("big2", "100 1  $aRoth, Eva", "245 10 $aEisige Lektüre", year=1975),
        study("namesake", "Ein anderer Winter", about("Der Frost", "Winter, Hugo")),
        marc("part1", WINTER, "245 10 $aNordwind$n1"),
        marc("part2", WINTER, "245 10 $aNordwind$n2"),
        study("on-part", "Der zweite Teil", about("Nordwind$n2")),
        study("on-whole", "Beide Teile", about("Nordwind")),
        marc("poems1", WINTER, "245 10 $aGedichte", "700 1  $aBerg, Eva$4edt", year=1950),
        marc("poems2", WINTER, "245 10 $aGedichte", "700 1  $aTal, Jo$4edt", year=1980),
        study("on-poems", "Verse lesen", about("Gedichte")),
        marc("board1", "110 2  $aHafenamt", "245 10 $aEisgang$bFebruar 1929", year=1929),
        marc("board2", "110 2  $aHafenamt", "245 10 $aEisgang$bJanuar 1963", year=1963),
        study("on-board", "Amtsdeutsch", "610 20 $aHafenamt$tEisgang"),
        marc(
            "survey",
            "245 00 $aForschungsbericht",
            *(about("Kälte", f"Tals{n}, Max") for n in range(STUDIES)),
        ),
    ]
    with visiting(index_records(tmp_path_factory.mktemp("related") / "catalog", records)) as site:
        yield site


def work_id(client, record_id):
    hits = client.get("/api/search", params={"q": f"id:{record_id}"}).json()["works"]
    return next(hit["id"] for hit in hits if not hit["editions"][0]["omnibus"])


def work_page(client, record_id):
    return page(client, f"/works/{work_id(client, record_id)}")


def linked(client, record_id):
    return [a.get("href") for a in work_page(client, record_id).cssselect("#related a:not(.more)")]


def test_a_stray_namesake_cuts_no_work_off_from_its_film(client):
    assert work_id(client, "stray") != work_id(client, "n1")
    assert linked(client, "film") == [f"/works/{work_id(client, 'n1')}"]
    assert f"/works/{work_id(client, 'film')}" in linked(client, "n1")
    assert "Adapted as" not in texts(work_page(client, "stray"), "#related dt")


def test_groups_are_counted_in_full_and_no_work_is_about_itself(client):
    kinds = texts(work_page(client, "n1"), "#related dt")
    assert kinds == ["Adapted as", "Part of", f"Works about it ({STUDIES + 1})"]


def test_a_work_that_names_hundreds_counts_them_too(client):
    survey = work_page(client, "survey")
    assert texts(survey, "#related dt") == [f"About ({STUDIES})"]
    opened = page(client, link(survey, "more", "#related a").partition("#")[0])
    assert len(opened.cssselect("#related dd a")) == STUDIES


def test_the_weightiest_come_first_with_creator_and_year(client):
    rows = texts(work_page(client, "n1"), "#related-subject_of ~ dd")
    assert rows[:2] == [
        "Eisige Lektüre / Roth, Eva · 1970–1975 · 2 editions",
        "Kälte / Tals229, Max · 1999",
    ]
    assert rows[-1] == f"{STUDIES + 1 - 6} more …"


def test_a_study_of_one_part_leads_to_that_part(client):
    assert linked(client, "on-part") == [f"/works/{work_id(client, 'part2')}"]


@pytest.mark.parametrize("record_id", ["namesake", "on-whole", "on-poems", "on-board"])
def test_where_no_one_work_is_meant_it_is_named_without_a_link(client, record_id):
    assert texts(work_page(client, record_id), "#related dt") == ["About"]
    assert linked(client, record_id) == []


def related(client, record_id):
    return client.get(f"/api/works/{work_id(client, record_id)}").json()["related"]


def test_the_api_has_both_ends(client):
    novel_id, film_id = work_id(client, "n1"), work_id(client, "film")
    assert related(client, "film") == [
        {"relation": "adaptation_of", "work": novel_id, "title": "Der Frost"}
    ]
    of_novel = related(client, "n1")
    assert {"relation": "adapted_as", "work": film_id, "title": "Der Frost"} in of_novel
    assert [each["relation"] for each in of_novel].count("subject_of") == STUDIES + 1


def test_the_api_names_a_work_that_the_catalogue_lacks(client):
    assert related(client, "namesake") == [
        {"relation": "about", "work": None, "title": "Der Frost"}
    ]
