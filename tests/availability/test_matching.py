"""Which report is which copy. A doubt must never end in "available"."""

import random
from collections import Counter
from datetime import date

import pytest
from msgspec.structs import replace

from indexer.availability.matching import Standing, matched
from indexer.availability.reports import Report
from indexer.formats.record import Field, Record
from indexer.mappings import describe
from indexer.model.description import Item
from indexer.settings import checked_settings

DUE, LATER = date(2031, 5, 13), date(2031, 6, 1)
TITLE = Record(
    "marc", "00000nam a2200000 c 4500", (Field("001", "", "1"), Field("245", "10", "\x1faWitiko"))
)


def match(items, reports, protocol="koha", site=None, concealed=(), live=None, **source):
    live = {"protocol": protocol, "url": "https://example.org"} | (live or {})
    settings = checked_settings({"site": site or {}, "sources": {"main": source | {"live": live}}})
    record = describe(TITLE, "main")
    record = replace(record, record=replace(record.record, source="main"), items=tuple(items))
    return matched(record, reports, settings, concealed.__contains__)


def states(*arguments, **options):
    return [each.available for each in match(*arguments, **options).standings]


def ours(shelfmark="A 1", library="CPL", location="GEN", **more):
    return Item(library, location, shelfmark, **more)


def said(available=True, shelfmark="A 1", library="CPL", location="GEN", **more):
    places = {"libraries": (library,) * bool(library), "locations": (location,) * bool(location)}
    return Report(available, shelfmark=shelfmark, **places, **more)


def holding(there, total, shelfmark="A 1", **more):
    return said(there > 0, shelfmark, counts=(there, total), is_holding=True, **more)


def test_a_barcode_settles_it():
    items = [ours(barcode=code) for code in "123"]
    reports = [said(barcode="9"), said(False, barcode="1", due=DUE), said(True, "Z", barcode="2")]
    assert match(items, reports).standings == [Standing(False, DUE), Standing(True), Standing()]


def test_a_copy_that_has_moved_says_so():
    found = match([ours(barcode="1")], [said(barcode="1", location="RESERVE")])
    assert found.standings == [Standing(True, has_moved=True)]


def test_shelfmarks_are_compared_by_their_letters_and_numbers():
    assert states([ours("QA76.73 .C15")], [said(shelfmark="qa 76.73 C15")]) == [True]
    for other in ("A 12", "A 1", "A 1 2 3", "A 1+2"):
        assert states([ours("A 1 2")], [said(shelfmark=other)]) == [None]


def test_the_same_shelfmark_elsewhere_is_another_copy():
    assert states([ours()], [said(library="MPL")]) == [None]
    assert states([ours()], [said(location="REF")]) == [None]
    assert states([ours(), ours(library="MPL")], [said(library="MPL"), said(False)]) == [
        False,
        True,
    ]


def test_volumes_are_told_apart():
    items = [ours(volume=f"v. {n}") for n in (1, 2, 3)]
    assert states(items, [said(False, volume="v.1"), said(volume="v.2")]) == [False, True, None]
    assert states(items, [said(False), said(), said()]) == [None] * 3
    assert states(items, [said(), said()]) == [None] * 3
    assert states(items, [said()] * 3) == [True] * 3


def test_copies_that_look_alike_share_the_answers():
    reports = [said(False, due=LATER), said(), said(False, due=DUE)]
    expected = [Standing(True), Standing(False, DUE), Standing(False, LATER)]
    assert match([ours()] * 3, reports).standings == expected
    assert states([ours()] * 2, [said()]) == [True, None]


def test_a_hidden_twin_on_the_shelf_does_not_make_our_copy_available():
    assert match([ours()], [said(), said(False, due=DUE)]) == ([Standing()], [])


def test_a_lost_copy_does_not_pass_for_its_twin():
    assert states([ours(status="lost"), ours()], [said()]) == [None, True]


def test_almas_holdings_count_their_copies():
    copies = [ours(barcode="1"), ours("A 1+1", barcode="2")]
    assert states(copies, [holding(2, 2)], "alma-sru") == [True, True]
    assert states(copies, [holding(0, 2)], "alma-sru") == [False, False]
    assert match(copies, [holding(1, 2)], "alma-sru").standings == [Standing(counts=(1, 2))] * 2
    assert states(copies, [holding(1, 1)], "alma-sru") == [None, None]
    assert states(copies, [holding(2, 2, "")], "alma-sru") == [True, True]
    assert states(copies, [holding(2, 2, "", location="REF")], "alma-sru") == [None, None]
    assert states(copies, [said(is_holding=True)], "alma-sru") == [None, None]
    whole = match([ours()], [holding(1, 3)], "alma-sru")
    assert whole.standings == [Standing(True, counts=(1, 3))]


