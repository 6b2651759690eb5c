"""Whether a run may build on the store and the generation that the last one left."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from indexer.engines.choice import EngineChoice, remembered_choice
from indexer.engines.columns.editions import EditionTables
from indexer.engines.protocol import Engine, ServerEngine
from indexer.errors import WerkschauError
from indexer.generation.folder import (
    IndexUnusableError,
    Manifest,
    check_files,
    generation_folder,
    has_generation,
    read_manifest,
    smallest_files,
    written_since_sealing,
)
from indexer.generation.staleness import staleness
from indexer.pipeline.context import RunContext
from indexer.store.checking import check_file, check_store
from indexer.store.damage import Damage
from indexer.store.schema import OUTDATED_KEY, STORE_FILE, StoreDamagedError, is_of_the_machine

_ALWAYS_CHECKED = 100_000_000
"""So many bytes of an index."""
_SECONDS_BETWEEN_FULL_CHECKS = 3600
_CHECKED_KEY = "index_checked"


@contextmanager
def refusing_damage(catalog: Path) -> Iterator[None]:
    """If a run fails on a damaged store, say all that is damaged, and keep it known."""
    refuse_emptied_store(catalog)
    try:
        yield
    except (WerkschauError, OSError):
        raise
    except Exception as error:
        if is_of_the_machine(error) or not (damage := check_file(catalog)):
            raise
        damage.note(catalog)
        raise StoreDamagedError(f"Nothing was changed: {damage.message(catalog)}") from error


def refuse_emptied_store(catalog: Path, *, or_missing: bool = False) -> None:
    """To SQLite an empty file is a new store, but the index shows that it once held records."""
    path = catalog / STORE_FILE
    is_lost = not path.stat().st_size if path.exists() else or_missing
    if is_lost and has_generation(catalog):
        raise StoreDamagedError(
            f"{path} is {'empty' if path.exists() else 'missing'}, though there is an index."
            " Restore it from a backup, or remove it and the folder index/ to begin anew."
        )


def mend_store(catalog: Path, context: RunContext) -> None:
    """Report what the store has mended by itself, and refuse if it is known to need more."""
    for warning in context.store.mended:
        context.report.warn(str(catalog / STORE_FILE), warning)
    if context.store.mended or Damage.noted(catalog).faults:
        damage = check_store(context.store)
        damage.note(catalog)
        if damage.faults:
            raise StoreDamagedError(f"Nothing was changed: {damage.message(catalog)}")


def manifest_to_build_on(
    catalog: Path,
    context: RunContext,
    choice: EngineChoice,
    engine: Engine,
    server: ServerEngine | None,
) -> Manifest | None:
    """None if the run must start afresh; the report then says why."""
    if not (name := context.store.meta("generation")):
        return None
    previous = generation_folder(catalog, name)
    try:
        manifest = read_manifest(previous)
        check_files(previous, manifest, _files_to_check(context, previous, manifest))
        if (built_with := remembered_choice(context.store).name) != choice.name:
            state = f"was built with {built_with}"
        elif name == context.store.meta(OUTDATED_KEY):
            state = "is older than the store's repair"
        elif not manifest.checksums:
            state = staleness(manifest, context.settings) or "has no checksums"
        else:
            state = _objection(previous, engine, server) or staleness(manifest, context.settings)
    except IndexUnusableError as error:
        state = error.state
    except ValueError:
        state = "is damaged"
    if not state:
        return manifest
    reason = f"the index {state}, so this run does what `werkschau rebuild` does as well"
    context.report.warn(str(catalog), reason)
    return None


def _files_to_check(context: RunContext, previous: Path, manifest: Manifest) -> list[str]:
    """All, unless the index is large and a run has lately read it whole."""
    smallest = smallest_files(manifest, _ALWAYS_CHECKED)
    if len(smallest) < len(manifest.checksums):
        since = time.time() - float(context.store.meta(_CHECKED_KEY) or 0)
        if 0 <= since < _SECONDS_BETWEEN_FULL_CHECKS:
            return sorted({*smallest, *written_since_sealing(previous, manifest)})
        context.store.set_meta(_CHECKED_KEY, str(time.time()))
    return list(manifest.checksums)


def _objection(previous: Path, engine: Engine, server: ServerEngine | None) -> str:
    engine.reader(previous, EditionTables(previous))
    return server.objection(previous) if server else ""
