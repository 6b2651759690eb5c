"""Each limit, in a process with a cap on memory and on processor time."""

import bz2
import gzip
import json
import os
import subprocess
import sys
import zipfile

import pytest

from tests.indexer.formats.exports import FORMS, marc, marcxml, tarred, zipped
from tests.needs import ROOT

MEGABYTE = 2**20
CAPPED_READER = """
import json, pathlib, resource, sys
from indexer.formats import Problem, read
resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
if sys.platform == "linux":
    resource.setrlimit(resource.RLIMIT_DATA, (300 * 2**20, 300 * 2**20))
items = list(read([pathlib.Path(sys.argv[1])]))
reasons = [item.reason for item in items if isinstance(item, Problem)]
print(json.dumps([len(items) - len(reasons), reasons]))
"""

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs resource limits")


@pytest.fixture
def capped(tmp_path):
    """The number of records read from these bytes, and the reasons of all problems."""

    def run(data):
        path = tmp_path / "export"
        path.write_bytes(data)
        command = [sys.executable, "-c", CAPPED_READER, path]
        done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
        path.unlink()
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)

    return run


def with_filler(data, megabytes):
    """Gzip in which FILL is that long, at a ratio well inside the limit on expansion."""
    before, after = data.split(b"FILL")
    filler = gzip.compress(b"x" * MEGABYTE, compresslevel=1) * megabytes
    return gzip.compress(before) + filler + gzip.compress(after)


@pytest.mark.parametrize(
    ("form", "megabytes"),
    [
        (form, 33)
        for form in ("iso2709", "band", "diskette", "mrk", "marcxml", "aleph", "json", "csv")
    ]
    + [("sequential", 33), ("several in sru", 33)]
    + [(form, 350) for form in ("iso2709", "marcxml", "json")],
)
def test_a_record_over_32_mb_costs_only_itself(capped, form, megabytes):
    head, write, tail = FORMS[form]
    data = head + write("1", "A") + write("2", "FILL") + write("3", "C") + tail
    count, reasons = capped(with_filler(data, megabytes))
    assert (count, reasons) == (2, ["the record is larger than the limit of 32 MB"])


def test_a_record_of_31_mb_is_read(capped):
    assert capped(with_filler(marcxml("1", "<!---->FILL"), 31)) == [1, []]


@pytest.mark.parametrize(("levels", "count"), [(256, 2), (257, 1), (100_000, 1)])
def test_depth_inside_a_record(capped, levels, count):
    nested = "<i>" * (levels - 3) + "</i>" * (levels - 3)
    reasons = ["the XML is nested deeper than the limit of 256 levels"] * (2 - count)
    assert capped(marcxml("1", nested) + marcxml("2", "B")) == [count, reasons]


def test_depth_around_the_records(capped):
    count, (reason,) = capped(b"<a>" * 5_000_000 + marcxml("1", "A"))
    assert (count, "256 levels" in reason) == (0, True)


def test_entities_are_not_expanded(capped):
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12))
    doctype = f'<!DOCTYPE record [<!ENTITY e0 "ha">{entities}]>'.encode()
    count, (reason,) = capped(doctype + marcxml("1", "&e12;"))
    assert (count, "entity" in reason) == (0, True)


def test_archives_three_deep_but_not_four(capped):
    three = zipped({"a": gzip.compress(tarred({"b": bz2.compress(marc("1", "A"))}))})
    assert capped(three) == [1, []]
    for four in (gzip.compress(three), zipped({"c": three}), tarred({"c": three})):
        assert capped(four) == [0, ["archives are nested deeper than the limit of 3"]]


@pytest.mark.parametrize("packing", ["bzip2", "gzip twice", "zip with bzip2"])
def test_expansion(capped, packing):
    blanks = b" " * 10 * MEGABYTE
    if packing == "bzip2":
        data = bz2.compress(marc("1", "A")) + bz2.compress(blanks) * 10_000
    elif packing == "gzip twice":
        data = gzip.compress(gzip.compress(marc("1", "A")) + gzip.compress(blanks) * 1000)
    else:
        data = zipped({"a": marc("1", "A") + blanks * 11}, zipfile.ZIP_BZIP2)
    assert "expands more than 1,000-fold" in capped(data)[1][-1]


def test_the_first_100_mb_may_expand_further(capped):
    padded_record = bz2.compress(marc("1", "A") + b"\n" * 10 * MEGABYTE)
    assert capped(padded_record * 9) == [9, []]
