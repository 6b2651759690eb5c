import subprocess

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from tests.needs import ROOT, program
from tests.webapp.exports.corpus import mods_schema
from tests.webapp.sites import index_records, marc, serving, visiting
from webapp.sru.query import INDEXES

SRU_1 = "http://www.loc.gov/zing/srw/"
SRU_2 = "http://docs.oasis-open.org/ns/search-ws/sruResponse"
STIFTER = "100 1  $aStifter, Adalbert"


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    records = [
        marc("1", STIFTER, "245 10 $aWitiko", "650  4 $aBöhmen", "082 04 $a833.7", year=1867),
        marc("2", STIFTER, "245 10 $aWitiko", "020    $a978-3-16-148410-0", year=2005),
        marc(
            "3",
            STIFTER,
            "245 10 $aBunte Steine",
            "490 0  $aKleine Reihe",
            "084    $aGL 9432$2rvk",
            year=1853,
        ),
        marc("4", "100 1  $aRuskin, John", "245 10 $aSteine, bunte", language="eng", year=1900),
    ]
    with visiting(index_records(tmp_path_factory.mktemp("sru") / "catalog", records)) as client:
        yield client


def sru(client, **parameters):
    response = client.get("/sru", params=parameters)
    assert response.status_code == 200
    return etree.fromstring(response.content)


def ids(response):
    return [each.text for each in response.iterfind(".//{*}mods/{*}recordInfo/{*}recordIdentifier")]


def diagnostic(response):
    uri = response.findtext(".//{*}diagnostic/{*}uri")
    return uri and int(uri.removeprefix("info:srw/diagnostic/1/"))


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("witiko", "12"),
        ("dc.title=witiko", "12"),
        ("TITLE = wit*", "12"),
        ("dc.title=stifter", ""),
        ('dc.creator="Adalbert Stifter"', "123"),
        ("dc.subject=boehmen", "12"),
        ("bath.isbn=3-16-148410-X", "2"),
        ("bath.isbn=9783161484100", "2"),
        ('bath.seriesTitle="kleine reihe"', "3"),
        ("rec.identifier=3", "3"),
        ("local.class=833.7", "1"),
        ("ddc=83*", "1"),
        ("rvk=83*", ""),
        ('local.rvk="GL 9432"', "3"),
        ('dc.title all "bunte steine"', "34"),
        ('dc.title adj "bunte steine"', "3"),
        ('dc.title any "witiko steine"', "1234"),
        ('dc.title="witiko OR steine"', ""),
        ('dc.title="&"', ""),
        ("steine and dc.creator=ruskin", "4"),
        ("steine not dc.creator=ruskin", "3"),
        ("witiko or steine and ruskin", "4"),
        ("witiko or (steine and ruskin)", "124"),
        ("cql.allRecords=1 not steine", "12"),
        ("witiko and dc.date>1867", "2"),
        ("dc.date<=1867 not witiko", "3"),
        ('dc.date within "1860 1900"', "14"),
        ("dc.date>2000 and dc.date<1900", ""),
        ("steine and dc.language=en", "4"),
        ('> x="info:srw/cql-context-set/1/dc-v1.1" x.title=witiko', "12"),
    ],
)
def test_what_a_query_finds(library, query, expected):
    response = sru(library, query=query)
    assert diagnostic(response) is None
    assert sorted(ids(response)) == list(expected)
    assert response.findtext("{*}numberOfRecords") == str(len(expected))


