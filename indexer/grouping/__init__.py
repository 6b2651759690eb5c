"""Descriptions to works, expressions and editions; docs/grouping.md explains the rules."""

from indexer.grouping.explanation import chain, explain, review
from indexer.grouping.keys import candidate_keys
from indexer.grouping.overrides import OVERRIDES_FILE, Override, Overrides, load_overrides
from indexer.grouping.result import GroupedWork
from indexer.grouping.works import group

__all__ = [
    "OVERRIDES_FILE",
    "GroupedWork",
    "Override",
    "Overrides",
    "candidate_keys",
    "chain",
    "explain",
    "group",
    "load_overrides",
    "review",
]
