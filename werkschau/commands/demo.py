import tempfile
from pathlib import Path

import click

from indexer.pipeline.operations import index_files
from werkschau.commands import options
from werkschau.reporting import carry_out

HOST = "127.0.0.1"
PORT = 8000


def sample_data() -> Path:
    """The wheel has it inside the package, and a checkout beside it."""
    package = Path(__file__).parent.parent
    return next(p for p in (package / "sample_data", package.parent / "sample_data") if p.is_dir())


@click.command("demo")
@click.argument("paths", nargs=-1, type=options.exports)
@click.option("--port", type=click.IntRange(0, 65535), help=f"[default: {PORT}, or a free one]")
@options.encoding
def command(paths: tuple[Path, ...], port: int | None, encoding: str | None) -> None:
    """Index these exports, or else the sample, into a temporary folder and serve it."""
    from werkschau import serving

    try:
        listener = serving.listen(HOST, PORT if port is None else port)
    except click.ClickException:
        if port is not None:
            raise
        listener = serving.listen(HOST, 0)
    with listener, tempfile.TemporaryDirectory(prefix="werkschau-") as folder:
        exports = paths or (sample_data(),)
        carry_out(
            lambda progress: index_files(folder, exports, encoding=encoding, progress=progress)
        )
        serving.serve(Path(folder), listener)
