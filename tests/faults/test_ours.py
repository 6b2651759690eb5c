"""What our library holds: the filter, its default, the lift in ranking, and the locations."""

import shutil
from urllib.parse import parse_qs, urlsplit

import pytest

import werkschau
from tests.releases.running import RELEASES
from tests.webapp.sites import link, page, texts, visiting
from tests.werkschau.operating import Library, marc

NAMES = """
[libraries]
MAIN = { en = "Main library", de = "Zentralbibliothek" }
NORTH = "North branch"
[sources.main.locations]
M2 = { en = "Closed stacks", de = "Magazin" }
"FAR/M2" = "Music room"
LS = "Reading room"
[sources.gifts.locations]
G = "Gift shelf"
"""
OURS = '[site]\nour_libraries = ["MAIN", "NORTH"]\n'
AUTHOR = "100 1_ $aWinter, Ada"


def copy(library, location=""):
    return f"852 __ $a{library}$b{location}$hS 1"


RECORDS = {
    "main": [
        marc("far", "Der lange Sommer", AUTHOR, "250 __ $a1. Aufl.", copy("FAR", "M2")),
        marc("main", "Der lange Sommer", AUTHOR, "250 __ $a2. Aufl.", copy("MAIN", "M2")),
        marc("north", "Kurzer Herbst", AUTHOR, copy("NORTH", "M2"), copy("MAIN", "LS")),
        marc("far1", "Erster Schnee", AUTHOR, copy("FAR", "X9")),
        marc("far2", "Schnee", "100 1_ $aFrost, Udo", copy("FAR", "X9")),
        marc("far3", "Gartenbau", "100 1_ $aAst, Eva", copy("FAR", "X9")),
        marc("ours3", "Gartenbau", "100 1_ $aZweig, Ida", copy("MAIN")),
        marc("ours4", "Schnee und Eis", "100 1_ $aKalt, Tom", copy("MAIN")),
        marc("unnamed", "Ohne Sigel", copy("", "G")),
        marc("bare", "Nur verzeichnet"),
        marc("none", "Ohne Exemplar", "856 40 $uhttps://example.org/anybody"),
    ],
    "gifts": [marc("gift", "Geschenk", copy("", "G"))],
}


@pytest.fixture(scope="module")
def built(tmp_path_factory, engine_options):
    """Indexed without any settings, since none of these needs a rebuild."""
    library = Library(tmp_path_factory.mktemp("ours"))
    for source, records in RECORDS.items():
        export = library.export(b"".join(records))
        werkschau.index_files(library.catalog, export, source=source, workers=1, **engine_options)
    return library


@pytest.fixture
def library(built):
    built.configure(OURS + NAMES)
    return built


def ids(result):
    return [edition["id"] for work in result["works"] for edition in work["editions"]]


def listed(result, facet):
    return [(each["value"], each["label"], each["count"]) for each in result["facets"][facet]]


def test_ours_is_our_libraries_and_the_copies_that_name_none(library):
    found = library.search(held="ours")
    assert sorted(ids(found)) == ["gift", "main", "north", "ours3", "ours4", "unnamed"]
    for held in ("all", "ours"):
        counted = library.search(held=held, facets="held")
        assert listed(counted, "held") == [("ours", "Our library", 6)]
    assert listed(library.search("winter", location="X9", facets="held"), "held") == []
    assert library.run("search", "--held", "ours", "--json").json["total"] == 6
    assert library.run("search", "--location", "LS", "--json").json["total"] == 1


@pytest.mark.parametrize(("owner", "is_ours"), [("MAIN", True), ("FAR", False)])
def test_a_link_that_names_no_library_is_ours_if_its_source_is(library, owner, is_ours):
    library.configure(f'{OURS}[sources.main]\nlibrary = "{owner}"')
    assert ("none" in ids(library.search(held="ours"))) == is_ours
    libraries = {value for value, *_ in listed(library.search(facets="library"), "library")}
    assert libraries == {"MAIN", "NORTH", "FAR"}


def test_without_our_libraries_every_copy_is_ours(library):
    library.configure("")
    assert library.search(held="ours")["total"] == library.search()["total"] - 1
    with visiting(library.catalog) as client:
        assert not page(client, "/search").cssselect("#facet-held")


def test_locations_have_their_names_and_ours_come_first(library):
    assert listed(library.search(facets="location"), "location") == [
        ("LS", "Reading room", 1),
        ("MAIN/M2", "Main library: Closed stacks", 1),
        ("NORTH/M2", "North branch: Closed stacks", 1),
        ("gifts:G", "Gift shelf", 1),
        ("main:G", "G", 1),
        ("X9", "FAR: X9", 3),
        ("FAR/M2", "Music room", 1),
    ]
    german = library.search(facets="location", facet_limit=2, locale="de")
    assert listed(german, "location")[1:] == [("MAIN/M2", "Zentralbibliothek: Magazin", 1)]
    assert german["facets_cut_short"] == ["location"]


