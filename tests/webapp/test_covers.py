import pytest

from indexer.errors import SettingsError
from indexer.settings import checked_settings
from tests.webapp.shelved_site import book
from tests.webapp.sites import marc, page, work_url

ISBN = "020    $a3-16-148410-X"
BY_ISBN = '[covers]\nurl = "https://covers.example.org/{isbn}.jpg?old={isbn10}"\n'


def linked(url):
    return f"856 42 $3Cover$u{url}"


def covers(client, url):
    return [image.get("src") for image in page(client, url).cssselect("img.cover")]


def image_policy(client):
    rules = client.get("/").headers["content-security-policy"].split("; ")
    return next(rule for rule in rules if rule.startswith("img-src"))


def test_there_are_no_covers_unless_the_settings_ask_for_them(site):
    client = site([book("a", "Alpha", ISBN, linked("https://example.org/a.jpg"))])
    for url in ("/search?q=alpha", "/records/main/a", work_url(client, "a")):
        assert page(client, url).cssselect("img") == []
    assert image_policy(client) == "img-src 'self'"


def test_a_cover_by_isbn_in_hits_and_on_the_pages_of_work_and_record(site):
    client = site([book("a", "Alpha", "020    $z9783110924961", ISBN)], BY_ISBN)
    expected = ["https://covers.example.org/9783161484100.jpg?old=316148410X"]
    for url in ("/search?q=alpha", "/records/main/a", work_url(client, "a")):
        assert covers(client, url) == expected
    assert image_policy(client) == "img-src 'self' https://covers.example.org"


@pytest.mark.parametrize("number", ["", "$z9783161484100", "$a9783161484101", "$a9791090636071"])
def test_no_cover_is_asked_for_without_the_isbn_that_the_pattern_needs(site, number):
    client = site([book("a", "Alpha", f"020    {number}$cEUR 5")], BY_ISBN)
    assert covers(client, "/records/main/a") == []


def test_a_records_own_link_is_used_only_on_a_named_host(site):
    links = {
        "https://img.example.org/a.jpg": True,
        "http://IMG.example.org/a.jpg?b=1&c=%22": True,
        "https://a.b.example.net/a.jpg": True,
        "https://example.net/a.jpg": False,
        "https://img.example.org:8443/a.jpg": False,
        "https://img.example.org.example.com/a.jpg": False,
        "https://img.example.org@example.com/a.jpg": False,
        "https://example.com/.example.net/a.jpg": False,
        "ftp://img.example.org/a.jpg": False,
    }
    records = [book(f"r{n}", f"Titel {n}", linked(url)) for n, url in enumerate(links)]
    records.append(book("both", "Beides", ISBN, linked("https://img.example.org/own.jpg")))
    records.append(book("toc", "Inhalt", "856 42 $3Inhaltsverzeichnis$uhttps://img.example.org/t"))
    client = site(records, BY_ISBN + 'hosts = ["img.example.org", "*.example.net"]')
    for n, (url, is_used) in enumerate(links.items()):
        assert covers(client, f"/records/main/r{n}") == [url] * is_used
    assert covers(client, "/records/main/both") == ["https://img.example.org/own.jpg"]
    assert covers(client, "/records/main/toc") == []
    assert image_policy(client).endswith("covers.example.org img.example.org *.example.net")


def test_a_work_has_the_cover_of_an_edition_that_matched(site):
    work = ("100 1  $aMann, Thomas", "245 10 $aDer Zauberberg")
    editions = [
        marc("new", *work, year=2020),
        marc("middle", *work, ISBN, year=2000),
        marc("old", *work, "020    $a9783110924961", year=1980),
    ]
    client = site(editions, '[covers]\nurl = "https://example.org/{isbn}"')
    for url in ("/search?q=zauberberg&", work_url(client, "new") + "?"):
        assert covers(client, url) == ["https://example.org/9783161484100"]
        assert covers(client, f"{url}year_to=1990") == ["https://example.org/9783110924961"]
        assert covers(client, f"{url}year_from=2010") == []


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ({"url": "example.org/{isbn}"}, "url must be an address such as"),
        ({"url": "https://{isbn}.example.org/"}, "url must be an address such as"),
        ({"url": "https://user:word@example.org/{isbn}"}, "url must be an address such as"),
        ({"url": "https://example.org/a.jpg"}, "url must have {isbn} or {isbn10}"),
        ({"url": "https://example.org/{isbn}/{ISBN}"}, "no other placeholder"),
        ({"hosts": ["https://example.org"]}, '"https://example.org" in hosts must be a name'),
        ({"hosts": ["example.org; script-src *"]}, "in hosts must be a name"),
        ({"hosts": ["*"]}, "in hosts must be a name"),
        ({"hosts": ["*.org"]}, "in hosts must be a name"),
    ],
)
def test_a_wrong_setting_is_refused_with_its_cause(table, cause):
    with pytest.raises(SettingsError) as raised:
        checked_settings({"covers": table})
    assert str(raised.value).startswith("covers: ")
    assert cause in str(raised.value)
