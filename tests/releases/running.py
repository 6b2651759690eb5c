"""Runs the installed Werkschau from outside, by nothing but what a release makes public."""

import http.client
import re
import shlex
import shutil
import signal
import subprocess
import sys
from contextlib import chdir, closing, contextmanager
from importlib.metadata import entry_points
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlsplit

from click.testing import CliRunner

from tests.releases import library_system

RELEASES = Path(__file__).resolve().parent
INPUTS = RELEASES / "inputs"


def program():
    [script] = entry_points(group="console_scripts", name="werkschau")
    return script.load()


def working_copy(release, folder):
    """Fills the folder with the release's `catalog` and with the `exports`."""
    shutil.copytree(release / "catalog", folder / "catalog")
    shutil.copytree(INPUTS / "exports", folder / "exports")
    library_system.connect(folder / "catalog")
    return folder


def regroup(folder):
    """Overrides that give the next run a merge and a split to report."""
    merge = '[[merge]]\nrecords = ["main:100002", "main:100010"]'
    split = '[[split]]\nrecords = ["main:100030"]'
    (folder / "catalog" / "overrides.toml").write_text(f"{merge}\n{split}\n")


def run(folder, line):
    handler = signal.getsignal(signal.SIGTERM)
    try:
        with chdir(folder):
            return CliRunner().invoke(program(), shlex.split(line), catch_exceptions=False)
    finally:
        signal.signal(signal.SIGTERM, handler)


def output(folder, line):
    result = run(folder, line)
    assert result.exit_code == 0, f"{line}: {result.stderr}"
    return result.stdout


class Answer(NamedTuple):
    status: int
    media_type: str
    location: str
    text: str


class Site:
    def __init__(self, port):
        self._port = port

    def ask(self, url, form=None):
        headers = {"Content-Type": "application/x-www-form-urlencoded"} if form else {}
        with closing(http.client.HTTPConnection("127.0.0.1", self._port, timeout=120)) as server:
            server.request("POST" if form else "GET", url, form, headers)
            response = server.getresponse()
            return Answer(
                response.status,
                response.getheader("Content-Type", "").partition(";")[0],
                local(response.getheader("Location", "")),
                response.read().decode(),
            )

    def follow(self, url):
        """The address at which the redirects end, and its answer."""
        for _ in range(5):
            answer = self.ask(url)
            if not answer.location:
                break
            url = answer.location
        return url, answer


def local(address):
    return urlsplit(address)._replace(scheme="", netloc="", fragment="").geturl()


@contextmanager
def serving(folder):
    command = [sys.executable, "-m", "werkschau", "serve", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, cwd=folder) as server:
        try:
            address = re.search(r"http://127\.0\.0\.1:(\d+)", server.stdout.readline())
            assert address, "`werkschau serve` did not start"
            yield Site(int(address[1]))
        finally:
            server.terminate()
