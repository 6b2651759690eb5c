"""A reader's filters and query go along from page to page. The records are model-written."""

from urllib.parse import parse_qsl, urlencode, urlsplit

import pytest

from tests.indexer.query.catalogues import book, index
from tests.webapp.sites import link, page, text, texts, visiting, work_url

STIFTER = "Stifter, Adalbert"
ORIGINAL = "240 10 $aWitiko"


def records():
    return [
        book("old", "Witiko", "852    $aDE-1$hA 1", "650  7 $aBöhmen", by=STIFTER, year=1867),
        book("new", "Witiko", "852    $aDE-2$hB 1", "490 0  $aBunte Reihe", by=STIFTER, year=1990),
        book(
            "eng",
            "Witiko",
            ORIGINAL,
            "700 1  $aFrye, Wendell$4trl",
            by=STIFTER,
            year=1999,
            language="eng",
        ),
        book(
            "both",
            "Zwei Romane",
            f"700 12 $a{STIFTER}$tWitiko",
            f"700 12 $a{STIFTER}$tAbdias",
            year=1950,
        ),
        book("summer", "Der Nachsommer", "700 1  $aFrye, Wendell$4edt", by=STIFTER, year=1857),
        book("french", "Cristal de roche", by=STIFTER, year=1943, language="fre"),
        book("other", "Der grüne Heinrich", by="Keller, Gottfried", year=1855),
    ]


@pytest.fixture(scope="module")
def client(tmp_path_factory, engine_options):
    with visiting(index(tmp_path_factory.mktemp("place"), records(), engine_options)) as client:
        yield client


def sent(client, form, action=None, **typed):
    """The address at which a form ends, with some of its fields filled in anew."""
    pairs = [(name, typed.get(name, value)) for name, value in form.form_values()]
    url = client.get((action or form.action).partition("#")[0], params=pairs).url
    return url.path, sorted(pair for pair in parse_qsl(url.query.decode()))


def search_box(root):
    return root.cssselect("form.search")[0]


def listed(root):
    links = root.cssselect(".edition > .title a")
    return sorted(a.get("href").rpartition("/")[2] for a in links)


@pytest.mark.parametrize("path", ["/search", "/facets/creator"])
def test_filters_stay_for_a_new_query_and_one_click_clears_them(client, path):
    filters = [("heading", "names/stifter--adalbert"), ("language", "ger"), ("year_to", "1900")]
    box = search_box(page(client, path, params=[("q", "witiko"), ("page", "2"), *filters]))
    assert texts(box, ".kept bdi") == [STIFTER, "German", "until 1900"]
    assert sent(client, box, q="sommer") == ("/search", sorted([*filters, ("q", "sommer")]))
    clear = box.cssselect(".kept button")[0].get("formaction")
    assert sent(client, box, clear, q="sommer") == ("/search", [("q", "sommer")])


def test_without_filters_the_box_says_nothing_and_a_work_has_its_plain_address(client):
    results = page(client, "/search?q=nachsommer")
    assert not results.cssselect(".kept")
    assert link(results, "Nachsommer", ".hit h2 a") == work_url(client, "summer")


@pytest.mark.parametrize(
    ("filters", "editions"),
    [
        ("language=eng", "eng"),
        ("year_from=1940&language=ger", "both new"),
        ("library=DE-2", "new"),
        ("library=DE-1&library=DE-2&year_to=1900", "old"),
        ("heading=names/frye--wendell", "eng"),
        ("heading=names/frye--wendell&role=trl", "eng"),
        ("heading=series/bunte-reihe", "new"),
        ("heading=names/stifter--adalbert&role=by", "both eng new old"),
        ("heading=subjects/boehmen", "both eng new old"),
        ("creator=Stifter,+Adalbert&content=text", "both eng new old"),
    ],
)
def test_a_works_page_lists_the_editions_that_passed_in_the_hit(client, filters, editions):
    results = page(client, f"/search?{filters}")
    [hit] = [hit for hit in results.cssselect(".hit") if texts(hit, "h2") == ["Witiko"]]
    work = page(client, link(hit, "Witiko", "h2 a"))
    assert listed(work) == listed(hit) == editions.split()
    assert texts(work, ".chip") == texts(results, ".chip")
    assert bool(work.cssselect("#editions .notice")) == (len(listed(work)) < 4)


