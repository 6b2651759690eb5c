"""Everything that the site and the reading commands put out about some planted records."""

import re
from urllib.parse import urlencode, urlsplit

import werkschau
from indexer.model.description import RecordKey
from indexer.schema.facets import FACETS
from tests.webapp.crawling import crawl
from tests.webapp.sites import page, visiting
from webapp.displays import DISPLAYS
from webapp.exports.formats import EXPORT_FORMATS
from webapp.labels import codes
from webapp.sru.documents import SCHEMAS
from webapp.views.list_files import LIST_FORMATS
from werkschau.cli import main

OTHER_COMMANDS = {
    "index",
    "harvest",
    "delete",
    "rebuild",
    "repair",
    "mirror",
    "demo",
    "serve",
    "desk",
    "template",
    "language",
}
"""They change a catalogue, need none, or serve the site."""
_FOLLOWED_LINKS = 25
_MONITORING = "\n[monitoring]\nmetrics = true\nno_hits = true\n"


def titles(planting):
    """The source and id of each title record, whether it is hidden or not."""
    return [
        (source, id)
        for source, records in planting.records.items()
        for id, kind, _ in records
        if kind not in ("holdings", "copy")
    ]


def work_ids(library):
    rows = [line.split("\t") for line in library.run("export", "--as", "works").out.splitlines()]
    return {work for source, _, work, _ in rows[1:] if source != "filler"}


def of_site(library, planting, works):
    """Yields each address with the answer. `works` may include ids that are retired by now."""
    settings = library.catalog / "werkschau.toml"
    if _MONITORING not in (stated := settings.read_text(encoding="utf-8")):
        settings.write_text(stated + _MONITORING, encoding="utf-8")
    with visiting(library.catalog) as client:
        starts = [*_addresses(planting, works), *headings(client), *filed_lists(client)]
        starts += [f"/api{url}" for url in starts if url.startswith("/names/")]
        answered = []
        for url, response in crawl(client, starts, len(starts) + _FOLLOWED_LINKS):
            assert response.status_code < 500, url
            answered += [urlsplit(url).path] if response.status_code == 200 else []
            headers = [each.headers for each in (*response.history, response)]
            yield url, f"{headers} {response.text}"
        yield "POST /sru", client.post("/sru", data={"query": "zq*"}).text
        routes = client.app.routes
    missed = [route.path for route in routes if not any(map(route.path_regex.match, answered))]
    assert not missed, f"add {missed} to `_addresses`"


def headings(client):
    """The addresses of the names, subjects and series that are filed under a marker."""
    lists = (page(client, f"/browse/{kind}?start=zq") for kind in codes("index"))
    links = {link for each in lists for link in each.xpath("//@href")}
    return sorted(x for x in links if re.match("/(names|subjects|series)/.*zq", x, re.IGNORECASE))


def filed_lists(client):
    """Every page of each library's shelf and of each scheme's classes."""
    for path, name in (("/browse/shelfmark", "library"), ("/browse/class", "scheme")):
        choices = page(client, path).xpath(f"//select[@name='{name}']/option/@value")
        for url in [f"{path}?{urlencode({name: each})}" for each in choices] or [path]:
            while url:
                yield url
                url = "".join(page(client, url).xpath("//a[@rel='next']/@href"))


def _addresses(planting, works):
    yield from ("/", "/robots.txt", "/opensearch.xml", "/sitemap.xml", "/sitemap-1.xml")
    yield from (
        "/healthz",
        "/favicon.ico",
        "/static/site.js",
        "/api/openapi.json",
        "/advanced",
        "/advanced/search",
        "/search/unfiltered?q=zq*",
    )
    yield from (
        "/api/complete?q=zq",
        "/browse",
        "/search?q=zq*&per_page=100",
        "/api/search?per_page=100&q=zq*",
    )
    yield from (f"/browse/{kind}?start=zq" for kind in codes("index"))
    yield from (f"/facets/{name}" for name in FACETS)
    yield from (
        f"/Search/{name}?lookfor=zq*" for name in ("Results", "Home", "Advanced", "OpenSearch")
    )
    yield from ("/Author/Home?author=zq", "/Author/Search?lookfor=zq*", "/Alphabrowse/Home?from=zq")
    yield from ("/Search/NewItem", "/Search/NewItemResults?range=30")
    marked = urlencode([("record", f"{source}:{id}") for source, id in titles(planting)])
    yield from (f"/list?{marked}", "/feed?per_page=100", "/api/search?q=zq*&sort=added")
    yield from (f"/export/{name}?{which}" for name in LIST_FORMATS for which in ("q=zq*", marked))
    for schema in SCHEMAS:
        yield "/sru?" + urlencode({"query": "zq*", "recordSchema": schema, "maximumRecords": 50})
    for source, id in titles(planting):
        yield from (f"/records/{source}/{id}?lines=all", f"/sets/{source}/{id}", f"/Record/{id}")
        yield "/sru?" + urlencode({"query": f'rec.id="{source}:{id}"', "recordSchema": "marcxml"})
        yield f"/api/availability/{source}/{id}"
        yield from (f"/export/{name}/{source}/{id}" for name in EXPORT_FORMATS)
    for work in sorted(works):
        yield from (f"/works/{work}", f"/works/{work}/why", f"/api/works/{work}")
        yield from (f"/availability?work={work}", f"/availability.json?work={work}")
    yield "/metrics"


def of_searches(library, markers):
    """What a reader gets who almost knows a marker; and the marker, if it has hits."""
    with visiting(library.catalog) as client:
        for marker in markers:
            slip = marker[:-1] + "x"
            yield f"completion of {marker}", client.get(f"/api/complete?q={marker[:-2]}").text
            for query in (marker, slip, f"{slip} OR Sommex"):
                answer = client.get("/api/search", params={"q": query}).json()
                found = marker if query == marker and answer["total"] else ""
                yield f"search for {query}", f"{answer['suggestion']} {found}"


def of_records(library, planting):
    """The shortest way to all that is public: one export, and each record's source view."""
    yield "export", library.run("export", "--as", "mods").out
    with werkschau.open_catalog(library.catalog) as catalog, catalog.snapshot() as snapshot:
        for source, id in titles(planting):
            yield f"source of {id}", str(snapshot.source_view(RecordKey(source, id)))


def of_commands(library, planting):
    """Yields each command line with what it printed."""
    records = [f"{source}:{id}" for source, id in titles(planting)]
    lines = [
        *(("show", name, "--as", form) for name in records for form in ("source", "json")),
        *(("show", name, "--as", form) for name in records[::12] for form in DISPLAYS),
        *(("explain", one, other) for one, other in zip(records[::2], records[1::2], strict=False)),
        *(("export", "--as", form) for form in _choices("export", "form")),
        *((name, *flags) for name in ("status", "verify") for flags in ((), ("--json",))),
        ("search", "zq*", "--per-page", 100),
        ("search", "zq*", "--per-page", 100, "--json"),
        ("no-hits",),
        ("review",),
        ("check", "--csv"),
        ("backup", library.folder / f"backup-{library.generations()[-1]}"),
    ]
    assert {line[0] for line in lines} == set(main.list_commands(None)) - OTHER_COMMANDS
    for line in lines:
        outcome = library.run(*line)
        assert outcome.status == 0 or "There is no record" in outcome.err, outcome.err
        yield " ".join(map(str, line)), outcome.out + outcome.err


def _choices(command, option):
    parameters = main.get_command(None, command).params
    return next(each.type.choices for each in parameters if each.name == option)
