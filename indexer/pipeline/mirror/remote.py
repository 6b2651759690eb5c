"""Starts the original's side through a remote shell, as rsync does."""

import shlex
import shutil
import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress

from indexer.errors import CatalogError
from indexer.pipeline.mirror.channel import Channel, HungUpError

_SECONDS_TO_END = 5
_LINES_SHOWN = 5


@contextmanager
def calling(original: str, shell: Sequence[str], program: str) -> Iterator[Channel]:
    """`original` is HOST:FOLDER, and `program` is Werkschau's command on that host."""
    if not shutil.which(shell[0]):
        raise CatalogError(
            f"this machine has no program {shell[0]}. Install it, or name another with --ssh."
        )
    host, _, folder = original.partition(":")
    # A remote shell starts in the home folder.
    command = f"{program} mirror --send --catalog {shlex.quote(folder.removeprefix('~/'))}"
    pipe = subprocess.PIPE
    with tempfile.TemporaryFile() as errors:
        remote = subprocess.Popen(
            [*shell, host, command], 0, stdin=pipe, stdout=pipe, stderr=errors
        )
        assert remote.stdin
        assert remote.stdout
        try:
            try:
                with remote.stdin, remote.stdout:
                    yield Channel(remote.stdout, remote.stdin)
            finally:
                with suppress(subprocess.TimeoutExpired):
                    remote.wait(_SECONDS_TO_END)
                remote.kill()
                remote.wait()
        except HungUpError as error:
            errors.seek(0)
            lines = errors.read().decode(errors="replace").strip().splitlines()[-_LINES_SHOWN:]
            if remote.returncode == 127:
                lines.append("Give the program's path on that machine with --remote-werkschau.")
            ending = f"the connection to {host} ended, with status {remote.returncode}."
            raise CatalogError("\n".join([ending, *lines])) from error
