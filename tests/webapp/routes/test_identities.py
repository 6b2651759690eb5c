"""Links, filters and answers where names have namesakes, variants and earlier keys."""

import gc
import weakref

import pytest
from click.testing import CliRunner

import werkschau
from tests.indexer.query.catalogues import book, index
from tests.releases.running import RELEASES, working_copy
from tests.webapp.sites import link, page, texts, visiting, work_url
from werkschau.cli import main

FATHER, SON = "Strauss, Johann$d1804-1849", "Strauss, Johann$d1825-1899"
CHEKHOV = "$d1860-1904$0(DE-588)118638289"
SET, VOLUME = "00000nam a2200000 ca4500", "00000nam a2200000 cc4500"


def records():
    return [
        book("march", "Radetzky-Marsch", f"700 1  $a{SON}", by=FATHER, year=1880),
        book("bat", "Die Fledermaus", by=SON, year=1950),
        book("bat2", "Die Fledermaus", by=SON, year=1970, language="eng"),
        book("baron", "Der Zigeunerbaron", by=SON, year=1990),
        book("set", "Alle Walzer", by=SON, leader=SET),
        *(book(f"v{n}", f"Alle Walzer$n{n}", "773 08 $wset", leader=VOLUME) for n in (1, 2, 3)),
        book("both", "Vater und Sohn", f"600 14 $a{FATHER}", f"600 14 $a{SON}", by="Kemp, Peter"),
        book("gull", "Die Möwe", by=f"Čechov, Anton{CHEKHOV}"),
        book(
            "garden", "Der Kirschgarten", "700 1  $aUrban, Peter$4oth", by=f"Čechov, Anton{CHEKHOV}"
        ),
        book("steppe", "Die Steppe", "700 1  $aUrban, Peter$4trl", by=f"Tschechow, Anton{CHEKHOV}"),
        book(
            "water",
            "Wasser",
            "650  0 $aWater quality$0(DLC)sh85145616",
            by="Ott, Uta$0(DLC)n79084108,",
        ),
        book("waltz", "Walzerkönig", "653    $aStrauss, Johann"),
        book("state", "Staat", "610 24 $aDeutschland"),
        book("west", "Westen", "651  7 $aDeutschland$0(DE-588)4011889-7"),
        book("east", "Osten", "651  7 $aDeutschland$0(DE-588)4011890-3"),
    ]


@pytest.fixture(scope="module")
def catalog(tmp_path_factory, engine_options):
    return index(tmp_path_factory.mktemp("namesakes"), records(), engine_options)


@pytest.fixture(scope="module")
def client(catalog):
    with visiting(catalog) as client:
        yield client


def titles(client, **parameters):
    return sorted(w["title"] for w in client.get("/api/search", params=parameters).json()["works"])


def targets(root, selector):
    return [a.get("href").removeprefix("/names/strauss--johann~") for a in root.cssselect(selector)]


def test_namesakes_in_one_record_each_lead_to_their_own_page(client):
    assert targets(page(client, "/records/main/march"), "#fields a") == ["1804", "1825"]
    assert targets(page(client, "/records/main/both"), "#fields a")[1:] == ["1804", "1825"]
    assert targets(page(client, work_url(client, "both")), ".subjects a") == ["1804", "1825"]
    son = page(client, "/names/strauss--johann~1825")
    assert texts(son, "#role-unnamed .title") == ["Radetzky-Marsch"]
    assert texts(son, "#see-namesake li") == ["Strauss, Johann (1804-1849 · 2 works)"]


def test_a_jump_to_another_spelling_points_to_the_page(client):
    listed = page(client, "/browse/name?start=Tschechow, Anton")
    assert link(listed, "Čechov", ".other-names a") == "/names/gnd:118638289"
    assert not page(client, "/browse/name?start=Cechov, Anton").cssselect(".other-names")


def test_a_keyword_and_the_likeliest_bearer_of_that_name_link_to_each_other(client):
    son = page(client, "/names/strauss--johann~1825")
    keyword = page(client, link(son, "Strauss", "#see-counterpart a"))
    assert texts(keyword, ".hit .title") == ["Walzerkönig"]
    assert targets(keyword, "#see-counterpart a") == ["1825"]
    assert not page(client, "/names/strauss--johann~1804").cssselect("#see-counterpart")


def test_a_set_of_many_volumes_is_not_the_best_known_work(client):
    son = page(client, "/names/strauss--johann~1825")
    assert texts(son, "#role-by .title") == ["Die Fledermaus", "Alle Walzer", "Der Zigeunerbaron"]


