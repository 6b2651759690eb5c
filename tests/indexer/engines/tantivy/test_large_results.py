"""The shortcuts for large results must answer exactly as the plain way does."""

from random import Random

import numpy as np
import pytest

from benchmarks.synthetic.writing import write
from indexer.engines.columns import facets
from indexer.engines.tantivy import common_words, counting, listing, reader, row_bits
from indexer.formats.record import Field, Record
from indexer.generation import layers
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
    {"language": "ger", "carrier": "print", "per_page": 4},
    {"subject": ["Thema1", "Thema2", "Thema3"], "held": "ours", "sort": "creator"},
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


@pytest.fixture(params=["built", "updated", "merged"])
def catalog(request, tmp_path, monkeypatch):
    monkeypatch.setattr(common_words, "FEWEST_EDITIONS", 1)
    monkeypatch.setattr(common_words, "SAMPLED", 1)
    monkeypatch.setattr(reader, "FIRST_LOOK", 8)
    monkeypatch.setattr(facets, "_MANY_ROWS", 4)
    monkeypatch.setattr(layers, "is_due", lambda recent, base: request.param == "merged")
    random = Random(1)
    runs = [[book(number, random) for number in range(200)]]
    if request.param != "built":
        runs.append([book(number, random, "d") for number in (89, 179, 3, 4)])
        runs.append([book(number, random) for number in (*range(10, 20), *range(200, 215))])
    for records in runs:
        write(tmp_path / "run.mrc", records)
        index_files(tmp_path / "catalog", [tmp_path / "run.mrc"])
    return tmp_path / "catalog"


def test_common_words_and_blocks_list_what_tantivy_lists(catalog, monkeypatch):
    (generation,) = (catalog / "index").iterdir()
    assert len(common_words.CommonWords(generation).places) >= 6
    by_words = answers(catalog)
    monkeypatch.setattr(common_words.CommonWords, "cover", lambda self, clause: False)
    for hits_per_block in (0, 10**6):
        monkeypatch.setattr(listing, "_HITS_PER_BLOCK", hits_per_block)
        assert answers(catalog) == by_words
    assert sum(answer["total"] > 8 for answer in by_words) > 20


def test_counting_by_work_gives_what_counting_by_edition_gives(catalog, monkeypatch):
    monkeypatch.setattr(counting, "LARGE_SHARE", 0)
    monkeypatch.setattr(facets, "LARGE_SHARE", 0)
    by_work = answers(catalog)
    for common_share, largest_works in ((0.2, 30), (1, 1)):
        monkeypatch.setattr(row_bits, "COMMON_SHARE", common_share)
        monkeypatch.setattr(row_bits, "LARGEST_WORKS", largest_works)
        assert answers(catalog) == by_work
    monkeypatch.setattr(facets, "present_decade", lambda: 300)
    assert answers(catalog) == by_work
    monkeypatch.setattr(counting, "LARGE_SHARE", 2)
    monkeypatch.setattr(facets, "LARGE_SHARE", 2)
    assert answers(catalog) == by_work
    monkeypatch.setattr(facets, "_MANY_ROWS", 10**6)
    monkeypatch.setattr(reader.TantivyReader, "_listed", lambda self, _: self._tables.all_rows)
    assert answers(catalog) == by_work


@pytest.mark.parametrize("seed", range(20))
def test_bits_reach_the_works_that_have_any_of_them(seed):
    """Works may end anywhere in a word of 64 bits, and may fill several."""
    random = np.random.default_rng(seed)
    work_rows = np.cumsum([0, *random.choice([1, 1, 1, 2, 3, 63, 64, 65, 200], 40)])
    ends, size = row_bits.WorkEnds(work_rows), work_rows[-1]
    for share in (0, 0.005, 0.3, 1):
        mask = random.random(size) < share
        reached = row_bits.as_mask(ends.reached_by(row_bits.as_bits(mask)), size)
        last_rows = work_rows[1:][np.logical_or.reduceat(mask, work_rows[:-1])] - 1
        assert np.flatnonzero(reached).tolist() == last_rows.tolist()
