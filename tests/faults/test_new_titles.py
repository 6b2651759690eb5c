"""When a title came, and what must not make it new."""

import shutil
from datetime import UTC, date, datetime, timedelta

import pytest

import werkschau
from indexer.errors import RequestError
from indexer.pipeline import arrivals
from indexer.vocabulary.dates import typed_days
from tests.werkschau.operating import books, mab, marc

KAFKA = "100 1_ $aKafka, Franz"
JANUARY, FEBRUARY, MARCH = "2024-01-10", "2024-02-10", "2024-03-10"


@pytest.fixture
def on(monkeypatch):
    """Sets the day of the following runs."""

    def set_day(day):
        noon = datetime.fromisoformat(f"{day}T12:00").astimezone(UTC)
        monkeypatch.setattr(arrivals, "_now", lambda: noon)

    set_day(JANUARY)
    return set_day


def days(library):
    with werkschau.open_catalog(library.catalog) as catalog, catalog.snapshot() as snapshot:
        return {e.key.id: e.added for e in snapshot.all_editions() if e.added}


def novel(id, title, *lines, year=1990):
    return marc(id, title, KAFKA, f"264 _1 $bFischer$c{year}", "300 __ $a200 S.", *lines)


def koha(day, more=""):
    return f"952 __ $aMAIN$bMAIN$oA 1$d{day}{more}"


def test_a_title_has_the_day_of_the_run_that_first_brought_it(library, on):
    library.index(books(2), books(2, first=3))
    assert days(library) == {}
    on(FEBRUARY)
    library.index(books(2, "Geändert", first=4))
    assert days(library) == {"b5": FEBRUARY}
    on(MARCH)
    library.index(books(5, "Geändert"), flags="--replace")
    library.run("rebuild")
    library.index(marc("other", "Anderswo"), flags="--source branch")
    library.index(marc("old", "Altbestand"), flags="--not-new")
    library.index(marc("dry", "Probe"), flags="--dry-run")
    assert days(library) == {"b5": FEBRUARY}


def test_a_whole_dump_brings_only_its_new_titles_as_new(library, on):
    library.index(books(4))
    library.index(books(5), flags="--replace")
    assert days(library) == {"b5": JANUARY}


def test_a_title_that_returns_keeps_its_day_and_one_that_is_first_shown_gets_one(library, on):
    library.index(books(8), marc("hidden", "Bestellt", "942 __ $n1", koha("")))
    library.index(books(1, first=9))
    library.run("delete", "b1", "b9")
    on(MARCH)
    library.index(books(9), marc("hidden", "Bestellt"))
    assert days(library) == {"b9": JANUARY, "hidden": MARCH}


def test_a_first_load_may_take_several_runs(library, on, monkeypatch):
    monkeypatch.setattr(arrivals, "_SMALLEST_LOAD", 3)
    library.index(books(8))
    library.index(books(3, first=9))
    assert days(library) == {}
    on(FEBRUARY)
    library.index(books(3, first=12))
    on(MARCH)
    library.index(books(7, first=15))
    assert days(library) == dict.fromkeys(("b12", "b13", "b14"), FEBRUARY)


@pytest.mark.parametrize("new_ids", ["wxyz", "bcda"])
def test_a_renumbered_title_keeps_its_day(library, on, new_ids):
    titles = ("Amerika", "Das Schloss", "Der Prozess", "Die Verwandlung")
    library.index(*map(novel, "abc", titles))
    library.index(novel("d", titles[3]))
    on(MARCH)
    unrecognised = marc("q", "Ganz anders erfasst")
    library.index(*map(novel, new_ids, titles), unrecognised, flags="--replace --force")
    assert days(library) == {new_ids[3]: JANUARY}


def test_a_second_record_makes_no_edition_new_but_a_second_edition_is(library, on):
    isbn = "020 __ $a9783150039120"
    library.index(novel("a", "Amerika", isbn), books(3))
    library.index(marc("first", "Anderswo"), flags="--source branch")
    later = novel("later", "Amerika", year=2020)
    library.index(novel("twin", "Amerika", isbn), later, flags="--source branch")
    assert days(library) == {"later": JANUARY}


def test_the_days_outlast_backup_and_repair(library, on, tmp_path):
    library.index(books(4))
    library.index(books(1, first=5))
    on(MARCH)
    assert library.run("backup", tmp_path / "backup").status == 0
    shutil.rmtree(library.catalog)
    shutil.copytree(tmp_path / "backup", library.catalog)
    with (library.catalog / "records.sqlite").open("r+b") as store:
        store.write(bytes(16))
    assert "written anew" in "".join(library.run("repair")[1:3])
    assert library.run("rebuild").status == 0
    assert days(library) == {"b5": JANUARY}


