"""Solr, on two shards, answers what Tantivy answers."""

import random
from contextlib import ExitStack
from datetime import date

import pytest

import werkschau
from indexer.criteria.clauses import AllOf, AnyOf, Phrase, Prefix, Scoring, Token
from indexer.criteria.filters import OneOf, YearRange
from indexer.criteria.request import ALL_FACETS, SORTS, SearchRequest
from indexer.query.compiling import compile_query
from tests.needs import ROOT
from tests.werkschau.operating import marc

ODD = ['a"b', "a\\b", "${q}", "{!x}", "a,b", "a:(b", "AND", "*", "ö/ü", "𝔸 ~^"]
WORDS = ["Winter", "Garten", "Reise", "Nacht", "Insel", "Brief"]


def generated(seed, numbers):
    chance = random.Random(seed)
    for number in numbers:
        work = random.Random(chance.randrange(250))
        title = f"{' '.join(work.sample(WORDS, 2))} {work.randrange(10**6)}"
        creator = f"100 1_ $aName{int(work.paretovariate(0.4)) % 90}, Vera"
        year = chance.choice([chance.randrange(1890, 2020), date.today().year + 15, "uuuu"])
        kind, dates = chance.choices(
            [("am", f"s{year}    "), ("as", f"c{year}9999"), ("as", "d19481972")], [8, 1, 1]
        )[0]
        yield marc(
            f"g{number}",
            title,
            f"008 990101{dates}xx {' ' * 17}{chance.choice(['ger', 'eng', 'fre'])} d",
            creator,
            f"650 _0 $aThema {int(chance.paretovariate(0.5))}",
            f"650 _0 $aX {chance.choice(ODD).replace('$', '')} y",
            f"852 __ $aDE-{chance.randrange(40)}$bM{number % 3}$hS {number}",
            kind=kind,
        )


@pytest.fixture(scope="module")
def snapshots(tmp_path_factory, solr_options):
    """Of a catalogue that has had an update, on Tantivy and on Solr."""
    folder = tmp_path_factory.mktemp("agreement")
    (folder / "all.mrc").write_bytes(b"".join(generated(1, range(700))))
    (folder / "update.mrc").write_bytes(b"".join(generated(2, range(680, 720))))
    (folder / "odd.csv").write_text("id,title,author\nodd,Odd ${q} one,${q}\n")
    with ExitStack() as stack:
        opened = []
        for name, options in (("tantivy", {}), ("solr", solr_options)):
            first = [ROOT / "sample_data", folder / "all.mrc", folder / "odd.csv"]
            werkschau.index_files(folder / name, first, workers=1, **options)
            werkschau.index_files(folder / name, folder / "update.mrc", workers=1)
            catalog = stack.enter_context(werkschau.open_catalog(folder / name))
            opened.append(stack.enter_context(catalog.snapshot()))
        yield opened


def random_request(chance, values):
    facets = chance.sample(sorted(values), chance.choice([0, 0, 1, 1, 2]))
    years = [None, None, 0, 1950, 1979, 2001, date.today().year + 1]
    year_from, year_to = chance.choice(years), chance.choice(years)
    q = chance.choice(["", "", "kafka", *WORDS])
    filters = {f: OneOf(tuple(chance.choices(values[f], k=chance.randint(1, 3)))) for f in facets}
    span = YearRange(year_from, year_to if (year_to or 0) >= (year_from or 0) else None)
    return SearchRequest(
        q=q,
        filters=filters if span == YearRange() else filters | {"year": span},
        sort=chance.choice(SORTS),
        page=chance.choice([1, 1, 2, 7]),
        per_page=chance.choice([3, 20]),
        facets=ALL_FACETS,
        facet_limit=chance.choice([1, 3, 20]),
    )


@pytest.mark.parametrize("seed", range(4))
def test_totals_facets_and_orders_are_the_same(snapshots, seed):
    everything = snapshots[0].search(SearchRequest(facets=ALL_FACETS, facet_limit=60))
    values = {name: [v.value for v in facet.values] for name, facet in everything.facets.items()}
    del values["year"]
    chance, hits = random.Random(seed), 0
    for _ in range(35):
        request = random_request(chance, values)
        expected, found = (snapshot.search(request) for snapshot in snapshots)
        assert found.total == expected.total, request
        for facet in ALL_FACETS:
            assert found.facets[facet] == expected.facets[facet], (facet, request)
        if request.sort != "relevance" or not request.q:
            assert listed(found) == listed(expected), request
        hits += len(found.hits)
    assert hits > 50


