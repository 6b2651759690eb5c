"""Refuses a run that would drop much of a source without having been asked to."""

from collections import defaultdict

import numpy as np
from msgspec.structs import astuple, replace

from indexer.generation.arrays import Array
from indexer.generation.folder import Manifest
from indexer.pipeline.changes import Changes
from indexer.pipeline.context import RunContext
from indexer.pipeline.marking import catalog_of, last_state
from indexer.pipeline.report import RefusedError, SizeChange
from indexer.store.schema import FORMAT_VERSION
from indexer.store.sources import Size, Sources

MAX_SHRINKAGE = 0.2
NOUNS = ("records", "holdings records", "copies", "authority records")


class Guard:
    def __init__(self, context: RunContext, manifest: Manifest | None, *, force: bool) -> None:
        """The `manifest` that a run builds on saves it from counting all records."""
        self._context = context
        self._sources = Sources(context.store)
        self._force = force
        self._last = manifest.sizes if manifest else None
        self.before = self._sizes(np.empty(0, np.int64))
        self._asked_for: dict[str, Size] = defaultdict(Size)
        """What exports and `delete` have added to each source; a loss is negative."""
        self.after: dict[str, Size] = defaultdict(Size)
        self.read: str | None = None
        self.replaced: str | None = None

    def allow(self, changes: Changes, size: int, *, rules_changed: bool) -> None:
        """An export may delete and change what it likes. Under new rules, though, a changed
        record may have lost its copies to those. Call it before the new counts are stored."""
        asked = changes.deleted(size)
        if not rules_changed:
            asked |= changes.other_content(size)
        for number in np.flatnonzero(asked).tolist() if self.before else ():
            before, after = changes.kinds(number)
            source, copies = self._sources.source_and_copies(number)
            if source != self.replaced:
                self._asked_for[source].count(before, copies, -1)
                self._asked_for[source].count(after, changes.copies(number))

    def measure(self, changed: Array) -> None:
        """Put the sizes into the report."""
        self.after = after = self._sizes(np.flatnonzero(changed))
        names = {*self.before, *after, *filter(None, [self.read])}
        self._context.report.sizes = [
            SizeChange(name, replace(self.before[name]), replace(after[name]))
            for name in sorted(names)
            if name == self.read or self.before[name] != after[name]
        ]
        self._context.report.records = sum(size.titles for size in after.values())

    def check(self, *, remapped: bool) -> None:
        """`remapped`: whether today's rules have been applied to all stored records."""
        report = self._context.report
        for name in () if self._force else sorted(self.before):
            if not (remapped or name == self.replaced) or not (losses := self._losses(name)):
                continue
            loss = f'source "{name}" would go {losses}.'
            if name == self.replaced:
                raise RefusedError(
                    f"Not replaced: {loss} --force replaces it all the same.", report
                )
            raise RefusedError(
                f"Nothing was changed: by today's settings and mappings, {loss} Check its"
                " system, suppress_fields, suppress_locations and copy_fields in werkschau.toml."
                " If the loss is meant, run `werkschau rebuild --force`.",
                report,
            )

    def _sizes(self, changed: Array) -> dict[str, Size]:
        if self._last is not None:
            with last_state(catalog_of(self._context.store)) as before:
                # An older store has not counted its copies.
                if before.format_version == FORMAT_VERSION:
                    sizes = self._sources.sizes_since(self._last, Sources(before), changed.tolist())
                    return defaultdict(Size, sizes)
        return defaultdict(Size, self._sources.sizes())

    def _losses(self, name: str) -> str:
        """Those that are too large, in words."""
        now = self.after[name]
        if name != self.replaced:
            # No setting hides authority records, so all their losses were asked for.
            now = replace(now, authorities=self.before[name].authorities)
        sizes = map(astuple, (self.before[name], self._asked_for[name], now))
        return ", and ".join(
            f"from {before:,} to {after:,} {noun}, which is {1 - after / before:.0%} fewer"
            for noun, before, asked_for, after in zip(NOUNS, *sizes, strict=True)
            if after < before and before + asked_for - after > before * MAX_SHRINKAGE
        )
