import secrets
import socket

import pytest

from tests import solr
from tests.indexer.engines.relay import relaying
from tests.werkschau.operating import Library


@pytest.fixture(autouse=True)
def short_pauses(monkeypatch):
    monkeypatch.setattr("indexer.engines.solr.client.SolrClient._pause", lambda self, seconds: True)
    monkeypatch.setattr("indexer.engines.solr.GRACE_SECONDS", 0)


class SolrLibrary(Library):
    def __init__(self, folder, relay, url):
        super().__init__(folder)
        self.relay, self.url, self.alias = relay, url, f"test_{secrets.token_hex(4)}"
        self.configure(f'[solr]\ncollection = "{self.alias}"')

    def start(self, *exports):
        self.index(*exports, flags=f"--engine solr --solr-url {self.relay.url}")

    def collections(self):
        names = solr.collections(self.url, self.alias)
        assert solr.configsets(self.url, self.alias) == names
        return names

    def aliased(self):
        return solr.aliases(self.url, self.alias).get(self.alias)

    def documents(self, query):
        """How many Solr holds, whichever generation they belong to."""
        solr.get(self.url, f"{self.alias}/update", commit="true")
        return solr.get(self.url, f"{self.alias}/select", q=query)["response"]["numFound"]


@pytest.fixture
def library(tmp_path):
    """One that reaches Solr through a relay."""
    url = solr.configured_url()
    with relaying(url) as relay:
        library = SolrLibrary(tmp_path, relay, url)
        yield library
    solr.remove_all(url, library.alias)


@pytest.fixture
def dead_url():
    """A port that is held, but on which nothing listens."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield f"http://127.0.0.1:{held.getsockname()[1]}/solr"
