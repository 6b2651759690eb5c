"""Descriptions to works, expressions and editions; docs/grouping.md explains the rules."""

from indexer.grouping.overrides import OVERRIDES_FILE, Override, Overrides, load_overrides
from indexer.grouping.works import candidate_keys, explain, group, review

__all__ = [
    "OVERRIDES_FILE",
    "Override",
    "Overrides",
    "candidate_keys",
    "explain",
    "group",
    "load_overrides",
    "review",
]