def test_the_timeline_leads_to_the_works_of_its_years(client):
    timeline = page(client, "/names/strauss--johann~1825").cssselect(".timeline a")
    found = {a.get("title"): texts(page(client, a.get("href")), ".hit > .title") for a in timeline}
    assert found == {
        "1950–1959": ["Die Fledermaus"],
        "1970–1979": ["Die Fledermaus"],
        "1990–1999": ["Der Zigeunerbaron"],
        "2000–2009": ["Alle Walzer"],
    }


def test_the_heading_stays_as_a_filter_until_it_is_removed(client):
    own = page(client, "/names/strauss--johann~1825?role=by")
    results = page(client, link(own, "Search and filter") + "&per_page=1")
    chip = "Remove the filter Own works: Strauss, Johann (1825-1899)"
    assert texts(results, "h1") == ["3 works"]
    for words in ("Next", "Title", "English"):
        assert chip in texts(page(client, link(results, words, "main a")), ".chip")
    assert chip in texts(page(client, link(results, "By decade")), ".chip")
    form = dict(results.forms[0].form_values())
    assert texts(page(client, "/search", params=form | {"q": "walzer"}), "h1")[0][:6] == "1 work"
    nothing = page(client, "/search", params=form | {"q": "steppe"})
    dropped = "The filter “Own works: Strauss, Johann (1825-1899)” has been dropped."
    assert texts(nothing, ".repair")[0].endswith(dropped)
    assert texts(nothing, ".hit > .title") == ["Die Steppe"]
    assert texts(page(client, link(results, "Own works", ".chip")), ".chip") == []


def test_the_heading_parameter_takes_earlier_keys_and_refuses_nonsense(client):
    assert len(titles(client, heading="names/tschechow--anton")) == 3
    assert titles(client, heading="names/urban--peter", role="trl") == ["Die Steppe"]
    assert titles(client, heading="names/urban--peter", role="unnamed") == ["Der Kirschgarten"]
    assert titles(client, heading="names/urban--peter", role="by") == []
    assert titles(client, heading="names/nobody") == []
    for wrong in ("gnd:118638289", "works/x", "names/"):
        assert client.get("/api/search", params={"heading": wrong}).json()["parameter"] == "heading"


def test_a_name_as_the_records_state_it_finds_all_its_bearers(client):
    assert len(titles(client, creator="Strauss, Johann")) == 4
    assert titles(client, creator="Strauss, Johann (1804-1849)") == ["Radetzky-Marsch"]
    assert len(titles(client, creator="Tschechow, Anton")) == 3
    assert titles(client, subject="Deutschland") == ["Osten", "Staat", "Westen"]
    assert titles(client, creator="Strauss, Richard") == []


def test_a_value_outlasts_the_namesake_that_it_was_told_from(client):
    assert len(titles(client, creator="Čechov, Anton (1860-1904)")) == 3
    assert titles(client, creator="Čechov, Anton (1950-)") == []


def test_each_listed_value_is_one_identity_and_finds_its_count(client):
    facets = client.get("/api/search?facets=creator,subject").json()["facets"]
    assert [v["count"] for v in facets["creator"] if v["label"].endswith("Anton")] == [3]
    # The body and the place that needs no distinction read alike, and so share their value.
    shared, other = (v for v in facets["subject"] if "Deutschland" in v["label"])
    assert (shared["value"], shared["count"], other["count"]) == ("=Deutschland", 2, 1)
    for name in ("creator", "subject"):
        for entry in facets[name]:
            assert not entry["label"].startswith("=")
            assert len(titles(client, **{name: entry["value"]})) == entry["count"]


@pytest.mark.parametrize(
    ("earlier", "now"),
    [
        ("/names/tschechow--anton?role=by", "/names/gnd:118638289?role=by"),
        ("/names/cechov--anton~1860", "/names/gnd:118638289"),
        ("/names/lcnaf:n79084108,", "/names/lcnaf:n79084108"),
        ("/subjects/lcnaf:sh85145616", "/subjects/lcsh:sh85145616"),
        ("/api/names/tschechow--anton", "/api/names/gnd:118638289"),
    ],
)
def test_an_earlier_key_redirects(client, earlier, now):
    response = client.get(earlier, follow_redirects=False)
    assert (response.status_code, response.headers["location"]) == (302, now)


