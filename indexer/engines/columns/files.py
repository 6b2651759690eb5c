"""Named arrays on disk: each in a file of its own, or many small ones in one file."""

import mmap
from collections.abc import Iterator, Mapping
from pathlib import Path

import msgspec
import numpy as np

from indexer.generation.arrays import Array, load, save

Arrays = Mapping[str, Array]


class ArrayFolder(Arrays):
    def __init__(self, path: Path) -> None:
        self.path = path
        names = (file.stem for file in path.iterdir() if file.suffix == ".npy")
        self._mapped: dict[str, Array | None] = dict.fromkeys(names)

    def __getitem__(self, name: str) -> Array:
        if (array := self._mapped[name]) is None:
            array = self._mapped[name] = load(self.path, name)
        return array

    def __iter__(self) -> Iterator[str]:
        return iter(self._mapped)

    def __len__(self) -> int:
        return len(self._mapped)


def save_all(folder: Path, arrays: Arrays) -> None:
    for name, array in arrays.items():
        save(folder, name, array)


def write_bundle(path: Path, arrays: Arrays) -> None:
    """A run syncs one file sooner than a hundred, and a reader keeps only one open."""
    packed = {name: (array.dtype.str, array.data) for name, array in arrays.items()}
    path.write_bytes(msgspec.msgpack.encode(packed))


def read_bundle(path: Path) -> dict[str, Array]:
    """Raises ValueError if it is unreadable."""
    with path.open("rb") as file:
        mapping = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
    try:
        packed = msgspec.msgpack.decode(mapping, type=dict[str, tuple[str, memoryview]])
        arrays = {name: np.frombuffer(data, dtype) for name, (dtype, data) in packed.items()}
    except (msgspec.DecodeError, TypeError) as error:
        raise ValueError(f"{path.name} is unreadable") from error
    # Numbers are copied, since they lie at odd addresses. Text stays mapped.
    return {name: a if a.itemsize == 1 else a.copy() for name, a in arrays.items()}
