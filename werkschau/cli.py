"""The `werkschau` command."""

import gc
import os
import sys
from collections.abc import Callable
from contextlib import ExitStack
from functools import wraps
from typing import Any

import click

from indexer.errors import CatalogError, RequestError, WerkschauError
from indexer.pipeline import verification
from indexer.store.mirrors import refuse_mirror
from werkschau.commands import (
    backup,
    check,
    delete,
    demo,
    desk,
    explain,
    export,
    harvest,
    index,
    language,
    mirror,
    no_hits,
    rebuild,
    repair,
    review,
    search,
    serve,
    show,
    status,
    template,
    verify,
)
from werkschau.reporting import interruptible
from werkschau.terminal import printable
from werkschau.turns import after_the_desk

_WITH_A_MESSAGE = (
    WerkschauError,
    OSError,
    click.ClickException,
    click.Abort,
    click.exceptions.Exit,
)


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except RequestError as error:
            raise click.UsageError(printable(str(error))) from error
        except WerkschauError as error:
            raise click.ClickException(printable(str(error))) from error
        except BrokenPipeError:
            # Click ends quietly when the reader, such as `head`, has had enough.
            raise
        except OSError as error:
            _drop_unwritable_output()
            place = f"{error.filename}: " if error.filename else ""
            raise click.ClickException(printable(f"{place}{error.strerror or error}.")) from error


def _drop_unwritable_output() -> None:
    """Python would try again as it ends, and then exit with 120."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _naming_damage(callback: Callable[..., None]) -> Callable[..., None]:
    """Damaged data can make a command fail in any way, so look for it after any crash."""

    @wraps(callback)
    def guarded(**arguments: Any) -> None:
        try:
            callback(**arguments)
        except _WITH_A_MESSAGE:
            raise
        except Exception as error:
            if "catalog" in arguments and (
                damage := verification.verify(arguments["catalog"]).damage
            ):
                raise CatalogError("\n".join(damage)) from error
            raise

    return guarded


def _taking_turns(callback: Callable[..., None]) -> Callable[..., None]:
    @wraps(callback)
    def waiting(**arguments: Any) -> None:
        with ExitStack() as turn:
            with interruptible():
                turn.enter_context(after_the_desk(arguments["catalog"]))
            callback(**arguments)

    return waiting


def _refusing_mirrors(callback: Callable[..., None]) -> Callable[..., None]:
    @wraps(callback)
    def writing(**arguments: Any) -> None:
        refuse_mirror(arguments["catalog"])
        callback(**arguments)

    return writing


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="werkschau")
def main() -> None:
    """Turn catalogue exports into a search site in which each work appears once.

    Exit status: 0 done; 1 failed, and the catalogue is as it was; 2 wrong usage; 3 done, but
    records or files were rejected, or one of several sources could not be harvested.
    """
    # What has been imported lives to the end, so the collector need not go through it again.
    gc.freeze()


for _module in (
    demo,
    index,
    harvest,
    delete,
    rebuild,
    status,
    verify,
    repair,
    backup,
    mirror,
    serve,
    search,
    show,
    explain,
    review,
    check,
    desk,
    export,
    template,
    language,
    no_hits,
):
    assert _module.command.callback
    if _module in (index, harvest, delete, rebuild, repair):
        _module.command.callback = _taking_turns(_module.command.callback)
    # A run refuses a mirror itself, but these would write before their run, or without one.
    if _module in (harvest, repair, desk, language):
        _module.command.callback = _refusing_mirrors(_module.command.callback)
    _module.command.callback = _naming_damage(_module.command.callback)
    main.add_command(_module.command)
