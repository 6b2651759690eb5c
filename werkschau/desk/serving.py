"""Runs the desk on uvicorn."""

import os
import signal
from contextlib import suppress
from pathlib import Path

import uvicorn

from indexer.errors import CatalogError
from indexer.generation.staleness import staleness
from indexer.query.inspection import SentenceModel
from werkschau.catalog import open_catalog
from werkschau.desk.app import create_desk
from werkschau.desk.guard import Guard
from werkschau.serving import listen
from werkschau.terminal import say


def serve(
    path: Path, port: int, url: str, token: str, *, shows_token: bool, model_name: str | None
) -> None:
    """A token that the operator has chosen is not printed, as it would end up in a log."""
    with open_catalog(path) as catalog, listen("127.0.0.1", port) as listener:
        if not os.access(path, os.W_OK):
            raise CatalogError(f"The desk needs to write to {path}, and this user may not.")
        with catalog.snapshot() as snapshot:
            if state := staleness(snapshot.manifest, snapshot.settings):
                say(f"warning: The index {state}, so the first Apply will rebuild it.", err=True)
        # It would keep this index on the disk long after a run has removed it.
        del snapshot
        model = None if model_name is None else SentenceModel(model_name, path)
        port = listener.getsockname()[1]
        app = create_desk(catalog, Guard(token, port, url), model)
        config = uvicorn.Config(
            app, log_level="warning", server_header=False, ws="none", timeout_graceful_shutdown=10
        )
        address = (url.rstrip("/") or f"http://127.0.0.1:{port}") + "/"
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        with suppress(KeyboardInterrupt):
            say(f"The desk is at {address}{f'?token={token}' * shows_token} (Ctrl-C stops)")
            uvicorn.Server(config).run(sockets=[listener])