@pytest.mark.parametrize(
    ("parameters", "number"),
    [
        ({"operation": "scan"}, 4),
        ({"version": "3.0"}, 5),
        ({"startRecord": "0"}, 6),
        ({"maximumRecords": "many"}, 6),
        ({"operation": "searchRetrieve", "query": ""}, 7),
        ({"recordschema": "dc"}, 8),
        ({"query": "(witiko"}, 10),
        ({"query": '"witiko'}, 10),
        ({"query": "a " * 600}, 12),
        ({"query": "pica.tit=witiko"}, 15),
        ({"query": "dc.rights=free"}, 16),
        ({"query": "witiko or dc.date=1867"}, 18),
        ({"query": "dc.title>witiko"}, 19),
        ({"query": "dc.title=/fuzzy witiko"}, 20),
        ({"query": "dc.date<>1867"}, 22),
        ({"query": 'dc.title=""'}, 27),
        ({"query": "wi?iko"}, 28),
        ({"query": "^witiko"}, 31),
        ({"query": "dc.date=soon"}, 36),
        ({"query": " or ".join("a" * 60)}, 38),
        ({"query": "bunte prox steine"}, 39),
        ({"startRecord": "3"}, 61),
        ({"recordSchema": "onix"}, 66),
        ({"version": "1.2", "recordPacking": "json"}, 71),
        ({"query": "witi?"}, 28),
        ({"query": "w*"}, 29),
        ({"query": 'dc.title adj "bun* steine"'}, 49),
        ({"query": "witiko sortBy dc.title/sort.locale=fr"}, 82),
        ({"query": "witiko sortBy dc.title title"}, 85),
        ({"query": "witiko sortBy dc.subject"}, 88),
        ({"sortKeys": "title,,up"}, 90),
        ({"query": "witiko sortBy dc.title/sort.respectCase"}, 91),
        ({"sortKeys": "title,,1,0,abort"}, 92),
    ],
)
def test_diagnostics(library, caplog, parameters, number):
    response = sru(library, **{"query": "witiko"} | parameters)
    assert (diagnostic(response), ids(response)) == (number, [])
    assert [record for record in caplog.records if record.name.startswith("cql")] == []


@pytest.mark.parametrize(
    ("version", "namespace", "escaping"),
    [("1.2", SRU_1, "recordPacking"), ("2.0", SRU_2, "recordXMLEscaping")],
)
def test_each_version_has_its_own_dialect(library, version, namespace, escaping):
    asked = {"version": version, "query": "ruskin", "recordSchema": "dc", escaping: "string"}
    response = sru(library, **asked)
    assert response.tag == f"{{{namespace}}}searchRetrieveResponse"
    assert response.findtext(f".//{{{namespace}}}{escaping}") == "string"
    record = etree.fromstring(response.findtext(".//{*}recordData"))
    assert record.findtext("{*}creator") == "Ruskin, John"


def test_paging_reaches_every_edition_once_and_an_omnibus_too(sample):
    position, found = "1", []
    while position:
        response = sru(sample, query="kafka", startRecord=position, maximumRecords=7)
        assert response.findtext(".//{*}recordPosition") == position
        found += ids(response)
        position = response.findtext("{*}nextRecordPosition")
    assert len(set(found)) == len(found) == int(response.findtext("{*}numberOfRecords")) > 14
    assert {"100004", "100029"} <= set(found)


def test_the_records_are_valid_mods(library):
    [record] = sru(library, query="ruskin").iterfind(".//{*}mods")
    mods_schema().assertValid(etree.fromstring(etree.tostring(record)))


@pytest.mark.parametrize(
    ("order", "sort_keys", "expected"),
    [
        ("sortBy dc.date", "", "3142"),
        ("sortBy dc.date/sort.descending", "", "2413"),
        ("sortBy title date/descending", "", "3421"),
        ("sortBy dc.creator dc.title/sort.descending dc.date", "", "4123"),
        ("", "dc.date,,0", "2413"),
        ("", "/dc:title,dc,0,0,highValue date", "1243"),
    ],
)
def test_sorting_holds_across_pages(library, order, sort_keys, expected):
    asked = {"query": f"cql.allRecords=1 {order}", "sortKeys": sort_keys, "maximumRecords": 3}
    assert ids(sru(library, **asked)) + ids(sru(library, startRecord=4, **asked)) == list(expected)


