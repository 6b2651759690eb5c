"""What the site offers: its addresses, the keys of its JSON, and the settings that show on it."""

import json
import re
from urllib.parse import quote, urlencode

from lxml import html

from tests.releases.running import local
from tests.releases.shapes import keys

ADDRESSES = """
/ /?q=kafka /search /search?q=kafka&titles=full&lang=de /search?page=0 /advanced
/advanced/search?field1=title&match1=all&words1=amerika /facets/creator?order=name /facets/nothing
/browse /browse/title /browse/name?start=k /browse/subject /browse/series /browse/nothing
/works/nothing /records/main/nothing /names/nothing /Record/nothing /Record/100002/Holdings
/sets/main/100051 /export/ris/main/100002 /export/bibtex/main/100002 /export/csl/main/100002
/export/mods/main/100002 /export/nothing/main/100002 /export/ris/main/100003
/robots.txt /sitemap.xml /sitemap-1.xml /opensearch.xml /favicon.ico /static/site.css /healthz
/api/openapi.json /api/complete?q=blech /api/works/nothing /api/search?lang=de
/api/search?sort=relevance /api/search?sort=year /api/search?sort=year_asc /api/search?sort=title
/api/search?sort=creator /api/search?sort=nothing /api/search?page=0 /api/search?per_page=0
/api/search?facet_limit=0 /api/search?facets=nothing /api/search?year_from=soon /sru
/search/unfiltered?q=kafka /search?held=all /feed /feed?q=kafka&per_page=5 /list /metrics
/list?record=main:100002 /browse/shelfmark /browse/shelfmark?library=DE-1234&start=Rad
/browse/class /browse/class?scheme=ddc&start=629 /export/ris?q=kafka /export/bibtex?q=kafka
/export/csl?q=kafka /export/csv?record=main:100002 /export/nothing /api/search?sort=added
/api/search?added_since=soon /api/search?held=nothing /api/names/gnd:118559230 /api/names/nothing
/api/availability/opac/71 /api/availability/main/100003 /api/availability/main/nothing
/availability?record=opac:71 /availability.json?record=opac:71 /availability
/Search/Results?lookfor=kafka&type=Author /Search/Results?lookfor=kafka&view=rss /Search/NewItem
/Search/NewItemResults /Search/Home /Search/Advanced /Search/OpenSearch /Author/Search?lookfor=mann
/Author/Home?author=Kafka,+Franz /Alphabrowse/Home?source=title&from=k
""".split()  # noqa: SIM905

JSON_ADDRESSES = (
    "/api/search?facets=all&per_page=100", "/api/search?q=amerikka", "/api/search?page=0",
    "/api/search?facets=all&facet_limit=1", "/api/complete?q=blech", "/api/works/nothing",
    "/export/csl/main/100002", "/healthz",
    "/api/search?sort=added&added_since=2024-01-01", "/api/search?q=Franz+Kafka",
    "/api/search?q=fahrrad&language=cze", "/api/complete?q=kafk", "/api/names/gnd:118559230",
    "/api/names/gnd:118590359", "/api/availability/opac/71",
)  # fmt: skip

CQL = (
    "amerika", "cql.serverChoice=amerika", "cql.anywhere=amerika", "cql.keywords=amerika",
    "dc.title=amerika", "dc.creator=kafka", "dc.contributor=kafka", "dc.author=kafka",
    "bath.name=kafka", "dc.subject=prag", "dc.publisher=reclam", "bath.seriesTitle=bibliothek",
    "bath.isbn=3-937793-35-6", "dc.identifier=3937793356", "rec.identifier=100002", "rec.id=100002",
    'dc.date within "1900 1950"', "dc.date>=2000", 'dc.language any "cze fre"', "cql.allRecords=1",
    'title adj "der prozess"', "title=amer* not creator=mann",
    "bath.issn=1234-5679", "local.class=629.2272", "local.ddc=629.2272", "local.lcc=TL410",
    "local.udc=629.322", 'local.rvk="ZO 4340"', "local.bk=55.22", 'local.shelfmark="Rad 1"',
    "kafka sortBy dc.date/sort.descending dc.title dc.creator",
)  # fmt: skip

