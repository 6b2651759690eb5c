"""What a catalogue holds: each record with its source fields and copies, and each work's id."""

import json

from tests.releases.running import output


def works(folder):
    """The work id of each record, by its source and id."""
    rows = (row.split("\t") for row in output(folder, "export --as works").splitlines()[1:])
    return {(source, id): work for source, id, work, *_ in rows}


def records(folder):
    for source, id in works(folder):
        name = f"{source}:{id}"
        for field in output(folder, f"show '{name}' --as source").splitlines():
            yield f"{name} {field}"
        for item in json.loads(output(folder, f"show '{name}' --as json"))["items"]:
            yield f"{name} has the copy {item['shelfmark']!r} in {item['library']!r}"
