"""Record text and queries stay text, and nothing that is typed breaks a page."""

import json
import re
from urllib.parse import quote

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from lxml import etree, html

import werkschau
from indexer.schema.declared import BUILT_IN
from tests.webapp.crawling import crawl
from tests.webapp.sites import visiting, work_url
from webapp.displays import DISPLAYS
from webapp.parameters import filter_parameters
from werkschau.commands import show

TEXT = "x</script></title><evil onload=a>\"'&amp;{{7*7}}{0}{n}%s\\}\x07\x1b[2J\r\nSet-Cookie: evil"
TEXT_FIELDS = {
    "020": "a", "024": "a", "084": "a", "100": "ad", "240": "a", "245": "abcnp", "246": "a",
    "250": "a", "264": "abc", "300": "abc", "490": "av", "500": "a", "502": "a", "520": "a",
    "600": "a", "650": "ax", "700": "ae", "710": "a", "773": "tg", "776": "it", "780": "t",
    "852": "abhz", "856": "uyz3",
}  # fmt: skip
ANY_TEXT = st.text(max_size=20) | st.lists(
    st.sampled_from(['"', "-", "*", ":", " OR ", "(", "\\", " ", "title:", "isbn:", "kafka", "1"]),
    max_size=8,
).map("".join)
NAMES = st.sampled_from(
    (
        *filter_parameters(BUILT_IN), "q", "sort", "page", "per_page", "facets", "facet_limit",
        "titles", "open", "lang", "start", "order", "back", "copies", "lines", "related",
        "words1", "field1", "match1", "search", "hit",
    )
)  # fmt: skip
PROPERTY = settings(
    max_examples=300, deadline=None, derandomize=True, suppress_health_check=list(HealthCheck)
)


def hostile_record(record_id, *more):
    fields = [{"001": record_id}]
    for tag, codes in TEXT_FIELDS.items():
        subfields = [{code: TEXT} for code in codes]
        fields.append({tag: {"ind1": "1", "ind2": "1", "subfields": subfields}})
    for url in ("javascript:evil()", "data:text/html,<evil>", f"https://example.org/{TEXT}"):
        fields.append({"856": {"ind1": "4", "ind2": "0", "subfields": [{"u": url}]}})
    return {"leader": "00000nam a2200000 c 4500", "fields": [*fields, *more]}


@pytest.fixture(scope="module")
def hostile_site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("hostile")
    export = folder / "records.json"
    export.write_text(json.dumps([hostile_record("1"), hostile_record(TEXT)]), encoding="utf-8")
    werkschau.index_files(folder / "catalog", [export], workers=1)
    (folder / "catalog/werkschau.toml").write_text(
        '[site]\nmistakes_to = "a@example.org"\n'
        '[sources.main]\navailability_url = "https://example.org/{id}/{title}"'
    )
    with visiting(folder / "catalog") as client:
        yield client


def assert_only_text(response):
    assert not any("evil" in value for name, value in response.headers.items() if "cookie" in name)
    assert not re.search("[\x00-\x08\x0b\x0c\x0e-\x1f]", response.text)
    kind = response.headers["content-type"]
    if "json" in kind:
        response.json()
    elif "xml" in kind:
        assert not list(etree.fromstring(response.content).iter("{*}evil"))
    elif "html" in kind:
        root = html.fromstring(response.text)
        assert not root.xpath("//evil | //*[@onload]")
        assert all(re.match("/|#|https?://|mailto:", url) for _, _, url, _ in root.iterlinks())
        for script in root.xpath("//script[not(@src)]"):
            assert "{{7*7}}" in json.loads(script.text)["name"]


def test_a_record_full_of_markup_stays_text_everywhere(hostile_site):
    query = f"?q={quote(TEXT)}"
    starts = ["/", f"/search{query}", "/search?q=evil", "/api/search?facets=all", "/sets/main/1"]
    starts += ["/api/complete?q=x", f"/api{work_url(hostile_site, 1)}", f"/browse/name{query}"]
    starts += [f"/sru?query=evil&recordSchema={schema}" for schema in ("mods", "dc")]
    starts += [f"/sru?query=x&recordSchema={quote(TEXT)}"]
    folders = set()
    for url, response in crawl(hostile_site, starts, limit=250):
        assert response.status_code == 200, url
        assert_only_text(response)
        if "7*7" in response.text:
            folders.add(re.split("[/?]", url)[1])
    assert folders >= {
        "search", "works", "records", "sets", "names", "subjects", "series", "browse",
        "export", "api", "sru",
    }  # fmt: skip


@pytest.mark.parametrize("form", [*DISPLAYS, "source", "json"])
def test_it_cannot_steer_a_terminal(hostile_site, form):
    catalog = str(hostile_site.app.state.catalog.path)
    shown = CliRunner().invoke(show.command, ["1", "--catalog", catalog, "--as", form], color=True)
    assert b"<evil onload=a>" in shown.stdout_bytes
    assert not re.search(b"[\x00-\x09\x0b-\x1f]", shown.stdout_bytes)


def test_the_markup_is_shown_as_it_was_written(hostile_site):
    record = html.fromstring(hostile_site.get("/records/main/1").text)
    # A character reference in a record stands for its character.
    assert "<evil onload=a>\"'&{{7*7}}{0}{n}%s" in record.cssselect("h1")[0].text_content()


@pytest.fixture(scope="module")
def routes(sample_site):
    work = work_url(sample_site, 100004)
    return [
        "/", "/search", "/api/search", "/api/complete", "/facets/creator", "/advanced/search",
        "/browse/title", work, f"{work}/why", f"/api{work}", "/records/main/100030",
        "/sets/main/100030", "/names/gnd:118559230", "/advanced", "/search/unfiltered",
    ]  # fmt: skip


@PROPERTY
@given(query=ANY_TEXT, route=st.sampled_from(["/search", "/api/search", "/api/complete"]))
def test_any_query_is_answered(sample_site, query, route):
    response = sample_site.get(route, params={"q": query})
    assert response.status_code == 200
    assert not re.search("[\x00-\x08\x0b\x0c\x0e-\x1f]", response.text)


@PROPERTY
@given(st.data(), st.lists(st.tuples(NAMES, ANY_TEXT | st.integers().map(str)), max_size=3))
def test_any_parameters_are_answered_or_named(sample_site, routes, data, pairs):
    response = sample_site.get(data.draw(st.sampled_from(routes)), params=pairs)
    assert response.status_code in (200, 400)
    if response.status_code == 400:
        assert any(name in response.text for name, _ in pairs)


@PROPERTY
@given(
    st.sampled_from(
        (
            "works", "api/works", "records/main", "records", "names", "subjects", "series",
            "Record", "export/ris/main", "static", "browse", "facets",
        )
    ),
    ANY_TEXT.map(str.encode) | st.binary(max_size=8),
)  # fmt: skip
def test_any_path_is_answered(sample_site, folder_name, name):
    assert sample_site.get(f"/{folder_name}/{quote(name, safe='')}").status_code in (200, 404)
