"""One library's site, made from a network's real exports by settings alone.

The names of the library's locations are invented.
"""

import pytest

import werkschau
from tests import needs
from tests.webapp.sites import link, page, texts, visiting
from tests.werkschau.operating import Library

SETTINGS = """\
[site]
name = "UB Wuppertal"
our_libraries = ["49HBZ_WUP"]
held = "ours"

[libraries]
49HBZ_WUP = { en = "Wuppertal University Library", de = "Universitätsbibliothek Wuppertal" }
49HBZ_BIE = "UB Bielefeld"

[sources.limetrans.locations]
W0001 = { en = "Main library", de = "Hauptbibliothek" }
04 = { en = "Textbooks", de = "Lehrbuchsammlung" }
05 = { en = "Humanities", de = "Geisteswissenschaften" }
21 = { en = "Economics", de = "Wirtschaft" }
"W0001/11" = { en = "Closed stacks", de = "Magazin" }

[sources.lobid.locations]
W0001 = { en = "Main library", de = "Hauptbibliothek" }
21 = { en = "Economics", de = "Wirtschaft" }

[[fields]]
name = "collection"
label = { en = "Collection", de = "Sammlung" }
from = ["980$b"]
facet = true

[[fields]]
name = "shelf_class"
label = { en = "Shelf class", de = "Systemstelle" }
from = ["983[$M=49HBZ_WUP]$b"]
"""
K10PLUS = """
[[fields]]
name = "code"
from = ["LOK 935$a"]
facet = true

[[fields]]
name = "krimdok"
from = ["LOK 936$a"]
"""


def built(folder, settings, exports, engine_options):
    library = Library(folder)
    library.configure(settings)
    for source, name in exports.items():
        export = needs.shared(f"corpus/marc/{name}")
        werkschau.index_files(library.catalog, export, source=source, workers=1, **engine_options)
    return library


@pytest.fixture(scope="module")
def alma(tmp_path_factory, engine_options):
    exports = {"limetrans": "hbz-limetrans-alma", "lobid": "hbz-lobid-alma"}
    return built(tmp_path_factory.mktemp("alma"), SETTINGS, exports, engine_options)


def ids(result):
    return {edition["id"] for work in result["works"] for edition in work["editions"]}


def test_the_settings_are_short_and_draw_no_warning(alma):
    assert len(SETTINGS.splitlines()) <= 40
    assert alma.run("status").err == ""


def test_a_reader_sees_library_location_and_collection_by_name(alma):
    with visiting(alma.catalog) as client:
        results = page(client, "/search")
        assert texts(results, "#facet-library bdi")[0] == "Wuppertal University Library"
        assert texts(results, "#facet-location bdi")[:3] == [
            "Main library / Economics",
            "Main library / Humanities",
            "Closed stacks",
        ]
        for facet, name in (("location", "Economics"), ("collection", "Puelma")):
            [choice] = [each for each in texts(results, f"#facet-{facet} a") if name in each]
            narrowed = page(client, link(results, name, f"#facet-{facet} a"))
            assert texts(narrowed, "h1") == [f"{choice.rpartition(' ')[2]} works"]


def test_our_e_books_are_ours_and_online(alma):
    with werkschau.open_catalog(alma.catalog) as catalog, catalog.snapshot() as snapshot:
        licensed = {
            edition.work_id
            for edition in snapshot.all_editions()
            if "online" in edition.carriers
            for record in edition.records
            if any(link.library == "49HBZ_WUP" for link in record.manifestation.links)
        }
    ours = alma.search(held="ours", carrier="online")
    assert ours["total"] == alma.search(library="49HBZ_WUP", carrier="online")["total"]
    assert 0 < len(licensed) <= ours["total"] < alma.search(carrier="online")["total"]
    assert alma.search("id:99370677324206441", held="ours", carrier="online")["total"] == 1


def test_980_983_and_a_provenance_note_are_found_and_shown(alma):
    puelma = alma.search("collection:puelma")
    assert ids(puelma) == ids(alma.search(collection="Puelma")) <= ids(alma.search("Puelma"))
    assert puelma["total"] == 3
    [hit, *_] = alma.search("shelf_class:KGXH")["works"]
    assert "KGXH" in hit["editions"][0]["fields"][-1]["values"]
    assert alma.search("shelf_class:TBRM")["total"] == 0, "another library's"
    assert "990001765240206441" in ids(alma.search("Exlibris Koetschau"))


def test_lok_935_and_936_are_found_and_shown(tmp_path):
    library = built(tmp_path, K10PLUS, {"main": "k10plus-ubtue"}, {})
    assert "1601393261" in ids(library.search('code:krim krimdok:"k11.1.4.1"', code="krim"))
    assert library.search("code:mkri")["total"] == 0, "935 of the title itself"
    with visiting(library.catalog) as client:
        record = page(client, "/records/main/1601393261")
    assert texts(record, "#fields dt")[-2:] == ["Code", "Krimdok"]
    assert "k11.1.4.1" in texts(record, "#fields dd")[-1]
