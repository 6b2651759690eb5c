"""Searches without words keep their last documents, but never past a run."""

from indexer.query import recent
from tests.indexer.pipeline.test_updates import index
from tests.werkschau.operating import marc
from werkschau import open_catalog


def titles(catalog, **search):
    found = catalog.search(sort="title", **search)["works"]
    return [(work["title"], work["editions"][0]["title"]) for work in found]


def test_only_the_last_documents_are_kept(monkeypatch):
    monkeypatch.setattr(recent, "KEPT", 3)
    kept, loaded = recent._Recent(), []

    def load(keys):
        loaded.extend(keys)
        return {key: key.upper() for key in keys}

    for keys in ("abc", "a", "d", "acd", "b", "vwxyz"):
        assert kept.get(keys, load) == {key: key.upper() for key in keys}
    assert "".join(loaded) == "abcdbvwxyz"


def test_a_run_shows_at_once(tmp_path):
    folder, names = tmp_path / "catalog", ["Amerika", "Bergkristall", "Effi Briest"]
    index(folder, "main", [marc(f"r{n}", name) for n, name in enumerate(names)])
    with open_catalog(folder) as catalog:
        assert titles(catalog) == titles(catalog) == [(name, name) for name in names]
        index(folder, "main", [marc("r1", "Brigitta")])
        assert titles(catalog)[1] == ("Brigitta", "Brigitta")
