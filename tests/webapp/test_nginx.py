"""The manual's configuration for nginx, with only its ports and file names changed."""

import re
import socket
import subprocess
import time
from contextlib import ExitStack, contextmanager
from urllib.parse import urlsplit

import httpx2
import pytest

from tests.certificates import certificate
from tests.needs import ROOT, program
from tests.webapp.crawling import crawl, kind_of
from tests.webapp.sites import link, page
from tests.werkschau.operating import Library, marc

MANUAL = (ROOT / "docs" / "operations.md").read_text(encoding="utf-8")
SECTION = MANUAL.partition("## A reverse proxy with a path prefix")[2]
ODD_IDS = ["a/b", "a//b", "50%", "ä ?#;+", "a/../b"]
PAGES = 300
AROUND = """
daemon off;
master_process off;
pid nginx.pid;
events {}
http {
    access_log access.log;
    client_body_temp_path body;
    proxy_temp_path proxy;
    fastcgi_temp_path fastcgi;
    scgi_temp_path scgi;
    uwsgi_temp_path uwsgi;
    include site.conf;
}
"""


def example(language, changes):
    text = re.search(rf"```{language}\n(.*?)```", SECTION, re.DOTALL)[1]
    for old, new in changes.items():
        assert old in text
        text = text.replace(old, new)
    return text


@contextmanager
def nginx(folder, site):
    assert re.findall(r"listen +(?!127\.0\.0\.1:)\S+", site) == []
    (folder / "site.conf").write_text(site)
    (folder / "nginx.conf").write_text(AROUND)
    command = [program("nginx"), "-p", folder, "-c", "nginx.conf", "-e", "stderr"]
    with subprocess.Popen(command) as process:
        try:
            # It writes this file once it has its ports.
            while not (folder / "nginx.pid").exists():
                assert process.poll() is None
                time.sleep(0.01)
            yield
        finally:
            process.terminate()


@pytest.fixture(scope="module")
def proxied(tmp_path_factory):
    """A reader of the site, who also knows its `plain` address without TLS, and its `folder`."""
    library = Library(tmp_path_factory.mktemp("nginx"))
    trust = certificate(library.folder)
    with ExitStack() as stack:
        listeners = [stack.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(2)]
        secure, plain = (f"127.0.0.1:{listener.getsockname()[1]}" for listener in listeners)
        library.configure(example("toml", {"library.example": secure}))
        library.index(ROOT / "sample_data", b"".join(marc(id, f"Odd {id}") for id in ODD_IDS))
        changes = {
            "listen 443": f"listen {secure}",
            "listen 80": f"listen {plain}",
            "https://library.example": f"https://{secure}",
            "/etc/ssl/certs/library.example.pem": "cert.pem",
            "/etc/ssl/private/library.example.key": "key.pem",
            "127.0.0.1:8000": urlsplit(stack.enter_context(library.serving())).netloc,
        }
        for listener in listeners:
            listener.close()
        stack.enter_context(nginx(library.folder, example("nginx", changes)))

        def stay_on_the_site(request):
            assert str(request.url).startswith((f"https://{secure}/", f"http://{plain}/"))

        client = httpx2.Client(
            base_url=f"https://{secure}",
            verify=trust,
            trust_env=False,
            timeout=60,
            follow_redirects=True,
            event_hooks={"request": [stay_on_the_site]},
        )
        client.plain, client.folder = f"http://{plain}", library.folder
        yield stack.enter_context(client)


def test_a_crawl_meets_no_broken_link(proxied):
    starts = ["/katalog/", "/katalog/search?q=odd", "/katalog/sitemap.xml", "/katalog/healthz"]
    visits = dict(crawl(proxied, starts, PAGES, "/katalog"))
    assert {url: r.status_code for url, r in visits.items() if r.status_code != 200} == {}
    assert len(visits) == PAGES
    kinds = {"search", "works", "records", "export", "names", "browse", "advanced", "static"}
    assert {kind_of(url, "/katalog")[0] for url in visits} >= kinds
    for url, response in visits.items():
        for address in re.findall(r"\w+://(?:127\.0\.0\.1|localhost)[^\s\"<]*", response.text):
            assert address.startswith(f"{proxied.base_url}/katalog"), url


def test_records_with_odd_ids_are_reached(proxied):
    proxied.cookies.clear()
    hits = proxied.get("/katalog/api/search?q=odd").json()["works"]
    assert len(hits) == len(ODD_IDS)
    for hit in hits:
        work = page(proxied, f"/katalog/works/{hit['id']}")
        record = page(proxied, link(work, "", "a[href*='/records/']"))
        german = page(proxied, link(record, "Deutsch"))
        proxied.cookies.clear()
        assert hit["title"] in record.text_content()
        assert hit["title"] in german.text_content()


@pytest.mark.parametrize("path", ["/katalog", "/katalog?lang=de", "/katalog/search/?q=kafka"])
def test_a_slash_more_or_less_stays_on_the_site(proxied, path):
    response = proxied.get(path)
    assert response.status_code == 200
    assert response.url.query.decode() == urlsplit(path).query
    proxied.cookies.clear()


def test_http_leads_to_https(proxied):
    response = proxied.get(f"{proxied.plain}/katalog/search?q=kafka")
    assert str(response.url) == f"{proxied.base_url}/katalog/search?q=kafka"


def test_the_hosts_other_paths_are_left_alone(proxied):
    assert "content-security-policy" not in proxied.get("/katalogisierung").headers


def test_crawlers_find_the_sitemap_from_the_hosts_root(proxied):
    robots = proxied.get("/robots.txt").text
    assert "Disallow: /katalog/" in robots
    assert proxied.get(re.search(r"Sitemap: (\S+)", robots)[1]).status_code == 200


def test_a_long_search_passes_in_both_directions(proxied):
    response = proxied.get("/katalog/search/", params={"q": "книга " * 160})
    assert (len(response.history), response.status_code) == (1, 200)


def test_the_language_cookie_is_for_this_site_and_for_tls_only(proxied):
    cookie = proxied.get("/katalog/?lang=de").headers["set-cookie"]
    proxied.cookies.clear()
    assert {"Path=/katalog", "Secure"} <= {part.strip().rstrip("/") for part in cookie.split(";")}


def test_unchanged_pages_are_not_sent_again_and_no_search_is_logged(proxied):
    first = proxied.get("/katalog/search?q=private")
    known = {"If-None-Match": first.headers["etag"]}
    assert first.headers["content-encoding"] == "gzip"
    assert proxied.get("/katalog/search?q=private", headers=known).status_code == 304
    proxied.get(f"{proxied.plain}/katalog/search?q=private")
    assert "private" not in (proxied.folder / "access.log").read_text()
