"""Output for people: progress bars, and text that cannot steer their terminal."""

import re
import sys
from typing import Any, Never

import click
import msgspec
from tqdm import tqdm

from indexer.pipeline.progress import Progress

_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    return _CONTROLS.sub("\ufffd", text)


def say(text: str = "", *, err: bool = False) -> None:
    click.echo(printable(text), err=err)


def as_json(value: Any) -> bytes:
    return msgspec.json.format(msgspec.json.encode(value), indent=2) + b"\n"


def say_json(value: Any) -> None:
    click.echo(as_json(value), nl=False)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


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

    def advance(self, amount: int) -> None:
        if self._bar is not None:
            self._bar.update(amount)

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()
