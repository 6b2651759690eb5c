"""Hidden copies and staff messages, with the inputs on which they once showed."""

import pytest

from tests.needs import shared
from tests.webapp.sites import visiting
from tests.werkschau.operating import Library, mab, marc

RULE = '[sources.main]\nsuppress_locations = ["Giftschrank"]'


@pytest.fixture
def library(tmp_path):
    return Library(tmp_path)


def shown(library, id):
    """The source view of the command, and the record's page."""
    view = library.run("show", id, "--as", "source")
    assert view.status == 0
    with visiting(library.catalog) as client:
        return view.out, client.get(f"/records/main/{id}?lines=all").text


def test_a_copy_at_a_suppressed_location_is_hidden_in_mab_and_mods(library):
    library.configure(shared("cases/privacy/werkschau.toml").read_text())
    library.index(
        *map(shared, ["cases/privacy/hidden-copy.mab", "cases/privacy/hidden-copy.mods.xml"])
    )
    assert library.shelfmarks() == {"m1": ["A 1"], "d1": []}
    for id, public in (("m1", "Magazin"), ("d1", "Ein Heft")):
        for text in shown(library, id):
            assert public in text
            assert "QQM" not in text and "Giftschrank" not in text


def test_evergreens_hidden_copy_is_hidden(library):
    library.index(shared("cases/evergreen.mrk"))
    assert library.shelfmarks()["eg1"] == ["813 ABC", "813 LOST", "813 REF"]
    for text in shown(library, "eg1"):
        assert "813 REF" in text
        assert "813 HID" not in text and "Staff room" not in text


def test_sierras_message_to_staff_is_private(library):
    library.index(shared("cases/sierra.mrk"))
    (item,) = next(each for each in library.descriptions() if each.key.id == "si2").items
    assert (item.library, item.location, item.shelfmark) == ("", "asqr", "QC793 .B62")
    with visiting(library.catalog) as client:
        facets = client.get("/facets/library").text, client.get("/api/search").text
    assert not any("water damage" in text for text in (*shown(library, "si2"), *facets))


COPIES = ("852 __ $bMain$cGiftschrank$hQQ 1", "852 __ $bMain$hA 1")


def test_a_new_rule_hides_in_the_source_view_at_once_and_elsewhere_after_a_run(library):
    library.index(marc("1", "Titel", *COPIES))
    library.configure(RULE)
    view, _ = shown(library, "1")
    assert "A 1" in view and "QQ 1" not in view
    assert "werkschau rebuild" in library.run("status").err
    assert library.run("rebuild", "--force").status == 0
    assert not any("QQ 1" in text for text in shown(library, "1"))


def test_a_rule_that_is_taken_away_uncovers_nothing_before_a_run(library):
    library.configure(RULE)
    library.index(marc("1", "Titel", *COPIES) + marc("2", "Anderes", COPIES[1]))
    library.configure("")
    assert not any("QQ 1" in text for text in shown(library, "1"))
    assert all("A 1" in text for text in shown(library, "2"))
    assert library.run("rebuild").status == 0
    assert all("QQ 1" in text for text in shown(library, "1"))


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (marc("1", "Titel"), marc("1", "", "599 __ $agesperrt")),
        (mab("1", "331 Titel"), mab("1", "599 gesperrt")),
    ],
    ids=["marc", "mab"],
)
def test_a_suppressed_record_goes_even_if_it_could_not_be_mapped(library, before, after):
    library.configure('[sources.main]\nsuppress_fields = [{ tag = "599", value = "gesperrt" }]')
    library.index(before, marc("2", "Anderes"))
    library.index(after)
    assert library.titles() == {"2": "Anderes"}
