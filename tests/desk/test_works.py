import pytest

from tests.desk.sitting import entries, works


def at(anna, record):
    return anna.open(f"/works?q={record}")


def groups(library, records):
    library.run("rebuild")
    found = works(library)
    names = records.split()
    return {
        " ".join(n for n in names if found[f"main:{n}"] == found[f"main:{name}"]) for name in names
    }


def test_merging_with_a_work_that_is_found_by_its_words(library, anna):
    url = at(anna, "p1").page.cssselect("#merge form")[0].action.partition("#")[0]
    [hit] = anna.open(f"{url}?q=trial").page.cssselect(".found a")
    assert anna.open(hit.get("href")).texts(".sides .facts b") == ["2 editions", "1 edition"]
    anna.press("Merge")
    assert [entry["whole"] for entry in entries(library)["merge"]] == [True]
    assert groups(library, "p1 p2 t1 k0") == {"p1 p2 t1", "k0"}


def test_editions_that_are_moved_out_become_one_new_work(library, anna):
    at(anna, "k0").press("Move the ticked", edition=["main:k3", "main:k1"])
    assert groups(library, "k0 k1 k2 k3") == {"k0 k2", "k1 k3"}


def test_an_edition_moves_into_another_work(library, anna):
    address = f"https://opac.example.org/works/{works(library)['main:p1']}?lang=de"
    at(anna, "k0").press("Move the ticked", edition="main:k3", into=address)
    assert groups(library, "k0 k1 k2 k3 p1 p2") == {"k0 k1 k2", "k3 p1 p2"}


@pytest.mark.parametrize(
    ("fields", "status", "cause"),
    [
        ({}, 400, "Tick the editions"),
        ({"edition": ["main:p1", "main:p2"]}, 400, "At least one must stay"),
        ({"edition": "main:k1"}, 409, "has changed meanwhile"),
        ({"edition": "main:p1", "into": "nowhere"}, 400, "“nowhere” is neither"),
        ({"edition": "main:p1", "into": "p2"}, 400, "“p2” is neither"),
    ],
)
def test_a_move_that_cannot_be_made(library, anna, fields, status, cause):
    assert cause in at(anna, "p1").press("Move the ticked", status, **fields).texts("main")[0]
    assert entries(library) == {}


def test_a_heading_is_set_replaced_restored_and_left_to_the_rules(library, anna):
    def headings():
        return [entry["title"] for entry in entries(library).get("heading", [])]

    at(anna, "p1").press("Save the heading", title='<<Der>> "Process" \\', creator="Kafka, F.")
    anna.press("Save the heading", title="Zweiter Versuch")
    assert headings() == ["Zweiter Versuch"]
    anna.press("Undo")
    library.run("rebuild")
    assert at(anna, "p2").texts("h1, .byline") == ['Der "Process" \\', "Kafka, F."]
    anna.press("Save the heading")
    assert len(headings()) == 1
    anna.press("Save the heading", title="", creator="")
    assert headings() == []


def test_a_contradiction_names_the_entries_in_its_way(library, anna):
    text = '[[merge]]\nrecords = ["k0", "k1"]\n\n[[merge]]\nrecords = ["p1", "main:p2"]\n'
    (library.catalog / "overrides.toml").write_text(text)
    at(anna, "p1").press("Move the ticked", 409, edition="main:p1")
    assert (library.catalog / "overrides.toml").read_text() == text
    assert anna.texts(".entries a") == ["p1", "main:p2"]
    at(anna.press("Take back"), "p1").press("Move the ticked", edition="main:p1")
    assert groups(library, "p1 p2") == {"p1", "p2"}


@pytest.mark.parametrize(
    ("url", "status"),
    [
        ("/works/aaaaaaaaaaaa", 404),
        ("/works/%00", 404),
        ("/missing", 404),
        ("/works?q=a0", 200),
        ("/works?q=%22(%00" + "x" * 2000, 200),
        ("/decisions?page=-1", 200),
        ("/cases/gone", 200),
    ],
)
def test_odd_addresses(anna, url, status):
    assert anna.open(url, status).texts("h1")


def test_the_faults_are_listed_and_can_be_fetched_as_csv(anna):
    anna.open("/faults").desk.faults.wait()
    assert anna.open("/faults").texts(".found a") == ["main:p1"]
    assert '"bad_isbn","main","p1"' in anna.client.get("/faults.csv").text
    assert anna.open("/faults?source=branch").texts(".found a") == []
    assert "p1" not in anna.client.get("/faults.csv?source=branch").text


def test_an_edition_that_a_merge_names_does_not_drag_its_partner_out(library, anna):
    text = '[[merge]]\nrecords = ["k2", "t1"]\nwhole = true\n'
    (library.catalog / "overrides.toml").write_text(text)
    library.run("rebuild")
    at(anna, "k0").press("Move the ticked", 409, edition="main:t1")
    assert anna.texts(".entries a") == ["k2", "t1"]


def test_the_notice_and_the_note_name_the_new_heading(library, anna):
    at(anna, "p1").press("Save the heading", title="<<Die>> Klage")
    assert anna.texts(".last-step bdi") == ["Die Klage"]
    assert entries(library)["heading"][0]["note"].endswith(": Die Klage")


@pytest.mark.parametrize(
    "fields",
    [
        *({"title": t} for t in ("<<Die Klage", "Die>> Klage", "<<Die Klage>>", "<<Die>> <<Klage")),
        {"creator": "<<von Kleist"},
    ],
)
def test_filing_marks_that_are_out_of_place_are_refused(library, anna, fields):
    assert "<< and >>" in at(anna, "p1").press("Save the heading", 400, **fields).texts("main")[0]
    assert entries(library) == {}
