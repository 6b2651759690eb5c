from datetime import date, timedelta
from urllib.parse import parse_qsl, unquote, urlsplit

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.webapp.sites import index_records, marc, page, texts, visiting

MANN = "100 1  $aMann, Thomas$d1875-1955"
SETTINGS = """
[libraries]
DE-1 = "Main Library"
[sources.main]
suppress_fields = [{ tag = "500", value = "hidden" }]
[sources.koha]
id_field = "999$c"
"""


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    folder = tmp_path_factory.mktemp("vufind") / "catalog"
    folder.mkdir()
    (folder / "werkschau.toml").write_text(SETTINGS, encoding="utf-8")
    records = [
        marc("a", MANN, "245 10 $aZauberberg", "999    $c17$d17", "852    $aDE-1$bM2$hX 1"),
        marc("b", MANN, "245 10 $aBuddenbrooks", "907    $a.b10000010", "035    $a(OCoLC)555"),
        marc("c", "100 1  $aMann, Thomas$d1946-", "245 10 $aSteuerrecht", "999    $c18$d18"),
        marc("d", "245 10 $aVersteckt", "500    $ahidden", "999    $c19$d19"),
    ]
    index_records(folder, records)
    index_records(folder, [marc("e", "245 10 $aSonne", "999    $c70$d70")], "koha")
    index_records(folder, [marc("f", "245 10 $aMond", "999    $c18$d18")], "branch")
    with visiting(folder) as client:
        yield client


def target(client, url):
    response = client.get(url, follow_redirects=False)
    assert response.is_redirect, url
    return response.headers["location"]


@pytest.mark.parametrize(
    ("sent", "expected"),
    [
        ("", ""),
        ("lookfor=*:*&type=AllFields", ""),
        ("lookfor=der+zauberberg&type=AllFields&view=list", "q=der zauberberg"),
        ("lookfor=der+zauberberg&type=Title", "q=title:(der zauberberg)"),
        ('lookfor="to+be+OR+NOT+to+be"&type=Title', 'q=title:"to be OR NOT to be"'),
        ("lookfor=Mann,+Thomas,+1875-1955&type=Author", "q=author:(Mann, Thomas)"),
        ("lookfor=X+1&type=CallNumber", 'q=shelfmark:"X 1"'),
        ("lookfor=3-16-148410-X&type=ISN", 'q=isbn:"3-16-148410-X"'),
        ("lookfor=nature&type=JournalTitle", "q=title:nature&type=journal"),
        ("lookfor=berg&type=tag", "q=berg"),
        ("lookfor=%2Bmann~+AND+NOT+topic:recht^2", "q=mann -subject:recht"),
        ("lookfor=Wom%3Fn+colo*r+19%3F%3F+lab*", "q=Wom* colo* 19* lab*"),
        ("lookfor=Wom%3Fn&type=Title", "q=title:Wom*"),
        ("lookfor=(topic:wom%3Fn+OR+girl)+Baden-W%3Frttemberg", "q=(subject:wom* OR girl) Baden"),
        ('lookfor=Wer+bin+ich%3F+"a%3Fb"', 'q=Wer bin ich? "a?b"'),
        ("lookfor=w%3Fman+AND+work+AND+*ology", "q=work"),
        ("lookfor=work+NOT+wom%3Fn+NOT+(a+OR+colo*r)", "q=work"),
        ("lookfor0[]=work&bool1[]=NOT&lookfor1[]=wom%3Fn&lookfor1[]=men", "q=work -(men)"),
        ("lookfor=PT26%3F5&type=CallNumber", 'q=shelfmark:"PT26*"'),
        ("sort=year+asc&limit=500&lng=de", "sort=year_asc&per_page=100&lang=de"),
        ("sort=author&page=x&limit=0", "sort=creator"),
        ("sort=callnumber-sort", ""),
        ("sort=first_indexed+desc", "sort=added"),
        ("limit=2&page=2", "per_page=2&page=2"),
        ("limit=2&page=40", "per_page=2&page=3"),
        (
            'filter[]=language:"German"&filter[]=format:"eBook"',
            "language=ger&type=book&carrier=online",
        ),
        ('filter[0]=~format:"0/Book/"&filter[1]=~format:"Map"', "type=book&type=map"),
        ('filter[]=~format:"Book"&filter[]=~format:"Video"', ""),
        ('filter[]=-format:"Book"&filter[]=illustrated:"Illustrated"', ""),
        ('filter[]=author_facet:"Mann, Thomas 1875-1955"', "q=author:(Mann, Thomas)"),
        ('filter[]=~topic_facet:"A b"&filter[]=~topic_facet:"C"', 'q=subject:"A b" OR subject:"C"'),
        ('lookfor=a&filter[]=-topic_facet:"Recht"', 'q=a -subject:"Recht"'),
        ('filter[]=publishDate:"[1900 TO *]"', "year_from=1900"),
        ("daterange[]=publishDate&publishDatefrom=&publishDateto=1950", "year_to=1950"),
        ('filter[]=dewey-hundreds:"800 - Literature"', "q=ddc:8*"),
        ('filter[]=institution:"Main Library"&filter[]=building:"M2"', "library=DE-1&location=M2"),
        ('hiddenFilters[]=building:"Nowhere"', ""),
        (
            "join=AND&bool0[]=AND&lookfor0[]=&type0[]=Title&lookfor0[]=mann&type0[]=Author"
            "&lookfor0[]=1924&type0[]=year",
            "q=author:mann&year_from=1924&year_to=1924",
        ),
        (
            "join=OR&bool0[]=AND&lookfor0[]=a&lookfor0[]=b&type0[]=Title&bool1[]=OR&lookfor1[]=c+d"
            "&lookfor1[]=e&bool2[]=NOT&lookfor2[]=f&lookfor2[]=g",
            "q=(title:a b) OR (c d) OR e -(f OR g)",
        ),
    ],
)
def test_a_search_is_restated(library, sent, expected):
    address = urlsplit(target(library, f"/Search/Results?{sent}"))
    assert address.path == "/search"
    assert "&".join(map("=".join, parse_qsl(address.query))) == expected


