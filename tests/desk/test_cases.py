from datetime import date

import pytest

from tests.desk.sitting import book, entries, running, sit_down, works
from werkschau.desk.comparison import marked


def test_a_case_shows_both_sides_and_marks_what_differs(anna):
    anna.open("/?library=DE-7&kind=missed_merge")
    assert sorted(anna.records) == ["branch:a0", "branch:b0"]
    assert anna.texts(".sides .facts b") == ["1 edition", "1 edition"]
    assert sorted(anna.texts("mark")) == ["1901-1970", "1950", "1960", "1995"]
    assert "same name" in anna.texts(".reason")[0]
    links = [link.get("href") for link in anna.page.cssselect("main a")]
    assert [anna.client.get(link).status_code for link in links] == [200] * 6


def test_capitals_and_punctuation_are_no_difference():
    assert marked("Der Prozess : Roman", "der Process, Roman") == (
        [("Der ", False), ("Prozess", True), (" : Roman", False)],
        [("der ", False), ("Process", True), (", Roman", False)],
    )


@pytest.mark.parametrize(("button", "action"), [("Same", "merge"), ("Different", "split")])
def test_an_answer_is_written_with_its_date_and_the_next_case_follows(
    library, anna, button, action
):
    records, before = anna.records, anna.open_cases
    anna.press(button)
    [entry] = entries(library)[action]
    assert entry["records"] == records
    assert entry["note"].startswith(f"{date.today()}, desk: ")
    assert anna.records != records
    assert anna.open_cases == before - 1


def test_undo_goes_back_step_by_step(library, anna):
    seen = []
    for button in ("Same", "Later", "Different"):
        seen.append(anna.records)
        anna.press(button)
    assert [anna.press("Undo").records for _ in seen] == seen[::-1]
    assert entries(library) == {}


def test_a_second_click_neither_decides_nor_undoes_twice(library, anna):
    first = anna.page
    anna.press("Same")
    anna.page = first
    second = anna.press("Same").press("Different").page
    anna.press("Undo")
    anna.page = second
    anna.press("Undo", 409)
    assert {action: len(found) for action, found in entries(library).items()} == {"merge": 1}


def test_a_case_for_later_comes_after_all_others(library, anna):
    first = anna.open("/?source=branch&kind=missed_merge").records
    second = anna.press("Later").records
    assert (first != second, anna.open_cases, entries(library)) == (True, 2, {})
    assert anna.press("Later").records == first
    assert anna.press("Same").records == second
    assert anna.press("Same").texts("h1") == ["No case is open"]


def test_limits_to_a_source_or_a_library(anna):
    assert "DE-7 (1)" in anna.texts("select[name=library] option")
    limits = ("source=branch", "library=DE-7")
    assert [anna.open(f"/?kind=missed_merge&{each}").open_cases for each in limits] == [2, 1]
    assert anna.open("/?source=gone").texts("h1") == ["No case is open"]


def test_a_decided_case_does_not_come_back(library):
    only = "/?source=branch&kind=missed_merge"
    with running(library) as app:
        anna = sit_down(app, only)
        anna.press("Same").press("Different")
    with running(library) as app:
        assert sit_down(app, only).texts("h1") == ["No case is open"]
    # Not even by way of a new edition, which now stands for one of the works.
    again = [
        book("0", "Abendrot", "Abendroter, Ute$d1950-", year=1999),
        book("1", "Wetterleuchten", "Wetterleuchtener, Ute$d1950-", year=1999),
    ]
    library.index(b"".join(again), flags="--source branch")
    with running(library) as app:
        assert sit_down(app, only).texts("h1") == ["No case is open"]


def test_a_case_comes_back_when_an_old_decision_is_taken_back(library):
    (library.catalog / "overrides.toml").write_text(
        '[[split]]\nrecords = ["branch:a0", "branch:b0"]\n'
    )
    with running(library) as app:
        anna = sit_down(app, "/decisions").press("Take back").open("/")
        anna.desk.docket.listing.wait()
        assert sorted(anna.open("/?library=DE-7&kind=missed_merge").records) == [
            "branch:a0",
            "branch:b0",
        ]


def test_two_cataloguers_get_different_cases_and_cannot_overrule_each_other(library, app, anna):
    bert = sit_down(app, "/?kind=missed_merge")
    assert bert.records == anna.records
    anna.press("Same")
    assert "settled meanwhile" in bert.press("Different", 409).texts("main")[0]
    assert bert.open("/?kind=missed_merge").records != anna.records
    theirs = bert.records
    bert.press("Different")
    anna.press("Undo")
    assert [entry["records"] for found in entries(library).values() for entry in found] == [theirs]


def test_an_applied_decision_can_be_undone(library, anna):
    one, other = anna.records
    anna.press("Same").apply().open("/")
    anna.desk.docket.listing.wait()
    assert works(library)[one] == works(library)[other]
    anna.open("/").press("Undo").apply()
    assert works(library)[one] != works(library)[other]


@pytest.mark.parametrize(("button", "versions"), [("Same", 1), ("Different", 2)])
def test_a_doubled_version(library, anna, button, versions):
    anna.open("/?kind=doubled_version")
    assert anna.texts("h1") == ["Are these the same version?"]
    assert [side.startswith("English, translated by") for side in anna.texts("h2")] == [True] * 2
    assert anna.press(button).texts("h1") == ["No case is open"]
    library.run("rebuild")
    rows = [line.split("\t") for line in library.run("export", "--as", "works").out.splitlines()]
    assert len({row[3] for row in rows if row[1] in ("v1", "v2")}) == versions


@pytest.mark.parametrize(("button", "persons"), [("Same", 1), ("Different", 2)])
def test_a_doubled_name(library, anna, button, persons):
    anna.open("/?kind=doubled_identity")
    assert list(zip(anna.texts("h2"), anna.records, strict=True)) == [
        ("Hayhurst, Ernest N.", "main:n1"),
        ("Hayhurst, E. N.", "main:n2"),
    ]
    assert anna.press(button).texts("h1") == ["No case is open"]
    library.run("rebuild")
    rows = [line.split("\t") for line in library.run("export", "--as", "names").out.splitlines()]
    assert len({row[4] for row in rows if row[1] in ("n1", "n2")}) == persons


def test_the_pages_are_in_german_too(anna):
    assert anna.open("/?lang=de&kind=missed_merge").texts("h1") == ["Ist das dasselbe Werk?"]
    assert "heißen gleich" in anna.press("Gleich").texts(".reason")[0]
