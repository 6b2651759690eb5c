"""A removed file fills the disk for as long as a process has it mapped."""

import os
import re
import subprocess
import time

import httpx2
import psutil
import pytest

from tests.needs import ROOT
from tests.werkschau.operating import COMMAND, books

_PAGES = ("/", "/search", "/search?q=Roman", "/api/complete?q=Rom", "/records/main/b1")
_PATIENCE_SECONDS = 60


def mapped_generations(server):
    paths = (each.path for each in server.memory_maps())
    return {found[1] for path in paths if (found := re.search("/catalog/index/([^/]+)/", path))}


@pytest.mark.parametrize("command", ["serve", "desk"])
def test_a_running_server_lets_go_of_a_replaced_index(library, command):
    library.index(books(3))
    pages = ("/",) if command == "desk" else _PAGES
    environment = {k: v for k, v in os.environ.items() if k != "WERKSCHAU_DESK_TOKEN"}
    with psutil.Popen(
        [*COMMAND, *library.arguments(command, "--port", 0)],
        stdout=subprocess.PIPE,
        text=True,
        cwd=ROOT,
        env=environment,
    ) as server:
        try:
            address = re.search(r"(http://127\.0\.0\.1:\d+)\S*", server.stdout.readline())
            with httpx2.Client(trust_env=False, follow_redirects=True, timeout=120) as client:

                def visit():
                    for url in (address[0], *(address[1] + page for page in pages)):
                        assert client.get(url).status_code == 200

                visit()
                assert mapped_generations(server) == set(library.generations())
                assert library.run("rebuild").status == 0
                current, end = set(library.generations()), time.monotonic() + _PATIENCE_SECONDS
                # The desk may still be making a list from the old index.
                while mapped_generations(server) != current and time.monotonic() < end:
                    visit()
                assert mapped_generations(server) == current
        finally:
            server.terminate()
