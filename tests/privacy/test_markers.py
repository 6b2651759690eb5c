"""A marker in a private place is in no output of the site or the commands."""

import gc
import re
from itertools import chain

import pytest

import werkschau
from indexer.mappings.mab.public import public_record
from indexer.settings import SourceSettings
from tests.privacy import outputs
from tests.privacy.places import SETTINGS
from tests.privacy.planting import FORMATS, Planting
from tests.webapp.sites import visiting
from tests.werkschau.operating import Library, books


@pytest.fixture(autouse=True)
def collected_commands(monkeypatch):
    """A command freezes what the process holds, and so would keep earlier commands' files open."""
    monkeypatch.setattr(gc, "freeze", lambda: gc.collect(1))
    yield
    gc.collect()


def catalogue(folder, planting, *, hidden, filler=0, **engine):
    library = Library(folder)
    library.configure(SETTINGS)
    if filler:
        export = library.export(books(filler))
        werkschau.index_files(library.catalog, export, source="filler", workers=1, **engine)
    return library, send(library, planting, hidden=hidden)


def send(library, planting, *, hidden):
    """Returns what the runs printed and reported."""
    return [
        (f"index {source}", str(library.index(export, flags=f"--source {source}")))
        for source, export in planting.exports(hidden=hidden).items()
    ]


def markers_in(text):
    return set(re.findall("zq[a-z]{7}", text.lower()))


def sightings(*outputs):
    """Each marker that occurs, with the first output that has it."""
    found = {}
    for name, text in chain(*outputs):
        found = dict.fromkeys(markers_in(text), name) | found
    return found


def leaks(seen, planting):
    private = planting.markers["SECRET"] | planting.markers["HIDDEN"]
    return {f"{line} in {seen[marker]}" for marker, line in private.items() if marker in seen}


def unseen(seen, markers):
    return {line for marker, line in markers.items() if marker not in seen}


def test_what_is_private_from_the_start_is_in_no_output(tmp_path):
    planting = Planting(seed=1)
    library, runs = catalogue(tmp_path, planting, hidden=True)
    site = sightings(outputs.of_site(library, planting, outputs.work_ids(library)))
    commands = sightings(runs, outputs.of_commands(library, planting))
    searches = sightings(outputs.of_searches(library, planting.markers["SECRET"]))
    assert leaks(site | commands | searches, planting) == set()
    assert unseen(site, planting.markers["PUBLIC"]) == set()
    assert unseen(commands, planting.markers["PUBLIC"]) == set()


def test_what_an_update_hides_is_in_no_output_any_more(tmp_path, engine_options):
    """The filler keeps the update from building afresh, so deleted documents stay in the index."""
    # Both engines serve the same pages, so on Solr one format is enough.
    planting = Planting(seed=2, formats=["mab"] if engine_options else FORMATS)
    library, _ = catalogue(tmp_path, planting, hidden=False, filler=120, **engine_options)
    works, hidden = outputs.work_ids(library), planting.markers["HIDDEN"]
    assert unseen(sightings(outputs.of_records(library, planting)), hidden) == set()
    with visiting(library.catalog) as client:
        headings = [url for url in outputs.headings(client) if hidden.keys() & markers_in(url)]

    runs = send(library, planting, hidden=True)
    seen = sightings(
        runs,
        outputs.of_site(library, planting, works | outputs.work_ids(library)),
        outputs.of_commands(library, planting),
        outputs.of_searches(library, hidden),
    )
    assert leaks(seen, planting) == set()
    assert unseen(seen, planting.markers["PUBLIC"]) == set()
    with visiting(library.catalog) as client:
        assert {client.get(url).status_code for url in headings} == {404}


def test_shelf_and_classes_show_public_markers_and_no_others(tmp_path):
    planting = Planting(seed=5, formats=["marc"])
    library, _ = catalogue(tmp_path, planting, hidden=True)
    with visiting(library.catalog) as client:
        seen = sightings((url, client.get(url).text) for url in outputs.filed_lists(client))
    assert leaks(seen, planting) == set()
    filed = {m: line for m, line in planting.markers["PUBLIC"].items() if "$hPUBLIC" in line}
    filed |= {m: line for m, line in planting.markers["PUBLIC"].items() if "$2rvk" in line}
    assert len(filed) >= 3
    assert unseen(seen, filed) == set()


def test_a_public_marker_is_found_by_each_way_of_searching(tmp_path):
    planting = Planting(seed=3, formats=["sheet", "marc"])
    library, _ = catalogue(tmp_path, planting, hidden=True)
    title = next(iter(planting.markers["PUBLIC"]))
    answers = list(outputs.of_searches(library, [title]))
    assert [name for name, text in answers if title not in text.lower()] == []


@pytest.mark.parametrize(
    ("form", "name", "faulty", "leak"),
    [
        ("marc", "indexer.mappings.marc.layouts.Layout.hides", lambda *_: False, "$jHIDDEN"),
        (
            "mods",
            "indexer.mappings.mods.public._has_suppressed",
            lambda *_: False,
            "<shelfLocator>",
        ),
        ("mab", "indexer.mappings.mab.source.public_record", None, "088 $aDE-1"),
        ("sheet", "indexer.mappings.local_rules.is_suppressed", lambda *_: False, "s2,HIDDEN"),
    ],
)
def test_a_leak_would_be_noticed(tmp_path, monkeypatch, form, name, faulty, leak):
    # For MAB2, the source view alone forgets the library's rules.
    monkeypatch.setattr(name, faulty or (lambda record, _: public_record(record, SourceSettings())))
    planting = Planting(seed=4, formats=[form])
    library, _ = catalogue(tmp_path, planting, hidden=True)
    seen = sightings(outputs.of_records(library, planting))
    assert any(leak in each for each in leaks(seen, planting))
