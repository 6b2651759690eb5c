"""However a catalogue came by its records, it is what a fresh build makes of them."""

import random
from collections import Counter, defaultdict

import pytest

import werkschau
from indexer.engines.tantivy import common_words
from indexer.generation import layers
from indexer.generation.graph import Graph
from indexer.pipeline import grouping
from indexer.store.sources import Size, Sources
from tests.werkschau.operating import mab, marc

SOURCES = ("main", "branch")
HOLDINGS_IDS = ["h1", "h2", "h3"]
IDS = [f"r{number}" for number in range(12)] + HOLDINGS_IDS
AUTHORS = ("Kafka, Franz", "Stifter, Adalbert")
ORIGINALS = ("Amerika", "Der Verschollene", "Bergkristall", "Nachsommer")
TRANSLATIONS = ("Nezvestny", "Rock crystal", "Indian summer")
ISBNS = ("9783937793351", "9783150039120", "9783257228007")
SEARCHES = [
    {},
    *({"q": word} for word in ("amerika", "nezvestny", "stifter", "werke")),
    {"language": "ger"},
    {"q": "kafka", "language": ["cze", "eng"], "carrier": "print"},
    {"year_from": 1950, "year_to": 1990},
]
ACTIONS = ("change", "change", "change", "deletion", "command", "replace", "override")
STEPS = 20


class Cataloguer:
    """Writes records from so few names, titles and ids that they keep meeting."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.pick = self.random.choice

    def record(self, id):
        if id in HOLDINGS_IDS:
            return self.holdings(id)
        kinds = (self.edition, self.bridge, self.omnibus, self.set, self.volume, self.redirect)
        return self.random.choices(kinds, (5, 3, 1, 2, 4, 1))[0](id)

    def edition(self, id, *lines):
        title = self.pick(ORIGINALS + TRANSLATIONS)
        language = "ger" if title in ORIGINALS else self.pick(("cze", "eng"))
        isbn = [f"020 __ $a{self.pick(ISBNS)}"] if self.random.random() < 0.2 else []
        return marc(
            id,
            title,
            f"041 __ $a{language}",
            f"100 1_ $a{self.pick(AUTHORS)}",
            f"264 _1 $c{self.year()}",
            f"338 __ $b{self.pick(('nc', 'nc', 'cr'))}",
            *isbn,
            *lines,
        )

    def bridge(self, id):
        """Its uniform title joins the editions under its title to those under the original's."""
        return self.edition(id, f"240 10 $a{self.pick(ORIGINALS)}")

    def omnibus(self, id):
        author = self.pick(AUTHORS)
        parts = [f"700 12 $a{author}$t{title}" for title in self.random.sample(ORIGINALS, 2)]
        return marc(id, "Zwei Romane", f"100 1_ $a{author}", *parts)

    def set(self, id):
        language, title = self.pick(("ger", "cze")), self.pick(("Werke", "Amerika"))
        return mab(id, f"037b{language}", "051 n", f"100 {self.pick(AUTHORS)}", f"331 {title}")

    def volume(self, id):
        title = [f"331 {self.pick(ORIGINALS)}"] if self.random.random() < 0.4 else []
        number = f"089 {self.random.randint(1, 3)}"
        return mab(id, f"010 {self.pick(IDS)}", number, *title, f"425 {self.year()}", kind="u")

    def holdings(self, id):
        return marc(id, "", f"004 {self.pick(IDS)}", f"852 __ $hA {self.year()}", kind="x ")

    def redirect(self, id):
        return mab(id, f"015 {self.pick(IDS)}", status="u")

    def override(self, names):
        first, second = self.random.sample(names, 2)
        return self.pick(
            (
                f'[[merge]]\nrecords = ["{first}", "{second}"]',
                f'[[merge]]\nrecords = ["{first}", "{second}"]',
                f'[[split]]\nrecords = ["{first}"]',
                f'[[heading]]\nrecord = "{first}"\ntitle = "Ohne Titel"',
            )
        )

    def year(self):
        return self.pick((1927, 1957, 1985, 2004))


def index(catalog, source, records, **options):
    export = catalog.with_suffix(".d")
    export.mkdir(exist_ok=True)
    for old in export.iterdir():
        old.unlink()
    for number, record in enumerate(records):
        (export / f"{number:03}").write_bytes(record)
    report = werkschau.index_files(catalog, [export], source=source, workers=1, **options)
    # The cataloguer may write two books under one id in a run. The later one counts.
    others = [problem for problem in report.problems if "has the same id as" not in problem.reason]
    assert all(problem.scope == "warning" for problem in others), others


def observed(folder):
    """All that readers can see, with each work and expression named by its records."""
    with werkschau.open_catalog(folder) as catalog, catalog.snapshot() as snapshot:
        members, editions = defaultdict(set), {}
        for edition in snapshot.all_editions():
            for name in (edition.work_id, edition.expression_id):
                members[name].update(str(record.key) for record in edition.records)
            editions[edition.key] = edition.records, edition.volumes, edition.version
        names = {name: " ".join(sorted(keys)) for name, keys in members.items()}

        def renamed(value):
            if isinstance(value, dict):
                return {key: renamed(part) for key, part in value.items()}
            if isinstance(value, list):
                return list(map(renamed, value))
            # The id of an expression that only an omnibus holds has no records of its own.
            return names.get(value) or names.get(str(value).partition("-")[0], value)

        works = {}
        for work_id in snapshot.work_ids(0, 1000):
            works[names[work_id]] = renamed(catalog.work(work_id))
        results = []
        for search in SEARCHES:
            found = catalog.search(**search, per_page=100)
            hits = {names[work["id"]]: work["editions_matched"] for work in found["works"]}
            results.append((search, found["total"], hits, found["facets"]))
        return {"editions": editions, "works": works, "searches": results}


