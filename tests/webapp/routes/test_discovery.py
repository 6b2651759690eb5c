from urllib.robotparser import RobotFileParser

from lxml import etree

from webapp.routes import discovery


def test_the_sitemaps_list_every_work_once(sample, monkeypatch):
    monkeypatch.setattr(discovery, "WORKS_PER_SITEMAP", 10)

    def locations(url):
        return [loc.text for loc in etree.fromstring(sample.get(url).content).iter("{*}loc")]

    listed = [url for sitemap in locations("/sitemap.xml") for url in locations(sitemap)]
    works = sample.get("/api/search?per_page=100").json()["works"]
    assert sorted(listed) == sorted(f"http://testserver/works/{work['id']}" for work in works)
    assert sample.get("/sitemap-99.xml").status_code == 404


def test_crawlers_are_kept_out_of_facet_combinations(sample):
    robots = RobotFileParser()
    robots.parse(sample.get("/robots.txt").text.splitlines())
    assert robots.site_maps() == ["http://testserver/sitemap.xml"]
    for url in ("/search?language=ger&carrier=print", "/facets/creator"):
        assert not robots.can_fetch("bot", url)
    for url in ("/", "/works/w1", "/records/main/100004", "/names/gnd:118559230"):
        assert robots.can_fetch("bot", url)


def test_opensearch_leads_to_results(sample):
    description = etree.fromstring(sample.get("/opensearch.xml").content)
    template = description.find("{*}Url[@type='text/html']").get("template")
    url = template.replace("{searchTerms}", "Nezvestny").replace("{startPage?}", "")
    assert "1 work for" in sample.get(url).text
