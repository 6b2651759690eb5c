"""The table of neighbours spares most searches the fuzzy one, and costs none its suggestion."""

from random import Random

import pytest
from rapidfuzz.distance import OSA

from indexer.engines.protocol import FEWEST_OF_A_NEIGHBOUR
from indexer.engines.tantivy.reader import TantivyReader
from indexer.generation import layers
from indexer.query import repair
from tests.webapp.sites import index_records, marc
from werkschau import open_catalog

FIRST = ["Kindern", "Schiller", "Müller", "Regeln", "history", "Haus", "reading", "Straße"]
LATER = [["Gärten", "Buddenbrooks"], ["Lehrerinnen", "Mann"]]
RARE = ["Quelle", "Ufer", "Zaun", "Lexika", "criteria"]


def with_slip(word, random):
    at, letter = random.randrange(len(word) - 1), random.choice("aenrstx")
    cut = random.randrange(len(word))
    return random.choice(
        [
            word[:cut] + letter + word[cut + 1 :],
            word[:cut] + letter + word[cut:],
            word[:cut] + word[cut + 1 :],
            word[:at] + word[at + 1] + word[at] + word[at + 2 :],
        ]
    )


@pytest.fixture(scope="module", params=[0, 10**6], ids=["merged", "in layers"])
def library(request, tmp_path_factory):
    """A catalogue in which updates have made further words common, and its misspelt titles."""
    folder, random = tmp_path_factory.mktemp("neighbours") / "catalog", Random(1)
    words = [*FIRST, *LATER[0], *LATER[1]]
    slips = sorted({with_slip(word, random) for word in words for _ in range(10)})
    misspelt = [f"{slip} {random.choice(['Wasser', 'Feuer'])}" for slip in slips]
    runs = [misspelt + RARE, [], []]
    for place, common in enumerate((FIRST, *LATER)):
        for word in common:
            # Each run alone brings too few of the later words.
            runs[0] += [f"{word} Wasser Band{n}" for n in range(5)]
            runs[place] += [f"{word} Wasser Heft{n}" for n in range(5)]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(layers, "_FEWEST_MERGED", request.param)
        patch.setattr(layers, "_SHARE_MERGED", 0)
        for run, titles in enumerate(runs):
            records = (marc(f"{run}-{n}", f"245 10 $a{title}") for n, title in enumerate(titles))
            index_records(folder, list(records))
    with open_catalog(folder) as catalog:
        yield catalog, misspelt


def test_every_common_word_within_one_slip_is_found(library):
    with library[0].snapshot() as snapshot:
        tokens = {token: n for token, n in snapshot.index.tokens("any", "") if token[0].isalpha()}
        common = {token for token, count in tokens.items() if count >= FEWEST_OF_A_NEIGHBOUR}
        assert {"buddenbrook", "mann", "kind"} <= common
        for token in tokens:
            expected = {other for other in common if OSA.distance(token, other) <= 1}
            assert snapshot.index.neighbours([token]) == expected, token
        assert snapshot.index.neighbours(["мир"]) is None


def test_suggestions_are_those_of_the_fuzzy_search(library, monkeypatch):
    catalog, misspelt = library
    queries = [*misspelt, *(title.split()[0] for title in misspelt)]
    quick = {q: catalog.search(q)["suggestion"] for q in queries}
    monkeypatch.setattr(TantivyReader, "neighbours", lambda self, words: None)
    assert quick == {q: catalog.search(q)["suggestion"] for q in queries}
    assert 50 < sum(map(bool, quick.values())) < len(quick) - 50


def test_a_word_without_neighbours_needs_no_fuzzy_search(library, monkeypatch):
    monkeypatch.delattr(repair, "guesses")
    assert [library[0].search(word)["total"] for word in RARE] == [1] * len(RARE)
