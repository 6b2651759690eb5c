"""overrides.toml as the desk reads and writes it. The file is the only record of decisions."""

import fcntl
import os
import shutil
import tomllib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from indexer.errors import SettingsError, WerkschauError
from indexer.generation.staleness import digest_of
from indexer.grouping import OVERRIDES_FILE, Overrides, load_overrides
from indexer.query.snapshot import Snapshot
from indexer.textfiles import typed_text
from werkschau.desk.entries import Entry, Written, parse, with_entry, without_entry

_LOCK_FILE = ".overrides.lock"


class Recorded(NamedTuple):
    """One state of the file, as one state of the catalogue reads it."""

    content: bytes
    generation: str
    written: list[Written]
    meanings: frozenset[object]
    overrides: Overrides
    is_applied: bool
    mistake: str = ""


class Change(NamedTuple):
    added: tuple[Entry, ...] = ()
    removed: tuple[Entry, ...] = ()


class BrokenFileError(WerkschauError):
    """The file has a mistake already, or cannot be written."""


class ContradictionError(WerkschauError):
    def __init__(self, reason: str, change: Change) -> None:
        super().__init__(reason)
        self.change = change


class Ledger:
    def __init__(self, catalog: Path) -> None:
        self._catalog = catalog
        self._path = catalog / OVERRIDES_FILE
        self._last: Recorded | None = None

    def read(self, snapshot: Snapshot) -> Recorded:
        """Always from the disk, since a person or another desk may have changed it."""
        content, last = self._content(), self._last
        if last is None or (last.content, last.generation) != (content, snapshot.generation):
            last = self._last = _recorded(self._path, content, snapshot)
        return last

    def change(self, snapshot: Snapshot, plan: Callable[[Recorded], Change]) -> Change:
        """Carry out what `plan` makes of the file as it is now. Returns what was really done."""
        try:
            with self._locked():
                while True:
                    before = self.read(snapshot)
                    # To take an entry out may be the very way to mend the file.
                    wanted = plan(before)
                    if before.mistake and (wanted.added or not before.written):
                        raise BrokenFileError(before.mistake)
                    text, done = _changed(before, wanted)
                    if done == Change() or self._replace(snapshot, before, text, done):
                        return done
        except OSError as error:
            raise BrokenFileError(f"{self._path}: {error.strerror or error}") from error

    def _replace(self, snapshot: Snapshot, before: Recorded, text: str, change: Change) -> bool:
        """False if somebody has saved the file meanwhile: an editor heeds no lock."""
        target = self._path.resolve()
        draft = target.with_name(f".{target.name}.new")
        content = (text.replace("\n", "\r\n") if b"\r\n" in before.content else text).encode()
        try:
            with draft.open("wb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            after = _recorded(draft, content, snapshot)
            if after.mistake and not before.mistake:
                raise ContradictionError(after.mistake.partition(": ")[2], change)
            _copy_rights(target, draft)
            if self._content() != before.content:
                return False
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
        with _opened(target.parent, os.O_RDONLY) as folder:
            os.fsync(folder)
        self._last = after
        return True

    def _content(self) -> bytes:
        try:
            return self._path.read_bytes()
        except FileNotFoundError:
            return b""

    @contextmanager
    def _locked(self) -> Iterator[None]:
        with _opened(self._catalog / _LOCK_FILE, os.O_RDONLY | os.O_CREAT) as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            yield


def _recorded(path: Path, content: bytes, snapshot: Snapshot) -> Recorded:
    written: list[Written] = []
    # The loader reports these with their place.
    with suppress(UnicodeDecodeError, tomllib.TOMLDecodeError):
        written = parse(typed_text(content))
    read = content, snapshot.generation, written, frozenset(w.entry.meaning for w in written)
    try:
        overrides = load_overrides(path, snapshot.store.resolve)[0]
    except SettingsError as error:
        mistake = str(error).replace(str(path), OVERRIDES_FILE)
        return Recorded(*read, Overrides(), True, mistake)
    is_applied = snapshot.manifest.overrides == digest_of([*overrides.entries, *overrides.headings])
    return Recorded(*read, overrides, is_applied)


def _changed(before: Recorded, wanted: Change) -> tuple[str, Change]:
    text, written = typed_text(before.content), before.written
    removed = []
    for entry in wanted.removed:
        if found := next((w for w in reversed(written) if w.entry == entry), None):
            text = without_entry(text, written, found)
            written = parse(text)
            removed.append(entry)
    present = {each.entry.meaning for each in written}
    added = tuple(entry for entry in wanted.added if entry.meaning not in present)
    for entry in added:
        text = with_entry(text, entry)
    return text, Change(added, tuple(removed))


def _copy_rights(original: Path, draft: Path) -> None:
    """The nightly job may run as another user, and must still be able to read the file."""
    with suppress(FileNotFoundError, PermissionError):
        shutil.copymode(original, draft)
        os.chown(draft, -1, original.stat().st_gid)
        os.chown(draft, original.stat().st_uid, -1)


@contextmanager
def _opened(path: Path, flags: int) -> Iterator[int]:
    descriptor = os.open(path, flags, 0o666)
    try:
        yield descriptor
    finally:
        os.close(descriptor)
