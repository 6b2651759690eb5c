"""Any field of any format is shown, searched and counted. The records are model-written."""

import tomllib

import pytest

import werkschau
from indexer.errors import SettingsError
from indexer.settings import checked_settings
from tests.webapp.sites import link, page, texts, visiting
from tests.werkschau.operating import Library, books, mab, marc

FIELDS = """
[[fields]]
name = "collection"
label = { en = "Collection", de = "Sammlung" }
from = ["980$b", "LOK 935$a", "078[c]", "extension/fund", "note[@type='fund']/@ID", "Sammlung"]
facet = true

[[fields]]
name = "systematik"
from = "983[$M=MAIN]"
sources = ["marc"]

[[fields]]
name = "count"
from = ["984$a$c"]
facet = true
search = false

[[fields]]
name = "topic"
from = ["985$a"]
facet = true
show = false
"""
MODS = """<mods xmlns="http://www.loc.gov/mods/v3" xmlns:x="urn:x">
<recordInfo><recordIdentifier>mods</recordIdentifier></recordInfo>
<titleInfo><title>Karten</title></titleInfo><note type="fund" ID="Kartenkammer"/>
<extension><x:fund>Puelma</x:fund><x:price>Teuer</x:price></extension></mods>"""
SHEET = "ID;Titel;SAMMLUNG ;Preis\nsheet;Briefe;Puelma | Alte Drucke;Teuer\n"
EXPORTS = {
    "marc": b"".join(
        [
            marc("marc", "Oden", "980 __ $bPuelma$eTeuer", "980 __ $bAlte Drucke,$xTeuer"),
            marc("order", "Drucke", "980 __ $bDrucke, alte und neue", "500 __ $aAlte Drucke"),
            marc("lok", "Delikte", "LOK __ $0000  xxxxx", "LOK __ $0935  $akrim", "935 __ $amkri"),
            marc("rest", "Puelma", "983 __ $bKGXH$cLyrik$MMAIN$9LOCAL", "983 __ $bTBRM$MFAR"),
            marc("flags", "Fahnen", "984 __ $aBlau$bTeuer$cWeiß", "985 __ $aHeraldik"),
            marc("title", "Reisen"),
            marc("h1", "", "004 title", "852 __ $zExlibris Ida Arp", "980 __ $bGlobus", kind="y "),
            books(12),
        ]
    ),
    "mab": mab("mab", "331 Sagen", "078cPuelma", "078xTeuer", "LOK 071 DE-1", "LOK 935 krim"),
    "mods": MODS,
    "sheet": SHEET,
}  # fmt: skip


@pytest.fixture(scope="module")
def library(tmp_path_factory, engine_options):
    library = Library(tmp_path_factory.mktemp("fields"))
    library.configure(FIELDS)
    for source, export in EXPORTS.items():
        path = library.export(export)
        werkschau.index_files(library.catalog, path, source=source, workers=1, **engine_options)
    return library


def ids(result):
    return sorted(edition["id"] for work in result["works"] for edition in work["editions"])


def counts(result, facet):
    return {each["value"]: each["count"] for each in result["facets"][facet]}


@pytest.mark.parametrize(
    ("q", "found"),
    [
        ("collection:puelma", ["mab", "marc", "mods", "sheet"]),
        ("puelma", ["mab", "marc", "mods", "rest", "sheet"]),
        ("puelma -Collection:puelma", ["rest"]),
        ("collection:pue*", ["mab", "marc", "mods", "sheet"]),
        ("collection:(alter druck)", ["marc", "order", "sheet"]),
        ('collection:"alte drucke"', ["marc", "sheet"]),
        ('collection:"puelma alte"', []),
        ("collection:(krim OR globus)", ["lok", "mab", "title"]),
        ("collection:kartenkammer", ["mods"]),
        ("systematik:kgxh", ["rest"]),
        ("systematik:puelma", []),
        ("heraldik", ["flags"]),
        ("exlibris arp", ["title"]),
        ("teuer OR tbrm OR mkri OR local OR blau OR collection OR colle*", []),
    ],
)
def test_a_field_is_found_by_its_words_and_by_its_name(library, q, found):
    assert ids(library.search(q)) == found


