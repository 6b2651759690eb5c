import pytest

from tests.webapp.sites import link, marc, page, text, texts

AMERIKA = "/search?q=amerika+kafka&creator=Kafka,+Franz"


def test_a_hit_unfolds_to_versions_editions_and_copies(sample):
    hit = page(sample, AMERIKA).cssselect(".hit")[0]
    assert texts(hit, "h2") == ["Amerika"]
    assert texts(hit, ".byline") == ["Kafka, Franz"]
    years, languages, carriers = (text(fact) for fact in hit.xpath("p[@class='facts']/span"))
    assert years == "1927–2008"
    assert {"German", "Czech"} <= set(languages.split(", "))
    assert {"Print", "Audio"} <= set(carriers.split(", "))
    assert "Czech, translated by Josef Čermák" in texts(hit, "details .version")
    assert "Kafka, Franz: Nezvěstný" in texts(hit, "details .edition .title")
    assert "2004 A 2839" in texts(hit, "details .shelfmark")


def test_a_hit_shows_the_title_that_matched_and_how_many_other_editions_there_are(sample):
    results = page(sample, "/search?q=Nezvestny")
    assert texts(results, ".hit h2") == ["Amerika"]
    assert texts(results, ".matching mark") == ["Nezvěstný"]
    assert results.cssselect(".matching cite")[0].get("lang") == "cs"
    assert texts(results, ".hit summary") == ["1 of 9 editions"]
    assert texts(results, ".hit .more") == ["8 other editions of this work"]


def test_the_heading_alone_is_shown_where_it_matched(sample):
    assert not page(sample, "/search?q=zauberberg").cssselect(".matching")


@pytest.mark.parametrize("narrowed", ["language=srp", "year_from=2003&year_to=2003"])
def test_a_volume_stands_under_its_set_and_is_no_further_edition(sample, narrowed):
    results = page(sample, f"/search?q=Untergang+des+Abendlandes&{narrowed}")
    [whole] = results.cssselect(".unfolded > ul > .edition")
    assert texts(whole, ".title") == ["Spengler, Oswald: Propast Zapada", "Knj. 1."]
    assert texts(whole, ".volumes .shelfmark") == ["2003 A 7082-1"]
    assert texts(results, ".hit summary") == ["1 of 3 editions"]


def test_a_facet_value_leads_to_as_many_works_as_it_says_and_back(sample):
    results = page(sample, "/search?q=kafka")
    for choice in results.cssselect(".choices a"):
        narrowed = page(sample, choice.get("href"))
        assert texts(narrowed, "h1")[0].split()[0] == text(choice[1])
        [ticked] = narrowed.cssselect(".choices a[aria-current]")
        assert ticked.get("href") == f"/search?q=kafka#{choice.get('id')}"
        assert ticked.get("id") == choice.get("href").partition("#")[2]
        assert narrowed.cssselect(".chip")[0].get("href") == "/search?q=kafka"


def test_paging_keeps_the_order_and_reaches_every_work_once(sample):
    url, titles = "/search?sort=title&per_page=7", []
    while url:
        results = page(sample, url)
        titles += [a.get("href") for a in results.cssselect(".hit h2 a")]
        url = next((a.get("href") for a in results.cssselect("a[rel=next]")), None)
    works = sample.get("/api/search?sort=title&per_page=100").json()["works"]
    assert titles == [f"/works/{work['id']}" for work in works]


def test_a_page_past_the_end_leads_back(sample):
    results = page(sample, "/search?q=Nezvestny&page=9")
    assert "The list ends before this page." in text(results)
    assert link(results, "1", ".pager a") == "/search?q=Nezvestny"


def test_the_histogram_and_the_form_set_the_years(sample):
    results = page(sample, "/search?q=amerika&language=ger")
    span = results.cssselect(".histogram a")[0]
    assert (
        span.get("href") == "/search?q=amerika&language=ger&year_from=1920&year_to=1929#facet-year"
    )
    assert dict(results.cssselect("form.range")[0].form_values()) == {
        "q": "amerika", "language": "ger", "year_from": "", "year_to": "",
    }  # fmt: skip


def test_a_long_facet_is_cut_short_and_opens(sample):
    results = page(sample, "/search")
    assert len(results.cssselect("#facet-creator li")) == 7
    whole = page(sample, link(results, "More: Author"))
    assert len(whole.cssselect(".choices li")) > 15
    names = texts(page(sample, link(whole, "A–Z", "main a")), ".choices bdi")
    assert names[0] == "Austen, Jane"


def test_short_titles_are_cut_and_the_choice_stays_in_every_link(site):
    title = "Abdruck " + "der publicirten Urthel " * 12 + "sambt Formularien"
    client = site([marc("1", f"245 00 $a{title}"), marc("2", "245 00 $aWitiko", year=1867)])
    short = page(client, "/search?q=abdruck")
    assert all(each.endswith("[...]") for each in texts(short, ".title"))
    full = page(client, link(short, "Full titles"))
    assert texts(full, ".title") == [title, title]
    assert all("titles=full" in a.get("href") for a in full.cssselect(".choices a, .histogram a"))
    assert ("titles", "full") in full.cssselect("form.search")[0].form_values()


def test_the_start_page_shows_what_is_held_and_takes_a_search(sample):
    total = sample.get("/api/search").json()["total"]
    start = page(sample, "/")
    assert texts(start, ".welcome > p")[0].startswith(f"{total} works")
    assert link(start, "German") == "/search?language=ger"
    assert texts(page(sample, "/?q=Nezvestny"), ".hit h2") == ["Amerika"]


def test_a_bad_parameter_is_named_and_can_be_dropped(sample):
    refusal = page(sample, "/search?q=faust&year_from=20000&year_to=1900", 400)
    assert "year_from must be a year from 0 to 9999" in text(refusal)
    assert link(refusal, "Go on without it") == "/search?q=faust&year_to=1900"


def test_the_advanced_form_builds_a_query(sample):
    form = page(sample, "/advanced").cssselect("main form")[0]
    values = dict(form.form_values()) | {"words1": "trial", "words2": "kafka", "language": "eng"}
    results = page(sample, form.action, params=values)
    assert results.cssselect("input[name=q]")[0].value == "title:trial author:kafka"
    assert texts(results, ".chip bdi") == ["English"]
    assert len(results.cssselect(".hit")) == 1


def test_a_work_without_an_author_names_its_editor(site):
    client = site([marc("1", "245 00 $aHandbuch der Moose", "700 1  $aRoth, Georg$4edt")])
    assert texts(page(client, "/search"), ".byline") == ["Roth, Georg (ed.)"]
