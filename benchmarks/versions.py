"""Lists the versions of a catalogue's largest works, to be read for doubles and wrong labels.

Usage: python -m benchmarks.versions CATALOG
"""

import sys

import werkschau
from webapp.labels import version_label

WORKS = 20


def main(folder: str) -> None:
    total = 0
    with werkschau.open_catalog(folder) as catalog, catalog.snapshot() as snapshot:
        ids = snapshot.work_ids(0, snapshot.counts().works)
        works = (w for n in range(0, len(ids), 1000) for w in snapshot.works(ids[n : n + 1000]))
        for work in sorted(works, key=lambda work: (-work.editions_total, work.id))[:WORKS]:
            print(f"\n{work.title.with_parts} ({work.editions_total} editions)")
            versions = [(version_label(e.version, "en"), e) for e in snapshot.expressions(work)]
            for label, expression in sorted(versions, key=lambda version: version[0]):
                print(f"  {label}\t{len(expression.entries)}\t{expression.title[:30]}")
            total += len(versions)
    print(f"\n{total} versions")


if __name__ == "__main__":
    main(sys.argv[1])
