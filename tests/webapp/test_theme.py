"""Making the site one's own in werkschau.toml."""

import re
from urllib.parse import parse_qs, urlsplit

import pytest

from tests.webapp.sites import link, marc, page, text, texts, work_url

HELD_TWICE = ("245 10 $aNachsommer", "852    $aDE-1$hA 1", "852    $aDE-2$hB 2")


def test_name_logo_colour_and_legal_links(site, folder):
    folder.mkdir()
    (folder / "wappen.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg"/>')
    client = site(
        settings="""[site]
        name = "Stadt & Land"
        logo = "wappen.svg"
        accent_color = "#005a9c"
        imprint_url = "https://example.org/impressum"
        privacy_url = "https://example.org/datenschutz"
        accessibility_url = "https://example.org/barrierefreiheit"
        """
    )
    start = page(client, "/")
    assert texts(start, "title") == ["Stadt & Land"]
    assert client.get(start.cssselect(".brand img")[0].get("src")).text.startswith("<svg")
    assert "#005a9c" in client.get(start.cssselect("link[rel=stylesheet]")[-1].get("href")).text
    assert link(start, "Legal notice") == "https://example.org/impressum"
    assert link(start, "Privacy") == "https://example.org/datenschutz"
    assert link(start, "Accessibility") == "https://example.org/barrierefreiheit"


def test_own_templates_extend_ours_and_bring_their_files(site, folder):
    (folder / "own/static").mkdir(parents=True)
    (folder / "own/static/custom.css").write_text("h1 { color: teal }")
    (folder / "own/base.html").write_text(
        '{% extends "werkschau/base.html" %}{% block footer %}Open until six{% endblock %}'
    )
    client = site(settings='[site]\ntemplates = "own"')
    results = page(client, "/search?q=amerika")
    assert texts(results, "footer") == ["Open until six"]
    assert results.cssselect(".hit")
    assert "teal" in client.get(results.cssselect("link[rel=stylesheet]")[-1].get("href")).text


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ('logo = "missing.png"', "site.logo: .*missing.png is not a file"),
        ('logo = "werkschau.toml"', "site.logo: .* is not an image"),
        ('logo = "https://example.org/logo.png"', "site.logo: must be a file"),
        ('templates = "missing"', "site.templates: .*missing is not a folder"),
        ('templates = "own"', r"site.templates: .*start\.html, line 2"),
    ],
)
def test_a_mistake_is_named_with_its_key(site, folder, caplog, setting, message):
    (folder / "own").mkdir(parents=True)
    (folder / "own/start.html").write_text("\n{% if %}")
    start = page(site(settings=f"[site]\n{setting}"), "/")
    assert re.search(message, caplog.text)
    assert (texts(start, ".brand"), start.cssselect(".brand img")) == (["Werkschau"], [])


def test_a_running_site_follows_the_settings_and_outlives_a_mistake(site, folder, caplog):
    client = site()
    etag = client.get("/").headers["etag"]
    (folder / "werkschau.toml").write_text('[site]\nname = "Neu"')
    assert texts(page(client, "/", headers={"If-None-Match": etag}), ".brand") == ["Neu"]
    (folder / "werkschau.toml").write_text("[site]\nlogo = 1")
    assert texts(page(client, "/"), ".brand") == ["Neu"]
    assert "site.logo" in caplog.text
    (folder / "werkschau.toml").write_text('[site]\nname = "Neuer"\nlogo = "missing.png"')
    assert texts(page(client, "/"), ".brand") == ["Neuer"]
    assert "missing.png is not a file" in caplog.text


def test_our_copies_come_first_under_their_librarys_name(site):
    settings = '[site]\nour_libraries = ["DE-2"]\n[libraries]\nDE-2 = "Stadtbücherei"'
    client = site([marc("1", *HELD_TWICE)], settings)
    assert texts(page(client, "/search"), ".copies li") == [
        "Stadtbücherei Shelfmark B 2",
        "DE-1 Shelfmark A 1",
    ]


def test_only_our_copies(site):
    settings = '[site]\nour_libraries = ["DE-2"]\nonly_our_copies = true'
    client = site([marc("1", *HELD_TWICE)], settings)
    for url in ("/search", "/api/search", work_url(client, 1), "/export/mods/main/1"):
        assert "B 2" in client.get(url).text
        assert "A 1" not in client.get(url).text
    record = page(client, "/records/main/1")
    assert "A 1" not in " ".join(texts(record, "#copies, #fields, #layers"))


def test_links_to_the_librarys_own_system(site):
    settings = """[sources.main]
    record_url = "https://opac.example.org/record/{id}"
    availability_url = "https://opac.example.org/find?isbn={isbn}"
    """
    numbered = marc("a&b/1", "020    $a978-3-16-148410-0", *HELD_TWICE)
    client = site([numbered, marc("2", "245 10 $aWitiko")], settings)
    record = page(client, "/records/main/a&b/1")
    assert link(record, "a&b/1", "#fields a") == "https://opac.example.org/record/a%26b%2F1"
    assert link(record, "Check availability") == "https://opac.example.org/find?isbn=9783161484100"
    assert "Check availability" not in text(page(client, "/records/main/2"))


@pytest.mark.parametrize(
    ("prefix", "expected"),
    [
        ("https://p.example.org/login?url=", "https://p.example.org/login?url=https://e.org/b?x=1"),
        (
            "https://p.example.org/?q={url}",
            "https://p.example.org/?q=https%3A%2F%2Fe.org%2Fb%3Fx%3D1",
        ),
    ],
)
def test_only_licensed_full_text_goes_through_the_proxy(site, prefix, expected):
    record = marc(
        "1",
        "245 10 $aNachsommer",
        "856 40 $uhttps://e.org/b?x=1$3Volltext$zlizenzpflichtig",
        "856 40 $uhttps://e.org/a$3Volltext$zkostenfrei",
    )
    results = page(site([record], f'[site]\nproxy_prefix = "{prefix}"'), "/search")
    assert link(results, "Full text · free") == "https://e.org/a"
    assert link(results, "Full text · licensed") == expected


def test_a_mistake_is_reported_with_the_works_address(site, sample):
    client = site(settings='[site]\nmistakes_to = "katalog@example.org"')
    work = work_url(client, 100004)
    address = urlsplit(link(page(client, work), "Report a mistake"))
    assert (address.scheme, address.path) == ("mailto", "katalog@example.org")
    assert parse_qs(address.query)["body"] == [f"http://testserver{work}"]
    assert "Report a mistake" not in sample.get(work).text