def test_a_slip_in_a_local_field_is_mended(library):
    assert library.search("collection:globsu")["suggestion"] == "collection:globus"


def test_a_facet_counts_works_and_filters(library):
    every = library.search(facets="all")
    assert counts(every, "collection") == {
        "Puelma": 4, "Alte Drucke": 2, "krim": 2, "Drucke, alte und neue": 1, "Globus": 1,
        "Kartenkammer": 1,
    }  # fmt: skip
    assert (counts(every, "count"), counts(every, "topic")) == ({"Blau Weiß": 1}, {"Heraldik": 1})
    assert "systematik" not in every["facets"]
    chosen = library.search(collection=["krim", "Globus"], source="marc", facets="collection,count")
    assert ids(chosen) == ["lok", "title"]
    assert counts(chosen, "collection")["Puelma"] == 1
    assert ids(library.search(count="Blau Weiß", facets="count")) == ["flags"]
    assert library.run("search", "--filter", "collection=krim", "--json").json["total"] == 2
    assert "collection" in library.run("search", "--filter", "colour=red").err


def test_the_api_gives_what_is_shown(library):
    def fields(id, **more):
        return library.search(f"id:{id}", **more)["works"][0]["editions"][0].get("fields")

    assert fields("marc", locale="de") == [
        {"name": "collection", "label": "Sammlung", "values": ["Puelma", "Alte Drucke"]}
    ]
    assert [each["values"] for each in fields("rest") + fields("flags")] == [
        ["KGXH Lyrik"],
        ["Blau Weiß"],
    ]
    assert fields("b1") is None


def test_the_pages_offer_it(library):
    with visiting(library.catalog) as client:
        record = page(client, "/records/marc/marc?lang=de")
        assert (texts(record, "#fields dt")[-1], texts(record, "#fields dd")[-1]) == (
            "Sammlung",
            "Puelma Alte Drucke",
        )
        results = page(client, link(record, "Puelma", "#fields a") + "&lang=en")
        assert texts(results, "h1") == ["4 works"]
        assert texts(results, "#facet-collection li")[:2] == ["Puelma 4", "Alte Drucke 2"]
        assert "Collection: Puelma" in texts(results, ".chip")[0]
        work = page(client, link(results, "Oden", "main a"))
        assert "Collection: Puelma" in texts(work, ".chip")[0]
        assert texts(page(client, "/facets/collection?order=name"), "h1") == ["Collection"]
        assert "Collection" in texts(page(client, "/search?q=globus"), "main ol")[0]
        assert "Heraldik" not in client.get("/records/marc/flags").text

        sent = client.get("/advanced/search?field1=collection&words1=alte+drucke")
        assert sent.url.params["q"] == "collection:(alte drucke)"
        form = page(client, f"/advanced?{sent.url.params}")
        assert texts(form, "[name=field1] [selected]") == ["Collection"]
        assert "Count" not in texts(form, "[name=field1] option")
        described = client.get("/api/openapi.json").json()["paths"]["/api/search"]["get"]
        assert {"collection", "held", "location"} <= {p["name"] for p in described["parameters"]}


def test_a_change_takes_effect_at_the_next_run_and_a_label_at_once(library, tmp_path):
    other = Library(tmp_path)
    assert '"SAMMLUNG" is unknown' in other.index(SHEET, EXPORTS["marc"]).err
    with visiting(other.catalog) as client, visiting(library.catalog) as beside:
        other.configure('[[fields]]\nname = "fund"\nfrom = ["Sammlung"]\nfacet = true')
        assert client.get("/api/search?fund=Puelma&facets=all").json()["total"] > 1
        assert "rebuild" in other.run("status").err
        assert client.get("/facets/fund").status_code == 404

        other.index(books(1))
        assert client.get("/api/search?fund=Puelma&q=fund:alte").json()["total"] == 1
        assert [c.get("/facets/fund").status_code for c in (client, beside)] == [200, 404]
        assert [c.get("/facets/collection").status_code for c in (client, beside)] == [404, 200]
        run = other.index(SHEET)
        assert "SAMMLUNG" not in run.err and '"Preis" is unknown' in run.err

        other.configure(
            '[[fields]]\nname = "fund"\nlabel = "Gift"\nfrom = ["Sammlung"]\nfacet = true'
        )
        assert texts(page(client, "/facets/fund"), "h1") == ["Gift"]
        assert "rebuild" not in other.run("status").err
        other.configure("")
        assert texts(page(client, "/search?fund=Puelma"), "h1") == ["1 work"]
        other.run("rebuild")
        assert "Puelma" not in client.get("/records/main/sheet").text


