from itertools import pairwise

import pytest

from indexer.vocabulary.shelf_order import shelf_key

SHELVES = {
    "running numbers": "9 A 1 | 22 A 999 | 22 A 10916 | Z 9 | Z 9 a | Z 10 | Z 010 b | Za 1",
    "volumes": "Z 9 | Z 9.2 | Z 9.10 | Z 9/11 | Z 9:12,2 | Z 9:12,10 | Z 9 Bd. 2 | Z 9 Bd. 10",
    "years": "D845/1995,2 | D845/1995,11 | D845/2001,6 | D7130/1995,1",
    "copies": "RRS 46 | RRS 46+1 | RRS 46+2 | RRS 46+10 | RRS 47",
    "dotted": "Ed 103.6 | Ed 103.10 | YA.2000.a.927 | YA.2000.a.6927",
    "long numbers": "A 99999999999 | A 100000000000",
    "Roman": "C IV 3 | C V 1 | C VIII 34 | C IX 659 | C X 1 | C XVIII 2 | C XIX 1 | C XX 1",
    "umlauts": "Pad 1 | PÄ 400 | Paf 1",
    "LC classes": "Q180 .A1 | QA9 .B3 | QA76 .Z9 | QA 76.5 .A1 | QA76.73 | QA76.73.P98 | QA76.9 .A1"
    " | QA761 .A1 | QB1 .A1",
    "LC Cutter numbers": "PS3545 .I345 | PS3545.I345 A6 | PS3545.I345 Z48 1990 | PS3545.I345Z5"
    " | PS3545.I345 Z5 1985 | PS3545 .I35 | PS3545 .I4",
    "LC dates": "E185 1990 .B52 | E185 1990 .B6 | E185 .A1 | E185 .A1 1999 | E185 .A1 1999b"
    " | E185 .A1 2001 v.2 | E185 .A1 2001 v.10 | E185.5 .A1",
    "LC in a collection": "REF QA76.73 .P98 | REF QA76.9 .A25 | REF QA76.9 .A3",
    "RVK": "ST 250 C01 | ST 250 J35 | ST 250 J4 | ST 250 J4(2) | ST 250 J4(10) | ST 251 A1",
    "Dewey": "004 KNU | 004.6 TAN | 092 A1 | 833 M281 | 833 M3 | 833 MAN | 833.1 | 833.912"
    " | 833.912 M281 | 833.912 M281b | 833.912 M2815 | 833.912 M3 | 833.92 A1 | 834",
    "Dewey volumes": "973.74 Aa1uwa, Ser.1, v.2 | 973.74 Aa1uwa, Ser.1, v.12 | 973.8 A1",
    "Dewey in a collection": "J 599 ABC | J 599.75 SMI | J 599.8 ADA | j599.88 ADA | j599.9 ADA",
}


@pytest.mark.parametrize("shelf", SHELVES)
def test_shelfmarks_stand_in_order(shelf):
    pairs = pairwise(SHELVES[shelf].split(" | "))
    assert [(a, b) for a, b in pairs if not shelf_key(a) < shelf_key(b)] == []


@pytest.mark.parametrize(
    "forms",
    ["QA76.73.P98 L88|QA 76.73 .P98 L88|QA76.73  P98L88", "Z 9|z9|Z-009", "833.9 MAN|833.9 Man"],
)
def test_blanks_and_signs_do_not_move_a_book(forms):
    assert len(set(map(shelf_key, forms.split("|")))) == 1


def test_signs_alone_come_first():
    assert shelf_key("") == shelf_key(" -/ ") == ""
