"""A SolrCloud of two nodes, started by scripts/solr."""

import os
import random
import socket
import subprocess
from contextlib import ExitStack, suppress

import psutil
import pytest

import werkschau
from tests import needs, solr
from tests.werkschau.operating import Library, books, marc


def free_port():
    """For two nodes, their stop ports and ZooKeeper."""
    while True:
        port = random.SystemRandom().randrange(22_000, 30_000)
        with suppress(OSError), ExitStack() as held:
            for offset in (0, 1, -1000, -999, 1000):
                held.enter_context(socket.create_server(("127.0.0.1", port + offset)))
            return port


@pytest.fixture
def cloud(tmp_path):
    solr.configured_url()
    needs.program(os.environ.get("SOLR", "solr"))
    # These JVMs live too briefly for the optimising compiler to pay.
    environment = os.environ | {"SOLR_OPTS": "-XX:TieredStopAtLevel=1"}

    def script(*arguments):
        command = [needs.ROOT / "scripts/solr", *map(str, arguments), "--data", tmp_path / "solr"]
        return subprocess.check_output(command, text=True, env=environment, timeout=400).strip()

    yield script
    script("stop")


def test_searches_go_on_when_one_of_two_nodes_is_stopped(cloud, tmp_path):
    urls = cloud("start", "--nodes", 2, "--port", free_port(), "--heap", "300m")
    processes = [psutil.Process(int(path.read_text())) for path in tmp_path.glob("solr/*/pid")]
    listeners = [c for p in processes for c in p.net_connections() if c.status == "LISTEN"]
    assert len(processes) == 3
    assert {c.laddr.ip.removeprefix("::ffff:") for c in listeners} == {"127.0.0.1"}

    library = Library(tmp_path)
    library.configure(f'engine = "solr"\n[solr]\nurl = "{urls}"\nshards = 2\nreplicas = 2')
    library.index(books(40))
    with werkschau.open_catalog(library.catalog) as catalog:
        before = catalog.search("Roman")
        assert before["total"] == 40
        cloud("stop", "--node", 1)
        with pytest.raises(OSError, match="refused"):
            solr.collections(urls, "")
        assert [catalog.search("Roman") for _ in range(10)] == [before] * 10

        library.index(marc("new", "Roman ohne Knoten"))
        assert catalog.search("Roman")["total"] == 41
