"""Mends what `verify` finds in the store, and then the index if it needs it."""

from collections.abc import Generator, Sequence
from contextlib import closing, suppress
from pathlib import Path

from msgspec import Struct, field

from indexer import formats
from indexer.errors import RecordError
from indexer.formats.record import Located
from indexer.generation.folder import IndexUnusableError
from indexer.pipeline.operations import rebuild
from indexer.pipeline.progress import Progress
from indexer.pipeline.run import begin_run
from indexer.pipeline.verification import check_index, store_damage
from indexer.settings import load_settings
from indexer.store import packing
from indexer.store.damage import Damage, some_of
from indexer.store.reader import StoreReader
from indexer.store.refilling import Refill
from indexer.store.rewriting import rewrite_store
from indexer.store.schema import STORE_ERRORS, STORE_FILE, connect, store_failure
from indexer.store.writer import StoreWriter


class Repair(Struct):
    """Each step stands by itself, so `done` holds even if a later one raises."""

    catalog: Path
    progress: Progress
    done: list[str] = field(default_factory=list)

    def carry_out(
        self, paths: Sequence[Path], encoding: str | None, *, delete_lost: bool
    ) -> Damage:
        """`paths` are backups and exports. Returns what is still damaged."""
        try:
            damage = self._damage()
            if damage.faults:
                self._rewrite()
                damage = self._damage()
            if damage.records and paths:
                self._refill(paths, encoding)
                damage = self._damage()
            if damage.records and delete_lost:
                self._delete(damage)
                damage = self._damage()
            if not damage:
                self._mend_index()
        except STORE_ERRORS as error:
            raise store_failure(self.catalog, error) from error
        return damage

    def _damage(self) -> Damage:
        damage = store_damage(self.catalog)
        damage.note(self.catalog)
        return damage

    def _rewrite(self) -> None:
        rewritten = rewrite_store(self.catalog)
        self.done.append("The store was written anew from all that was sound in it.")
        if not rewritten.is_exact:
            self.done.append(
                "Not every row had a sound second copy, so a record, its date or its work id may"
                " have been lost unseen. Index your full exports again, or restore a backup."
            )
        if rewritten.kept:
            self.done.append(f"The damaged file is kept as {rewritten.kept}, until you delete it.")

    def _refill(self, paths: Sequence[Path], encoding: str | None) -> None:
        with closing(StoreWriter(self.catalog, create=False)) as store:
            refill = Refill(store)
            for path in paths:
                path = path.parent if path.name == STORE_FILE else path
                is_backup = (path / STORE_FILE).is_file()
                found = _in_backup(path, refill) if is_backup else _in_exports(path, encoding)
                with closing(found):
                    for serialised in found:
                        refill.offer(serialised)
                        if not refill.wanted:
                            break
            if refill.mended:
                store.commit()
                self.done.append(f"Stored records mended: {refill.mended:,}.")

    def _delete(self, damage: Damage) -> None:
        with begin_run(self.catalog, self.progress, force=True) as run:
            run.remove(run.context.store.numbers(damage.records))
            run.finish(run.count())
        self.done.append(f"Deleted {some_of(damage.records)}.")

    def _mend_index(self) -> None:
        try:
            check_index(self.catalog, load_settings(self.catalog))
        except IndexUnusableError as error:
            rebuild(self.catalog, progress=self.progress)
            self.done.append(f"The index {error.state}, so it was built again.")


def _in_exports(path: Path, encoding: str | None) -> Generator[bytes, None, None]:
    for item in formats.read([path], encoding):
        if isinstance(item, Located):
            yield packing.serialise(item.record)


def _in_backup(backup: Path, refill: Refill) -> Generator[bytes, None, None]:
    try:
        with closing(connect(backup)) as connection:
            store = StoreReader(connection)
            digests = connection.execute("SELECT number, digest FROM records")
            for stored in store.packed_records(n for n, d in digests if d in refill.wanted):
                with suppress(RecordError):
                    yield store.unpacker(stored.source).serialised(stored.packed)
    except STORE_ERRORS as error:
        raise store_failure(backup, error) from error
