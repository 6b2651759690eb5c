"""An update leaves the documents of a large work's unchanged editions as they are."""

from pathlib import Path
from random import Random

import pytest
from msgspec.structs import replace

import werkschau
from indexer.engines.tantivy import common_words, reader, writer
from indexer.generation import layers
from indexer.schema import digests
from indexer.schema.documents import documents
from tests.indexer.pipeline.test_updates import index, observed
from tests.werkschau.operating import marc

SAMPLE = Path(__file__).parents[4] / "sample_data" / "catalogue.marc.xml"
EDITIONS = 32
OTHERS = [marc(f"x{number}", f"Roman {number}", "500 __ $aLeinen") for number in range(40)]


def edition(number, note="Leinen", *lines):
    author, year = "100 1_ $aKafka, Franz", f"264 _1 $c{1930 + number}"
    return marc(f"e{number}", "Amerika", author, year, f"500 __ $a{note}", *lines)


def numbers(folder):
    """That of each edition of the large work, by its record's id."""
    with werkschau.open_catalog(folder) as catalog, catalog.snapshot() as snapshot:
        editions = snapshot.numbered_editions(snapshot.tables.numbers.tolist())
        assert len(snapshot.index.fetch("manifestation")) == len(editions)
        return {e.key.id: number for number, e in editions.items() if e.key.id[0] == "e"}


@pytest.fixture
def catalog(tmp_path, monkeypatch):
    monkeypatch.setattr(common_words, "FEWEST_EDITIONS", 1)
    monkeypatch.setattr(reader, "FIRST_LOOK", 8)
    monkeypatch.setattr(common_words, "SAMPLED", 1)
    index(tmp_path / "catalog", "main", [*map(edition, range(EDITIONS)), *OTHERS])
    return tmp_path / "catalog"


def indexed_again(catalog, *records):
    before = numbers(catalog)
    index(catalog, "main", records)
    return {id for id, number in numbers(catalog).items() if before.get(id) != number}


def test_only_the_editions_that_changed_get_new_documents(catalog):
    assert indexed_again(catalog, edition(5, "Broschur")) == {"e5"}
    assert indexed_again(catalog, edition(EDITIONS)) == {f"e{EDITIONS}"}
    assert indexed_again(catalog, marc("e6", "", status="d")) == set()
    assert "e6" not in numbers(catalog)


def test_all_editions_get_new_documents_when_their_weight_changes(catalog):
    assert len(indexed_again(catalog, marc("e6", "", status="d"))) == EDITIONS - 1


def test_all_editions_are_found_by_a_new_heading_of_their_work(catalog):
    (catalog / "overrides.toml").write_text('[[heading]]\nrecord = "e1"\ntitle = "Verschollen"')
    assert len(indexed_again(catalog)) == EDITIONS


def test_a_new_subject_of_the_work_reaches_all_editions_but_a_new_order_none(catalog):
    exile, ships = "650 _4 $aAuswanderung", "650 _4 $aSchiffe"
    assert len(indexed_again(catalog, edition(1, "Leinen", exile, ships))) == EDITIONS
    assert indexed_again(catalog, edition(2, "Leinen", ships)) == {"e2"}


def test_a_new_variant_of_a_name_reaches_only_the_editions_that_have_the_name(catalog):
    editor = "700 1_ $aBrod, Max$0(DE-588)118515519$4edt"
    index(catalog, "main", [edition(3, "Leinen", editor)])
    other = marc("x0", "Tycho Brahe", "100 1_ $aBrodius, Maximus$0(DE-588)118515519")
    again = marc("x1", "Reubeni", "100 1_ $aBrod, Max$0(DE-588)118515519")
    assert indexed_again(catalog, other, again) == {"e3"}


def test_no_document_of_an_edition_uses_what_its_digest_leaves_out(tmp_path, monkeypatch):
    seen = []
    monkeypatch.setattr(writer, "documents", lambda w, kept: seen.extend(w) or documents(w, kept))
    werkschau.index_files(tmp_path / "catalog", [SAMPLE], workers=1)

    def fields(works):
        return [d | {"weight": 0} for editions, _ in documents(works) for d in editions]

    bare = [
        replace(w, work=replace(digests._without_summary(w.work), other_forms=w.work.other_forms))
        for w in seen
    ]
    assert len(seen) > 20
    assert fields(bare) == fields(seen)


def test_searches_after_such_updates_are_those_of_a_fresh_build(catalog, tmp_path, monkeypatch):
    def searches(folder):
        with werkschau.open_catalog(folder) as opened:
            found = [
                opened.search(q, facets="all", sort="title", **filters)
                for q in ("leinen", "broschur", "kafka -leinen", "lein*", "kafka")
                for filters in ({}, {"year_from": 1945})
            ]
        return [(f["facets"], [w["editions_matched"] for w in f["works"]]) for f in found]

    random, held = Random(0), {number: edition(number) for number in range(EDITIONS)}
    for step in range(4):
        monkeypatch.setattr(layers, "is_due", lambda recent, base, step=step: step == 2)
        notes = ("Leinen", "Broschur", "Leinen im Schuber")
        changes = {n: edition(n, random.choice(notes)) for n in random.sample(range(EDITIONS), 5)}
        held |= changes
        assert 0 < len(indexed_again(catalog, *changes.values())) <= 5
        index(tmp_path / f"fresh-{step}", "main", [*held.values(), *OTHERS])
        assert searches(catalog) == searches(tmp_path / f"fresh-{step}")
    assert observed(catalog) == observed(tmp_path / "fresh-3")
    [generation] = catalog.glob("index/*-*")
    assert len(common_words.CommonWords(generation).places) >= 3
