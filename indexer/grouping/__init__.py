"""Descriptions to works, expressions and editions; docs/grouping.md explains the rules."""

from indexer.grouping.clustering import candidate_keys
from indexer.grouping.overrides import Override, Overrides
from indexer.grouping.overrides_file import OVERRIDES_FILE, load_overrides
from indexer.grouping.result import GroupedWork
from indexer.grouping.works import group

__all__ = [
    "OVERRIDES_FILE",
    "GroupedWork",
    "Override",
    "Overrides",
    "candidate_keys",
    "group",
    "load_overrides",
]