def test_an_update_gives_what_a_rebuild_gives(tmp_path, engine_options):
    library = Library(tmp_path)
    library.configure(FIELDS)
    first = library.export(EXPORTS["marc"])
    werkschau.index_files(library.catalog, first, source="marc", workers=1, **engine_options)
    for change in (marc("marc", "Oden"), marc("b1", "Roman 1", "980 __ $bNeu")):
        assert not library.index(change, flags="--source marc").report["rebuilt"]
    searches = [("", "all"), ("collection:neu", "collection"), ("collection:puelma", "collection")]
    updated = [library.search(q, facets=facets) for q, facets in searches]
    assert [result["total"] for result in updated[1:]] == [2, 0]
    library.run("rebuild")
    assert [library.search(q, facets=facets) for q, facets in searches] == updated


def test_a_row_without_an_id_keeps_it_whatever_its_own_columns_say(tmp_path):
    library = Library(tmp_path)
    library.index("Titel;Jahr\nBriefe;1998\n")
    before = library.titles()
    library.index("Titel;Jahr;Sammlung\nBriefe;1998;Puelma\n")
    assert library.titles() == before


def test_a_field_that_matches_nothing_gets_a_warning(tmp_path):
    library = Library(tmp_path)
    library.configure(FIELDS.replace("984$a$c", "984$z"))
    warnings = [line for line in library.index(EXPORTS["marc"]).err.split("\n") if "[[" in line]
    assert len(warnings) == 2
    assert '"systematik": nothing has been indexed as source "marc"' in warnings[0]
    assert '"count": no record has a value in "984$z"' in warnings[1]


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ('name = "sort"\nfrom = ["980$b"]', r'entry 2 of \[\[fields\]\]: the name "sort" is taken'),
        ('name = "year_to"\nfrom = ["980$b"]', "is taken"),
        ('name = "words1"\nfrom = ["980$b"]', "is taken"),
        ('name = "My fund"\nfrom = ["980$b"]', "small letters"),
        ('name = "a"\nfrom = ["980$b"]', 'two entries .* have the name "a"'),
        ('name = "b"', "`from` is missing"),
        ('name = "b"\nfrom = []', "at least one field"),
        ('name = "b"\nfrom = ["980b"]', r'write "980\$b" for a subfield'),
        ('name = "b"\nfrom = ["98$b"]', "is no field such as"),
        ('name = "b"\nfrom = ["980$"]', "is no field such as"),
        ('name = "b"\nfrom = ["LOK 93"]', "is no field such as"),
        ('name = "b"\nfrom = [""]', "is no field such as"),
        ('name = "b"\nfrom = ["note[@type=x]"]', "is no path such as"),
        ('name = "b"\nfrom = ["mods:note"]', "no namespace prefixes"),
        ('name = "b"\nfrom = [980]', r"entry 2 of \[\[fields\]\], from\[0\]: Expected `str`"),
        ('name = "b"\nfrom = ["983"]\nfacets = true', "fields.facets is not a setting"),
    ],
)
def test_a_mistake_is_named(entry, message):
    text = f'[[fields]]\nname = "a"\nfrom = ["983"]\n[[fields]]\n{entry}'
    with pytest.raises(SettingsError, match=message):
        checked_settings(tomllib.loads(text))
