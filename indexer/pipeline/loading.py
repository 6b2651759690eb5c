"""Takes the records of one source into a run, whether they come from files or from a harvest."""

from array import array
from collections.abc import Iterable
from datetime import datetime

from indexer.formats import Chunk
from indexer.formats.record import Problem
from indexer.generation.arrays import Array
from indexer.pipeline.arrivals import Delivery
from indexer.pipeline.authority_intake import AuthorityIntake
from indexer.pipeline.guards import MAX_SHRINKAGE
from indexer.pipeline.intake import Intake
from indexer.pipeline.reading import ReadTask, read_chunk
from indexer.pipeline.report import RefusedError
from indexer.pipeline.run import Run
from indexer.store.sources import Size, Sources


class Loading:
    def __init__(
        self, run: Run, source: str, *, replace: bool, force: bool, is_harvest: bool = False
    ) -> None:
        self._run, self._source = run, source
        self._replace, self._force = replace, force
        run.guard.read, run.guard.replaced = source, source if replace else None
        self.intake = Intake(
            run.context, run.changes, source, overwrites=replace or force, is_harvest=is_harvest
        )
        self._authorities = AuthorityIntake(
            run.context,
            run.authorities,
            source,
            overwrites=replace or force or is_harvest,
            has_titles=run.guard.before.get(source, Size()).titles > 0,
        )

    def read(self, items: Iterable[Chunk | Problem], expected_records: int) -> None:
        context, source = self._run.context, self._source
        self._run.expect(expected_records)
        unchanged_in = self._run.catalog if self._run.builds_on_last_run else None
        settings = context.settings.source(source)
        tasks = (
            ReadTask(item, source, settings, context.store.dictionary(source), unchanged_in)
            for item in items
        )
        for result in context.workers.map(read_chunk, tasks, expected_records):
            self.intake.take(self._authorities.take(result))
        self.intake.finish()

    def missing(self) -> "array[int]":
        """The source's stored records that have not come."""
        live = self._run.context.store.live_numbers(self._source)
        missing = array("i", (n for n in live if not self.intake.has_arrived(n)))
        return missing + self._authorities.missing() if self._covers_authorities() else missing

    def remove_the_rest(self, *, lost: int = 0) -> None:
        """`lost` is the number of records that were announced, and have not come."""
        report, missing = self._run.context.report, self.missing()
        before = self._run.guard.before[self._source]
        size = before.titles + before.authorities * self._covers_authorities()
        nameless = [p for p in report.problems if p.scope == "record" and not p.id]
        too_many = len(missing) > MAX_SHRINKAGE * size + len(nameless)
        if not (missing and (nameless or lost)) or self._force or too_many:
            self._run.remove(missing)
        elif nameless:
            report.warn(
                nameless[0].file,
                f"records that the files lack ({len(missing):,}) were kept, as a rejected record"
                " without a readable id may be any of them (--force removes them)",
            )
        else:
            report.warn(
                self._source,
                f"records that the list lacks ({len(missing):,}) were kept, as it is shorter than"
                " announced (--force removes them)",
            )

    def count(self, *, may_be_news: bool = True, exported: datetime | None = None) -> Array:
        """As `Run.count` does. Raises RefusedError if what was read must not take effect.

        `exported` is when the library's system gave out the records, if that was not just now.
        """
        run, source = self._run, self._source
        changed = run.count()
        self._check()
        sources = Sources(run.context.store)
        sources.set_id_field(source, run.context.settings.source(source).id_field)
        other_content = changed & run.changes.other_content(len(changed))
        titles_before = run.guard.before.get(source, Size()).titles
        run.delivery = Delivery(source, titles_before, other_content, may_be_news)
        if other_content.any() or run.authorities.has_news:
            sources.note_change(source, exported)
        return changed

    def _covers_authorities(self) -> bool:
        """A dump of titles says nothing of the authority records that were loaded beside them."""
        report = self._run.context.report
        return bool(report.authorities or not report.read)

    def _check(self) -> None:
        report, source = self._run.context.report, self._source
        broken = [problem.file for problem in report.problems if problem.scope == "file"]
        if broken and self._replace and not self._force:
            size = next(size for size in report.sizes if size.source == source)
            before, after = size.before, size.after
            change = f"from {before.titles:,} to {after.titles:,} records"
            if before.authorities and not before.titles:
                change = f"from {before.authorities:,} to {after.authorities:,} authority records"
            raise RefusedError(
                f'Not replaced: {broken[0]} is cut off or unreadable, and source "{source}" would'
                f" go {change}. --force replaces it all the same.",
                report,
            )
        self._run.guard.check(remapped=False)
        # Among change files that were taken before, an empty one is only a day without changes.
        if broken and not (report.read or report.files_passed_over):
            reason = "Nothing was indexed: no file holds records that can be read."
            raise RefusedError(reason, report)
