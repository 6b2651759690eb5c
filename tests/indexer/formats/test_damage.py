"""Seeded damage to files of every form."""

import os
import random

import pytest

from tests.indexer.formats.exports import FORMS, PACKINGS, export, workbook

ROUNDS = int(os.environ.get("WERKSCHAU_DAMAGE_ROUNDS", "120"))
COUNT = 12
DELIMITERS = b'\x1d\x1e\x1f\x1b<>&"/\n{}#=;\x00\xff'


def damaged(data, chance, first=0):
    """The data with a byte flipped, or a stretch removed, replaced or spliced in; and where."""
    start = chance.randrange(first, len(data))
    end = min(start + chance.choice([1, 1, 5, 60, 300]), len(data))
    source = chance.randrange(len(data))
    start, end, new = chance.choice(
        [
            (start, start + 1, bytes([data[start] ^ 1 << chance.randrange(8)])),
            (start, start + 1, bytes([chance.choice(DELIMITERS)])),
            (start, end, b""),
            (start, end, chance.randbytes(end - start)),
            (start, start, data[source : source + end - start]),
        ]
    )
    return data[:start] + new + data[end:], start, end


@pytest.mark.parametrize("form", FORMS)
def test_records_away_from_the_damage_all_arrive(reading, form):
    data, spans = export(form, COUNT)
    records = reading(data).records
    for seed in range(ROUNDS):
        # Without its headings a sheet cannot be read at all.
        broken, start, end = damaged(data, random.Random(seed), spans[0][0] * (form == "csv"))
        # Where only a heading line parts two records, the one before it borders on the damage.
        margin = 30 if form in ("diskette", "mrk") else 2
        away = [
            record
            for record, (first, last) in zip(records, spans, strict=True)
            if last + margin <= start or end + 2 <= first
        ]
        arrived = reading(broken).records
        assert [record for record in away if record not in arrived] == [], f"seed {seed}"


@pytest.mark.parametrize("form", FORMS)
def test_a_cut_file_keeps_the_records_before_the_cut(reading, form):
    data, spans = export(form, COUNT)
    records = reading(data).records
    for seed in range(ROUNDS):
        cut = random.Random(seed).randrange(len(data))
        result = reading(data[:cut])
        whole = sum(last <= cut for _, last in spans)
        assert result.records[:whole] == records[:whole], f"seed {seed}"
        is_inside = any(first < cut < last - 2 for first, last in spans)
        # Line formats have no mark for the end of a record.
        if is_inside and form not in ("diskette", "mrk", "sequential", "csv"):
            assert (len(result.records), result.scopes[-1:]) == (whole, ["file"]), f"seed {seed}"


@pytest.mark.parametrize("packing", [*PACKINGS, "xlsx"])
def test_a_damaged_archive_is_reported_or_unharmed(reading, packing):
    if packing == "xlsx":
        data = workbook(Titel=[["Titel"], ["Größe"]])
    else:
        data = PACKINGS[packing](export("iso2709", COUNT)[0])
    records = reading(data).records
    for seed in range(ROUNDS):
        chance = random.Random(seed)
        broken = damaged(data, chance)[0] if seed % 3 else data[: chance.randrange(len(data))]
        result = reading(broken)
        # A tar has no checksum over its members.
        is_unharmed = result.records if packing == "tar" else result.records == records
        assert result.problems or is_unharmed, f"seed {seed}"
