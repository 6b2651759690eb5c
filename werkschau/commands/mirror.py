import re
import shlex
import sys
from io import FileIO
from pathlib import Path

import click

from indexer.errors import CatalogError
from indexer.pipeline.mirror.channel import Channel
from indexer.pipeline.mirror.following import check_place, follow
from indexer.pipeline.mirror.remote import calling
from indexer.pipeline.mirror.sending import send
from werkschau.commands import options
from werkschau.reporting import interruptible
from werkschau.terminal import counted, despite_lost_output, say

_SSH = "ssh -o ConnectTimeout=30 -o ServerAliveInterval=30"


def _original(context: click.Context, argument: click.Parameter, text: str | None) -> str | None:
    if text is not None and not re.fullmatch(r"(?!-)[^:/\s]+:(?!//).+", text):
        raise click.BadParameter("write HOST:FOLDER, as in werkschau@opac1:/var/lib/werkschau")
    return text and re.sub(r"(?<=[^:/])/+\Z", "", text)


def _words(context: click.Context, option: click.Parameter, text: str) -> list[str]:
    try:
        if words := shlex.split(text):
            return words
    except ValueError as error:
        raise click.BadParameter(str(error)) from error
    raise click.BadParameter("name a command")


@click.command("mirror")
@click.argument("original", metavar="HOST:FOLDER", required=False, callback=_original)
@options.catalog
@click.option(
    "--ssh",
    metavar="COMMAND",
    default=_SSH,
    show_default=True,
    callback=_words,
    help="How to reach the original's machine.",
)
@click.option(
    "--remote-werkschau",
    metavar="COMMAND",
    default="werkschau",
    show_default=True,
    help="How Werkschau is called on that machine.",
)
@click.option(
    "--force", is_flag=True, help="Go on though the mirror was made from another address."
)
@click.option("--send", "sends", is_flag=True, help="Answer a mirror. This is what ssh calls.")
def command(
    original: str | None,
    catalog: Path,
    ssh: list[str],
    remote_werkschau: str,
    force: bool,
    sends: bool,
) -> None:
    """Make a read-only copy of another machine's catalogue, or bring it up to date."""
    if sends == bool(original):
        raise click.UsageError("Name the original as HOST:FOLDER. Only --send takes none.")
    if not original:
        if sys.stdout.isatty():
            raise click.UsageError("--send is for a mirror to call, and writes no text.")
        with FileIO(0, "r", closefd=False) as asked, FileIO(1, "w", closefd=False) as answers:
            raise SystemExit(0 if send(catalog, Channel(asked, answers)) else 1)
    check_place(catalog, original, force=force)
    try:
        with interruptible(), calling(original, ssh, remote_werkschau) as channel:
            done = follow(catalog, original, channel, force=force)
    except (CatalogError, OSError) as error:
        raise CatalogError(f"{catalog} was not brought up to date: {error}") from error
    with despite_lost_output():
        for warning in done.warnings:
            say(f"warning: {warning}", err=True)
        say(
            f"{catalog} is current, at generation {done.generation}:"
            f" {counted(done.records, 'record')} changed,"
            f" {counted(done.bytes_received, 'byte')} received."
        )
