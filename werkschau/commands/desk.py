import os
import secrets
from pathlib import Path
from urllib.parse import urlsplit

import click

from werkschau.commands import options

TOKEN_VARIABLE = "WERKSCHAU_DESK_TOKEN"
_SHORTEST_TOKEN = 20


def _outer_address(context: click.Context, option: click.Parameter, url: str) -> str:
    try:
        parts = urlsplit(url)
    except ValueError as error:
        raise click.BadParameter(str(error)) from error
    is_plain = not (parts.query or parts.fragment or "@" in parts.netloc or "%" in parts.path)
    if url and not (parts.scheme in ("http", "https") and parts.hostname and is_plain):
        raise click.BadParameter("give an address such as https://staff.example.org/desk")
    return url


@click.command("desk")
@options.catalog
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=8001,
    show_default=True,
    help="0 takes a free one.",
)
@click.option(
    "--url",
    default="",
    callback=_outer_address,
    help="The address under which your web server offers the desk.",
)
@options.multilingual
def command(catalog: Path, port: int, url: str, model_name: str | None) -> None:
    """Serve the cataloguer's pages, on this machine only."""
    from werkschau.desk.serving import serve

    token = os.environ.get(TOKEN_VARIABLE)
    if token is not None and not (len(token) >= _SHORTEST_TOKEN and token.isascii()):
        raise click.UsageError(
            f"{TOKEN_VARIABLE} needs at least {_SHORTEST_TOKEN} ASCII characters."
        )
    serve(
        catalog,
        port,
        url,
        token or secrets.token_urlsafe(24),
        shows_token=token is None,
        model_name=model_name,
    )
