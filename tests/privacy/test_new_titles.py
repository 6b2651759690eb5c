"""What tells of new titles tells nothing private, and a marked list leaves no trace."""

import werkschau
from tests.privacy.places import SETTINGS
from tests.privacy.planting import Planting
from tests.privacy.test_markers import leaks, sightings
from tests.webapp.sites import visiting
from tests.werkschau.operating import books, marc


def index(library, export, source):
    werkschau.index_files(library.catalog, library.export(export), source=source, workers=1)


def test_feeds_and_lists_of_new_titles(library):
    planting = Planting(seed=5, formats=["marc", "mab"])
    library.configure(SETTINGS)
    for source, export in planting.exports(hidden=True).items():
        index(library, books(1), source)
        index(library, export, source)
    with visiting(library.catalog) as client:
        for url in ("/", "/feed?per_page=100", "/export/csv?added_since=2000-01-01"):
            seen = sightings([(url, client.get(url).text)])
            assert (bool(seen), leaks(seen, planting)) == (True, set())


def test_a_hidden_copy_does_not_date_its_title(library):
    library.configure('[sources.main]\nsuppress_locations = ["Staff"]')
    copies = ("952 __ $aM$bM$cStaff$oA 1$d2001-01-01", "952 __ $aM$bM$cHall$oA 2$d2002-02-02")
    index(library, marc("a", "Amerika", *copies), "main")
    assert library.search(sort="added")["works"][0]["editions"][0]["added"] == "2002-02-02"


def test_marking_writes_nothing_and_the_cookie_ends_with_the_session(library):
    def files():
        paths = (p for p in library.catalog.rglob("*") if p.is_file() and p.suffix != ".sqlite-shm")
        return {path: path.read_bytes() for path in paths}

    index(library, books(2), "main")
    with visiting(library.catalog) as client:
        before = files()
        answer = client.post("/list?add=main:b1", follow_redirects=False)
        assert "Roman 1" in client.get("/list").text
        assert files() == before
    assert answer.headers["set-cookie"].split("; ")[1:] == ["HttpOnly", "Path=/", "SameSite=lax"]
