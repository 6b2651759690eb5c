import pytest

from indexer.errors import RecordError
from indexer.mappings import marc
from indexer.mappings.outcomes import Deletion, Holdings, Skipped
from indexer.model.description import Item, Link
from indexer.settings import CopyField, SourceSettings
from tests.indexer.mappings.marc.records import TITLE, describe, record, source

HOLDING = ["HOL __ $822$MNET$gfalse$aclerk", "H52 8_ $bMAIN$cSTACKS$hA 1$81$822$xsecret"]
ITEM = "ITM __ $H22$MNET$wMAIN$xSTACKS$cA 1$Vclerk$Xclerk$Lsecret"
LOCAL = ["LOK __ $0000  xxxxx", "LOK __ $0852  $aDE-1", "LOK __ $0852 1$cA 1$mp$xsecret"]


def items(*lines, **options):
    return describe(TITLE, *lines, **options).items


@pytest.mark.parametrize(
    ("lines", "item"),
    [
        (
            ["852 0_ $aDE-1$bMain$cStacks$hA$i1$3v. 2$zWorn$xsecret"],
            Item("DE-1", "Main, Stacks", "A 1", "v. 2", note="Worn"),
        ),
        (
            ["852 0_ $bMain$hA 1", "866 30 $a1.1950 -$xsecret"],
            Item("Main", "", "A 1", run="1.1950 -"),
        ),
        (
            ["852 0_ $bMain$hA 1", "876 __ $3v. 2$jLost$xsecret"],
            Item("Main", "", "A 1", "v. 2", status="lost"),
        ),
        (
            ["924 0_ $bDE-1$dd$gA 1$m1$q1950$x-"],
            Item("DE-1", "", "A 1", loan="no_interlibrary", run="1.1950 -"),
        ),
        (
            ["949 __ $BNET$FB1$bB1$0Town$1Magazin$jA 1$zBd. 2$5Kurzausleihe$xsecret"],
            Item("Town", "Magazin", "A 1", "Bd. 2", "short_loan"),
        ),
        (["949 __ $aA 1$wDEWEY$mMain$lStacks$osecret"], Item("Main", "Stacks", "A 1")),
        (
            ["952 __ $00$11$aX$bMain$cStacks$oA 1$hv. 2$xsecret"],
            Item("Main", "Stacks", "A 1", "v. 2", status="lost"),
        ),
        (
            ["952 __ $01$bMain$oA 1$71"],
            Item("Main", "", "A 1", loan="reading_room", status="withdrawn"),
        ),
        (["952 __ $bMain$oA 1$7-1"], Item("Main", "", "A 1", status="on_order")),
        (["952 ff $aUni$cMain$dStacks$eA 1$jv. 2$t0"], Item("Main", "Stacks", "A 1", "v. 2")),
        (["AVA __ $bM$qMain$jST$cStacks$dA 1"], Item("Main", "Stacks", "A 1")),
        (HOLDING, Item("NET", "MAIN / STACKS", "A 1")),
        (
            [*HOLDING, ITEM + "$q2020$rACQ", "AVA __ $822$bMAIN$dA 1"],
            Item("NET", "MAIN / STACKS", "A 1", "2020", status="on_order"),
        ),
        (LOCAL, Item("DE-1", "", "A 1", loan="reading_room", policy="p")),
    ],
)
def test_each_systems_copy_is_read_and_its_staff_data_is_not(lines, item):
    assert items(*lines) == (item,)
    view = source(TITLE, *lines)
    assert "A 1" in view or "$h A $i 1" in view
    assert "secret" not in view and "clerk" not in view


def test_a_serial_has_its_run_and_its_issues():
    copies = items(*HOLDING, "H66 30 $a1.1950 -$822", ITEM + "$q2020,1")
    assert [(item.run, item.volume) for item in copies] == [("1.1950 -", ""), ("", "2020,1")]


def test_pieces_follow_their_link_rather_than_their_place():
    copies = items("852 __ $81$bOne", "852 __ $82$bTwo", "876 __ $81$3v. 1")
    assert [(item.library, item.volume) for item in copies] == [("One", "v. 1"), ("Two", "")]


@pytest.mark.parametrize("line", ["949 __ $aAVR", "952 00 $aKeywords", "952 __ $d3$j1989$h1-9"])
def test_a_local_field_with_another_meaning_is_no_copy(line):
    assert items(line) == ()
    assert line[:3] not in source(TITLE, line)


