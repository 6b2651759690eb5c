import pytest
from msgspec.structs import replace

from indexer import mappings
from indexer.formats import Chunk, parse, split, splitting
from indexer.mappings.outcomes import Deletion
from tests.indexer.formats.exports import MAB_LEADER, Reading, export, iso2709, sequential
from tests.needs import shared

LEADER = "LDR   L 00000nam^a2200000^c^4500"


def lines(*texts, number=7):
    return "".join(f"{number:09} {text}\n" for text in texts)


def book(*texts, number=7):
    return lines("FMT   L BK", LEADER, "001   L b1", "24510 L $$aTitle", *texts, number=number)


def described(record):
    description = mappings.describe(record)
    return replace(description, record=replace(description.record, system_ids=()))


def test_marc_is_described_as_in_iso_2709(reading):
    fixed = "240101s1998    gw            000 0 ger d"
    record = reading(
        book(f"008   L {fixed.replace(' ', '^')}", "1001  L $$aMann, Thomas$$4aut")
    ).only
    fields = [
        ("001", "b1"),
        ("245", "10\x1faTitle"),
        ("008", fixed),
        ("100", "1 \x1faMann, Thomas\x1f4aut"),
    ]
    assert described(record) == described(reading(iso2709(fields)).only)
    assert [(f.tag, f.content) for f in record.fields if f.tag == "SYS"] == [("SYS", "000000007")]


@pytest.mark.parametrize("blank", "-^")
def test_mab_is_described_as_in_aleph_xml(reading, blank):
    leader = MAB_LEADER.replace(" ", blank)[:-1] + "u"
    fields = [
        ("001", "-1", "v1"),
        ("010", "-1", "s1"),
        ("331", "-1", "<<Der>> Band"),
        ("331", "-2", "Werke"),
    ]
    xml = "".join(
        f'<datafield tag="{tag}" ind1="{ind[0]}" ind2="{ind[1]}"><subfield code="a">'
        f"{text.replace('<', '&lt;')}</subfield></datafield>"
        for tag, ind, text in fields
    )
    xml += '<controlfield tag="SYS">000000007</controlfield>'
    expected = reading(f"<record><leader>{leader}</leader>{xml}</record>").only
    text = lines(f"LDR   L {leader}", "FMT   L MU", *(f"{t}{i} L $$a{v}" for t, i, v in fields))
    description = mappings.describe(reading(text).only)
    assert description == mappings.describe(expected)
    assert description.title == "Werke. Der Band"
    assert description.record.system_ids == ("sys:000000007",)


@pytest.mark.parametrize("leader", [LEADER, f"LDR   L {MAB_LEADER}"])
def test_a_stub_with_del_is_a_deletion(reading, leader):
    assert isinstance(mappings.describe(reading(lines(leader, "DEL   L $$aY")).only), Deletion)


def test_carets_are_blanks_except_inside_a_text(reading):
    result = reading(book("010   L $$a^^^85012345^", "500   L $$aE = mc^2 for 5$$$bx"))
    assert result.contents("010", "500") == ["\x1fa   85012345 ", "\x1faE = mc^2 for 5$\x1fbx"]


def test_hyphens_are_blanks_where_the_leader_shows_it(reading):
    text = book("008   L 991131s1999----gw-").replace(LEADER, "LDR   L -----nam--22------a-4500")
    assert reading(text).only.leader == "     nam  22      a 4500"
    assert reading(text).contents("008") == ["991131s1999    gw "]
    assert reading(book("007   L cr^cn---")).contents("007") == ["cr cn---"]


@pytest.mark.parametrize(
    ("parts", "expected"),
    [
        (["$$aOne --^", "$$9^^$$aTwo.^", "$$9^^$$aThree"], ["$aOne -- Two. Three"]),
        (["$$aUnbro", "$$9^^$$aken$$bNext"], ["$aUnbroken$bNext"]),
        (["$$aOne", "$$9^$$bTwo", "$$aOther"], ["$aOne$bTwo", "$aOther"]),
        (["$$9^^$$aNo first part"], ["$aNo first part"]),
        (["$$aOne", "$$9local$$aTwo"], ["$aOne", "$9local$aTwo"]),
    ],
)
def test_a_long_field_is_joined(reading, parts, expected):
    result = reading(book(*(f"5050  L {part}" for part in parts)))
    assert [text.replace("\x1f", "$") for text in result.contents("505")] == expected


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.replace("\n", "\r\n").encode("cp1252"),
        lambda text: text.replace("\n", "\r").encode(),
        lambda text: text.replace("\n", "  \n\n").encode("utf-16"),
        lambda text: text.replace("000000002 FMT", "\n\ufeff000000002 FMT").encode("utf-8-sig"),
        lambda text: text.replace(" ", "\xa0").encode(),
        lambda text: text.encode() + b"\x1a",
        lambda text: text.replace("000000002 FMT", "000000001 FMT").encode(),
    ],
)
def test_a_file_as_people_save_it(reading, saved):
    data = export("sequential", 3)[0]
    expected, result = reading(data), reading(saved(data.decode()))
    assert (result.records, result.problems) == (expected.records, [])


