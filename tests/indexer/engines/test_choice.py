"""Choosing an engine, as far as that needs no Solr."""

import subprocess
import sys

import pytest

import werkschau
from indexer.engines.choice import EngineChoice, choose, stated_settings
from indexer.settings import Settings, SolrSettings
from tests.needs import ROOT
from tests.werkschau.operating import Library, books


@pytest.fixture
def library(tmp_path):
    return Library(tmp_path)


def test_options_go_before_the_settings_and_these_before_the_last_run():
    last = EngineChoice("tantivy", SolrSettings("http://c", "last", 3, 3))
    settings = Settings(solr=SolrSettings("http://b", shards=2))
    chosen = choose(stated_settings({"solr_url": "http://a"}), settings, last)
    assert chosen == EngineChoice("solr", SolrSettings("http://a", "last", 2, 3))
    assert choose(Settings(), settings, last).name == "tantivy"
    assert choose(Settings(), Settings(engine="solr"), last).name == "solr"


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ('engine = "lucene"', 'engine: Expected "tantivy" or "solr"'),
        ('engine = "solr"', "Give --solr-url"),
        ('[solr]\nurl = "localhost:8983"', "url must be an address"),
        ('[solr]\nurl = ["http://localhost:port"]', "url must be an address"),
        ('[solr]\ncollection = "a/b"', "solr.collection: Expected a name"),
        ("[solr]\nshards = 0", "solr.shards"),
    ],
)
def test_a_mistake_in_the_settings_is_named(library, settings, message):
    library.configure(settings)
    assert message in library.index(books(1), status=1).err


def test_a_mistake_in_an_option_is_named(library):
    assert "--solr-url" in library.index(books(1), flags="--solr-url localhost", status=2).err
    with pytest.raises(TypeError, match="solr_ulr"):
        werkschau.rebuild(library.catalog, solr_ulr="")


def test_a_switch_to_an_unreachable_solr_changes_nothing(library, dead_url):
    library.index(books(3))
    outcome = library.run("rebuild", "--engine", "solr", "--solr-url", dead_url)
    assert outcome.status == 1
    assert f"Solr at {dead_url} cannot be reached: Connection refused" in outcome.err
    assert library.index(books(4)).err == ""
    assert library.search()["total"] == 4


def test_only_solr_needs_the_extra(library, dead_url):
    def without_extra(*arguments):
        start = "import sys; sys.modules['urllib3'] = None; from werkschau.cli import main; main()"
        command = [sys.executable, "-c", start, *library.arguments(*arguments)]
        return subprocess.run(command, capture_output=True, text=True, cwd=ROOT)

    assert without_extra("index", library.export(books(3))).returncode == 0
    assert "3 works" in without_extra("search", "Roman").stdout
    refusal = without_extra("rebuild", "--solr-url", dead_url)
    assert refusal.stderr.startswith("Error: The Solr engine needs the extra werkschau[solr]")
