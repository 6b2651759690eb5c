"""When each source was last loaded and last changed. Unlike `status`, it counts no records."""

from datetime import datetime

from indexer.query.snapshot import Snapshot
from indexer.store.harvests import position_of
from indexer.store.sources import Sources


def source_moments(snapshot: Snapshot) -> dict[str, tuple[datetime, datetime | None]]:
    """Of a harvested source, only harvests count as runs. Format 1 has noted no changes."""
    store, sources = snapshot.store, Sources(snapshot.store)
    runs = sources.last_runs()
    changes = sources.last_changes() if store.format_version > 1 else {}
    for name, source in snapshot.settings.sources.items():
        if source.harvest and (finished := position_of(store, name).finished):
            runs[name] = finished
    return {name: (moment, changes.get(name)) for name, moment in runs.items()}
