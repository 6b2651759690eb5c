import csv
import io
import random
import threading
from dataclasses import replace

import httpx2
import pybtex.database
import pytest
import rispy

import werkschau
from indexer.model.description import RecordKey
from indexer.query import lists as query_lists
from tests.webapp import new_titles, sites
from tests.webapp.new_titles import ODD_TITLE
from tests.webapp.sites import link, page, texts, visiting
from webapp import marks
from webapp.routes import lists
from webapp.views import list_files


@pytest.fixture(scope="module")
def catalog(tmp_path_factory):
    return new_titles.build(tmp_path_factory.mktemp("lists") / "catalog")


@pytest.fixture
def client(catalog):
    with visiting(catalog) as client:
        yield client


def exported(client, query):
    return [item["id"].removeprefix("main:") for item in client.get(f"/export/csl?{query}").json()]


def mark(client, *ids, **options):
    return client.post("/list", params=[("add", f"main:{id}") for id in ids], **options)


def shelfmarks(shown):
    return texts(shown, ".numbered > li > .shelfmark")


def test_each_format_has_the_whole_list_in_its_order(client, monkeypatch):
    monkeypatch.setattr(lists, "_WRITTEN_TOGETHER", 2)
    monkeypatch.setattr(query_lists, "MAX_PER_PAGE", 2)
    results = page(client, "/search?q=kafka&sort=title&per_page=1&page=2")
    files = {a.text: client.get(a.get("href")) for a in results.cssselect(".downloads a")}
    titles = ["Amerika", "Nachlass", "Schloss"]
    assert [entry["title"] for entry in rispy.loads(files["RIS"].text)] == titles
    entries = pybtex.database.parse_string(files["BibTeX"].text, "bibtex").entries.values()
    assert [entry.fields["title"].strip("{}") for entry in entries] == titles
    assert [item["title"] for item in files["CSL-JSON"].json()] == titles
    rows = list(csv.DictReader(io.StringIO(files["CSV"].content.decode("utf-8-sig"))))
    assert [row["Title"] for row in rows] == titles
    assert [row["Shelfmark"] for row in rows] == ["Z 10", "", "Z 9"]
    assert all(file.headers["content-disposition"].startswith("attach") for file in files.values())


def test_an_empty_list_is_a_valid_file_and_a_long_one_is_cut(client, monkeypatch):
    assert exported(client, "q=nirgends") == []
    assert client.get("/export/mods").status_code == 404
    assert client.get("/export/ris?year_from=x").status_code == 400
    monkeypatch.setattr(list_files, "MOST_EXPORTED", 2)
    monkeypatch.setattr("webapp.routes.search.MOST_EXPORTED", 2)
    assert len(exported(client, "")) == 2
    assert texts(page(client, "/search"), ".downloads span") == ["Download the first 2 works:"]


def test_the_edition_that_stands_for_a_work(client, sample):
    assert exported(client, "q=amerika") == ["a1"]
    assert exported(client, "q=amerika&year_from=1995&year_to=2005") == ["a2"]
    assert exported(client, "q=amerika&sort=added") == ["a3"]
    assert [item["language"] for item in sample.get("/export/csl?q=Nezvestny").json()] == ["cs"]


def novel(record_id, title, *more, **options):
    heading = "100 1  $aGrass, Günter", "240 10 $aDer Butt"
    return sites.marc(record_id, *heading, f"245 10 $a{title}", *more, **options)


def translation(record_id, title, language, *more, year=2010):
    stated = f"041 1  $a{language}$hger"
    return novel(record_id, title, stated, *more, language=language, year=year)


def test_among_equal_matches_a_text_in_the_originals_language_stands(site):
    spoken = "00000nim a2200000 c 4500"
    client = site(
        [
            novel("text", "Der Butt", year=1977),
            *(novel(f"cd{n}", "Grass liest Der Butt", leader=spoken, year=n) for n in (2020, 2021)),
            *(translation(f"dan{n}", "Flynderen", "dan", year=n) for n in range(2000, 2011)),
        ]
    )
    for query in ("", "q=grass+günter", "q=butt"):
        assert exported(client, query) == ["text"]
    assert exported(client, "q=flynderen") == ["dan2010"]
    assert exported(client, "q=grass&language=dan") == ["dan2010"]
    assert exported(client, "q=grass+liest") == ["cd2021"]


def test_without_the_original_the_readers_language_stands_and_then_what_we_hold(site):
    client = site(
        [
            translation("dan", "Flynderen", "dan", "852    $hA 1", year=2020),
            translation("eng", "The flounder", "eng"),
        ]
    )
    assert exported(client, "q=butt&lang=en") == ["eng"]
    assert exported(client, "q=butt&lang=de") == ["dan"]


def test_a_record_that_names_the_author_is_preferred(site):
    bare = sites.marc(
        "bare", "020    $a9783161484100", "245 10 $aDer Butt$cGünter Grass", year=2018
    )
    client = site([bare, novel("full", "Der Butt", "020    $a9783161484100", year=1990)])
    assert exported(client, "q=butt") == ["full"]
    assert exported(client, "q=butt&year_from=2000") == ["bare"]


@pytest.mark.parametrize("separator", ",;")
def test_no_cell_can_become_a_formula(client, separator):
    text = client.get("/export/csv?record=main:odd").content.decode("utf-8-sig")
    cells = [cell for row in csv.reader(io.StringIO(text), delimiter=separator) for cell in row]
    assert [cell for cell in cells if cell.lstrip(' "').startswith(tuple("=+-@"))] == []
    assert "'=HYPERLINK" in text and "'-1+1" in text and ODD_TITLE[-30:] in text


