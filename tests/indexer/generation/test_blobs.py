import random

import numpy as np
import pytest

from indexer.generation import blobs
from indexer.generation.blobs import BlobFile, Blobs, BlobSpool, write_merged


def written(folder, name):
    found = Blobs.open(folder, name)
    texts = found.each(np.arange(len(found.hashes)))
    return list(zip(found.hashes.tolist(), map(bytes, texts), strict=True))


@pytest.mark.parametrize("size", [0, 1, 200])
def test_each_wanted_blob_comes_from_the_last_part_that_has_it(tmp_path, monkeypatch, size):
    monkeypatch.setattr(blobs, "_COPIED_AT_ONCE", 7)
    chance = random.Random(size)
    latest, previous = {}, []
    for name, count in (("first", size), ("second", size // 10), ("third", 0)):
        spool = BlobSpool(tmp_path / name)
        for _ in range(3):
            hashes = chance.sample(range(-size, size), count)
            some = {hashed: chance.randbytes(chance.randrange(9)) for hashed in hashes}
            spool.add(Blobs.of(some))
            latest |= some
        latest = {hashed: text for hashed, text in latest.items() if chance.random() < 0.9}
        write_merged(tmp_path, name, [*previous, spool.take()], np.array([*latest] * 2, np.int64))
        assert written(tmp_path, name) == sorted(latest.items())
        previous = [BlobFile.open(tmp_path, name)]
