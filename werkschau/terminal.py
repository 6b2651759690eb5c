"""Output for people: text that cannot steer their terminal."""

import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import click
import msgspec

from webapp import i18n

_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    return _CONTROLS.sub("\ufffd", text)


def say(text: str = "", *, err: bool = False) -> None:
    click.echo(printable(text), err=err)


@contextmanager
def despite_lost_output(*, err: bool = False) -> Iterator[None]:
    """A full disk or a closed pipe must not change the exit status of a run that has ended."""
    try:
        yield
    except OSError as error:
        # Python would fail again when it flushes the stream at its exit.
        with suppress(OSError), Path(os.devnull).open("wb") as nowhere:
            os.dup2(nowhere.fileno(), (sys.stderr if err else sys.stdout).fileno())
        if not err:
            with despite_lost_output(err=True):
                say(f"The output could not be written: {error.strerror}", err=True)


def as_json(value: Any) -> bytes:
    return msgspec.json.format(msgspec.json.encode(value), indent=2) + b"\n"


def say_json(value: Any) -> None:
    click.echo(as_json(value), nl=False)


def number(value: int) -> str:
    """In English, as the messages of the commands are."""
    return i18n.number(value, "en")


def counted(count: int, noun: str) -> str:
    return f"{number(count)} {noun}{'' if count == 1 else 's'}"


def tally(counts: dict[str, int]) -> str:
    """Such as "1,200 new, 3 changed"."""
    return ", ".join(f"{number(count)} {name}" for name, count in counts.items())
