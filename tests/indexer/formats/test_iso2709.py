import pytest

from indexer.formats.record import Field
from tests.indexer.formats.exports import iso2709, marc


def test_fields(reading):
    data = iso2709(
        [("001", "1"), ("FMT", "BK"), ("245", " 4\x1faDer Turm\x1fBx"), ("ITM", "1\x1faA")]
    )
    assert reading(data).only.fields == (
        Field("001", "", "1"),
        Field("FMT", "", "BK"),
        Field("245", " 4", "\x1faDer Turm\x1fBx"),
        Field("ITM", "1 ", "\x1faA"),
    )


@pytest.mark.parametrize("between", [b"\n", b"\r\n", b"\x00\x00\x00", b" ", b"\x1d"])
def test_padding_between_records(reading, between):
    result = reading(marc("1", "A") + between + marc("2", "B") + between)
    assert (result.titles, result.problems) == (["A", "B"], [])


@pytest.mark.parametrize("length", [b"00000", b"99999", b"     "])
def test_the_leaders_length_is_not_believed(reading, length):
    assert reading(length + marc("1", "A")[5:] + marc("2", "B")).titles == ["A", "B"]


def test_lengths_counted_in_characters(reading):
    assert (
        reading(marc("1", b"Gr??e").replace(b"??", "öß".encode())).only.fields[1].first("a")
        == "Größe"
    )


def test_a_record_too_long_for_its_directory(reading):
    notes = [("500", f"  \x1fa{number}" + "x" * 9000) for number in range(30)]
    record = reading(iso2709([("001", "1"), ("245", "10\x1faA"), *notes])).only
    assert [field.content for field in record.fields[2:]] == [text[2:] for _, text in notes]


def test_fields_stored_in_another_order_than_listed(reading):
    data = marc("1", "Title")
    swapped = data[:36] + data[48:60] + data[36:48] + data[60:]
    fields = reading(swapped).only.fields
    assert [(f.tag, f.first("a")) for f in fields[1:]] == [("500", "Note"), ("245", "Title")]


def test_a_leader_of_23_characters(reading):
    data = marc("1", "A")
    short = data[:12] + b"%05d" % (int(data[12:17]) - 1) + data[17:23] + data[24:]
    assert reading(short).titles == ["A"]


def test_a_field_edited_by_hand_is_kept_with_a_warning(reading):
    result = reading(marc("1", "Tilte").replace(b"Tilte", b"Better title"))
    assert (result.titles, result.scopes) == (["Better title"], ["warning"])


def test_a_rejected_record_is_named(reading):
    result = reading(marc("1", "A") + marc("2", "B\x1eB") + marc("3", "C"))
    (problem,) = result.problems
    assert (result.titles, problem.position, problem.id) == (["A", "C"], 2, "2")


def test_a_record_without_its_end_spares_the_next(reading):
    result = reading(marc("1", "A")[:-9] + marc("2", "B"))
    assert (result.titles, [problem.id for problem in result.problems]) == (["B"], ["1"])


def test_half_an_id_is_not_salvaged(reading):
    data = marc("12345", "A")
    result = reading(data[: data.index(b"12345") + 3])
    assert [(p.scope, p.id) for p in result.problems] == [("record", None), ("file", None)]