def test_a_copy_in_alma_need_not_have_the_shelfmark_of_its_holding():
    copies = [ours("X 7", barcode="1"), ours("Y 8", barcode="2")]
    assert match(copies, [holding(2, 2)], "alma-sru") == ([Standing(True)] * 2, [])
    assert match(copies, [holding(1, 2)], "alma-sru").standings == [Standing(counts=(1, 2))] * 2
    for other in (holding(3, 3), holding(1, 1), holding(2, 2, location="REF")):
        assert states(copies, [other], "alma-sru") == [None, None]


def test_in_a_network_each_institution_answers_for_itself():
    items = [ours(library=f"49HBZ_{name}", location="W1 / 04") for name in ("WUP", "BIE")]
    report = holding(1, 1, library="W1", location="04", institution="49HBZ_WUP")
    assert states(items, [report], "alma-sru") == [True, None]
    assert states(items[1:], [report], "alma-sru") == [None]


def test_daia_names_places_otherwise_than_the_export():
    report = said(library="Zentralbibliothek", location="Magazin")
    here, there = ours(library="DE-21", location="M2"), ours(library="DE-16", location="M2")
    assert states([here], [report], "daia") == [True]
    assert states([here, there], [report], "daia") == [None, None]
    assert states([here, there], [report], "daia", {"our_libraries": ["DE-21"]}) == [True, None]
    assert states([here, there], [report._replace(institution="DE-16")], "daia") == [None, True]
    assert states([there], [report._replace(institution="DE-21")], "daia") == [None]
    assert states([here], [report], "daia", concealed=["A 1"]) == [None]


def test_the_names_of_locations_tell_daias_copies_apart():
    items = [ours(location="M2"), ours(location="LS")]
    reports = [said(location="Lesesaal"), said(False, location="Magazin")]
    assert states(items, reports, "daia") == [None, None]
    names = {"M2": {"en": "Stacks", "de": "Magazin"}, "LS": "Lesesaal"}
    assert states(items, reports, "daia", locations=names) == [False, True]


def test_the_only_copy_needs_no_shelfmark():
    bare = said(shelfmark="", library="", location="")
    assert states([ours()], [bare], "daia") == [True]
    assert states([ours(), ours("A 2")], [bare], "daia") == [None, None]


@pytest.mark.parametrize(
    "hiding",
    [
        {"suppress_locations": ["vault"]},
        {"suppress_locations": ["V1"]},
        {"suppress_fields": [{"tag": "999"}]},
        {"concealed": ["Z 9"]},
        {"live": {"further_copies": False}},
        {"site": {"our_libraries": ["CPL"], "only_our_copies": True}},
    ],
)
def test_a_copy_that_only_the_system_has_is_shown_unless_it_may_be_hidden(hiding):
    new = said(shelfmark="Z 9", library="MPL", location="Vault")
    assert match([ours()], [said(), new]).further == [new]
    assert match([ours()], [said(), new], **hiding) == ([Standing(True)], [])


def test_a_copy_that_has_moved_to_a_hidden_location_is_not_available():
    moved = said(barcode="1", location="Vault")
    assert states([ours(barcode="1")], [moved], suppress_locations=["VAULT"]) == [None]


@pytest.mark.parametrize("protocol", ["daia", "alma-sru", "folio-rtac"])
def test_no_row_has_more_available_copies_than_stand_there(protocol):
    """The system has hidden copies besides ours, and each side leaves out some of what it knows."""
    chance, proven = random.Random(protocol), 0
    for _ in range(400):
        copies = [
            (ours(f"A {chance.randint(1, 2)}", chance.choice(["CPL", "MPL"]),
                  chance.choice(["GEN", "REF"]), volume=chance.choice(["", "", "1", "2"]),
                  barcode=str(number)), chance.random() < 0.6, chance.random() < 0.8)
            for number in range(chance.randint(1, 6))
        ]  # fmt: skip
        exported = chance.choice([{}, {"barcode": ""}])
        items = [replace(item, **exported) for item, _, is_public in copies if is_public]
        hidden = [item.shelfmark for item, _, is_public in copies if not is_public]
        found = states(items, reports_of(copies, protocol, chance), protocol, concealed=hidden)
        rows = [replace(item, barcode="") for item in items]
        shown = Counter(row for row, state in zip(rows, found, strict=True) if state)
        true = Counter(
            replace(item, barcode="") for item, there, public in copies if there and public
        )
        assert not shown - true, copies
        proven += shown.total()
    assert proven > 300


def reports_of(copies, protocol, chance):
    if protocol == "alma-sru":
        holdings = {}
        for item, is_there, _ in copies:
            holdings.setdefault((item.shelfmark, item.library, item.location), []).append(is_there)
        return [
            holding(sum(of), len(of), mark, library=library, location=location)
            for (mark, library, location), of in holdings.items()
        ]
    has_volumes, has_names = chance.random() < 0.5, protocol == "daia" and chance.random() < 0.5
    return [
        said(is_there, item.shelfmark, item.library, item.location + " room" * has_names,
             volume=item.volume * has_volumes, barcode=item.barcode * (protocol != "daia"))
        for item, is_there, _ in copies
    ]  # fmt: skip
