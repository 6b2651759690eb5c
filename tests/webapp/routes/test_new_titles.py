from datetime import datetime

import feedparser
import pytest

from indexer.query.catalog import Catalog
from tests.webapp import new_titles
from tests.webapp.new_titles import LAST_WEEK, ODD_TITLE, TODAY
from tests.webapp.sites import link, page, texts, visiting


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    with visiting(new_titles.build(tmp_path_factory.mktemp("new") / "catalog")) as client:
        yield client


def feed(client, url):
    response = client.get(url)
    parsed = feedparser.parse(response.content, response_headers=dict(response.headers))
    assert (response.status_code, parsed.version, parsed.bozo) == (200, "atom10", False)
    return parsed


def test_the_start_page_lists_what_is_still_new(client):
    start = page(client, "/")
    assert texts(start, ".new-titles li a") == ["Amerika", ODD_TITLE]
    assert ["New edition" in each for each in texts(start, ".new-titles li")] == [True, False]
    listed = page(client, link(start, "All new titles"))
    assert texts(listed, "h1") == ["2 works"]
    assert texts(listed, ".chip")[0].startswith("Remove the filter Added since:")
    assert [each.split(" on ")[0] for each in texts(listed, ".added")] == [
        "New edition Added",
        "Added",
    ]
    work = page(client, link(listed, "Amerika"))
    assert texts(work, ".brief .year") == ["2020"]


def test_without_new_titles_the_site_offers_none(sample):
    assert page(sample, "/").cssselect(".new-titles") == []
    assert "Recently added" not in texts(page(sample, "/search"), ".switch a")
    assert page(sample, "/advanced").cssselect("[name=added_since]") == []
    assert feed(sample, "/feed").entries == []


def test_an_empty_feed_has_the_time_of_the_last_run(sample, sample_catalog):
    with Catalog(sample_catalog) as catalog, catalog.snapshot() as snapshot:
        last_run = max(source.last_run for source in snapshot.store.sources())
    updated = datetime.fromisoformat(feed(sample, "/feed?q=kafka").feed.updated)
    assert updated == last_run.replace(microsecond=0)


def test_the_feed_has_the_dated_titles_newest_first_and_as_text(client):
    entries = feed(client, "/feed").entries
    assert [entry.title for entry in entries] == ["Amerika (New edition)", ODD_TITLE, "Schloss"]
    assert {entry.title_detail.type for entry in entries} == {"text/plain"}
    assert [entry.updated[:10] for entry in entries[:2]] == [str(TODAY), str(LAST_WEEK)]
    assert (entries[2].author, entries[2].summary[-19:]) == ("Kafka, Franz", "MAIN, Lesesaal, Z 9")
    assert texts(page(client, entries[0].link), ".brief .year") == ["2020"]
    german = feed(client, "/feed?lang=de&per_page=2")
    client.cookies.clear()
    [older] = [each.href for each in german.feed.links if each.rel == "next"]
    paged = german.entries + feed(client, older).entries
    assert [entry.id for entry in paged] == [entry.id for entry in entries]


def test_a_search_a_person_a_subject_and_a_series_link_to_their_feeds(client):
    def titles(url):
        shown = page(client, url)
        [announced] = shown.xpath("//link[@type='application/atom+xml']/@href")
        assert announced == link(shown, "Feed of new titles")
        return [entry.title.split()[0] for entry in feed(client, announced).entries]

    record = page(client, "/records/main/a3")
    assert titles(link(record, "Kafka, Franz", "#fields a")) == ["Amerika", "Schloss"]
    assert titles(link(record, "Auswanderer", "#fields a")) == ["Amerika"]
    assert titles(link(record, "Kleine Reihe", "#fields a")) == ["Amerika"]
    assert titles("/search?q=kafka&year_to=2010&sort=title") == ["Schloss"]
    assert titles("/search?q=nochnichtda") == []


def test_the_api_gives_the_day_where_it_is_asked_by_it(client):
    def days(query):
        [work] = client.get(f"/api/search?q=amerika&{query}").json()["works"]
        return [edition.get("added", "absent") for edition in work["editions"]]

    assert days("sort=added") == [str(TODAY), None, None]
    assert days("sort=title") == ["absent"] * 3
    assert client.get("/api/search?added_since=soon").json()["parameter"] == "added_since"


def test_the_advanced_form_keeps_the_day(client):
    [field] = page(client, f"/advanced?added_since={LAST_WEEK}").cssselect("[name=added_since]")
    assert (field.type, field.value) == ("date", str(LAST_WEEK))
