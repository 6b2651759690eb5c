"""A mirror reads its original's collection. While it lags, it answers rightly or not at all."""

import pytest
from starlette.testclient import TestClient

import werkschau
from tests.mirror.mirroring import Mirror
from tests.werkschau.operating import books, marc


@pytest.fixture
def mirror(library, tmp_path, monkeypatch):
    monkeypatch.setattr("indexer.engines.solr.history.MOST_UPDATES_BEHIND", 2)
    library.start(books(10))
    with Mirror(tmp_path / "second", library).connected() as mirror:
        mirror.call()
        yield mirror


@pytest.fixture
def site(mirror):
    with (
        werkschau.open_catalog(mirror.catalog) as catalog,
        TestClient(werkschau.create_app(catalog)) as site,
    ):
        yield site


def shown(site):
    """None for status 503."""
    response = site.get("/api/search")
    if response.status_code != 503:
        return sorted(work["title"] for work in response.json()["works"])
    return None


def test_it_outlasts_some_updates_and_then_answers_503(library, mirror, site):
    library.index(marc("b1", "Roman 1", "250 __ $a2. Auflage") + marc("b2", "Drama"))
    mirror.call()
    titles, seen = sorted(library.titles().values()), []

    def look(path, body):
        if "/update" in path:
            # As a node does when it is restarted, show all that has been sent.
            library.documents("*:*")
            seen.append(shown(site))

    library.relay.rule = look
    library.index(marc("b1", "Novelle") + marc("b3", "", status="d"))
    library.index(marc("b1", "Gedichte"))
    assert seen
    assert all(each == titles for each in seen)
    assert mirror.run("verify").status == 0

    library.index(marc("b4", "Briefe"))
    assert all(each in (titles, None) for each in seen)
    assert shown(site) is None
    assert site.get("/healthz").status_code == 503
    for outcome in (mirror.run("status"), mirror.run("verify")):
        assert "`werkschau mirror` brings it up to date" in outcome.err

    mirror.call()
    assert shown(site) == sorted(library.titles().values())
    assert library.search()["total"] == 9
    # The last two updates have each replaced one work.
    assert library.documents("kind:manifestation") == 9 + 2

    (library.catalog / "mirrored").unlink()
    library.index(marc("b5", "Reden"))
    assert library.documents("kind:manifestation kind:tombstone") == 9
    assert shown(site) is None


def test_a_full_build_means_503_until_it_has_followed_and_a_promotion_spares_the_original(
    library, mirror, site
):
    titles = shown(site)
    assert library.run("rebuild").status == 0
    assert shown(site) is None
    mirror.call()
    assert shown(site) == titles

    (mirror.catalog / "mirror.json").unlink()
    mirror.index(marc("b1", "Novelle"))
    assert "Novelle" in shown(site)
    assert len(library.collections()) == 2
    assert sorted(library.titles().values()) == titles