def remembered(folder):
    """What the next update builds on. A stale key may do no harm until many runs later."""
    with werkschau.open_catalog(folder) as catalog, catalog.snapshot() as snapshot:
        graph, store = Graph.open(folder / "index" / snapshot.generation), snapshot.store

        def by_record(table):
            keys = table.all()
            records = map(str, store.keys(keys.records.tolist()))
            return set(zip(records, keys.hashes.tolist(), strict=True))

        def groups(labels):
            found = defaultdict(set)
            for record, label in by_record(labels):
                found[label].add(record)
            return set(map(frozenset, found.values()))

        counted = {name: size for name, size in snapshot.manifest.sizes.items() if size != Size()}
        assert counted == Sources(store).sizes()
        # A component may be larger than a fresh one, as it also holds the works that were.
        components, sharing = groups(graph.components), groups(graph.candidates)
        for group in sharing | groups(graph.families):
            assert len(group) == 1 or any(group <= component for component in components)
        keys = {name: by_record(getattr(graph, name)) for name in ("names", "wants", "candidates")}
        return keys, groups(graph.families)


def merge_now_and_then(monkeypatch, seed):
    """Each table for itself, so that layers and new bases meet. Returns the answers given."""
    chance, answers = random.Random(seed), []

    def is_due(recent, base):
        answers.append(chance.random() < 0.25)
        return answers[-1]

    monkeypatch.setattr(layers, "is_due", is_due)
    # So that works can stay as they are in these small components too.
    monkeypatch.setattr(grouping, "_CROWD", 2)
    # And so that words have lists.
    monkeypatch.setattr(common_words, "FEWEST_EDITIONS", 2)
    monkeypatch.setattr(common_words, "SAMPLED", 1)
    return answers


def write_overrides(catalog, text):
    catalog.mkdir(exist_ok=True)
    (catalog / "overrides.toml").write_text(text)


@pytest.mark.parametrize("seed", range(3))
def test_after_every_change_the_catalogue_equals_a_fresh_build(tmp_path, monkeypatch, seed):
    merges = merge_now_and_then(monkeypatch, seed)
    cataloguer, catalog = Cataloguer(seed), tmp_path / "catalog"
    chance = cataloguer.random
    held = {source: {id: cataloguer.record(id) for id in IDS} for source in SOURCES}
    for source, records in held.items():
        index(catalog, source, records.values())
    seen, overrides = Counter(), ""
    for step in range(STEPS):
        source, ids = chance.choice(SOURCES), chance.choices(IDS, k=chance.randint(1, 3))
        records = held[source]
        action = chance.choice(ACTIONS)
        if action == "change":
            changes = [(id, cataloguer.record(id)) for id in ids]
            records.update(changes)
            index(catalog, source, [record for _, record in changes])
        elif action == "deletion":
            kinds = ["x " if id in HOLDINGS_IDS else "am" for id in ids]
            stubs = [marc(id, "", status="d", kind=k) for id, k in zip(ids, kinds, strict=True)]
            index(catalog, source, stubs)
        elif action == "command":
            report = werkschau.delete_records(catalog, ids, source=source)
            ids = set(ids) - {problem.id for problem in report.problems}
        elif action == "override":
            overrides = cataloguer.override([f"{s}:{id}" for s in SOURCES for id in held[s]])
            write_overrides(catalog, overrides)
            index(catalog, source, [])
        if action not in ("change", "override"):
            for id in ids:
                records.pop(id, None)
        if action == "replace":
            id = chance.choice(IDS)
            records[id] = cataloguer.record(id)
            index(catalog, source, records.values(), replace=True, force=True)

        fresh = tmp_path / f"fresh-{step}"
        write_overrides(fresh, overrides)
        for name in reversed(SOURCES):
            index(fresh, name, chance.sample(list(held[name].values()), len(held[name])))
        expected = observed(fresh)
        where = f"step {step}: {action} {source} {ids}"
        assert observed(catalog) == expected, where
        assert remembered(catalog) == remembered(fresh), where
        for records, volumes, _ in expected["editions"].values():
            seen.update(sets=bool(volumes), copies=bool(records[0].items))
        seen.update(translated=sum(len(w["languages"]) > 1 for w in expected["works"].values()))
    assert all(seen[kind] for kind in ("sets", "copies", "translated"))
    assert set(merges) == {True, False}


def test_a_volume_that_loses_its_set_meets_the_records_that_it_now_resembles(tmp_path):
    """It was compared under the title of its set, and now stands under its own."""
    catalog, author = tmp_path / "catalog", "100 1_ $aStifter, Adalbert"
    whole = mab("set", "051 n", "100 Stifter, Adalbert", "331 Werke")
    volume = marc("volume", "Bunte Steine$n1", author, "773 08 $wset", level="c")
    others = [marc(f"x{number}", f"Roman {number}") for number in range(5)]
    index(catalog, "main", [whole, volume, marc("book", "Bunte Steine", author), *others])
    assert "main:set main:volume" in observed(catalog)["works"]
    werkschau.delete_records(catalog, ["set"])
    assert "main:book main:volume" in observed(catalog)["works"]
