"""Peak memory of reading a small and a large MARCXML file, made by repeating a real one.

python benchmarks/reader_memory.py EXPORT.xml[.gz] [--megabytes 200 2000] [--scratch DIR]
"""

import argparse
import multiprocessing
import resource
import sys
import tempfile
import time
from pathlib import Path

from indexer.formats import Chunk, Located, read, split

MEGABYTE = 10**6


def write_export(sample: Path, path: Path, megabytes: int) -> int:
    chunks = [item for item in split([sample]) if isinstance(item, Chunk) and item.form == "xml"]
    if not chunks:
        sys.exit(f"{sample} holds no XML records")
    count = 0
    with path.open("wb") as file:
        file.write(b"<collection%s>\n" % chunks[0].context)
        while file.tell() < megabytes * MEGABYTE:
            chunk = chunks[count % len(chunks)]
            file.write(b"\n".join(chunk.records))
            count += 1
        file.write(b"</collection>\n")
    return sum(len(chunks[number % len(chunks)].records) for number in range(count))


def measure(path: Path) -> tuple[int, float, float]:
    """Records read, processor seconds, and peak resident megabytes."""
    records = sum(isinstance(item, Located) for item in read([path]))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return records, time.process_time(), peak * (1 if sys.platform == "darwin" else 1024) / MEGABYTE


def main() -> None:
    parser = argparse.ArgumentParser(description="Peak memory of reading MARCXML.")
    parser.add_argument("sample", type=Path)
    parser.add_argument("--megabytes", type=int, nargs="+", default=[200, 2000])
    parser.add_argument("--scratch", type=Path, help="where the files lie while they are read")
    arguments = parser.parse_args()
    # A process forked from a small server does not inherit this one's peak.
    context = multiprocessing.get_context("forkserver")
    print("file MB\twritten\tread\tCPU s\tpeak MB")
    for megabytes in arguments.megabytes:
        with tempfile.TemporaryDirectory(dir=arguments.scratch) as folder:
            path = Path(folder) / "export.xml"
            written = write_export(arguments.sample, path, megabytes)
            with context.Pool(1) as pool:
                records, seconds, peak = pool.apply(measure, (path,))
        print(f"{megabytes}\t{written}\t{records}\t{seconds:.1f}\t{peak:.1f}", flush=True)


if __name__ == "__main__":
    main()
