"""Shows on the terminal how far a run has come."""

import sys
from typing import Never

from tqdm import tqdm

from indexer.pipeline.progress import Progress


class ProgressBars(Progress):
    """Shown only on a terminal, and only for a stage that takes a while."""

    def __init__(self) -> None:
        self._bar: tqdm[Never] | None = None

    def begin(self, stage: str, total: int | None = None, unit: str = "records") -> None:
        self.close()
        self._bar = tqdm(
            desc=stage,
            total=total,
            unit="B" if unit == "bytes" else f" {unit}",
            unit_scale=True,
            leave=False,
            delay=0 if total is None else 0.5,
            bar_format="{desc} ..." if total is None else None,
            disable=not sys.stderr.isatty(),
        )

    def count(self, stage: str, done: int, total: int | None) -> None:
        """For a stage whose size becomes known only on the way, if at all."""
        if self._bar is None:
            self._bar = tqdm(desc=stage, total=total, initial=done, unit=" records", leave=False)
        self._bar.total = total
        self._bar.update(done - self._bar.n)

    def advance(self, amount: int) -> None:
        if self._bar is not None:
            self._bar.update(amount)

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()
            self._bar = None
