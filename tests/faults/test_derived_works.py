"""Films, excerpts and retellings are related to their main work, though no record says how."""

import pytest

from tests.faults.test_related import FILM, work_id, work_page
from tests.webapp.sites import index_records, marc, texts, visiting

SCORE = "00000ncm a2200000 c 4500"
COMPOSER = "100 1  $aKlang, Ada$4cmp"
OPERA = "245 14 $aDie Eisbraut"
NOVEL = "700 1  $aWinter, Ada$tDer Frost"


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    itself = "700 12 $aKlang, Ada$t[Opéras. Die Eisbraut. KV 62]"
    overture = "700 12 $aKlang, Ada$tDie Eisbraut$pOuvertüre"
    records = [
        *(marc(f"opera{n}", COMPOSER, OPERA, leader=SCORE, year=1900 + n) for n in range(3)),
        marc("opera3", COMPOSER, OPERA, itself, leader=SCORE),
        marc("film", COMPOSER, OPERA, leader=FILM),
        marc("excerpts", COMPOSER, f"{OPERA}$bQuerschnitt", overture, leader=SCORE),
        marc("overture", COMPOSER, f"{OPERA}$pOuvertüre", leader=SCORE),
        marc("namesake", "100 1  $aKlang, Udo$4cmp", OPERA, leader=FILM),
        marc("novel", "100 1  $aWinter, Ada", "245 14 $aDer Frost"),
        marc("retold", "100 1  $aTal, Jo", "245 14 $aDer Frost", NOVEL),
        marc("screen", "245 00 $aEiszeit", NOVEL, leader=FILM),
        marc("aid", "100 1  $aRoth, Eva", "245 14 $aDer Frost$bErläuterungen", NOVEL),
        marc("sequel", "100 1  $aBerg, Max", "245 10 $aTauwetter", NOVEL),
    ]
    with visiting(index_records(tmp_path_factory.mktemp("derived") / "catalog", records)) as site:
        yield site


def kinds(client, record_id, other_id):
    target = f"/works/{work_id(client, other_id)}"
    links = work_page(client, record_id).cssselect(f'#related a[href="{target}"]')
    return [a.xpath("../preceding-sibling::dt[1]/@id")[0].removeprefix("related-") for a in links]


@pytest.mark.parametrize(
    ("derived", "main", "kind", "back"),
    [
        ("film", "opera0", ["adaptation_of"], ["adapted_as"]),
        ("excerpts", "opera0", ["part_of"], ["has_part"]),
        ("overture", "opera0", ["part_of"], ["has_part"]),
        ("overture", "excerpts", ["related"], ["related"]),
        ("namesake", "opera0", [], []),
        ("retold", "novel", ["adaptation_of"], ["adapted_as"]),
        ("screen", "novel", ["adaptation_of"], ["adapted_as"]),
        ("aid", "novel", ["related"], ["related"]),
        ("sequel", "novel", ["related"], ["related"]),
    ],
)
def test_both_ends_show_the_relationship(client, derived, main, kind, back):
    assert (kinds(client, derived, main), kinds(client, main, derived)) == (kind, back)


def test_excerpts_are_called_so_and_no_work_contains_itself(client):
    assert work_id(client, "opera3") == work_id(client, "opera0")
    rows = " ".join(texts(work_page(client, "opera0"), "#related dd"))
    assert "Excerpts" in rows
    assert "Opéras" not in rows