def test_the_way_back_keeps_the_search_whatever_is_chosen_on_the_works_page(client):
    search = "/search?q=stifter&language=eng&language=fre&sort=title&per_page=1&page=2"
    hit = page(client, search).cssselect(".hit")[0]
    work = page(client, link(hit, "Witiko", "h2 a"))
    assert "Only the editions that fit your filters" in text(work)
    whole = page(client, link(work, "Show all 4 editions"))
    others = page(client, link(hit, "3 other editions"))
    german = page(client, link(whole, "German", ".checkboxes a"))
    assert [len(listed(each)) for each in (work, whole, others, german)] == [1, 4, 4, 3]
    for each in (work, whole, others, german):
        assert link(each, "Back to the results") == f"{search}#hit-2"
        assert texts(each, ".kept bdi") == ["English", "French"]
        assert search_box(each).fields["q"] == "stifter"


@pytest.mark.parametrize("damaged", ["search=page%3Dx", "search=q%3Da&hit=x"])
def test_a_damaged_way_back_is_left_out(client, damaged):
    work = page(client, f"{work_url(client, 'old')}?{damaged}")
    assert (len(listed(work)), work.cssselect(".way-back")) == (4, [])


def test_a_facet_says_that_a_second_tick_adds(client):
    assert not page(client, "/search").cssselect(".hint")
    german = page(client, "/search?q=stifter&language=ger")
    assert texts(german, "#facet-language .hint") == ["Each further tick adds to the list."]
    both = page(client, link(german, "French", ".checkboxes a"))
    assert texts(both, ".checkboxes [aria-current] bdi") == ["German", "French"]
    assert len(both.cssselect(".hit")) == len(german.cssselect(".hit")) + 1


def test_a_reversed_range_is_put_right_for_readers_and_refused_to_programs(client):
    years = "year_from=1900&year_to=1856"
    results = page(client, f"/search?{years}")
    assert sorted(texts(results, ".hit h2")) == ["Der Nachsommer", "Witiko"]
    for path in ("/search", "/", "/facets/creator", "/advanced/search", work_url(client, "old")):
        assert texts(page(client, f"{path}?{years}"), ".chip bdi") == ["1856–1900"]
    assert client.get(f"/api/search?{years}").status_code == 400


def advanced_form(client, search):
    return page(client, link(page(client, search), "Advanced search")).cssselect("main form")[0]


def test_the_advanced_form_reopens_as_it_was_sent(client):
    typed = {"words2": "stifter", "match4": "none", "words4": "abdias sommer", "language": "ger"}
    typed |= {"year_from": "1850"}
    empty = page(client, "/advanced").cssselect("main form")[0]
    form = advanced_form(client, f"/search?{urlencode(sent(client, empty, **typed)[1])}")
    assert dict(form.form_values()) == dict(empty.form_values()) | typed


@pytest.mark.parametrize(
    "search",
    [
        "q=witiko&language=ger&language=eng&carrier=print&sort=year&titles=full",
        "heading=names/frye--wendell&role=trl&creator=Stifter,+Adalbert&source=main&year_from=0",
        "q=(stifter+witiko)+OR+(keller+heinrich)",
        "q=" + "+".join(f"%22word+{number}%22" for number in range(15)),
        "q=title:a+author:b+subject:c+d+series:e",
        "q=???",
    ],
)
def test_the_advanced_form_loses_nothing_of_a_search(client, search):
    form = advanced_form(client, f"/search?{search}")
    assert sent(client, form) == ("/search", sorted(parse_qsl(search)))
    assert "" in [field.value for field in form.cssselect("input[name^=words]")]


def test_a_query_that_fits_no_rows_can_be_narrowed_by_one(client):
    form = advanced_form(client, "/search?q=(stifter+witiko)+OR+(keller+heinrich")
    results = page(client, "/search", params=sent(client, form, words2="keller")[1])
    assert texts(results, ".hit h2") == ["Der grüne Heinrich"]


@pytest.mark.parametrize("more", ["", "&field2=author&words2=stifter"])
def test_a_row_of_signs_is_not_passed_over(client, more):
    response = client.get(f"/advanced/search?field1=title&words1=???&language=ger{more}")
    assert urlsplit(str(response.url)).path == "/advanced/search"
    form = page(client, response.url).cssselect("main form")[0]
    assert [field.value for field in form.cssselect("[aria-invalid]")] == ["???"]
    assert texts(form, ".notice")[0].startswith("Signs alone cannot be searched for.")
    assert form.fields["language"] == "ger"


def test_rows_that_are_too_long_together_come_back_in_the_form(client):
    words = " ".join(["Wort"] * 150)
    form = page(client, "/advanced/search", params={"words1": words, "words2": words}).forms[0]
    assert "too long for one search" in text(form)
    assert form.fields["words2"] == words