def listed(result):
    return [
        (
            hit.work.id,
            hit.editions_matched,
            len(hit.editions) < 10 and {e.key for e in hit.editions},
        )
        for hit in result.hits
    ]


@pytest.mark.parametrize("facet", ["creator", "subject"])
def test_every_value_can_be_selected(snapshots, facet):
    request = SearchRequest(facets=(facet,), facet_limit=1000)
    listing = snapshots[0].search(request).facets[facet]
    assert snapshots[1].search(request).facets[facet] == listing
    odd = [value for value in listing.values if value.value.startswith(("X ", "$"))]
    assert odd
    for value in odd:
        chosen = SearchRequest(
            filters={facet: OneOf((value.value,))}, facets=(facet,), facet_limit=1
        )
        expected, found = (snapshot.search(chosen) for snapshot in snapshots)
        assert (found.total, found.facets) == (value.count, expected.facets)


def title(word, score=1.0):
    return Scoring(Token("title", word), score)


CLAUSES = [
    AllOf(),
    AllOf(excluded=(title("garten"),)),
    AllOf((AllOf(excluded=(title("garten"),)), title("nacht"))),
    AllOf((title("nacht"),), (title("insel"),), (title("garten", 3),)),
    AnyOf((title("nacht", 2), title("garten", 3), title("insel", 4), AnyOf(()))),
    AnyOf((AnyOf((title("nacht", 9), title("insel", 2))), title("garten", 5))),
    AnyOf((AllOf((title("nacht", 2), title("insel", 2))), title("garten", 3))),
    AnyOf((Prefix("title", "gar", then="[s-t]"), Prefix("title", "nach", then="[0-9.]"))),
    AllOf((Prefix("title", "gar"),), preferred=(Scoring(Phrase("title", ("nacht", "garten")), 5),)),
    AnyOf(
        (
            title("insel"),
            *(kind("title", odd.replace(" ", "")) for odd in ODD for kind in (Token, Prefix)),
            *(Prefix("title", odd.replace(" ", ""), then="[^0-9]") for odd in ODD),
            Phrase("title", tuple(ODD[:-1])),
        )
    ),
]


@pytest.mark.parametrize("clause", CLAUSES)
def test_each_kind_of_clause_finds_and_ranks_the_same(snapshots, clause):
    expected, found = (
        snapshot.index.match_editions(clause, SearchRequest(), 0, 1000) for snapshot in snapshots
    )
    assert expected[0] > 0
    assert found == expected


def test_a_query_of_the_greatest_length_is_answered(snapshots):
    words = " OR ".join(["nacht", *(f"w{n}x" for n in range(200))])[:1000].rpartition(" OR")[0]
    expected, found = (s.index.match(compile_query(words), SearchRequest()) for s in snapshots)
    assert found.total == expected.total > 0


@pytest.mark.parametrize("groups", [1, 200])
def test_more_clauses_than_solr_allows_are_a_bad_request(snapshots, groups):
    words = [Token("title", f"w{n}") for n in range(66_000)]
    clause = AnyOf(tuple(AllOf(tuple(words[start::groups])) for start in range(groups)))
    with pytest.raises(werkschau.RequestError, match="too many words"):
        snapshots[1].index.match(clause, SearchRequest())


def test_tokens_are_counted_over_all_shards(snapshots):
    expected, found = (snapshot.index for snapshot in snapshots)
    assert found.tokens("title", "ameri", 1) == expected.tokens("title", "ameri", 1) != []
    asked = ["amerika", "nowhere", *ODD]
    assert found.frequencies("title", asked) == expected.frequencies("title", asked) != {}
    assert found.frequencies("title", []) == {}


def test_all_editions_are_the_same(snapshots):
    expected, found = (list(snapshot.all_editions()) for snapshot in snapshots)
    assert found == expected
    assert len(snapshots[1].index.fetch("manifestation")) == snapshots[0].counts().editions
