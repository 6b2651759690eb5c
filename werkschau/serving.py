"""Runs the site on uvicorn."""

import gc
import logging
import os
import signal
import socket
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Unpack

import click
import uvicorn
from starlette.applications import Starlette
from uvicorn.supervisors import Multiprocess

from indexer.engines.choice import EngineOptions
from indexer.errors import CatalogError
from indexer.generation.staleness import staleness
from werkschau.catalog import create_app, open_catalog
from werkschau.settings_check import doubtful_settings
from werkschau.terminal import counted, say

_OBJECTS_BETWEEN_COLLECTIONS = 20_000
"""A result list makes thousands, which form no cycles and are gone when it has been sent."""


def listen(host: str, port: int) -> socket.socket:
    try:
        family = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0][0]
        listener = socket.create_server((host, port), family=family, backlog=2048)
    except OSError as error:
        reason = os.strerror(error.errno) if error.errno and error.errno > 0 else error.strerror
        raise click.ClickException(f"Cannot listen on {host}, port {port}: {reason}.") from error
    # Connections inherit this; without it a response's body waits for its header's receipt.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def _worker_app(path: Path, **engine: Unpack[EngineOptions]) -> Starlette:
    """Without the warnings about the settings, which `serve` has given once for all workers."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    logging.disable(logging.WARNING)
    try:
        return create_app(path, **engine)
    finally:
        logging.disable(logging.NOTSET)


def _inspect(path: Path, **engine: Unpack[EngineOptions]) -> int:
    """Warn of the index's state, and count its works.

    A snapshot in `serve` itself would keep this index on the disk long after a run has removed it.
    """
    with open_catalog(path, **engine) as catalog, catalog.snapshot() as snapshot:
        works = snapshot.counts().works
        if state := staleness(snapshot.manifest, snapshot.settings):
            say(f"warning: The index {state}. `werkschau rebuild` brings it up to date.", err=True)
        try:
            snapshot.check_index()
        except CatalogError as error:
            say(f"warning: {error} Meanwhile the site answers 503.", err=True)
    return works


def serve(
    path: Path,
    listener: socket.socket,
    *,
    workers: int = 1,
    access_log: bool = False,
    **engine: Unpack[EngineOptions],
) -> None:
    works = _inspect(path, **engine)
    for doubt in doubtful_settings(path):
        say(f"warning: {doubt}", err=True)
    config = uvicorn.Config(
        partial(_worker_app, path, **engine),
        factory=True,
        workers=workers,
        access_log=access_log,
        log_level="info" if access_log else "warning",
        server_header=False,
        ws="none",
        timeout_graceful_shutdown=10,
    )
    host, port = listener.getsockname()[:2]
    address = f"[{host}]" if ":" in host else host
    # Once it has shut down, uvicorn raises the signal again; temporary folders must still go.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with suppress(KeyboardInterrupt):
        say(f"Serving {counted(works, 'work')} at http://{address}:{port}/ (Ctrl-C stops)")
        if workers > 1:
            Multiprocess(config, sockets=[listener]).run()
        else:
            uvicorn.Server(config).run(sockets=[listener])