def test_a_running_export_holds_up_no_other_request(catalog, monkeypatch):
    """The site has one thread for pages, and the export stands still until they have come."""
    is_writing, may_go_on = threading.Event(), threading.Event()

    def written(*arguments):
        if is_writing.is_set():
            may_go_on.wait()
        is_writing.set()
        return list_files.written(*arguments)

    monkeypatch.setattr(lists, "written", written)
    monkeypatch.setattr(lists, "_WRITTEN_TOGETHER", 1)
    monkeypatch.setattr(sites, "PATIENT", replace(sites.PATIENT, threads=1))
    with (
        sites.serving(catalog) as address,
        httpx2.Client(base_url=address, timeout=120, trust_env=False) as reader,
        reader.stream(
            "GET", "/export/ris?q=kafka", headers={"Accept-Encoding": "identity"}
        ) as file,
    ):
        try:
            lines = file.iter_lines()
            assert next(lines) == "TY  - BOOK"
            for url in ("/search?q=kafka", "/export/ris/main/s", "/feed"):
                assert reader.get(url).status_code == 200
        finally:
            may_go_on.set()
        assert sum(line.startswith("ER  -") for line in lines) == 3


def test_marked_editions_stand_in_the_order_of_the_shelves(client):
    shown = page(client, str(mark(client, "n", "odd", "a1", "s", "unknown").url))
    rooms = ["MAIN · Lesesaal", "MAIN · Magazin", "Without a shelfmark"]
    assert texts(shown, ".shelf-list h2") == rooms
    assert shelfmarks(shown) == ["Z 9", "Z 10", "-1+1", ""]
    assert exported(client, link(shown, "CSL").partition("?")[2]) == ["s", "a1", "odd", "n"]
    client.post(shown.cssselect("form.mark")[0].action)
    assert texts(page(client, "/"), "#my-list") == ["My list (3)"]
    client.post("/list?clear=all")
    assert dict(client.cookies) == {}


def test_a_link_shows_its_list_and_leaves_the_readers_own(client):
    url = link(page(client, str(mark(client, "s", "a1").url)), "A link to this list")
    client.cookies.clear()
    mark(client, "odd")
    shared = page(client, url)
    assert (texts(shared, "h1"), shelfmarks(shared)) == (["A shared list"], ["Z 9", "Z 10"])
    client.get("/list?add=main:n&clear=all")
    assert shelfmarks(page(client, "/list")) == ["-1+1"]
    client.post(shared.cssselect(".margin form")[0].action)
    assert shelfmarks(page(client, "/list")) == ["Z 9", "Z 10", "-1+1"]


def test_a_list_says_what_has_left_the_catalogue(tmp_path):
    with visiting(new_titles.build(tmp_path / "catalog")) as client:
        mark(client, "s", "a1")
        werkschau.delete_records(tmp_path / "catalog", ["s"])
        shown = page(client, "/list")
    assert shelfmarks(shown) == ["Z 10"]
    assert texts(shown, ".notice") == ["1 edition of this list is no longer in the catalogue."]


@pytest.mark.parametrize(
    ("headers", "is_taken"),
    [
        ({"Sec-Fetch-Site": "same-origin", "Origin": "null"}, True),
        ({"Origin": "http://testserver"}, True),
        ({"Sec-Fetch-Site": "cross-site"}, False),
        ({"Sec-Fetch-Site": "same-site"}, False),
        ({"Origin": "http://elsewhere.example"}, False),
        ({"Origin": "null"}, False),
    ],
)
def test_only_the_sites_own_pages_change_the_list(client, headers, is_taken):
    response = mark(client, "s", headers=headers, follow_redirects=False)
    assert (response.status_code, bool(client.cookies)) == (303 if is_taken else 403, is_taken)


@pytest.mark.parametrize("back", ["//elsewhere.example", "https://elsewhere.example", "/\\x"])
def test_the_way_back_stays_on_the_site(client, back):
    response = client.post("/list", params={"add": "main:s", "back": back}, follow_redirects=False)
    assert response.headers["location"] == "/list"


def test_a_page_is_unchanged_only_while_the_list_is(client):
    def again(earlier):
        return client.get("/records/main/s", headers={"If-None-Match": earlier.headers["etag"]})

    unmarked = client.get("/records/main/s")
    mark(client, "s")
    marked = again(unmarked)
    assert (marked.status_code, 'value="Unmark"' in marked.text) == (200, True)
    assert (again(marked).status_code, marked.headers["cache-control"]) == (
        304,
        "private, no-cache",
    )


def test_a_full_list_says_so_and_loses_nothing(client, monkeypatch):
    monkeypatch.setattr(marks, "MOST_MARKS", 2)
    mark(client, "s", "a1")
    shown = page(client, str(mark(client, "odd").url))
    assert (len(shown.cssselect("[role=alert]")), shelfmarks(shown)) == (1, ["Z 9", "Z 10"])


def test_a_hundred_long_ids_fit_and_a_damaged_cookie_is_an_empty_list(client):
    chance = random.Random(1)
    keys = tuple(RecordKey("main", f"99{chance.randrange(10**16)}") for _ in range(100))
    assert marks.fit(keys) and marks.from_cookie(marks.as_cookie(keys)) == keys
    for cookie in ("x", "%%%", "AAAA", marks.as_cookie(keys)[:3]):
        shown = page(client, "/list", headers={"Cookie": f"marked={cookie}"})
        assert "Your list is empty" in texts(shown, "main")[0]
    assert client.get("/list?record=nocolon").status_code == 400
