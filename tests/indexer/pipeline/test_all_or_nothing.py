"""Whatever ends a run, the catalogue is the old one or the new one, and the site stays up."""

import json
import signal
import threading
import urllib.request
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from itertools import count

import pytest

import werkschau
from indexer.engines.columns.layers import Layers
from indexer.engines.tantivy import common_words
from indexer.pipeline.progress import Progress
from tests.indexer.pipeline import interrupting
from tests.werkschau.operating import books, marc

KEPT = 30


@pytest.fixture(autouse=True)
def _words_have_lists(monkeypatch):
    """The first run decides that, and a search for "Nacht" then depends on what updates add."""
    monkeypatch.setattr(common_words, "FEWEST_EDITIONS", 2)
    monkeypatch.setattr(common_words, "SAMPLED", 1)


class Nights:
    """Each night's file deletes a record, adds one, and writes the night into the titles of six."""

    def __init__(self, library):
        self.library = library
        self._nights = count(1)
        self.night = 0
        library.index(books(KEPT), self._changes())

    def next_run(self):
        self.night = next(self._nights)
        return self.library.arguments("index", self.library.export(self._changes()))

    def _changes(self):
        changed = (marc(f"c{n}", f"Nacht {self.night} Band {n}") for n in range(5))
        return (
            b"".join(changed)
            + marc(f"n{self.night}", f"Nacht {self.night} neu")
            + marc(f"n{self.night - 1}", "", status="d")
        )

    def in_catalogue(self):
        """The night whose state the index and the store both hold, whole."""
        night = night_of(self.library.search("Nacht"))
        assert len(self.library.titles()) == KEPT + 6
        assert f"Nacht {night} " in self.library.run("show", "c0", "--as", "source").out
        return night

    def repeat(self, arguments):
        run = self.library.run("index", arguments[-1])
        assert (run.status, run.err, self.in_catalogue()) == (0, "", self.night)
        assert len(self.library.generations()) == 1


def night_of(result):
    [night] = {work["title"].split()[1] for work in result["works"]}
    assert result["total"] == len(result["works"]) == 6
    return int(night)


def night_at(address):
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with opener.open(f"{address}/api/search?q=Nacht", timeout=60) as response:
        return night_of(json.load(response))


@contextmanager
def searching_without_pause(address):
    done, seen = threading.Event(), []

    def search():
        while not done.is_set():
            seen.append(night_at(address))

    with ThreadPoolExecutor(1) as pool:
        client = pool.submit(search)
        try:
            yield seen
        finally:
            done.set()
        client.result()


def some_moments(nights, *, spread, around, merging=False):
    """Moments from all through a run, and every one near its commit."""
    interrupting.run(nights.next_run())
    moments = interrupting.run(nights.next_run(), merging=merging).moments
    commit = moments.index("COMMIT")
    everywhere = range(0, len(moments), len(moments) // spread)
    return sorted({*everywhere, *range(commit - around, commit + around + 1)})


def test_kill_9_at_many_moments_while_a_client_searches(library):
    nights = Nights(library)
    moments = some_moments(nights, spread=12, around=4)
    kills = [{"at": at} for at in moments]
    kills += [{"at": "COMMIT", "delay": delay} for delay in (0.0002, 0.0005, 0.001, 0.003)]
    outcomes = []
    with library.serving() as address, searching_without_pause(address) as seen:
        for kill in kills:
            arguments = nights.next_run()
            ending = interrupting.run(arguments, **kill)
            night = nights.in_catalogue()
            assert night in (nights.night - 1, nights.night), kill
            assert night_at(address) == night
            if ending.status == -signal.SIGKILL:
                outcomes.append("new" if night == nights.night else "old")
            nights.repeat(arguments)
            assert night_at(address) == nights.night
    assert outcomes.count("old") >= 8
    assert outcomes.count("new") >= 2
    assert seen == sorted(seen)
    assert len(set(seen)) > 2


def test_kill_9_while_the_layers_are_merged(library):
    def is_flat():
        [generation] = library.catalog.glob("index/*-*")
        words = common_words.CommonWords(generation)
        assert "nacht" in words.places
        assert Layers.open(generation).is_flat == (not len(words.recent))
        return Layers.open(generation).is_flat

    nights, outcomes = Nights(library), []
    moments = some_moments(nights, spread=7, around=1, merging=True)
    assert is_flat()
    nights.repeat(nights.next_run())
    for at in moments:
        assert not is_flat()
        arguments = nights.next_run()
        ending = interrupting.run(arguments, at=at, merging=True)
        behind = nights.night - nights.in_catalogue()
        outcomes.append((ending.status, behind))
        nights.repeat(arguments if behind else nights.next_run())
    killed = {behind for status, behind in outcomes if status == -signal.SIGKILL}
    assert killed == {0, 1}


def test_kill_9_during_the_first_run_leaves_nothing_in_the_way(library):
    arguments = library.arguments("index", library.export(books(5)))
    for at in (1, 3, 10, "COMMIT"):
        assert interrupting.run(arguments, at=at).status == -signal.SIGKILL
        assert "There is no catalogue" in library.run("search", "roman").err
    assert library.index(books(5)).report["added"] == 5
    assert len(library.generations()) == 1


@pytest.mark.parametrize("by", [signal.SIGINT, signal.SIGTERM], ids=["Ctrl-C", "SIGTERM"])
def test_the_exit_status_of_an_interrupted_run_tells_which_catalogue_it_left(library, by):
    nights = Nights(library)
    statuses = set()
    for at in some_moments(nights, spread=4, around=1):
        arguments = nights.next_run()
        ending = interrupting.run(arguments, at=at, by=by)
        assert (ending.status, nights.in_catalogue()) in ((1, nights.night - 1), (0, nights.night))
        assert ("The catalogue is as it was" in ending.err) == (ending.status == 1)
        statuses.add(ending.status)
        nights.repeat(arguments)
    assert statuses == {0, 1}


@pytest.mark.parametrize("kilobytes", [0, 1, 20, 40, 70, 150])
def test_a_disk_that_takes_no_more(library, kilobytes):
    nights = Nights(library)
    arguments = library.arguments("index", library.export(books(300, "Andere", first=100)))
    ending = interrupting.run(arguments, largest_file=kilobytes * 1000)
    assert ending.status == 1
    assert ending.err.startswith(f"Error: {library.catalog}")
    assert nights.in_catalogue() == 0
    nights.repeat(nights.next_run())


def test_a_second_writer_is_turned_away_while_readers_go_on(library):
    library.index(books(3))
    refusals = []

    class SecondWriter(Progress):
        def begin(self, stage, *_):
            if not refusals:
                for command in (["index", export], ["delete", "b1"], ["rebuild"]):
                    refusals.append(library.run(*command))
            assert library.search()["total"] == 3

    export = library.export(books(5))
    werkschau.index_files(library.catalog, [export], progress=SecondWriter())
    assert [(run.status, "Another run is writing" in run.err) for run in refusals] == [
        (1, True)
    ] * 3
    assert library.search()["total"] == 5
