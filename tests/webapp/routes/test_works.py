import json

import pytest

from tests.webapp.sites import SERIAL, index_records, link, marc, page, text, texts, work_url

STIFTER = "100 1  $aStifter, Adalbert"


def test_versions_stand_by_language_the_readers_and_the_original_first(sample):
    work = page(sample, work_url(sample, 100004))
    assert texts(work, ".language > h3")[:3] == ["English", "German", "Czech"]
    german, czech = (texts(each, ".name") for each in work.cssselect(".language")[1:3])
    assert german[0] == "Amerika, original text"
    assert "(Spoken word), " in german[1]
    assert czech == ["Nezvěstný, translated by Josef Čermák"]
    assert texts(work, "#editions h2")[0].startswith("9 editions in ")
    assert len(work.cssselect(".Z3988")) == 9
    assert work.cssselect("#facet-year .histogram a")


def test_filters_apply_to_one_edition(sample):
    work = page(sample, work_url(sample, 100004))
    czech = page(sample, link(work, "Czech", ".choices a"))
    assert texts(czech, ".edition .title") == ["2003 Praha : Labyrint"]
    assert texts(czech, ".one-version h3") == ["Czech: Nezvěstný, translated by Josef Čermák"]
    assert texts(czech, "#editions h2") == ["1 of 9 editions"]
    none = page(sample, work_url(sample, 100004) + "?language=cze&carrier=audio")
    assert "No edition fits" in text(none)
    recent = page(sample, work_url(sample, 100004) + "?year_from=2004")
    assert texts(recent, "#editions h2")[0].startswith("2 of 9 editions")


@pytest.mark.parametrize("query", ["", "?carrier=print", "?language=ger&year_from=1902"])
def test_a_count_is_the_length_of_the_list_it_leads_to(sample, query):
    # Buddenbrooks has a set, which counts once.
    url = work_url(sample, 100030)
    choices = page(sample, url + query).cssselect(".choices a:not([aria-current])")
    added = [a for a in choices if a.get("href").rpartition("&")[2].split("=")[0] not in query]
    assert added
    for choice in added:
        listed = page(sample, choice.get("href")).cssselect("#editions .brief")
        assert str(len(listed)) == text(choice[1])


def test_editions_are_told_apart_by_what_differs(site):
    same = (STIFTER, "245 10 $aWitiko$bErzählung")
    client = site(
        [
            marc("1", *same, "300    $a900 S.", year=1990),
            marc("2", *same, "300    $a412 S.", "490 0  $aInsel-Taschenbuch$v12", year=1980),
        ]
    )
    work = page(client, work_url(client, 1))
    assert texts(work, ".edition .facts") == ["900 S.", "412 S. Insel-Taschenbuch ; 12"]


def test_many_editions_and_many_copies_are_paged(site):
    copies = [f"852    $aDE-1$hA {number}" for number in range(400)]
    records = [marc(f"r{n}", STIFTER, "245 10 $aWitiko", year=1870 + n) for n in range(90)]
    client = site([*records, marc("held", STIFTER, "245 10 $aWitiko", *copies, year=2020)])
    work = page(client, work_url(client, "held"))
    assert (len(work.cssselect(".edition")), len(work.cssselect(".copies li"))) == (40, 3)
    assert len(page(client, link(work, "3", ".pager a")).cssselect(".edition")) == 11
    record = page(client, link(work, "All 400 copies"))
    assert len(record.cssselect(".copies li")) == 50
    assert texts(page(client, link(record, "8", ".pager a")), ".shelfmark")[-1] == "A 399"
    assert len(page(client, link(record, "Source record")).cssselect("#source tr")) > 400
    assert len(page(client, link(work, "All 90 reasons")).cssselect(".evidence .quiet")) == 90


def test_a_large_work_follows_the_catalogue(site, folder):
    client = site([marc(f"r{n}", STIFTER, "245 10 $aWitiko", year=1800 + n) for n in range(200)])
    url = work_url(client, "r0")
    assert texts(page(client, url), "#editions h2") == ["200 editions"]
    index_records(folder, [marc("new", STIFTER, "245 10 $aWitiko", year=2020)])
    assert texts(page(client, url), "#editions h2") == ["201 editions"]


def test_an_omnibus_is_listed_under_the_works_it_contains(sample):
    work = page(sample, work_url(sample, 100023))
    assert link(work, "Together with other works") == work_url(sample, 100029)


def test_an_article_leads_to_the_copies_of_its_host(sample):
    work = page(sample, work_url(sample, 100136))
    assert texts(work, ".host") == ["To be found in Die neue Rundschau"]
    assert texts(work, ".shelfmark") == ["Z 118"]


def test_a_serial_shows_its_run_and_leads_to_its_issues(site):
    settings = """[sources.main]
    copy_fields = [{tag = "949", shelfmark = "s", volume = "v", run = "r"}]"""
    issues = [f"949    $sZ 1$vHeft {number}" for number in range(3)]
    client = site([marc("0", "245 00 $aLeer")], settings)
    serial = marc("1", "245 00 $aDie Horen", "949    $sZ 1$r1.1955 -", *issues, leader=SERIAL)
    index_records(client.app.state.catalog.path, [serial])
    work = page(client, work_url(client, 1))
    assert texts(work, ".edition > .copies li") == [
        "Shelfmark Z 1 Holdings: 1.1955 - 3 volumes and issues"
    ]


def test_relationships_show_from_both_ends(sample):
    novel, film = work_url(sample, 100004), work_url(sample, 100009)
    assert link(page(sample, novel), "Klassenverhältnisse", "#related a") == film
    assert link(page(sample, film), "Amerika", "#related a") == novel
    assert "Adaptation of" in texts(page(sample, film), "#related dt")


def test_why_are_these_together_in_both_languages(sample):
    work = work_url(sample, 100004)
    english = texts(page(sample, work), "#why li")
    german = texts(page(sample, work, headers={"Accept-Language": "de"}), "#why li")
    assert len(page(sample, work).cssselect("#why li .quiet")) == 8
    assert any("Nezvěstný (2003)" in reason for reason in english)
    assert all(one[:20] != other[:20] for one, other in zip(english, german, strict=True))


def test_a_retired_id_redirects(site, folder):
    client = site([marc("1", STIFTER, "245 10 $aWitiko"), marc("2", STIFTER, "245 10 $aVitek")])
    before = {work_url(client, 1), work_url(client, 2)}
    index_records(folder, [marc("2", STIFTER, "240 10 $aWitiko", "245 10 $aVitek", year=2001)])
    [retired] = before - {kept := work_url(client, 1)}
    for prefix in ("", "/api"):
        moved = client.get(f"{prefix}{retired}?page=1", follow_redirects=False)
        assert (moved.status_code, moved.headers["location"]) == (301, f"{prefix}{kept}?page=1")


def test_linked_data_names_examples_and_translations(sample):
    url = work_url(sample, 100004)
    data = json.loads(page(sample, url).cssselect("script[type='application/ld+json']")[0].text)
    [czech] = [version for version in data["workExample"] if version["inLanguage"] == ["cs"]]
    assert czech["translationOfWork"]["@id"] == data["@id"] == f"http://testserver{url}"
    assert czech["workExample"][0]["@id"] == "http://testserver/records/main/100004"
    assert "translationOfWork" not in data["workExample"][0]
