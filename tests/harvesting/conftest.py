import json

import pytest

from indexer.harvesting import transport
from tests.harvesting.repositories import Repository, serving
from tests.werkschau.operating import Library


class HarvestingLibrary(Library):
    def harvests_from(self, url, more="", source="main"):
        self.configure(f'[sources.{source}.harvest]\nurl = "{url}"\n{more}')

    def harvest(self, flags="", status=0):
        report = self.folder / "harvest.json"
        report.unlink(missing_ok=True)
        outcome = self.run("harvest", "--workers", 1, "--report", report, *flags.split())
        assert outcome.status == status, outcome.err
        return outcome._replace(report=json.loads(report.read_bytes()) if report.exists() else None)


@pytest.fixture(autouse=True)
def pauses(monkeypatch):
    """The seconds that a harvest would have waited."""
    waited = []
    monkeypatch.setattr(transport, "sleep", waited.append)
    monkeypatch.setenv("no_proxy", "*")
    return waited


@pytest.fixture
def repository():
    repository = Repository()
    with serving(repository.reply) as repository.url:
        yield repository


@pytest.fixture
def library(tmp_path, repository):
    library = HarvestingLibrary(tmp_path)
    library.harvests_from(repository.url)
    return library
