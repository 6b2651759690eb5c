import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from tests.webapp.browser.test_accessibility import READERS, faults
from tests.webapp.shelved_site import book
from tests.webapp.sites import index_records, serving, visiting, work_url

COVER = b'<svg xmlns="http://www.w3.org/2000/svg" width="400" height="600"/>'
ONE_PIXEL = bytes.fromhex("47494638396101000100800000000000ffffff2c00000000010001000002024401003b")
ANSWERS = {
    "9783161484100": (200, "image/svg+xml", COVER),
    "9783110924961": (200, "image/gif", ONE_PIXEL),
    "9783110874952": (404, "text/plain", b"No cover"),
    "9783110501025": (200, "text/html", b"<p>No cover</p>"),
}
TITLE = "Ein Titel, der lang genug ist, um auf einem schmalen Bildschirm mehrere Zeilen zu füllen"
TEXT_BLOCKS = "main :is(h1, h2, p, summary, .hit, .heading)"


class Images(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.referrers.append(self.headers["Referer"])
        status, media_type, content = ANSWERS[self.path.strip("/")]
        self.send_response(status)
        self.send_header("Content-Type", media_type)
        self.end_headers()
        self.wfile.write(content)

    def log_message(self, *_):
        pass


@pytest.fixture(scope="module")
def images():
    with ThreadingHTTPServer(("127.0.0.1", 0), Images) as server:
        server.referrers = []
        thread = threading.Thread(target=server.serve_forever)
        thread.start()
        yield server
        server.shutdown()
        thread.join()


@pytest.fixture(scope="module")
def sites(tmp_path_factory, images):
    """One catalogue with covers and without, and the pages of each ISBN."""
    records = [book(f"r{n}", f"{TITLE} {n}", f"020    $a{isbn}") for n, isbn in enumerate(ANSWERS)]
    covered, plain = (index_records(tmp_path_factory.mktemp("c") / "c", records) for _ in range(2))
    url = f"http://127.0.0.1:{images.server_port}/{{isbn}}"
    (covered / "werkschau.toml").write_text(f'[covers]\nurl = "{url}"')
    with visiting(plain) as client:
        pages = [
            (f"/search?q=id:r{n}", f"/records/main/r{n}", work_url(client, f"r{n}"))
            for n in range(len(ANSWERS))
        ]
    with serving(covered) as with_covers, serving(plain) as without:
        yield with_covers, without, pages


def layout(tab, url):
    """Where the blocks of text stand, once the images have come or failed."""
    tab.goto(url)
    for image in tab.locator("img.cover").all():
        while not image.evaluate("image => image.complete"):
            tab.wait_for_timeout(10)
    boxes = "all => all.map(block => block.getBoundingClientRect().toJSON())"
    return tab.locator(TEXT_BLOCKS).evaluate_all(boxes)


@pytest.mark.parametrize("scripts", [True, False])
def test_a_cover_is_shown_and_a_missing_one_leaves_no_hole(open_tab, sites, images, scripts):
    with_covers, without, (found, *missing) = sites
    tab = open_tab(java_script_enabled=scripts, viewport={"width": 360, "height": 800})
    for url in found:
        assert layout(tab, with_covers + url)
        box = tab.locator("img.cover").bounding_box()
        assert box["width"] > 50
        assert box["height"] == pytest.approx(1.5 * box["width"], abs=1)
    for url in (url for pages in missing for url in pages):
        expected = layout(tab, without + url)
        assert layout(tab, with_covers + url) == expected, url
        box = tab.locator("img.cover").evaluate("image => [image.offsetWidth, image.offsetHeight]")
        assert max(box) <= 1, url
    assert set(images.referrers) == {None}


@pytest.mark.parametrize("language", READERS)
def test_pages_with_covers_are_accessible(open_tab, sites, language):
    tab = open_tab(**READERS[language])
    with_covers, _, pages = sites
    for url in ("/search?q=titel", *pages[0][1:]):
        layout(tab, with_covers + url)
        assert faults(tab) == [], url
