"""MAB2 records for tests, written as Diskettenformat prints them, with $ before a subfield."""

from functools import cache

from indexer import mappings
from indexer.errors import RecordError
from indexer.formats import read
from indexer.formats.record import SUBFIELD, Field, Problem, Record
from tests.needs import shared


def record(*lines, status="n", kind="h"):
    fields = (Field(line[:3], line[3], line[4:].replace("$", SUBFIELD)) for line in lines)
    return Record("mab", f"00000{status}M2.01200024      {kind}", tuple(fields))


def aleph(*lines, status="n", kind="h"):
    """A line with subfields has two indicators; any other is a control field, which has none."""
    fields = (
        Field(line[:3], line[3:5], line[5:].replace("$", SUBFIELD))
        if "$" in line
        else Field(line[:3], "", line[4:])
        for line in lines
    )
    return Record("mab", f"00000{status}M2.01200024------{kind}", tuple(fields))


def described(*lines, **leader):
    return mappings.describe(record(*lines, **leader))


def titled(*lines):
    return described("001 1", "331 Titel", *lines)


def titled_aleph(*lines):
    return mappings.describe(aleph("001 1$a1", "331 1$aTitel", *lines))


@cache
def outcomes_of(relative):
    """What the records at a path in ../shared are mapped to, and how many are rejected."""
    outcomes, rejected = [], 0
    for found in read([shared(relative)]):
        assert not isinstance(found, Problem), found
        try:
            outcomes.append(mappings.describe(found.record))
        except RecordError:
            rejected += 1
    return outcomes, rejected
