"""Builds and updates on Solr, also while it fails."""

import shutil
from threading import Event

import pytest
from starlette.testclient import TestClient

import werkschau
from indexer.criteria.request import SearchRequest
from indexer.engines.solr.client import Patience
from indexer.query.result import FacetCounts, FacetValue
from tests import solr
from tests.werkschau.operating import Library, books, marc

BEFORE = {f"b{n}": f"Roman {n}" for n in range(1, 11)}
UPDATE = marc("b1", "Novelle") + marc("b2", "", status="d") + marc("new", "Gedichte")
AFTER = {id: title for id, title in BEFORE.items() if id != "b2"}
AFTER |= {"b1": "Novelle", "new": "Gedichte"}


def assert_holds(library, titles):
    assert library.titles() == titles
    assert sorted(work["title"] for work in library.search()["works"]) == sorted(titles.values())


def test_a_full_build_switches_the_alias_or_changes_nothing(library):
    library.start(books(10))
    (first,) = library.collections()
    assert library.aliased() == first

    library.relay.cut_at(b'"commit"')
    assert library.run("rebuild").status == 1
    library.relay.mend()
    assert library.aliased() == first
    assert_holds(library, BEFORE)

    assert library.run("rebuild").status == 0
    assert library.collections() == [library.aliased()] != [first]
    assert_holds(library, BEFORE)


def test_readers_see_one_whole_state_at_every_step_of_an_update(library):
    library.start(books(10))
    seen = []

    def look(path, body):
        if "/update" in path:
            # As a node does when it is restarted, show all that has been sent.
            library.documents("*:*")
            seen.append(sorted(work["title"] for work in library.search()["works"]))

    library.relay.rule = look
    library.index(UPDATE)
    assert set(map(tuple, seen)) == {tuple(sorted(t.values())) for t in (BEFORE, AFTER)}
    assert library.documents("kind:manifestation") == len(AFTER)


def test_works_at_the_same_place_in_different_segments_are_counted_apart(library):
    library.start(books(10))
    for number in range(3):
        library.index(marc(f"c{number}", f"Básně {number}", "041 0_ $acze"))
    found = library.search(language="cze")
    assert found["total"] == 3
    assert {v["value"]: v["count"] for v in found["facets"]["language"]}["cze"] == 3


def test_the_commonest_subject_is_found_though_it_is_rare_on_each_shard(library):
    library.configure(f'[solr]\ncollection = "{library.alias}"\nshards = 2')
    library.start(books(30))
    editions = {work["id"]: work["editions"][0] for work in library.search()["works"]}
    update = b""
    for shard in ("shard1", "shard2"):
        here = solr.get(
            library.url, f"{library.alias}/select", q="kind:work", shards=shard, fl="work"
        )
        local = [f"650 _0 $a{shard} {number}" for number in range(30)]
        for place, document in enumerate(here["response"]["docs"][:3]):
            edition = editions[document["work"]]
            spread = ["650 _0 $aSpread"] if place else []
            update += marc(edition["id"], edition["title"], *local, *spread)
    library.index(update)
    with werkschau.open_catalog(library.catalog) as catalog, catalog.snapshot() as snapshot:
        facets = snapshot.search(SearchRequest(facets=("subject",), facet_limit=1)).facets
    assert facets["subject"] == FacetCounts((FacetValue("Spread", 4),), cut_short=True)


def test_a_snapshot_outlasts_an_update(library):
    library.start(books(10))
    with werkschau.open_catalog(library.catalog) as catalog, catalog.snapshot() as snapshot:
        before = list(snapshot.all_editions())
        library.index(UPDATE)
        assert list(snapshot.all_editions()) == before
        assert catalog.search("Novelle")["total"] == 1
        library.index(marc("b3", "Drama"))
        with pytest.raises(werkschau.CatalogError, match="replaced the index"):
            list(snapshot.all_editions())


def test_an_update_that_fails_half_sent_leaves_no_trace(library):
    library.start(books(10))
    library.relay.cut_at(b'"commit"')
    assert "cannot be reached" in library.index(UPDATE, status=1).err
    library.relay.mend()
    assert library.documents("kind:manifestation") > len(BEFORE)
    assert_holds(library, BEFORE)

    library.index(marc("b3", "Drama"))
    assert_holds(library, BEFORE | {"b3": "Drama"})


@pytest.mark.parametrize("next_run", [{}, {"b3": "Drama"}], ids=["unchanged", "changed"])
def test_the_journal_is_replayed_by_the_next_run(library, next_run):
    library.start(books(10))
    library.relay.cut_at(b"LISTALIASES")
    assert "The next run tries again" in library.index(UPDATE).err
    library.relay.mend()
    assert library.documents("kind:manifestation") == len(AFTER) + 2
    assert_holds(library, AFTER)

    library.index(marc("b3", next_run.get("b3", "Roman 3")))
    assert library.documents("kind:manifestation kind:tombstone") == len(AFTER)
    assert_holds(library, AFTER | next_run)