def test_sorting_skips_articles_and_puts_missing_values_where_asked(site):
    client = site([marc("z", "245 04 $aDer Zug"), marc("m", STIFTER, "245 10 $aMond")])
    for order, expected in (
        ("title", "mz"),
        ("creator", "mz"),
        ("creator/descending", "mz"),
        ("creator/missingLow", "zm"),
        ("creator/descending/missingHigh", "zm"),
    ):
        assert ids(sru(client, query=f"zug or mond sortBy {order}")) == list(expected), order


def test_a_question_mark_is_no_mask_and_says_so_unless_a_title_has_it(site):
    client = site([marc("1", "245 00 $aWozu Literatur?"), marc("2", "245 00 $aAmerik. Lyrik")])
    answers = [sru(client, query=query) for query in ('title="wozu literatur?"', "amerik?")]
    assert [(ids(each), diagnostic(each)) for each in answers] == [(["1"], None), (["2"], 28)]


def test_too_many_records_are_counted_but_not_sorted(library, monkeypatch):
    monkeypatch.setattr("webapp.sru.operations.MOST_SORTED", 3)
    response = sru(library, query="cql.allRecords=1 sortBy title")
    assert (diagnostic(response), response.findtext("{*}numberOfRecords")) == (83, "4")


@pytest.mark.parametrize(
    ("version", "namespace"), [("1.2", SRU_1), ("2.0", SRU_2.replace("sruResponse", "scan"))]
)
def test_a_scan_is_refused_in_a_scan_response(library, version, namespace):
    response = sru(library, version=version, scanClause="dc.title=wit")
    assert (response.tag, diagnostic(response)) == (f"{{{namespace}}}scanResponse", 4)


def test_a_form_can_be_posted(library):
    assert ids(etree.fromstring(library.post("/sru", data={"query": "ruskin"}).content)) == ["4"]
    assert library.post("/sru", data={"query": "x" * 70_000}).status_code == 413
    assert library.post("/sru", content="<Envelope/>").status_code == 415


def test_explain_and_the_docs_name_every_index(library):
    response = sru(library)
    names = [f"{name.get('set')}.{name.text}" for name in response.iterfind(".//{*}map/{*}name")]
    assert names == list(INDEXES)
    assert [schema.get("name") for schema in response.iterfind(".//{*}schema")] == [
        "mods",
        "dc",
        "marcxml",
    ]
    docs = (ROOT / "docs/api.md").read_text(encoding="utf-8")
    assert [name for name in names if f"`{name}`" not in docs] == []


PIECES = [
    "(",
    ")",
    '"',
    "\\",
    "/",
    "=",
    ">",
    " and ",
    " not ",
    " any ",
    " sortBy ",
    "*",
    "\x01",
    " ",
]
WORDS = ["dc.title", "dc.date", "dc.language", "bath.isbn", "witiko", "9999", "0", "<evil>"]


@settings(max_examples=200, deadline=None, derandomize=True)
@given(st.lists(st.sampled_from(PIECES + WORDS), min_size=1, max_size=7).map("".join))
def test_any_query_gets_an_sru_response(library, query):
    response = sru(library, query=query, operation="searchRetrieve")
    assert response.findtext("{*}numberOfRecords").isdigit()


@pytest.mark.parametrize("dialect", ["get 1.2", "get 2.0", "post 1.2"])
def test_yaz_client_finds_and_shows_a_record(sample_catalog, dialect):
    with serving(sample_catalog) as address:
        commands = [f"sru {dialect}", f"open {address}/sru", "querytype cql", "schema mods"]
        commands += ["find dc.title=nezvestny and dc.creator=kafka", "show 1", "find dc.x=1"]
        shown = subprocess.run(
            [program("yaz-client")],
            input="\n".join([*commands, "explain", ""]),
            capture_output=True,
            encoding="utf-8",
            timeout=60,
            check=True,
        ).stdout
    assert "Number of hits: 1" in shown
    assert "<title>Nezvěstný</title>" in shown
    assert "info:srw/diagnostic/1/16" in shown
    assert "<databaseInfo>" in shown
