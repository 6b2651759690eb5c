"""The shortcuts for large results must answer exactly as the plain way does."""

from random import Random

import pytest

from benchmarks.synthetic.writing import write
from indexer.engines.columns import facets
from indexer.engines.tantivy import bitmaps, counting, listing, reader
from indexer.formats.record import Field, Record
from werkschau import index_files, open_catalog

WORDS = ["Wasser", "Feuer", "Erde", "Luft", "Mueller", "Müller", "Stein", "Hochwasser"]
QUERIES = [
    "", "Wasser", "Mueller", "Hochwasser", "Wasser Feuer", "Wasser -Erde", "Luft OR Stein",
    'Feuer -"Erde Luft"', "Wasser OR Nummer7", "Wass* Feuer", "title:Stein",
]  # fmt: skip
FILTERS = [
    {},
    {"language": ["ger", "cze"]},
    {"language": "eng", "year_from": 1985, "sort": "year"},
    {"year_from": 1960, "year_to": 1990, "page": 2, "per_page": 5},
]


def book(number, random, status="n"):
    work = number % 90
    title = " ".join(Random(work).sample(WORDS, 3))
    year, language = random.randrange(1950, 2020), random.choice(["ger", "ger", "eng", "cze"])
    dates = f"m{year}9999" if number % 17 == 0 else f"s{year}    "
    fields = (
        Field("001", "", str(number)),
        Field("008", "", f"200101{dates}".ljust(35) + f"{language}  "),
        Field("100", "1 ", f"\x1faNummer{work}, Ada"),
        Field("245", "10", f"\x1fa{title}"),
        Field("500", "  ", f"\x1fa{random.choice(WORDS)}"),
        Field("650", " 4", f"\x1faThema{random.randrange(40)}"),
    )
    return Record("marc", f"00000{status}am a2200000 c 4500", fields)


def answers(path):
    with open_catalog(path) as catalog:
        return [catalog.search(q, facets="all", **rest) for q in QUERIES for rest in FILTERS]


@pytest.fixture(params=["built", "updated"])
def catalog(request, tmp_path, monkeypatch):
    monkeypatch.setattr(bitmaps, "FEWEST_EDITIONS", 1)
    monkeypatch.setattr(reader, "FIRST_LOOK", 8)
    random = Random(1)
    runs = [[book(number, random) for number in range(200)]]
    if request.param == "updated":
        runs.append([book(number, random, "d") for number in (89, 179, 3, 4)])
        runs.append([book(number, random) for number in (*range(10, 20), *range(200, 215))])
    for records in runs:
        write(tmp_path / "run.mrc", records)
        index_files(tmp_path / "catalog", [tmp_path / "run.mrc"])
    return tmp_path / "catalog"


def test_bitmaps_and_blocks_list_what_tantivy_lists(catalog, monkeypatch):
    (generation,) = (catalog / "index").iterdir()
    assert len(bitmaps.Bitmaps(generation).words) >= 6
    by_bitmaps = answers(catalog)
    monkeypatch.setattr(bitmaps.Bitmaps, "cover", lambda self, clause: False)
    for hits_per_block in (0, 10**6):
        monkeypatch.setattr(listing, "_HITS_PER_BLOCK", hits_per_block)
        assert answers(catalog) == by_bitmaps
    assert sum(answer["total"] > 8 for answer in by_bitmaps) > 20


def test_counting_by_work_gives_what_counting_by_edition_gives(catalog, monkeypatch):
    monkeypatch.setattr(counting, "LARGE_SHARE", 0)
    monkeypatch.setattr(facets, "LARGE_SHARE", 0)
    by_work = answers(catalog)
    monkeypatch.setattr(facets, "present_decade", lambda: 300)
    assert answers(catalog) == by_work
    monkeypatch.setattr(counting, "LARGE_SHARE", 2)
    monkeypatch.setattr(facets, "LARGE_SHARE", 2)
    assert answers(catalog) == by_work
