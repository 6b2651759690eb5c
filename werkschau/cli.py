"""The `werkschau` command."""

import gc
from typing import Any

import click

from indexer.errors import RequestError, WerkschauError
from werkschau.commands import (
    delete,
    demo,
    explain,
    export,
    index,
    rebuild,
    review,
    search,
    serve,
    show,
    status,
    template,
)
from werkschau.terminal import printable


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except RequestError as error:
            raise click.UsageError(printable(str(error))) from error
        except WerkschauError as error:
            raise click.ClickException(printable(str(error))) from error


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="werkschau")
def main() -> None:
    """Turn catalogue exports into a search site in which each work appears once.

    Exit status: 0 done; 1 failed, and the catalogue is as it was; 2 wrong usage; 3 done, but
    records or files were rejected.
    """
    # What has been imported lives to the end, so the collector need not go through it again.
    gc.freeze()


for _module in (
    demo,
    index,
    delete,
    rebuild,
    status,
    serve,
    search,
    show,
    explain,
    review,
    export,
    template,
):
    main.add_command(_module.command)
