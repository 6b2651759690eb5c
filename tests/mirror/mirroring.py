"""A mirror of a test's library, with stand-ins for ssh."""

import re
import shlex
import socket
import socketserver
import sqlite3
import sys
import threading
from contextlib import closing, contextmanager
from pathlib import Path

from indexer.pipeline.mirror.channel import Channel
from indexer.pipeline.mirror.sending import send
from tests.werkschau.operating import COMMAND, Library

LOCAL_SHELL = """sh -c 'exec sh -c "$2"' ssh"""
"""Runs the command here, whichever host is named."""


class Mirror(Library):
    """The original's side runs in a thread, which is much quicker than starting the program."""

    def __init__(self, folder, original):
        folder.mkdir()
        super().__init__(folder)
        self.original = original
        self.on_the_way = lambda sent, data: data
        """Gets each message with the number of bytes before it. None cuts the connection."""
        self.port = 0
        self._sending = threading.Lock()

    @property
    def address(self):
        return f"opac1:{self.original.catalog}"

    def call_arguments(self, *flags):
        line = [sys.executable, "-S", str(Path(__file__).with_name("line.py")), str(self.port)]
        return ["mirror", self.address, "--ssh", shlex.join(line), *flags]

    def run(self, command, *arguments, input=None):
        outcome = super().run(command, *arguments, input=input)
        # ssh ends after the remote program does. Until then the original's store is open.
        with self._sending:
            return outcome

    def call(self, *flags, status=0):
        outcome = self.run(*self.call_arguments(*flags))
        assert outcome.status == status, outcome.err
        return outcome

    def call_the_program(self, address=None, program=None):
        shell = ["--ssh", LOCAL_SHELL, "--remote-werkschau", program or shlex.join(COMMAND)]
        return self.run("mirror", address or self.address, *shell)

    @contextmanager
    def connected(self):
        mirror = self

        class Handler(socketserver.StreamRequestHandler):
            rbufsize, disable_nagle_algorithm, sent = 0, True, 0

            def handle(self):
                with mirror._sending:
                    send(mirror.original.catalog, Channel(self.rfile, self))

            def write(self, data):
                if (passed := mirror.on_the_way(self.sent, bytes(data))) is None:
                    self.request.shutdown(socket.SHUT_RDWR)
                    raise BrokenPipeError
                self.wfile.write(passed)
                self.sent += len(data)
                return len(data)

        with socketserver.ThreadingTCPServer(("127.0.0.1", 0), Handler) as server:
            self.port = server.server_address[1]
            thread = threading.Thread(target=server.serve_forever, args=(0.01,))
            thread.start()
            try:
                yield self
            finally:
                server.shutdown()
                thread.join()

    def assert_is_current(self):
        assert rows(self) == rows(self.original)
        assert index_files(self) == index_files(self.original)
        assert self.run("verify").status == 0
        assert not (self.catalog / ".incoming").exists()


def bytes_received(outcome):
    return int(re.search(r"([\d,]+) bytes received", outcome.out)[1].replace(",", ""))


def rows(library):
    """Of all tables, but for the two that say where a store's tables lie and what it follows."""
    with closing(sqlite3.connect(library.catalog / "records.sqlite")) as store:
        tables = store.execute("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall()
        return {
            (table, *row)
            for (table,) in tables
            for row in store.execute(f"SELECT * FROM {table}")
            if not (table.endswith("meta") and row[0] in ("layout", "mirrored"))
        }


def index_files(library):
    return {
        path.relative_to(library.catalog): path.is_file() and path.read_bytes()
        for path in (library.catalog / "index").rglob("*")
        if path.suffix != ".lock"
    }