def test_a_subscription_leads_to_the_feed(library):
    assert target(library, "/Search/Results?lookfor=mann&view=rss&sort=year") == "/feed?q=mann"


def test_an_advanced_search_finds_what_it_found(library):
    sent = "join=AND&lookfor0[]=mann&type0[]=Author&bool1[]=NOT&lookfor1[]=zauberberg&type1[]=Title"
    found = texts(page(library, f"/Search/Results?{sent}&sort=title"), ".hit h2 a, .hit h3 a")
    assert found == ["Buddenbrooks", "Steuerrecht"]


NAMES = ["lookfor", "lookfor0[]", "type", "type0[]", "bool0[]", "filter[]", "page", "daterange[]"]
VALUES = [
    "NOT",
    "OR",
    "year",
    "ids",
    '"',
    "(",
    "~",
    "a?b",
    "*",
    "-",
    "2",
    "\x00",
    "format:",
    "publishDate",
    ":",
]


@settings(max_examples=60, derandomize=True)
@given(st.lists(st.tuples(st.sampled_from(NAMES), st.lists(st.sampled_from(VALUES)).map("".join))))
def test_any_parameters_lead_to_a_result_list(library, pairs):
    assert library.get("/Search/Results", params=pairs).status_code == 200


def test_an_author_leads_to_the_person_or_else_to_a_search(library):
    person = page(library, '/Author/Home?author="Mann, Thomas, 1875-1955"')
    assert "Zauberberg" in person.text_content()
    assert "Steuerrecht" not in person.text_content()
    assert target(library, "/Author/Home?author=Mann,+Thomas+1946-").startswith("/names/")
    for url in ("/Author/Home?author=Mann,+Thomas", "/Author/Search?lookfor=Mann,+Thomas"):
        assert unquote(target(library, url)) == "/search?q=author:(Mann,+Thomas)"


@pytest.mark.parametrize(
    ("url", "expected"),
    [
        ("/Search/OpenSearch?method=describe", "/opensearch.xml"),
        ("/Search/Home", "/"),
        ("/Search/Advanced?edit=12", "/advanced"),
        ("/Author/Home", "/browse/name"),
        ("/Alphabrowse/Home?source=topic&from=Recht", "/browse/subject?start=Recht"),
        ("/Alphabrowse/Home?source=lcc&from=PT2625", "/browse/shelfmark?start=PT2625"),
        ("/Search/NewItem", "/search?sort=added"),
        ("/Search/NewItem?range=x&sort=title", "/search?sort=title"),
        ("/Record/17", "/records/main/a"),
        ("/Record/17/Holdings", "/records/main/a"),
        ("/Record/.b10000010", "/records/main/b"),
        ("/Record/b1000001", "/records/main/b"),
        ("/Record/e", "/records/koha/70"),
    ],
)
def test_other_addresses(library, url, expected):
    assert target(library, url) == expected


def test_a_wildcard_finds_each_form(site):
    client = site([marc(word, f"245 10 $a{word}") for word in ("Woman", "Women", "Men")])
    found = page(client, "/Search/Results?lookfor=Wom%3Fn&sort=title")
    assert texts(found, ".hit h2 a, .hit h3 a") == ["Woman", "Women"]


def test_new_items_keep_their_range_and_filters(library):
    url = target(library, '/Search/NewItemResults?range=30&filter[]=language:"German"')
    assert url == f"/search?language=ger&added_since={date.today() - timedelta(30)}&sort=added"
    page(library, url)


def test_a_call_number_leads_to_the_shelf_that_has_it_or_else_to_the_classes(site):
    numbers = "050 00 $aPT2625.A44", "082 04 $a833.912", "852    $hPT2625.A44 Z3"
    client = site([marc("a", "245 10 $aZauberberg", *numbers)])
    for sent, expected in (
        ("lcc&from=PT2625", "shelfmark?start=PT2625"),
        ("lcc&from=pt", "shelfmark?start=pt"),
        ("lcc&from=QA76", "class?scheme=lcc&start=QA76"),
        ("dewey&from=833", "class?scheme=ddc&start=833"),
        ("dewey", "class?scheme=ddc"),
    ):
        assert target(client, f"/Alphabrowse/Home?source={sent}") == f"/browse/{expected}"
        page(client, f"/browse/{expected}")


def test_a_system_number_of_two_sources_lists_both(library):
    assert sorted(texts(page(library, "/Record/18"), ".hit h2 a, .hit h3 a")) == [
        "Mond",
        "Steuerrecht",
    ]


@pytest.mark.parametrize("number", ["19", "555", "%22", ""])
def test_hidden_records_and_other_catalogues_numbers_lead_nowhere(library, number):
    assert library.get(f"/Record/{number}", follow_redirects=False).status_code == 404
