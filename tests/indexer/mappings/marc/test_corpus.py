"""The mapping on real exports: all of the small folders, and a seeded sample of the big ones."""

import random
import re
from functools import cache

import pytest
from msgspec import Struct
from msgspec.structs import replace

from indexer.errors import RecordError
from indexer.formats import Located, read
from indexer.mappings import marc
from indexer.mappings.marc.fields import PUBLIC_SUBFIELDS
from indexer.model.description import Description
from indexer.settings import SourceSettings
from tests.needs import ROOT, shared

ALMA = ["hbz-limetrans-alma", "hbz-lobid-alma"]
FOLDERS = [
    *ALMA, "dnb-culturegraph", "dnb-napengam", "gpo-collections", "gpo-geographic", "gpo-monthly",
    "k10plus-ubtue", "loc-marc2bibframe2", "marc4j", "onb", "openlibrary", "qa-catalogue", "rism",
    "swissbib",
]  # fmt: skip
SAMPLE = 1000
SETTINGS = SourceSettings()
# Who created and who last changed a record, holding, item or portfolio.
LOG_IN_SUBFIELDS = {"MNG": "ac", "HOL": "ac", "ITM": "VX", "POR": "vx"}


@cache
def folder(name):
    """The records to map, and how many of the folder each stands for."""
    found = read([shared(f"corpus/marc/{name}")])
    records = [entry.record for entry in found if isinstance(entry, Located)]
    if len(records) <= SAMPLE:
        return records, 1
    return random.Random(1).sample(records, SAMPLE), len(records) / SAMPLE


def outcome(record):
    try:
        return marc.describe(record, marc.identify(record) or "1", SETTINGS)
    except RecordError as error:
        return error


@cache
def outcomes(name):
    return [outcome(record) for record in folder(name)[0]]


def descriptions(name):
    return [found for found in outcomes(name) if isinstance(found, Description)]


def texts(value):
    if isinstance(value, str):
        yield value
    elif isinstance(value, Struct):
        for name in value.__struct_fields__:
            yield from texts(getattr(value, name))
    elif isinstance(value, tuple | list):
        for part in value:
            yield from texts(part)


@pytest.mark.parametrize("name", FOLDERS)
def test_every_folder_maps(name):
    rejected = [found for found in outcomes(name) if isinstance(found, RecordError)]
    assert len(rejected) < 0.001 * len(outcomes(name))
    assert all(
        described.title or described.manifestation.part_of for described in descriptions(name)
    )


@pytest.mark.parametrize(
    "is_known",
    [
        lambda described: described.expression.languages,
        lambda described: described.manifestation.year,
        lambda described: described.manifestation.carriers != ("unknown",),
    ],
    ids=["language", "year", "carrier"],
)
def test_known_for_95_percent(is_known):
    weighted = [
        (folder(name)[1], bool(is_known(described)))
        for name in FOLDERS
        if name != "rism"
        for described in descriptions(name)
    ]
    known = sum(weight for weight, found in weighted if found)
    assert known >= 0.95 * sum(weight for weight, _ in weighted)


@pytest.mark.parametrize("name", FOLDERS)
def test_no_marker_and_no_dangling_punctuation(name):
    marker = re.compile(r"[\x00-\x1f\x80-\x9f¬]|<<.*>>")
    dangling = re.compile(r"[ ,:;/=]$|^[,:;/=]? ")
    for described in descriptions(name):
        book, work = described.manifestation, described.work
        elements = [
            book.title, book.parallel_titles, book.variant_titles, book.responsibility,
            book.edition, book.imprints, book.date, book.extent, book.illustrations, book.size,
            book.series, book.part_of, book.notes, work.uniform_title, work.original_titles,
            work.subjects, work.genres, described.agents,
        ]  # fmt: skip
        assert [text for text in texts(elements) if dangling.search(text)] == []
        assert [text for text in texts(described) if marker.search(text)] == []


@pytest.mark.parametrize("name", ALMA)
def test_no_staff_log_in_is_mapped_or_shown(name):
    """Each log-in is replaced by a mark, as many are also words: "import", "System"."""
    marked = 0
    for record in folder(name)[0]:
        fields = []
        for field in record.fields:
            if codes := LOG_IN_SUBFIELDS.get(field.tag):
                content, count = re.subn(f"(\x1f[{codes}])[^\x1f]*", r"\1L0GIN", field.content)
                field = replace(field, content=content)
                marked += count
            fields.append(field)
        record = replace(record, fields=tuple(fields))
        assert "L0GIN" not in repr(outcome(record)) + repr(marc.source_view(record, SETTINGS))
    assert marked > 1000


def test_damaged_fields_raise_nothing_but_a_record_error():
    chance = random.Random(2)
    tags = sorted(PUBLIC_SUBFIELDS)

    def damaged(field):
        cut = chance.randrange(len(field.content) + 1)
        changes = [
            {"content": field.content[:cut]},
            {"content": field.content[cut:]},
            {"content": field.content[:cut] + "\x1f" + field.content[cut:]},
            {"content": re.sub("(\x1f.)[^\x1f]*", rf"\1{chance.choice(' .(²')}", field.content)},
            {"indicators": ""},
            {"tag": chance.choice(tags)},
        ]
        return replace(field, **chance.choice(changes)) if chance.random() < 0.4 else field

    described = 0
    for name in FOLDERS:
        for record in chance.choices(folder(name)[0], k=150):
            leader = record.leader[: chance.choice([24, 24, 24, 7, 0])]
            record = replace(record, leader=leader, fields=tuple(map(damaged, record.fields[:200])))
            described += isinstance(outcome(record), Description)
            marc.source_view(record, SETTINGS)
    assert described > 1000


def test_the_manual_names_every_public_field():
    manual = (ROOT / "docs/formats/marc.md").read_text(encoding="utf-8")
    assert [tag for tag in PUBLIC_SUBFIELDS if tag not in manual] == []
