from pathlib import Path

import click

from werkschau.commands import options


@click.command("serve")
@options.catalog
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=8000,
    show_default=True,
    help="0 takes a free one.",
)
@click.option(
    "--workers", type=click.IntRange(min=1), default=1, show_default=True, help="Processes."
)
@click.option("--access-log", is_flag=True, help="Log each request, with its address and query.")
@options.engine
@options.solr_url
def command(
    catalog: Path,
    host: str,
    port: int,
    workers: int,
    access_log: bool,
    engine: str | None,
    solr_url: str | None,
) -> None:
    """Serve the site. It takes up each finished run by itself."""
    from werkschau import serving

    with serving.listen(host, port) as listener:
        serving.serve(
            catalog,
            listener,
            workers=workers,
            access_log=access_log,
            engine=engine,
            solr_url=solr_url,
        )
