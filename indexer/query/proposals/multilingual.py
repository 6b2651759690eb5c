"""A sentence model that knows "Die Betoninsel" for "Concrete island"."""

import sqlite3
from collections.abc import Collection, Iterable, Sequence
from contextlib import closing, suppress
from functools import cached_property
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np

from indexer.errors import WerkschauError
from indexer.generation.arrays import Array

DEFAULT_MODEL = "sentence-transformers/LaBSE"
MEMORY_FILE = "multilingual.sqlite"

_SAVED_AT_ONCE = 512
_MOST_TOKENS = 48
_TABLE = """CREATE TABLE IF NOT EXISTS vectors (
    model TEXT, title TEXT, vector BLOB NOT NULL, PRIMARY KEY (model, title))"""


class SentenceModel:
    """It is loaded only when a title turns up whose vector the catalogue does not remember."""

    def __init__(self, name: str, catalog: Path) -> None:
        if find_spec("sentence_transformers") is None:
            raise WerkschauError(
                "Comparing translated titles needs the extra werkschau[multilingual]:"
                " `pip install '.[multilingual]'` in a clone."
            )
        folder = Path(name).expanduser()
        is_path = folder.is_absolute() or name.startswith(".")
        if is_path and not folder.is_dir():
            raise WerkschauError(f"There is no folder {name} to load a model from.")
        self._name = str(folder.resolve()) if folder.is_dir() else name
        self._key = f"{self._name} {_last_change(folder)}" if folder.is_dir() else name
        self._memory = catalog / MEMORY_FILE
        self._known: dict[str, bytes] = {}

    def learn(self, titles: Collection[str]) -> None:
        """A run that is stopped keeps what it has learnt."""
        self._known |= self._recall(set(titles) - self._known.keys())
        new = sorted(set(titles) - self._known.keys(), key=lambda title: (len(title), title))
        for start in range(0, len(new), _SAVED_AT_ONCE):
            some = new[start : start + _SAVED_AT_ONCE]
            rows = self._model.encode(some, normalize_embeddings=True, show_progress_bar=False)
            made = {t: row.astype("<f2").tobytes() for t, row in zip(some, rows, strict=True)}
            self._remember(made)
            self._known |= made

    def vectors(self, titles: Sequence[str]) -> Array:
        """A row of length 1 for each of these titles, which it has learnt."""
        return np.array([np.frombuffer(self._known[title], "<f2") for title in titles], np.float32)

    @cached_property
    def _model(self) -> Any:
        try:
            from sentence_transformers import SentenceTransformer

            model = SentenceTransformer(self._name, device="cpu")
        # The hub's client and the readers of a model's files have no error in common.
        except Exception as error:
            cause = str(error).strip().partition("\n")[0] or type(error).__name__
            raise WerkschauError(f"The model {self._name} cannot be loaded: {cause}") from error
        model.max_seq_length = _MOST_TOKENS
        return model

    def _recall(self, titles: Iterable[str]) -> dict[str, bytes]:
        known = {}
        query = "SELECT vector FROM vectors WHERE model = ? AND title = ?"
        try:
            with closing(sqlite3.connect(self._memory)) as memory:
                for title in titles:
                    for (vector,) in memory.execute(query, (self._key, title)):
                        known[title] = vector
        except sqlite3.OperationalError:
            pass
        except sqlite3.DatabaseError:
            # It is damaged, and all that it held can be made again.
            with suppress(OSError):
                self._memory.unlink()
        return known

    def _remember(self, vectors: dict[str, bytes]) -> None:
        """Somebody who may only read the catalogue gets the same answer, but no sooner."""
        rows = [(self._key, title, vector) for title, vector in vectors.items()]
        with suppress(sqlite3.Error), closing(sqlite3.connect(self._memory)) as memory, memory:
            memory.execute(_TABLE)
            memory.executemany("INSERT OR REPLACE INTO vectors VALUES (?, ?, ?)", rows)


def _last_change(folder: Path) -> int:
    """Another model in the same folder must not get the vectors of the old one."""
    return max((path.stat().st_mtime_ns for path in folder.iterdir() if path.is_file()), default=0)