# Each setting that a reader can see, with what shows of its value in inputs/catalog.
SETTINGS_SHOWN = {
    "site.name": "Katalog Musterstadt",
    "site.language": '<html lang="de"',
    "site.base_url": "https://catalogue.example.org/records/",
    "site.logo": "/static/logo",
    "site.imprint_url": "https://example.org/imprint",
    "site.privacy_url": "https://example.org/privacy",
    "site.accessibility_url": "https://example.org/accessibility",
    "site.mistakes_to": "mailto:mistakes@example.org",
    "site.proxy_prefix": "https://proxy.example.org/login?url=",
    "site.templates": "open daily until six",
    "libraries": "Zweigstelle Nord",
    "sources.name": "Katalog der Zweigstelle",
    "sources.record_url": "https://opac.example.org/record/b1",
    "sources.availability_url": "https://opac.example.org/availability/b1",
    "sources.request_url": "https://opac.example.org/request/4711",
    "sources.locations": "Tiefmagazin",
    "sources.policies": "Vier Wochen",
    "sources.live": "/availability?",
    "fields.label": "Sondersammlung",
    "fields.from": "Radsport",
    "classes.label": "Dewey in Musterstadt",
    "classes.captions": "Vehicles of all kinds",
    "covers.url": "https://covers.example.org/978",
    "covers.hosts": "https://images.example.org/71.jpg",
    "monitoring.metrics": "werkschau_works",
    "de.po": "Profisuche",
}


def _json(site, url):
    return json.loads(site.follow(url)[1].text)


def _work_of(site, record_id):
    return _json(site, f"/api/search?q=id:{record_id}")["works"][0]["id"]


def addresses(site, records, work_ids):
    """Those of all that the catalogue has or once had, and one for each other route."""
    found = set(ADDRESSES)
    for source, id in records:
        found.add(f"/records/{source}/{quote(id, safe='')}")
    found.update(f"/Record/{quote(id)}" for _, id in records[::20])
    for id in work_ids:
        found.update((f"/works/{id}", f"/works/{id}/why", f"/api/works/{id}"))
    found.update(f"/facets/{name}" for name in _json(site, "/api/search?facets=all")["facets"])
    for url in [url for url in found if url.startswith(("/records/", "/works/", "/browse/"))]:
        links = map(local, html.fromstring(site.follow(url)[1].text).xpath("//a/@href"))
        found.update(link for link in links if re.match("/(names|subjects|series|sets)/", link))
    return sorted(found)


def answers(site):
    for url in JSON_ADDRESSES:
        yield from keys(url.partition("?")[0], _json(site, url))
    everything = _json(site, "/api/search?facets=all&per_page=100")
    for work in everything["works"]:
        yield from keys("/api/works/{id}", _json(site, f"/api/works/{work['id']}"))
    for path in _json(site, "/api/openapi.json")["paths"]:
        yield f"/api/openapi.json describes {path}"

    # A parameter that the site no longer knew would be passed over, and still give a 200.
    filters = [("q", "kafka"), ("year_from", "2000"), ("year_to", "1900"), ("language", "cs")]
    filters += [("q", "velo"), ("q", "collection:radsport"), ("added_since", "2024-01-01")]
    filters += [("held", "ours"), ("heading", "names/gnd:118559230")]
    for name, values in everything["facets"].items():
        filters += [(name, each["value"]) for each in values[:3]]
    queries = [urlencode([pair]) for pair in filters]
    for query in (*queries, "heading=names/gnd:118559230&role=about"):
        if 0 < _json(site, f"/api/search?{query}").get("total", 0) < everything["total"]:
            yield f"/api/search?{query} finds some works and not all"

    requests = [{"version": "1.2", "operation": "searchRetrieve", "query": each} for each in CQL]
    requests += [
        {"version": "1.1", "operation": "searchRetrieve", "query": "kafka", "recordSchema": "dc"},
        {"version": "1.2", "operation": "searchRetrieve", "query": "kafka", "startRecord": 2},
        {"operation": "searchRetrieve", "query": "kafka", "recordPacking": "string"},
        {"query": "kafka", "recordSchema": "mods", "maximumRecords": 1},
        {"query": "kafka", "recordXMLEscaping": "string"},
        {"query": "kafka", "recordSchema": "marcxml"},
        {"version": "1.1", "operation": "searchRetrieve", "query": "kafka", "sortKeys": "dc.title"},
    ]
    for query in map(urlencode, requests):
        for method, answer in ("GET", site.ask(f"/sru?{query}")), ("POST", site.ask("/sru", query)):
            if "recordData>" in answer.text and "diagnostic" not in answer.text:
                yield f"{method} /sru {query} finds records"


def settings(site):
    urls = ("/records/branch/b1", f"/works/{_work_of(site, 100002)}", "/facets/source")
    urls += ("/records/opac/71", "/browse/class?scheme=ddc&start=629", "/metrics")
    pages = "".join(site.ask(url).text for url in urls)
    for key, shown in SETTINGS_SHOWN.items():
        if shown in pages:
            yield f"{key} shows as {shown}"
    everywhere = site.ask("/search?q=gedichte&held=all").text
    if everywhere.count("/works/") > site.ask("/search?q=gedichte").text.count("/works/"):
        yield "site.held leaves out what the library lacks"
    for hidden in ("Staff 1", "Elsewhere 1"):
        if hidden not in site.ask("/api/search?q=bergkristall").text:
            yield f"the copy {hidden} is hidden"
