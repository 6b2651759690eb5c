"""However titles, authority records and overrides came, the identities are a fresh build's."""

import random
from collections import Counter

import pytest

import werkschau
from indexer.generation.identities import IdentityTables
from indexer.identities.reasons import SENTENCES
from indexer.query.browse import browse
from tests.authorities import gnd, lc, redirect
from tests.indexer.pipeline.test_updates import index, merge_now_and_then, observed, write_overrides
from tests.werkschau.operating import marc

TITLES, AUTHORITIES = list("abcdefgh"), ["1", "2", "3", "n4"]
NAMES = ("Ostrau, Ida", "Ostrau, Ida", "Ostrau, I.", "Brack, Eva")
DATES = ("", "", "$d1875-1955", "$d1948-")
IDS = ("", "", "", "$0(DE-588)1", "$0(DE-588)2", "$0(DLC)n4")
KEYS = ("ostrau--ida", "ostrau--ida~1875", "ostrau--ida~1948", "brack--eva", "gnd:1", "gnd:2")
QUERIES = ("", "ostrow", "author:brack", "gezeiten", "subject:ostrow")
STEPS = 14


def title(chance, id):
    pick = chance.choice

    def name():
        return f"$a{pick(NAMES)}{pick(DATES)}{pick(IDS)}"

    more = (
        f"700 1_ {name()}",
        f"600 14 {name()}",
        f"650 _4 $a{pick(('Tides', 'Gezeiten'))}{pick(('', '$0(DE-588)3'))}",
        f"830 _0 $aReihe Ost{pick(('', '$w(DE-600)1', '$w(DE-600)2'))}",
        f"264 _1 $b{pick('AB')}$c{pick((1920, 1990))}",
    )
    return marc(id, f"Buch {pick('ABCDE')}", f"100 1_ {name()}", *chance.sample(more, 3))


def authority(chance, id):
    pick = chance.choice
    heading = f"100 1_ $a{pick(NAMES)}{pick(DATES)}"
    variant = f"400 1_ $a{pick(('Ostrow, Ida', 'Brack, Eva'))}"
    if id == "n4":
        return pick((lc(id, heading, variant), lc(id, status="d")))
    if id == "3":
        return pick((gnd(id, "150 __ $aGezeiten", "450 __ $aTides"), gnd(id, status="d")))
    linked = gnd(id, heading, "700 17 $aOstrau, Ida$0(DLC)n4$2naf")
    return pick(
        (gnd(id, heading, variant), linked, redirect(id, "12".replace(id, "")), gnd(id, status="d"))
    )


def override(chance):
    keys, records = chance.sample(KEYS, 2), f'records = ["{chance.choice(TITLES)}"]'
    return chance.choice(
        (
            f"[[merge]]\nnames = {keys}",
            f"[[split]]\nnames = {keys}",
            f"[[merge]]\nnames = {keys}\n{records}",
            f"[[split]]\nnames = {keys[:1]}\n{records}",
            f'[[heading]]\nrecord = "{chance.choice(TITLES)}"\ncreator = "Ostrau, Ida"',
            "",
        )
    )


def identities(folder):
    with werkschau.open_catalog(folder) as catalog, catalog.snapshot() as snapshot:
        tables = IdentityTables(folder / "index" / snapshot.generation)
        entries = list(map(tables.entry, tables.entries.hashes().tolist()))
        kept = [blobs.hashes().tolist() for blobs in (tables.headings, tables.authorities)]
        for table in (tables.aliases, tables.candidates, tables.lookups, tables.reached):
            kept.append(set(zip(*(part.tolist() for part in table.all()), strict=True)))
        for table in (tables.uses, tables.clues):
            numbers, *rest = (part.tolist() for part in table.all())
            kept.append(sorted(zip(snapshot.store.keys(numbers), *rest, strict=True)))
        lists = [browse(snapshot, kind, "", 100).entries for kind in ("name", "subject", "series")]
        found = [catalog.search(q, facets=["creator", "subject"]) for q in QUERIES]
        return entries, kept, lists, [(each["total"], each["facets"]) for each in found]


@pytest.mark.parametrize("seed", range(2))
def test_after_every_change_the_identities_equal_a_fresh_builds(
    tmp_path, engine_options, monkeypatch, seed
):
    merges = merge_now_and_then(monkeypatch, seed)
    chance, catalog = random.Random(seed), tmp_path / "catalog"
    held = {id: title(chance, id) for id in TITLES}
    held["1"] = gnd("1", "100 1_ $aOstrau, Ida$d1875-1955", "400 1_ $aOstrow, Ida")
    # So many that no update is worth starting afresh.
    held["rest"] = b"".join(marc(f"x{n}", f"Roman {n}") for n in range(12))
    index(catalog, "main", held.values(), **engine_options)
    overrides, seen = "", Counter()
    for step in range(STEPS):
        action = chance.choice(("title", "title", "authority", "authority", "delete", "override"))
        id = chance.choice(AUTHORITIES if action == "authority" else TITLES)
        if action == "override":
            write_overrides(catalog, overrides := override(chance))
            index(catalog, "main", [])
        elif action == "delete":
            held.pop(id, None)
            index(catalog, "main", [marc(id, "", status="d")])
        else:
            held[id] = (title if action == "title" else authority)(chance, id)
            index(catalog, "main", [held[id]], force=True)

        fresh = tmp_path / f"fresh-{step}"
        write_overrides(fresh, overrides)
        index(fresh, "main", chance.sample(list(held.values()), len(held)))
        expected, where = identities(fresh), f"step {step}: {action} {id}"
        assert identities(catalog) == expected, where
        assert observed(catalog) == observed(fresh), where
        for entry in expected[0]:
            seen.update(namesakes=bool(entry.namesakes), authorities=bool(entry.authorities))
            seen.update(member.reason for member in entry.members)
    assert all(seen[kind] for kind in ("namesakes", "authorities"))
    assert set(merges) == {True, False}
    assert len(seen.keys() & SENTENCES.keys()) >= 4, seen
