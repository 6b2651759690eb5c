"""Whether a run may build on the generation that the last one left."""

from pathlib import Path

from indexer.engines.choice import EngineChoice, remembered_choice
from indexer.engines.columns.editions import EditionTables
from indexer.engines.protocol import Engine, ServerEngine
from indexer.generation.folder import IndexUnusableError, Manifest, generation_folder, read_manifest
from indexer.generation.graph import Graph
from indexer.generation.staleness import staleness
from indexer.pipeline.context import RunContext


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
        Graph.open(previous)
        if (built_with := remembered_choice(context.store).name) != choice.name:
            state = f"was built with {built_with}"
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


def _objection(previous: Path, engine: Engine, server: ServerEngine | None) -> str:
    engine.reader(previous, EditionTables(previous))
    return server.objection(previous) if server else ""
