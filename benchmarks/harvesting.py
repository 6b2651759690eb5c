"""The memory of a first harvest of small records from oai-repo on loopback, as it goes on.

python -m benchmarks.harvesting SCRATCH [--records 25000 50000 100000]
"""

import argparse
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil

from benchmarks.processes import WERKSCHAU, Memory, run_werkschau
from benchmarks.synthetic.small_records import word
from indexer.harvesting.pages import state_of
from tests.harvesting.repositories import Repository, collection, marcxml, serving

STEPS = 5


def small_record(number: int) -> str:
    """Of every four records, two are of one work."""
    work = number - (number + 3) // 4
    author = f"100 1_ $a{word(10**7 + work // 20).capitalize()}, Ida"
    return marcxml(f"r{number}", word(work).capitalize(), author, f"264 _1 $c{1900 + number % 120}")


class LargeRepository(Repository):
    """It lists all its records, without looking through them for each page."""

    limit = 500

    def __init__(self, records: int) -> None:
        super().__init__()
        for number in range(records):
            self.put(number, small_record(number))
        self.identifiers = list(self.entries)

    def list_identifiers(self, prefix, since=None, until=None, set=None, cursor=0):
        return self.identifiers[cursor : cursor + self.limit], len(self.identifiers), None


def harvest(catalog: Path, records: int) -> tuple[list[Memory], Memory]:
    """The peak in each fifth of the fetching, and that of the whole command."""
    fetching, peak, fetched = [Memory()] * STEPS, Memory(), 0
    command = [*WERKSCHAU, "harvest", "--catalog", str(catalog), "--workers", "1"]
    with psutil.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        while process.poll() is None:
            memory = Memory.of(process)
            peak, fetched = peak.or_higher(memory), max(fetched, state_of(catalog, "main").records)
            if fetched < records:
                step = fetched * STEPS // records
                fetching[step] = fetching[step].or_higher(memory)
            time.sleep(0.05)
        output = process.stdout.read()
    if process.returncode or f"holds {records:,} records" not in output:
        sys.exit(f"The harvest failed: {output}")
    return fetching, peak


def main() -> None:
    parser = argparse.ArgumentParser(description="Memory of a first harvest.")
    parser.add_argument("scratch", type=Path)
    parser.add_argument("--records", type=int, nargs="+", default=[25_000, 50_000, 100_000])
    arguments = parser.parse_args()
    print("records\tMB in each fifth of the fetching\tpeak MB of harvest\tpeak MB of index")
    for records in arguments.records:
        with tempfile.TemporaryDirectory(dir=arguments.scratch) as name:
            folder = Path(name)
            with serving(LargeRepository(records).reply) as url:
                (folder / "werkschau.toml").write_text(f'sources.main.harvest.url = "{url}"')
                fetching, peak = harvest(folder, records)
            export = folder / "export.xml"
            export.write_text(collection(*map(small_record, range(records))))
            index = run_werkschau("index", export, "--catalog", folder / "other", "--workers", 1)
        steps = " ".join(f"{memory.resident:.0f}" for memory in fetching)
        print(f"{records}\t{steps}\t{peak.resident:.0f}\t{index.peak.resident:.0f}", flush=True)


if __name__ == "__main__":
    main()