def test_a_field_described_in_the_settings_is_left_to_them():
    settings = SourceSettings(copy_fields=(CopyField("952", shelfmark="a"),))
    assert items("952 __ $aA 1$bMain", settings=settings) == (Item(shelfmark="A 1"),)


@pytest.mark.parametrize(
    "line",
    ["MNG __ $etrue", "999 ff $iabc$t1", "942 __ $cBK$n1", "DEL __ $aY", "STA __ $aSUPPRESSED"],
)
def test_a_suppressed_record_is_a_deletion(line):
    assert describe("005 20240101120000.0", TITLE, line) == Deletion("1", changed="20240101120000")
    assert source(TITLE, line) == ""


@pytest.mark.parametrize("line", ["MNG __ $efalse", "999 ff $t0", "999 __ $t1", "942 __ $n0"])
def test_a_flag_that_is_not_set_suppresses_nothing(line):
    assert describe(TITLE, line).title == "Some title"


def test_deleted_and_authority_records():
    assert describe(status="d") == Deletion("1")
    assert describe("100 1_ $aWinter, Ada", kind="z ") == Skipped("1", "authority record")


@pytest.mark.parametrize(
    "lines",
    [
        [
            "HOL __ $822$gtrue",
            HOLDING[1],
            ITEM,
            "H66 30 $aA 1$822",
            "H56 40 $uhttps://example.org/A 1$822",
        ],
        ["HOL __ $822$gtrue", "852 __ $bMAIN$hA 1$822", "AVA __ $822$dA 1"],
        ["952 ff $cMain$eA 1$t1"],
    ],
)
def test_a_suppressed_copy_appears_nowhere(lines):
    assert "A 1" not in repr(describe(TITLE, *lines)) + source(TITLE, *lines)


@pytest.mark.parametrize(
    "lines",
    [
        ["852 __ $aDE-1$bMain$cStacks$hA 1", "866 30 $aA 1", "876 __ $3A 1"],
        ["924 0_ $bDE-1$hStacks$gA 1"],
        ["949 __ $BNET$FB1$cSTACKS$1Magazin$jA 1"],
        ["952 __ $bMain$cStacks$oA 1"],
        ["952 ff $dStacks$eA 1"],
        ["AVA __ $jST$cStacks$dA 1"],
        ["AVA __ $jSTACKS$cClosed shelves$dA 1"],
        [*HOLDING, ITEM, "H66 30 $aA 1$822"],
        [*LOCAL, "LOK __ $0852 2$bStacks"],
    ],
)
def test_a_copy_at_a_suppressed_location_appears_nowhere(lines):
    assert "A 1" in repr(items(*lines)) and "A 1" in source(TITLE, *lines)
    settings = SourceSettings(suppress_locations=("sTacks",))
    lines = [TITLE, *lines, "852 __ $bOpen$hB 2"]
    assert describe(*lines, settings=settings).items == (Item("Open", "", "B 2"),)
    view = source(*lines, settings=settings)
    assert "A 1" not in view and "B 2" in view


def test_a_holdings_record():
    lines = ["003 DE-1", "004 77", "852 __ $bMain$hA 1", "856 40 $uhttps://example.org"]
    assert describe(*lines, kind="y ") == Holdings(
        "1",
        ("77", "(DE-1)77"),
        (Item("Main", "", "A 1"),),
        (Link("https://example.org", "full_text", library="Main"),),
    )
    hidden = describe(*lines, kind="y ", settings=SourceSettings(suppress_locations=("main",)))
    assert (hidden.items, hidden.links) == ((), ())
    with pytest.raises(RecordError, match="004"):
        describe("852 __ $bMain", kind="x ")


def test_private_notes_and_unlisted_fields_appear_nowhere():
    lines = [
        TITLE,
        "500 __ $aPublic$9secret",
        "541 __ $asecret",
        "561 0_ $asecret",
        "561 1_ $aBookplate",
        "583 0_ $asecret",
        "583 1_ $aArchived$xsecret$ksecret",
        "590 __ $asecret",
        "594 __ $asecret",
        "856 40 $uhttps://example.org$xsecret",
        "880 0_ $6561-00$asecret",
        "880 __ $6852-00$xsecret",
        "986 __ $asecret",
        "MNG __ $asecret",
    ]
    view = source(*lines)
    assert "secret" not in repr(describe(*lines)) + view
    assert all(word in view for word in ("Public", "Bookplate", "Archived", "example.org"))


def test_the_id_is_001_or_kohas_record_number():
    assert marc.identify(record("001  a1 ", "999 __ $c7$d7")) == "a1"
    assert marc.identify(record("999 __ $aA 1$c1$d12/11/1998")) == ""
