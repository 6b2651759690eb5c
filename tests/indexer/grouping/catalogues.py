"""Catalogues of model-written books, indexed from real export files."""

from collections import defaultdict
from contextlib import contextmanager

from click.testing import CliRunner

import werkschau
from indexer.formats.record import SUBFIELD
from tests.indexer.grouping.books import numbered, record_of
from werkschau.cli import main


def _as_text(record):
    """MAB2's Diskettenformat, or MarcEdit's mnemonic form."""
    fields = [(field.tag, field.indicators, field.content) for field in record.fields]
    if record.format == "mab":
        lines = [f"### {record.leader}", *map("".join, fields)]
    else:
        lines = [f"=LDR  {record.leader}"]
        for tag, indicators, content in fields:
            marks = indicators.replace(" ", "\\")
            lines.append(f"={tag}  {marks}{content.replace(SUBFIELD, '$')}")
    return "\n".join(lines) + "\n\n"


class Catalogue:
    def __init__(self, folder, form="marc"):
        self.path, self._form = folder / "catalog", form

    def index(self, *books, **options):
        """One run for the books, which all have one source."""
        books = numbered(books)
        export = self.path.parent / "export.txt"
        export.write_text("".join(_as_text(record_of(b, self._form)) for b in books), "utf-8")
        report = werkschau.index_files(
            self.path, [export], source=books[0].source, workers=1, **options
        )
        assert report.rejected == 0, report.problems
        return report

    def rebuild(self):
        return werkschau.rebuild(self.path, workers=1)

    def override(self, text):
        self.path.mkdir(exist_ok=True)
        (self.path / "overrides.toml").write_text(text, "utf-8")

    def run(self, *arguments):
        return CliRunner().invoke(main, [*arguments, "--catalog", str(self.path)])

    def work_ids(self):
        """The work of each record id, as `werkschau export` has it."""
        rows = [
            line.split("\t") for line in self.run("export", "--as", "works").stdout.splitlines()
        ]
        return {row[1]: row[2] for row in rows[1:]}

    def partition(self):
        members = defaultdict(list)
        for record_id, work_id in self.work_ids().items():
            members[work_id].append(record_id)
        return sorted(map(sorted, members.values()))

    @contextmanager
    def snapshot(self):
        with werkschau.open_catalog(self.path) as opened, opened.snapshot() as snapshot:
            yield snapshot