@pytest.mark.parametrize(
    ("system", "lines", "day"),
    [
        ("", [koha("2021-05-04"), koha("2019-03-02")], "2019-03-02"),
        ("", [koha("2021-05-04", "$7-1")], None),
        ("", [koha("0000-00-00")], None),
        ("", ["852 __ $aDE-1$hA 1", "876 __ $p1$d20180907"], "2018-09-07"),
        ("alma", ["ITM __ $H1$cA 1$W2020-01-01 10:00:00$U2020-02-03 12:51:00"], "2020-02-03"),
        ("aleph", ["Z30 __ $1LW$3A 1$820070820"], "2007-08-20"),
        ("sierra", ["945 __ $lmain$y.i14$z06-04-90"], "1990-06-04"),
        ("symphony", ["999 __ $aA 1$wLC$mMAIN$d1/2/2020$u12/11/1998"], "1998-12-11"),
        (
            "k10plus",
            ["LOK __ $0000", "LOK __ $0008  990216||", "LOK __ $0852  $cA 1"],
            "1999-02-16",
        ),
    ],
)
def test_the_librarys_own_date_counts_even_in_a_first_load(library, system, lines, day):
    library.configure(f'[sources.main]\nsystem = "{system}"\nid_field = "001"' if system else "")
    library.index(marc("a", "Amerika", *lines))
    assert days(library).get("a") == day


def test_the_own_date_in_other_formats_and_local_fields(library, on):
    library.configure('[[sources.main.copy_fields]]\ntag = "980"\nshelfmark = "s"\nacquired = "d"')
    library.index(mab("t", "331 Amerika"))
    sheet = library.folder / "list.csv"
    sheet.write_text("ID;Titel;Zugangsdatum\ns;Das Schloss;3.2.2021\n")
    local = mab("l", "002a20150607", "012 t", "100 A 1", kind="l")
    outcome = library.index(sheet, local, marc("c", "Der Prozess", "980 __ $sA 2$d2022-01-31"))
    assert outcome.report["problems"] == []
    assert days(library) == {"s": "2021-02-03", "t": "2015-06-07", "c": "2022-01-31"}


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        *((each, "2021-12-28") for each in ("12/28/2021", "28/12/21", "12-28-2021", "12.28.2021")),
        *((each, "2021-05-03") for each in ("3.5.2021", "2021/5/3", "3. Mai 2021", "03-May-21")),
        ("May 3rd, 2021", "2021-05-03"),
        ("5/5/98", "1998-05-05"),
        ("12/28/2021 9:30 AM", "2021-12-28"),
        ("3/5/2021", "2021-03-05 2021-05-03"),
        ("21-12-28", "2021-12-28 2028-12-21"),
        *((each, "") for each in ("31.02.2021", "2021", "Mai 2021", "44197", "13/13/2021", "neu")),
    ],
)
def test_the_days_that_a_typed_date_may_mean(typed, expected):
    assert list(typed_days(typed)) == expected.split()


def test_a_sheets_date_is_read_or_else_reported(library, on):
    sheet = library.folder / "list.csv"
    rows = "a;Amerika;12/28/2021\nb;Schloss;3/5/2021\nc;Prozess;Herbst\nd;Urteil;\n"
    sheet.write_text(f"ID;Titel;Date added\n{rows}")
    ambiguous, unreadable = library.index(sheet).report["problems"]
    assert days(library) == {"a": "2021-12-28"}
    assert (ambiguous["position"], unreadable["position"]) == (3, 4)
    assert '"3/5/2021" may be 2021-03-05 or 2021-05-03' in ambiguous["reason"]
    assert '"Herbst" cannot be read' in unreadable["reason"]


def test_searching_by_the_day(library, on, engine_options):
    def index(*records):
        export = library.export(b"".join(records))
        werkschau.index_files(library.catalog, export, workers=1, **engine_options)

    def found(q="", **parameters):
        result = library.search(q, **parameters)
        assert result["total"] == len(result["works"])
        return [" ".join(edition["id"] for edition in w["editions"]) for w in result["works"]]

    english = "041 __ $aeng"
    index(
        novel("old", "Amerika", year=2020),
        novel("typo", "Betrachtung", koha(date.today() + timedelta(days=30))),
        novel("own", "Schloss", koha(FEBRUARY)),
        *(marc(f"b{n}", f"Zuletzt {n}") for n in range(3)),
    )
    index(novel("jan", "Prozess", english))
    on(MARCH)
    index(novel("mar", "Amerika", year=1950))
    for _ in ("updated", "rebuilt"):
        assert found("kafka", sort="added") == ["mar old", "own", "jan", "typo"]
        assert found(sort="added")[:4] == ["mar old", "own", "jan", "typo"]
        assert found(sort="added", added_since=FEBRUARY) == ["mar", "own"]
        assert found("prozess", added_since=JANUARY) == ["jan"]
        assert found(added_since=MARCH, year_from=2000) == []
        werkschau.rebuild(library.catalog, workers=1)
    narrowed = library.search("prozess", added_since=FEBRUARY)
    assert (narrowed["total"], narrowed["lift"]) == (0, ["added_since"])
    counts = library.search(added_since=JANUARY)["facets"]["year"]
    assert {each["value"]: each["count"] for each in counts} == {"1950": 1, "1990": 2}
    printed = library.run("search", "--added-since", MARCH, "--sort", "added", "--json").json
    assert [work["title"] for work in printed["works"]] == ["Amerika"]


@pytest.mark.parametrize("day", ["yesterday", "2024-02-30", "20240210", "2024-W01-1"])
def test_what_is_no_day_is_refused(library, day):
    library.index(books(1))
    with pytest.raises(RequestError, match="added_since: must be a date such as"):
        library.search(added_since=day)
