"""What the result page and the API add for a name, and for a search without hits."""

from tests.webapp.sites import link, marc, page, texts


def test_a_name_gets_a_card_and_its_own_works_first(sample):
    results = page(sample, "/search?q=kafka")
    answer = sample.get("/api/search?q=kafka").json()
    assert answer["name"] == {
        "key": answer["name"]["key"],
        "name": "Kafka, Franz",
        "dates": "1883-1924",
    }
    assert texts(page(sample, link(results, "Kafka", ".name-card h2 a")), "h1") == ["Kafka, Franz"]
    assert sample.get(f"/api/names/{answer['name']['key']}").json()["name"] == "Kafka, Franz"
    is_own = ["Kafka, Franz" in work["creators"] for work in answer["works"]]
    assert is_own[0] and not is_own[-1] and is_own == sorted(is_own, reverse=True)
    assert sample.get("/api/search?q=kafka+prozess").json()["name"] is None


def test_a_repair_is_shown_at_once_and_named(sample):
    results = page(sample, "/search?q=blechtromel+1858&sort=title")
    assert texts(results, ".repair") == [
        "Nothing was found for “blechtromel 1858”. The spelling of “blechtromel” has been"
        " changed. “1858” has been left out."
    ]
    assert "for “blechtrommel”" in texts(results, "h1")[0]
    assert "Die Blechtrommel" in texts(results, ".hit h2 a")
    assert link(results, "Relevance") == "/search?q=blechtrommel&sort=relevance"
    answer = sample.get("/api/search?q=blechtromel+1858").json()
    assert (answer["total"], answer["works"], answer["suggestion"]) == (0, [], "blechtrommel")


def test_a_slip_in_a_field_is_offered_and_not_applied(sample):
    results = page(sample, "/search?q=title:blechtromel&language=cze")
    assert not results.cssselect(".hit")
    offered = page(sample, link(results, "title:blechtrommel"))
    assert "Die Blechtrommel" in texts(offered, ".hit h2 a") and not offered.cssselect(".repair")


def test_the_filter_in_the_way_is_dropped(sample):
    query = "search?q=Nezvestny&language=cze&carrier=audio"
    results = page(sample, f"/{query}")
    assert texts(results, ".repair") == [
        "Nothing was found with all your filters. The filter “Format: Audio” has been dropped."
    ]
    assert len(results.cssselect(".hit")) == 1
    answer = sample.get(f"/api/{query}").json()
    assert (answer["total"], answer["suggestion"], answer["lift"]) == (0, None, ["carrier"])


def test_another_filter_may_be_dropped_instead(sample):
    results = page(sample, "/search?q=amerika&language=cze&year_to=1930")
    other = page(sample, link(results, "instead"))
    assert other.cssselect(".hit") and not other.cssselect(".repair")


def test_a_far_fetched_repair_is_only_offered(sample):
    results = page(sample, "/search?q=fischer+suhrkamp")
    assert texts(results, ".suggestion")[0].startswith("Try with one word less: ")
    assert not results.cssselect(".hit")


def test_a_hit_says_where_the_words_stand_if_its_heading_lacks_them(sample):
    hits = page(sample, "/search?q=suhrkamp").cssselect(".hit")
    assert hits and all(texts(hit, "p.matching mark")[0].lower() == "suhrkamp" for hit in hits)
    assert not page(sample, "/search?q=blechtrommel").cssselect("#hit-1 p.matching")


def test_a_wrong_preposition_is_left_out_even_beside_a_stray_hit(site):
    titles = ("Gewalt im Alter", "Zur Gewalt in jedem Alter")
    client = site([marc(str(n), f"245 00 $a{title}") for n, title in enumerate(titles)])
    results = page(client, "/search?q=Gewalt+zur+Alter")
    assert texts(results, ".hit h2") == list(titles)
    assert texts(results, ".repair") == [
        "No title reads exactly “Gewalt zur Alter”. “zur” has been left out."
    ]


def test_two_slips_in_a_short_word_are_mended_only_within_a_whole_title(site):
    client = site([marc("1", "245 00 $aHarbour story"), marc("2", "245 00 $aHarbour dues")])
    assert client.get("/api/search?q=harbour+torty").json()["suggestion"] == "harbour story"
    assert client.get("/api/search?q=torty").json()["suggestion"] is None
