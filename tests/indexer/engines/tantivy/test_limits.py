"""What lies near the fixed limits of Tantivy and of the tables."""

import pytest

import werkschau
from indexer.engines.columns import column_writing, layers
from tests.webapp.sites import index_records, marc


def test_the_longest_truncated_terms_fit_tantivys_automaton(tmp_path):
    """It may have 1,000 states, and needs one for each byte of a prefix."""
    widest = "\U00010428" * 300
    index_records(tmp_path / "catalog", [marc(widest, f"245 10 $a{widest}", f"852    $h{widest}")])
    with werkschau.open_catalog(tmp_path / "catalog") as catalog:
        for field in ("", "title:", "id:", "shelfmark:"):
            assert catalog.search(f"{field}{widest}*")["total"] == 1


def test_a_word_longer_than_tantivys_tokens_is_found(tmp_path):
    index_records(tmp_path / "catalog", [marc("1", f"245 10 $a{'abc' * 30_000} und Ende")])
    with werkschau.open_catalog(tmp_path / "catalog") as catalog:
        assert catalog.search(f'"{"abc" * 300} und Ende"')["total"] == 1


def test_a_record_whose_id_is_longer_than_tantivys_tokens_is_listed_in_its_work(tmp_path):
    index_records(tmp_path / "catalog", [marc("x" * 70_000, "245 10 $aWitiko")])
    with werkschau.open_catalog(tmp_path / "catalog") as catalog:
        (expression,) = catalog.work(catalog.search()["works"][0]["id"])["expressions"]
    assert len(expression["manifestations"]) == 1


def test_a_column_that_would_overflow_stops_the_run(tmp_path, monkeypatch):
    monkeypatch.setattr(column_writing, "MOST_VALUES", 4)
    subjects = (f"650  4 $aThema {letter}" for letter in "ABCDE")
    with pytest.raises(werkschau.CatalogError, match="5 values for subject"):
        index_records(tmp_path / "catalog", [marc("1", "245 10 $aWitiko", *subjects)])


def test_updates_do_not_use_ever_higher_document_numbers(tmp_path, monkeypatch):
    monkeypatch.setattr(layers, "UNUSED_NUMBERS", 0)
    folder, highest = tmp_path / "catalog", []
    index_records(folder, [marc(name, "245 10 $aWitiko", "100 1  $aStifter") for name in "ab"])
    for year in range(2001, 2006):
        index_records(folder, [marc("a", "245 10 $aWitiko", "100 1  $aStifter", year=year)])
        with werkschau.open_catalog(folder) as catalog, catalog.snapshot() as snapshot:
            highest.append(snapshot.tables.next_number)
    assert highest == [4, 6, 8, 10, 2]
