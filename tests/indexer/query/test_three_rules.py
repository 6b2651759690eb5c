"""Hits, totals and facet counts beside a brute-force reading of what a search means."""

import re
from collections import defaultdict
from datetime import date
from random import Random

import pytest
from msgspec.structs import replace

from indexer.criteria.filters import OneOf, YearRange
from indexer.criteria.heading import HeadingFilter
from indexer.criteria.request import ALL_FACETS, SORTS, SearchRequest
from indexer.schema.headings import name_heading, series_heading, subject_heading
from tests.indexer.query.catalogues import book
from tests.webapp.sites import BOOK, SERIAL

# No two share a stem or a beginning, so that matching is a matter of equal words.
WORDS = ["alfa", "bravo", "kilo", "lima", "oskar", "papa", "tango", "zulu", "golf", "hotl"]
NAMES = [
    "Arp, Ida", "Arp, Ida$d1900-1980", "Arp, Ida$d1920-", "Bock, Udo", "Cux, Eva",
    "Dix, Ulf$0(DE-588)11", "Diks, Ulf$0(DE-588)11", "Eck, Mia", "Falk, Tom",
]  # fmt: skip
LANGUAGES = ["ger", "eng", "fre"]
SETTINGS = """
site.our_libraries = ["DE-0", "DE-1"]
fields = [{ name = "fund", from = ["980$b"], facet = true }]
"""
OURS = ("DE-0", "DE-1")
FACETS = (*ALL_FACETS, "fund")
SOUND = "00000nim a2200000 c 4500"
SET = "00000nam a2200000 ca4500"
VOLUME = "00000nam a2200000 cc4500"


def random_records(random, source, works):
    records = []
    for number in range(random.randint(130, 150)):
        name, title = random.choice(works)
        fields = [f"240 10 $a{title}"] if name else []
        own_title = title if random.random() < 0.5 else " ".join(random.sample(WORDS, 2))
        language = random.choice(LANGUAGES)
        for chance, field in [
            (0.4, f"500    $a{random.choice(WORDS)}"),
            (0.4, f"650  7 $a{random.choice(WORDS)}$2gnd"),
            (0.3, f"041 1  $a{language}$a{random.choice(LANGUAGES)}$h{random.choice(LANGUAGES)}"),
            (0.2, f"700 1  $a{random.choice(NAMES)}$4trl"),
            (0.15, f"600 14 $a{random.choice(NAMES)}"),
            (0.2, f"490 0  $a{random.choice(['Reihe Eins', 'Reihe Zwei'])}$v{number}"),
            (0.1, "700 12 $a{}$t{}".format(*random.choice(works[:12]))),
            (0.3, "338    $bcr"),
            (0.1, "502    $aDissertation"),
            *((0.3, f"852    $aDE-{library}$bM{number % 3}$h{number}") for library in range(4)),
        ]:
            fields += [field] if random.random() < chance else []
        fields += [f"980    $bFund {number % each}" for each in (4, 7) if number % 3]
        year = random.choice(["uuuu", *range(1948, 2003, 3)])
        leader = random.choices([BOOK, SOUND, SERIAL, SET], [12, 2, 2, 1])[0]
        key = f"{source}{number}"
        record = book(key, own_title, *fields, by=name, leader=leader, year=year, language=language)
        if leader == SERIAL and year != "uuuu":
            fixed = record[2].text
            run = random.choice([f"c{year}9999", f"d{year}{year + 14}"])
            record[2].text = fixed[:6] + run + fixed[15:]
        records.append(record)
        for part in range(2 if leader == SET else 0):
            volume = f"{own_title}$n{part + 1}$p{random.choice(WORDS)}"
            records.append(book(f"{key}v{part}", volume, f"773 08 $w{key}", leader=VOLUME))
    return records


def value_of(heading, stated):
    return heading.identity.facet_value if heading.identity else stated