def test_a_batch_is_sent_again_and_counts_once(library):
    verdicts = ["refuse", "lose answer", "hang up"]
    library.relay.rule = lambda path, body: verdicts and b"_child" in body and verdicts.pop()
    library.start(books(10))
    assert not verdicts
    assert_holds(library, BEFORE)


def test_without_solr_runs_fail_and_the_site_answers_503_until_it_is_back(library):
    library.start(books(10))
    work = library.search()["works"][0]["id"]
    library.relay.cut()
    for outcome in (library.index(UPDATE, status=1), library.run("search", "Roman")):
        assert outcome.status == 1
        assert f"Solr at {library.relay.url} cannot be reached" in outcome.err
    assert "cannot be reached" in library.run("status", "--json").json["index_problem"]
    library.index(UPDATE, flags="--dry-run")

    paths = ["/healthz", "/search?q=Roman", "/api/search", f"/works/{work}", "/records/main/b1"]
    with (
        werkschau.open_catalog(library.catalog) as catalog,
        TestClient(werkschau.create_app(catalog)) as site,
    ):
        for path in paths:
            response = site.get(path)
            assert (response.status_code, "Retry-After" in response.headers) == (503, True), path
            assert library.relay.url not in response.text
        library.relay.mend()
        assert {site.get(path).status_code for path in paths} == {200}
    assert_holds(library, BEFORE)


def test_a_search_that_solr_does_not_answer_in_time_is_not_repeated(library, monkeypatch):
    library.start(books(10))
    monkeypatch.setattr("indexer.engines.solr.reader.READER", Patience(0.3, (0, 0)))
    asked, over = [], Event()
    library.relay.rule = lambda path, body: asked.append(path) or (over.wait(60) and "hang up")
    assert "did not answer within 0.3 seconds" in library.run("search", "Roman").err
    over.set()
    assert len(asked) <= 1


def test_the_server_starts_while_solr_is_down(library):
    library.start(books(10))
    library.relay.cut()
    with library.serving() as address:
        with pytest.raises(OSError, match="503") as refusal:
            solr.get(address, "healthz")
        refusal.value.close()
        library.relay.mend()
        assert solr.get(address, "api/search")["total"] == 10


def test_the_engine_is_switched_both_ways_and_work_ids_stay(library):
    library.index(books(10))
    works = library.search()["works"]
    assert library.run("rebuild", "--solr-url", library.relay.url).status == 0
    assert library.search()["works"] == works
    assert not list(library.catalog.glob("index/*/tantivy"))
    assert "built with solr" in library.run("search", "--engine", "tantivy").err

    assert library.run("delete", "b10").status == 0
    assert library.documents("kind:work") == 9

    assert "was built with solr" in library.index(books(10), flags="--engine tantivy").err
    assert (library.collections(), library.aliased()) == ([], None)
    library.relay.cut()
    assert library.search()["works"] == works


def test_a_lost_collection_is_built_again_by_the_next_run(library):
    library.start(books(10))
    solr.remove_all(library.url, library.alias)
    assert "`werkschau rebuild`" in library.run("search", "Roman").err
    assert "has no collection" in library.index(UPDATE).err
    assert_holds(library, AFTER)


def test_a_restored_backup_is_not_mistaken_for_what_solr_holds(library, tmp_path):
    library.start(books(10))
    shutil.copytree(library.catalog, tmp_path / "backup")
    library.index(UPDATE)
    shutil.rmtree(library.catalog)
    (tmp_path / "backup").rename(library.catalog)
    assert "is not the one" in library.index(marc("b3", "Drama")).err
    assert_holds(library, BEFORE | {"b3": "Drama"})


def test_a_copy_spares_the_original_and_a_moved_catalogue_goes_on(library, tmp_path):
    library.start(books(10))
    copy = Library(shutil.copytree(library.catalog, tmp_path / "copy" / "catalog").parent)
    copy.index(UPDATE)
    assert_holds(copy, AFTER)
    assert_holds(library, BEFORE)

    library.catalog = library.catalog.rename(tmp_path / "moved")
    assert library.index(UPDATE).err == ""
    assert len(library.collections()) == 2


def test_another_number_of_shards_takes_effect_with_the_next_run(library):
    library.start(books(10))
    library.configure("[solr]\nshards = 2")
    assert "other settings for Solr" in library.index(UPDATE).err
    cluster = solr.get(library.url, "admin/collections", action="CLUSTERSTATUS")["cluster"]
    assert len(cluster["collections"][library.aliased()]["shards"]) == 2
    assert_holds(library, AFTER)


def test_a_node_that_is_down_is_passed_over(library, dead_url):
    library.index(books(10), flags=f"--solr-url {dead_url} --solr-url {library.relay.url}")
    assert_holds(library, BEFORE)


def test_a_password_is_sent_but_never_shown(library):
    library.relay.rule = lambda path, body: "refuse"
    url = library.relay.url.replace("//", "//vera:s%40cret@")
    message = library.index(books(1), flags=f"--solr-url {url}", status=1).err
    assert library.relay.last_headers["Authorization"] == "Basic dmVyYTpzQGNyZXQ="
    assert "answered 503" in message
    assert "cret" not in message
