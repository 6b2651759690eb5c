"""A catalogue that is run through the command line, and model-written records to feed it."""

import json
import re
import signal
import subprocess
import sys
from contextlib import contextmanager
from typing import NamedTuple

from click.testing import CliRunner

import werkschau
from tests.indexer.formats.exports import MAB_LEADER, iso2709
from tests.needs import ROOT
from werkschau.cli import main

COMMAND = [sys.executable, "-m", "werkschau"]
OUTCOMES = ("indexed", "superseded", "deleted", "skipped", "rejected")


def marc(id, title, *lines, status="n", kind="am", level=" ", changed=None):
    """ISO 2709 from lines such as "100 1_ $aKafka, Franz"."""
    dated = [f"005 {changed}"] if changed else []
    titled = [f"245 10 $a{title}"] if title else []
    fields = [
        (line[:3], line[4:] if line < "010" else line[4:6].replace("_", " ") + line[7:])
        for line in (f"001 {id}", *dated, *titled, *lines)
    ]
    leader = f"00000{status}{kind} a2200000 c{level}4500"
    return iso2709([(tag, text.replace("$", "\x1f")) for tag, text in fields], leader)


def mab(id, *lines, status="n", kind="h"):
    """Bandformat from lines such as "331 Amerika"."""
    fields = "".join(f"{line}\x1e" for line in (f"001 {id}", *lines))
    return f"00000{status}M2.01200024      {kind}{fields}\x1d\n".encode()


def aleph_record(system_number, **texts):
    fields = "".join(
        f'<datafield tag="{tag}" ind1="-" ind2="1"><subfield code="a">{text}</subfield></datafield>'
        for tag, text in texts.items()
    )
    system = f'<controlfield tag="SYS">{system_number}</controlfield>'
    return f"<record><leader>{MAB_LEADER}</leader>{system}{fields}</record>"


def books(count, word="Roman", first=1):
    return b"".join(marc(f"b{n}", f"{word} {n}") for n in range(first, first + count))


class Outcome(NamedTuple):
    status: int
    out: str
    err: str
    report: dict | None

    @property
    def counts(self):
        """Those outcomes of the report that occurred."""
        assert sum(self.report[name] for name in OUTCOMES) == self.report["read"]
        return {name: self.report[name] for name in OUTCOMES if self.report[name]}

    @property
    def json(self):
        return json.loads(self.out)


class Library:
    def __init__(self, folder):
        self.folder = folder
        self.catalog = folder / "catalog"
        self._exports = 0

    def export(self, content):
        """A path stays as it is; bytes and text go into a new file."""
        if not isinstance(content, bytes | str):
            return content
        self._exports += 1
        path = self.folder / f"export-{self._exports}"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def configure(self, settings):
        self.catalog.mkdir(exist_ok=True)
        (self.catalog / "werkschau.toml").write_text(settings, encoding="utf-8")

    def arguments(self, command, *arguments):
        workers = ["--workers", "1"] if command in ("index", "rebuild") else []
        return [command, "--catalog", str(self.catalog), *workers, *map(str, arguments)]

    def run(self, command, *arguments, input=None):
        report = self.folder / "report.json"
        report.unlink(missing_ok=True)
        if command in ("index", "delete", "rebuild"):
            arguments = ("--report", report, *arguments)
        handler = signal.getsignal(signal.SIGTERM)
        try:
            result = CliRunner().invoke(
                main, self.arguments(command, *arguments), input=input, catch_exceptions=False
            )
        finally:
            signal.signal(signal.SIGTERM, handler)
        written = json.loads(report.read_bytes()) if report.exists() else None
        return Outcome(result.exit_code, result.stdout, result.stderr, written)

    def index(self, *exports, flags="", status=0):
        outcome = self.run("index", *map(self.export, exports), *flags.split())
        assert outcome.status == status, outcome.err
        return outcome

    def search(self, q="", **parameters):
        with werkschau.open_catalog(self.catalog) as catalog:
            return catalog.search(q, per_page=100, **parameters)

    def descriptions(self):
        with werkschau.open_catalog(self.catalog) as catalog, catalog.snapshot() as snapshot:
            return [record for edition in snapshot.all_editions() for record in edition.records]

    def titles(self, source="main"):
        return {d.key.id: d.title for d in self.descriptions() if d.key.source == source}

    def shelfmarks(self):
        return {d.key.id: [item.shelfmark for item in d.items] for d in self.descriptions()}

    def generations(self):
        return sorted(path.name for path in (self.catalog / "index").iterdir())

    @contextmanager
    def serving(self):
        """The address of a `werkschau serve` on loopback."""
        command = [*COMMAND, *self.arguments("serve", "--port", 0)]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, cwd=ROOT) as server:
            try:
                yield re.search(r"http://127\.0\.0\.1:\d+", server.stdout.readline())[0]
            finally:
                server.terminate()
