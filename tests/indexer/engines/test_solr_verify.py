"""What `verify` can tell of the documents in Solr."""

import json

from indexer.engines.solr.client import SolrClient
from indexer.engines.solr.writer import update
from tests.werkschau.operating import books, marc


def test_lost_documents_are_found_and_the_next_run_rebuilds(library):
    library.start(books(10))
    library.index(marc("b1", "Novelle"), marc("b2", "", status="d"))
    assert "Solr finds all 9 works" in library.run("verify").out

    library.relay.cut()
    assert library.run("verify").status == 1
    library.relay.mend()
    assert library.run("status").status == 0

    [work] = library.search("Novelle")["works"]
    deletion = {"delete": {"query": f"work:{work['id']}"}, "commit": {}}
    update(SolrClient(library.url.split(",")), library.alias, json.dumps(deletion).encode())
    for run in (library.run("verify"), library.run("status")):
        assert (run.status, "Solr finds 8 of its 9 works" in run.err) == (1, True)
    assert "does what `werkschau rebuild` does" in library.index(books(1, first=11)).err
    assert "Solr finds all 10 works" in library.run("verify").out
