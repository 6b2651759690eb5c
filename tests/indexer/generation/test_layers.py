"""Through updates and merges, a table in layers holds what a plain dictionary does."""

import random

import numpy as np
import pytest

from indexer.generation import layers
from indexer.generation.blobs import Blobs, BlobSpool
from indexer.generation.graph import Keys
from indexer.generation.layered_blobs import LayeredBlobs
from indexer.generation.layers import Layered

OWNERS = range(40)
KEYS = [sign * (2**62 + number) for number in range(6) for sign in (1, -1)]
STEPS = 30


@pytest.fixture(autouse=True)
def early_merges(monkeypatch):
    monkeypatch.setattr(layers, "_FEWEST_MERGED", 25)


def numbers(values):
    return np.array(list(values), np.int64)


def pairs(keys):
    return sorted(zip(keys.records.tolist(), keys.hashes.tolist(), strict=True))


def generations(tmp_path):
    for step in range(STEPS):
        (folder := tmp_path / str(step)).mkdir()
        yield folder


def bases(tmp_path, file):
    return len({path.stat().st_ino for path in tmp_path.glob(f"*/{file}")})


@pytest.mark.parametrize("seed", range(3))
def test_rows_are_found_by_owner_and_by_key(tmp_path, seed):
    chance, held, table = random.Random(seed), {}, Layered(None, "table", Keys.join())
    for folder in generations(tmp_path):
        owners = chance.sample(OWNERS, chance.randrange(4) if held else 30)
        held |= {owner: chance.sample(KEYS, chance.randrange(4)) for owner in owners}
        rows = Keys(*numbers((o, key) for o in owners for key in held[o]).reshape(-1, 2).T)
        table = table.replaced(folder, numbers(owners), rows)

        expected = sorted((owner, key) for owner in held for key in held[owner])
        some, keys = chance.choices(OWNERS, k=8), chance.choices(KEYS, k=3)
        assert pairs(table.all()) == expected
        assert pairs(table.of_owners(numbers(some))) == [p for p in expected if p[0] in some]
        assert pairs(table.with_keys(numbers(keys))) == [p for p in expected if p[1] in keys]
        assert list(map(list, table.keys_of_each(numbers(some)))) == [held.get(o, []) for o in some]
        assert sorted(table.owners_of(keys[0])) == [o for o, key in expected if key == keys[0]]
    assert 1 < bases(tmp_path, "table.hashes.npy") < STEPS / 2


@pytest.mark.parametrize("seed", range(3))
def test_blobs_are_replaced_withdrawn_and_brought_back(tmp_path, seed):
    chance, held, table = random.Random(seed), {}, LayeredBlobs(None, "blobs")
    for folder in generations(tmp_path):
        gone = chance.sample(OWNERS, chance.randrange(4))
        added = {h: chance.randbytes(5) for h in chance.sample(OWNERS, 2 if held else 30)}
        held = {hashed: text for hashed, text in held.items() if hashed not in gone} | added
        spool = BlobSpool(folder / "spool")
        spool.add(Blobs.of(added))
        table = table.replaced(folder, numbers(gone), numbers(added), spool.take())

        assert table.hashes().tolist() == sorted(held)
        assert table.has(numbers(OWNERS)).tolist() == [hashed in held for hashed in OWNERS]
        assert list(map(bytes, table.each(numbers(held)))) == list(held.values())
        assert {hashed: bytes(table[hashed]) for hashed in held} == held
        files = [file.path.read_bytes() for file in table.files()]
        spans = zip(*table.spans(numbers(held)), strict=True)
        assert [files[file][at : at + size] for file, at, size in spans] == list(held.values())
    assert 1 < bases(tmp_path, "blobs.data.npy") < STEPS / 2
