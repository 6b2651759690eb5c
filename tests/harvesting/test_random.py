"""Whatever happens to the harvests, the first that succeeds gives what a fresh index gives."""

import random
import signal
from collections import Counter

import pytest

from tests.harvesting.repositories import DAYS, SECONDS, Reply, collection, marcxml, oai_error
from tests.indexer.pipeline import interrupting
from tests.indexer.pipeline.test_updates import AUTHORS, ORIGINALS, TRANSLATIONS, observed
from tests.werkschau.operating import Library

NAMES = range(16)
AUTHORITIES = {0: AUTHORS[0], 1: AUTHORS[1]}
ROUNDS = 6


class Trouble:
    def __init__(self, seed, repository):
        self.chance, self.repository = random.Random(seed), repository
        self.seen = Counter()

    def record(self, name):
        pick = self.chance.choice
        if name in AUTHORITIES:
            heading = f"100 1_ $a{AUTHORITIES[name]}$d18{pick(range(10, 90))}-"
            return marcxml(f"a{name}", "", heading, kind="z ")
        id = f"r{name}{pick(('', '', '', 'b'))}"
        lines = [f"005 20{pick(range(10, 24))}0101120000.0", f"100 1_ $a{pick(AUTHORS)}"]
        lines += pick(([], [], [f"240 10 $a{pick(ORIGINALS)}"], ["942 __ $n1", f"999 __ $c{name}"]))
        title = marcxml(id, pick(ORIGINALS + TRANSLATIONS), *lines)
        holdings = marcxml(f"h{name}", "", f"004 {id}", f"852 __ $hA {pick(NAMES)}", kind="x ")
        return pick((title, title, collection(title, holdings)))

    def change(self):
        repository, name = self.repository, self.chance.choice(NAMES)
        if self.chance.random() < 0.3:
            repository.delete(name)
        else:
            repository.put(name, self.record(name))
        repository.let_pass(seconds=self.chance.choice((0, 0, 1, 400, 90_000)))

    def meddle(self, request, body):
        mishaps = {
            "busy": Reply(b"", 500),
            "hung up": Reply(status=None),
            "cut": body[: self.chance.randrange(len(body))],
            "page": b"<html><title>Oops</title></html>",
            "error": oai_error("badResumptionToken"),
        }
        what = self.chance.choices(["", "change", "expiry", *mishaps], (28, 8, 1, *[1] * 5))[0]
        self.seen[what] += 1
        if what == "change":
            self.change()
        self.repository.edition += what == "expiry"
        return mishaps.get(what)


def fresh_index(repository, folder):
    fresh = Library(folder)
    folder.mkdir()
    fresh.index(collection(*filter(None, (entry.xml for entry in repository.entries.values()))))
    return fresh


def state(library):
    (source,) = library.run("status", "--json").json["sources"]
    sizes = {name: source[name] for name in ("records", "holdings", "copies", "authorities")}
    return sizes, observed(library.catalog)


@pytest.mark.parametrize("seed", range(2))
def test_after_failures_and_kills_the_catalogue_equals_a_fresh_index(library, repository, seed):
    trouble = Trouble(seed, repository)
    chance, seen = trouble.chance, trouble.seen
    repository.granularity = (SECONDS, DAYS)[seed % 2]
    library.harvests_from(repository.url, "retries = 0")
    for name in NAMES:
        repository.put(name, trouble.record(name))
    for round in range(ROUNDS):
        repository.meddle = trouble.meddle
        for _ in range(3):
            for _ in range(chance.randint(0, 5)):
                trouble.change()
            flags = chance.choice(([], [], [], ["--full", "--force"]))
            arguments = library.arguments("harvest", "--workers", 1, *flags)
            # Most of a harvest's moments are those of its run; the fetching comes first.
            moment = chance.choice((chance.randrange(25), chance.randrange(250), "COMMIT", None))
            by = chance.choice((signal.SIGKILL, signal.SIGKILL, signal.SIGTERM))
            ending = interrupting.run(arguments, at=moment, by=by)
            assert "Traceback" not in ending.err
            seen[ending.status] += 1
        repository.meddle = lambda request, body: None
        seen["resumed"] += library.harvest().report["harvests"][0]["resumed"]
        assert state(library) == state(fresh_index(repository, library.folder / f"fresh-{round}"))
    assert all(seen[what] for what in (-signal.SIGKILL, 0, 1, "resumed", "change")), seen
    assert library.run("verify").status == 0