@pytest.mark.parametrize(
    ("value", "found", "works"),
    [
        ("M2", ["far", "main", "north"], 2),
        ("MAIN/M2", ["main"], 1),
        ("MAIN/LS", ["north"], 1),
        ("gifts:G", ["gift"], 1),
        ("nowhere", [], 0),
    ],
)
def test_a_code_alone_means_that_code_in_every_library(library, value, found, works):
    result = library.search(location=value, facets="location")
    assert sorted(ids(result)) == found
    assert [count for each, _, count in listed(result, "location") if each == value] == [works]


def test_the_api_names_a_copys_library_and_location(library):
    [item] = library.search("id:main", locale="de")["works"][0]["editions"][0]["items"]
    assert (item["library_name"], item["location_name"]) == ("Zentralbibliothek", "Magazin")


@pytest.mark.parametrize(("ours", "first"), [("MAIN", "ours3"), ("FAR", "far3")])
def test_ours_leads_among_equals(library, ours, first):
    library.configure(f'[site]\nour_libraries = ["{ours}"]')
    assert ids(library.search("gartenbau"))[0] == first


def test_ours_leads_among_an_authors_works_and_editions_but_not_before_a_better_title(library):
    assert ids(library.search("ada winter")) == ["main", "far", "north", "far1"]
    assert ids(library.search("schnee"))[0] == "far2"
    library.configure('[site]\nour_libraries = ["FAR"]')
    assert ids(library.search("ada winter")) == ["far", "main", "far1", "north"]


@pytest.mark.parametrize(("query", "edition"), [("held=ours", "main"), ("location=FAR/M2", "far")])
def test_the_work_page_is_narrowed(library, query, edition):
    work = library.search("id:main")["works"][0]["id"]
    with visiting(library.catalog) as client:
        shown = page(client, f"/works/{work}?{query}").xpath("//*[@id='editions']//a/@href")
    assert {urlsplit(url).path for url in shown if url.startswith("/records/")} == {
        f"/records/main/{edition}"
    }


def test_a_reader_can_switch_the_default_off_and_it_stays_off(library):
    library.configure(f'{OURS}held = "ours"\n{NAMES}')
    with visiting(library.catalog) as client:
        ours = page(client, "/search?q=winter")
        assert texts(ours, "h1") == ["2 works for “winter”"]
        off = link(ours, "Held by: Our library", ".chip")
        assert off == link(ours, "Our library", "#facet-held a").partition("#")[0]
        everything = page(client, off)
        assert texts(everything, "h1") == ["3 works for “winter”"]
        assert not everything.cssselect(".chip")
        assert everything.xpath("//form[@class='search']//input[@name='held']/@value") == ["all"]
        for url in everything.xpath("//aside//a/@href | //*[@class='switch']/a/@href"):
            wanted = ["ours"] if url.endswith("#held-ours") else ["all"]
            assert url.startswith("#") or parse_qs(urlsplit(url).query)["held"] == wanted

        for url in ("/search/unfiltered?q=winter&held=ours", "/advanced/search?words1=winter"):
            assert texts(page(client, url), "h1") == ["3 works for “winter”"]
        assert page(client, "/advanced").xpath("//input[@name='held'][@checked]/@value") == ["ours"]
        notice = texts(page(client, "/search?q=frost"), ".repair")[0]
        assert "“Held by: Our library” has been dropped" in notice
        assert client.get("/api/search?q=winter").json()["total"] == 3
        assert client.get("/api/search?held=mine").json()["parameter"] == "held"


def test_a_name_for_no_location_gets_a_warning(library):
    library.configure('[site]\nheld = "ours"\n[sources.main.locations]\nM2 = "a"\nLSS = "b"')
    warnings = library.run("status").err
    assert 'sources.main.locations: no copy in the index has the location "LSS"' in warnings
    assert 'Did you mean "LS"?' in warnings
    assert "site.held: `our_libraries` names no library" in warnings


def test_an_index_of_the_first_release_is_served_without_these_filters(tmp_path):
    folder = shutil.copytree(RELEASES / "format-1" / "catalog", tmp_path / "catalog")
    (folder / "werkschau.toml").write_text(f'{OURS}held = "ours"')
    with visiting(folder) as client:
        assert not page(client, "/search?q=kafka").cssselect(".chip, #facet-held")
        for query in ("held=ours", "location=M2"):
            assert "rebuilt" in client.get(f"/api/search?{query}").json()["reason"]