def test_the_api_describes_a_name(client, catalog):
    answer = client.get("/api/names/gnd:118638289").json()
    assert answer == {
        "key": "gnd:118638289",
        "name": "Čechov, Anton",
        "dates": "1860-1904",
        "ids": ["gnd:118638289"],
        "variants": ["Tschechow, Anton"],
        "see_also": [],
    }
    with werkschau.open_catalog(catalog) as opened:
        assert (opened.name("tschechow--anton"), opened.name("nobody")) == (answer, None)
    (other,) = client.get("/api/names/strauss--johann~1804").json()["see_also"]
    assert (other["key"], other["relation"]) == ("strauss--johann~1825", "namesake")


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("strau", [("Strauss, Johann", "1825-1899"), ("Strauss, Johann", "1804-1849")]),
        ("cech", [("Čechov, Anton", "1860-1904")]),
        ("Tschech", [("Čechov, Anton", "1860-1904")]),
        ("Anton Tschecho", [("Čechov, Anton", "1860-1904")]),
        ("anto", [("Čechov, Anton", "1860-1904")]),
    ],
)
def test_completion_offers_each_identity_once(client, typed, offered):
    found = client.get("/api/complete", params={"q": typed}).json()["completions"]
    assert [(each["text"], each["detail"]) for each in found] == offered


def test_a_closed_catalogue_keeps_no_table_open_for_its_remembered_values(catalog):
    gc.disable()
    try:
        with werkschau.open_catalog(catalog) as opened, opened.snapshot() as snapshot:
            opened.search(facets="creator")
            tables = weakref.ref(snapshot.tables)
        del snapshot
        assert tables() is None
    finally:
        gc.enable()


def test_a_name_is_found_with_what_its_heading_adds(site):
    client = site([book("a", "Gedichte", by="Eliot, T. S.$q(Thomas Stearns)$cSir")])
    assert titles(client, q="author:(Sir Thomas Stearns Eliot)") == ["Gedichte"]


def exported(catalog):
    result = CliRunner().invoke(main, ["export", "--as", "names", "--catalog", str(catalog)])
    header, *rows = (tuple(line.split("\t")) for line in result.stdout.splitlines())
    assert header == ("source", "id", "role", "name", "key")
    return rows


def test_the_export_has_each_name_as_stated_with_the_key_of_its_page(client, catalog):
    rows = exported(catalog)
    assert [row[2:] for row in rows if row[:2] == ("main", "steppe")] == [
        ("creator", "Tschechow, Anton", "gnd:118638289"),
        ("contributor", "Urban, Peter", "urban--peter"),
    ]
    assert [row[2:] for row in rows if row[1] == "both"][1:] == [
        ("subject", "Strauss, Johann", "strauss--johann~1804"),
        ("subject", "Strauss, Johann", "strauss--johann~1825"),
    ]
    for key in {row[4] for row in rows}:
        page(client, f"/names/{key}", follow_redirects=False)


@pytest.mark.parametrize("creator", ["Niemand, Nina", "Kafka, Franz"])
def test_the_creator_that_an_override_names_has_a_page_with_the_work(site, folder, creator):
    client = site([book("a", "Fabeln"), book("b", "Amerika", by="Kafka, Franz$d1883-1924")])
    override = f'[[heading]]\nrecord = "main:a"\ncreator = "{creator}"\n'
    (folder / "overrides.toml").write_text(override, encoding="utf-8")
    werkschau.rebuild(folder, workers=1)
    person = page(client, link(page(client, work_url(client, "a")), creator, ".byline a"))
    assert "Fabeln" in texts(person, "#role-by .title")
    assert texts(page(client, "/browse/name"), ".index a").count(creator) == 1


def test_the_first_releases_index_is_served_without_identities(tmp_path):
    folder = working_copy(RELEASES / "format-1", tmp_path)
    with visiting(folder / "catalog") as client:
        person = page(client, "/names/gnd:118559230?lang=en")
        assert "q=author" in link(person, "Search and filter")
        assert client.get("/api/names/kafka--franz").json()["ids"] == ["gnd:118559230"]
        refused = client.get("/api/search?heading=names/gnd:118559230")
        assert refused.status_code == 400 and "rebuilt" in refused.json()["reason"]
        assert titles(client, creator="Kafka, Franz")
        names = client.get("/api/complete?q=kafka,+f").json()["completions"]
        assert [each["text"] for each in names if each["kind"] == "name"] == ["Kafka, Franz"]
    assert {row[4] for row in exported(folder / "catalog") if row[3] == "Kafka, Franz"} == {
        "gnd:118559230"
    }