def test_two_versions_in_a_row_stay_apart(reading):
    result = reading(
        book("500   L $$aOld") + book("500   L $$aNew") + lines("DEL   L $$aY", number=8)
    )
    assert [[field.tag for field in record.fields] for record in result.records] == [
        *[["FMT", "001", "245", "500", "SYS"]] * 2,
        ["DEL", "SYS"],
    ]


def test_an_export_of_chosen_fields_needs_no_leader(reading):
    result = reading(lines("24510 L $$aOne", number=1) + lines("24510 L $$aTwo", number=2))
    assert (result.titles, result.problems) == (["One", "Two"], [])


@pytest.mark.parametrize("with_format", [True, False])
@pytest.mark.parametrize("number", ["000000902", "00000002", "0000x0002"])
@pytest.mark.parametrize("line", range(1, 5))
def test_a_damaged_number_costs_its_record_and_leaves_no_fragment(
    reading, line, number, with_format
):
    first, second, third = (sequential(id, id).decode().splitlines(True) for id in "123")
    second[line] = number + second[line][9:]
    result = reading("".join(t for t in first + second + third if with_format or "FMT" not in t))
    assert (result.titles, result.scopes) == (["1", "3"], ["record"])
    assert result.problems[0].position == 2


def test_a_deletion_with_a_damaged_number_deletes_no_other_record(reading):
    text = lines(LEADER, "001   L b1") + lines("DEL   L $$aY", number=9) + lines("CAT   L $$ax")
    assert (reading(text).records, reading(text).scopes) == ([], ["record"])


def test_a_record_that_lost_its_head_is_not_taken_for_whole(reading):
    result = reading(book() + lines("24510 L $$aRest", "500   L $$aNote", number=8))
    assert (result.titles, [p.id for p in result.problems]) == (["Title"], ["000000008"])


def test_a_remark_between_records_costs_none(reading):
    result = reading("Export of Monday\n" + book() + "-- end of page --\n" + book(number=8))
    assert (len(result.records), result.scopes) == (2, ["warning", "warning"])


@pytest.mark.parametrize(
    ("end", "count", "scopes"),
    [
        ("500   L $$aNote", 5, ["warning"]),
        ("500   L $$aNote\n000000006 F", 5, ["record", "file"]),
        ("500   L $$aNote\n0000", 5, ["record", "file"]),
        ("50", 4, ["record", "file"]),
        ("300   L $$a12", 4, ["record", "file"]),
    ],
)
def test_a_cut_is_told_from_a_missing_line_end(reading, end, count, scopes):
    result = reading(export("sequential", 5)[0].decode().removesuffix("500   L $$aNote\n") + end)
    assert (len(result.records), result.scopes) == (count, scopes)


def test_chunks_are_cut_between_records(tmp_path, monkeypatch):
    monkeypatch.setattr(splitting, "CHUNK_BYTES", 400)
    (path := tmp_path / "export").write_bytes(export("sequential", 20)[0])
    chunks = list(split([path]))
    assert len(chunks) > 3
    assert all(isinstance(chunk, Chunk) for chunk in chunks)
    assert [item.position for chunk in chunks for item in parse(chunk)] == list(range(1, 21))


def test_real_exports_are_read_whole():
    result = Reading(shared("aleph-seq/natlibfi"), shared("aleph-seq/qa-catalogue"))
    assert (len(result.records), set(result.scopes)) == (235, {"warning"})
    assert not any("\x1f9^" in f.content for record in result.records for f in record.fields)
    # The examples of long fields have no title.
    outcomes = [mappings.describe(at.record) for at in result.located if "split" not in at.file]
    assert sum(isinstance(outcome, Deletion) for outcome in outcomes) == 8


def test_a_real_record_is_described_as_its_twin_in_marcxml():
    twins = Reading(shared("aleph-seq/jorol")).records
    assert described(twins[0]) == described(twins[1])