class Listed:
    """An edition under one work, with what the rules say it is searched and filtered by."""

    def __init__(self, edition, work):
        self.key, self.work = edition.key, work
        records = edition.records
        books = [record.manifestation for record in records]
        subjects = work.subjects + tuple(s for record in records for s in record.work.subjects)
        titles = [work.title, *(record.work.uniform_title for record in records)]
        titles += [part.title for record in records for part in record.work.contains]
        names = [*work.creators, *edition.version.contributors]
        names += [agent for record in records for agent in record.agents]
        names += [part.creator for record in records for part in record.work.contains]
        texts = [record.title for record in records] + [t.with_parts for t in titles if t]
        texts += [agent.name for agent in names if agent]
        texts += [term.text for subject in subjects for term in subject.terms]
        texts += [note.text for each in books for note in each.notes]
        self.words = set(re.findall(r"\w+", " ".join(texts).lower()))

        self.year, last = edition.years
        last = min(last or 0, date.today().year)
        self.years = set() if self.year is None else set(range(self.year, max(self.year, last) + 1))
        listed_subjects = work.subjects if edition.own_work_id else subjects
        terms = [term for subject in listed_subjects for term in subject.terms]
        self.stated = [(agent.name, value_of(agent, agent.name)) for agent in work.creators]
        self.stated += [(term.text, value_of(term, term.text)) for term in terms]
        self.stated += [(a.name, value_of(a, a.name)) for r in records for a in r.agents]
        roles = [(name_heading(agent), "by") for agent in work.creators]
        roles += [(subject_heading(term), "about") for term in terms]
        for record in () if edition.own_work_id else records:
            roles += [(name_heading(agent), "by") for agent in record.work.creators]
            roles += [(name_heading(agent), "trl") for agent in record.expression.contributors]
            roles += [(series_heading(each), "in") for each in record.manifestation.series]
        self.headings = {
            HeadingFilter(heading.kind, heading.key, each)
            for heading, role in roles
            for each in (role, None)
        }
        self.values = {
            "language": set(edition.languages),
            "carrier": set(edition.carriers),
            "year": {str(year // 10 * 10) for year in self.years},
            "creator": {value_of(agent, agent.name) for agent in work.creators},
            "subject": {value_of(term, term.text) for term in terms},
            "type": {books[0].publication_type},
            "content": {edition.version.content_type},
            "original_language": set(work.original_languages),
            "library": {item.library for record in records for item in record.items},
            "held": {"ours" for item in edition.items if item.library in OURS},
            "location": {f"{item.library}/{item.location}" for item in edition.items},
            "fund": {v for r in records for field in r.record.local_fields for v in field.values},
            "source": {record.record.source for record in records},
        }

    def meant(self, value):
        """A name means all who bear it, unless it has "=" before it."""
        return {value[1:]} if value.startswith("=") else self.bearers.get(value, {value})

    def passes(self, request):
        return request.heading in (None, *self.headings) and all(
            any((chosen.first or 0) <= year <= (chosen.last or 9999) for year in self.years)
            if name == "year"
            else any(self.values[name] & self.meant(value) for value in chosen.values)
            for name, chosen in request.filters.items()
        )


@pytest.fixture(scope="module")
def world(catalogue_of):
    random = Random(2)
    titles = [" ".join(random.sample(WORDS, 3)) for _ in range(70)]
    works = [(random.choice(NAMES) if n < 60 else None, title) for n, title in enumerate(titles)]
    snapshot = catalogue_of(
        SETTINGS, **{s: random_records(random, s, works) for s in ("a", "b")}
    ).snapshot
    listed = [
        Listed(edition, work)
        for work in snapshot.works(snapshot.work_ids(0, 1000))
        for expression in snapshot.expressions(work)
        for edition in snapshot.editions(work.id, [entry.key for entry in expression.entries])
    ]
    bearers = defaultdict(set)
    for each in listed:
        each.bearers = bearers
        for name, value in each.stated:
            bearers[name].add(value)
    return snapshot, listed


def random_query(random):
    """Its text, and whether a set of words satisfies it."""
    a, b, c = random.sample([*WORDS, "arp", "bock", "eva"], 3)
    return random.choice(
        [
            ("", lambda words: True),
            (a, lambda words: a in words),
            (f"{a} {b}", lambda words: {a, b} <= words),
            (f"{a} -{b}", lambda words: a in words and b not in words),
            (f"-{a}", lambda words: a not in words),
            (f"{a} {b} OR {c}", lambda words: a in words and bool({b, c} & words)),
            (f"{a[:3]}*", lambda words: a in words),
        ]
    )


def random_request(random, q, listed):
    filters = {}
    for name in random.sample([f for f in FACETS if f != "year"], random.choice([0, 1, 1, 2, 3])):
        values = sorted({value for each in listed for value in each.values[name]})
        if name in ("creator", "subject"):
            values += ["Arp, Ida", "Diks, Ulf", "Dix, Ulf", "=Arp, Ida"]
        filters[name] = OneOf(
            tuple(random.sample(values, min(random.choice([1, 1, 2]), len(values))))
        )
    years = sorted(random.choices(range(1940, 2030), k=2))
    span = YearRange(*(year if random.random() < 0.3 else None for year in years))
    if span != YearRange():
        filters["year"] = span
    headings = sorted({heading for each in listed for heading in each.headings}, key=repr)
    return SearchRequest(
        q=q,
        filters=filters,
        heading=random.choice(headings) if random.random() < 0.25 else None,
        sort=random.choice(SORTS),
        per_page=random.choice([17, 40, 100]),
        facets=FACETS,
        facet_limit=random.choice([2, 20]),
    )


def by_work(matching, request):
    found = defaultdict(list)
    for each in matching:
        if each.passes(request):
            found[each.work.id].append(each)
    return found


def alone(request, name, value):
    """The request with this value as its facet's only selection."""
    chosen = YearRange(int(value), int(value) + 9) if name == "year" else OneOf((value,))
    return replace(request, filters=request.filters | {name: chosen})


def check_facet(facet, name, matching, request):
    values = {value for each in matching for value in each.values[name]}
    selected = set(request.selected(name))
    if name in ("creator", "subject") and matching:
        meant = matching[0].meant
        values = {
            value if meant(value) == {value} else f"={value}"
            for value in values
            if {value} not in map(meant, selected)
        }
    counts = {v: len(by_work(matching, alone(request, name, v))) for v in values | selected}
    shown = {entry.value: entry.count for entry in facet.values}
    assert shown == {value: counts.get(value, 0) for value in shown}
    assert all(entry.count or entry.selected for entry in facet.values)
    assert selected <= {entry.value for entry in facet.values if entry.selected}
    left_out = [count for value, count in counts.items() if count and value not in shown]
    assert facet.cut_short == bool(left_out)
    if left_out:
        assert len(shown) >= request.facet_limit
        # Our own locations come before commoner ones, and are compared among themselves.
        first = set(request.selected("library") or OURS) if name == "location" else set()
        ranks = {value: (value.partition("/")[0] in first, n) for value, n in counts.items() if n}
        best_left_out = max(rank for value, rank in ranks.items() if value not in shown)
        assert all(best_left_out <= ranks[value] for value in shown.keys() - selected)


def sort_key(sort, editions):
    work = editions[0].work
    years = [each.year for each in editions if each.year is not None]
    # No edition of this catalogue has a day.
    if sort in ("title", "added"):
        return work.title.with_parts.lower().replace(".", "").replace(",", "")
    if sort == "creator":
        return (not work.creators, min(editions[0].values["creator"], default=""))
    return (not years, -max(years, default=0) if sort == "year" else min(years, default=0))


def test_the_catalogue_has_all_that_makes_counting_hard(world):
    _, listed = world
    assert len({each.key for each in listed}) < len(listed), "an omnibus"
    assert any(len(each.values["year"]) > 1 for each in listed)
    assert len(listed[0].bearers["Arp, Ida"]) == 3 and "Arp, Ida" in listed[0].bearers["Arp, Ida"]
    assert listed[0].bearers["Diks, Ulf"] == listed[0].bearers["Dix, Ulf"]
    assert any(each.year is None for each in listed)
    assert any(each.work.volumes_total for each in listed)
    assert any(len(each.values["language"]) > 1 for each in listed)
    assert max(each.work.editions_total for each in listed) > 10


@pytest.mark.parametrize("seed", range(6))
def test_hits_totals_and_facets_follow_the_rules(world, seed):
    snapshot, listed = world
    random = Random(seed)
    for _ in range(20):
        q, satisfies = random_query(random)
        request = random_request(random, q, listed)
        matching = [each for each in listed if satisfies(each.words)]
        expected = by_work(matching, request)

        result = snapshot.search(request)
        assert result.total == len(expected), request
        for name in FACETS:
            check_facet(result.facets[name], name, matching, request)

        hits = list(result.hits)
        for page in range(2, result.total // request.per_page + 2):
            hits += snapshot.search(replace(request, page=page, facets=())).hits
        assert sorted(hit.work.id for hit in hits) == sorted(expected), request
        for hit in hits:
            keys = {each.key for each in expected[hit.work.id]}
            assert hit.editions_matched == len(keys)
            assert len({edition.key for edition in hit.editions} & keys) == min(len(keys), 10)
            assert len(hit.editions) == min(len(keys), 10)
        if request.sort != "relevance":
            order = [sort_key(request.sort, expected[hit.work.id]) for hit in hits]
            assert order == sorted(order), request
