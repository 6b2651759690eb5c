"""The years and volumes that a library holds."""

import pytest

from tests.faults.mapped import case, from_mab, from_mods
from tests.indexer.mappings.marc.records import TITLE, describe, source
from tests.werkschau.operating import Library, marc


def runs(record):
    return [item.run for item in record.items]


@pytest.mark.parametrize(
    ("name", "id", "run"),
    [
        ("924.mrk", "u1", "1.1950 - 10.1959; 20.1969 -"),
        ("924.mrk", "u2", "5.1954"),
        ("holdings-863.mrk", "h1", "v.1 (1950) - v.40 (1989); Suppl. 1-3"),
        ("mods.xml", "m2", "v.1-v.40 1950-1989"),
        ("aleph-ava.mrk", "ava1", ""),
    ],
)
def test_a_run_is_stated_as_the_record_has_it(name, id, run):
    (item,) = case(name)[id].items
    assert (item.run, item.volume) == (run, "")


def test_a_block_of_924_with_its_issues():
    line = "924 0_ $bDE-1$m1$n3$q1950$r10$s2$v1959$w;$q1961$w;$m20$q1969$x-"
    assert runs(describe(TITLE, line)) == ["1.1950,3 - 10.1959,2; 1961; 20.1969 -"]


CAPTIONS = "853 20 $81$av.$bno.$i(year)$j(month)$xsecret"


@pytest.mark.parametrize(
    ("lines", "run"),
    [
        (["863 41 $81.1$a31$b1$i1997$j02"], "v.31:no.1 (1997:Feb.)"),
        (["863 40 $81.1$a5-$i1990-"], "v.5 (1990) -"),
        (["863 40 $81.1$a5$b1-6$i1990"], "v.5:no.1 (1990) - v.5:no.6 (1990)"),
        (["863 40 $81.1$a1-2$wg", "863 44 $81.2$a3", "863 40 $81.3$a4"], "v.1 - v.2; v.4"),
        (["863 40 $81.1$a1-2", "866 40 $80$aVol. 1-2"], "Vol. 1-2"),
        (["863 40 $81.1$a1-2", "866 40 $82$aNew ser. 1-"], "v.1 - v.2; New ser. 1-"),
        (["866 40 $a1-9", "855 __ $81$av.", "865 40 $81.1$a1/5"], "1-9; Indexes: v.1/5"),
        (["867 40 $a1950-1955"], "Supplements: 1950-1955"),
    ],
)
def test_coded_holdings(lines, run):
    lines = [TITLE, "852 __ $bMain$hZ 1", CAPTIONS, *lines]
    assert runs(describe(*lines)) == [run]
    assert "secret" not in source(*lines)


def test_almas_run_keeps_the_words_that_introduce_it():
    holding = ["H52 __ $bMain$hZ 1$822", "H66 30 $a1936/86$9- Index zu$822", "H66 30 $9N.S.$822"]
    assert runs(describe(TITLE, *holding)) == ["Index zu 1936/86"]
    assert runs(describe(TITLE, "AVA __ $822$bMain$tv.1-9$tv.12-")) == ["v.1-9; v.12-"]


@pytest.mark.parametrize(
    ("attribute", "text", "volume", "run"),
    [
        ("", "v. 3", "v. 3", ""),
        ("", "1.1950 -", "", "1.1950 -"),
        (' unitType="3"', "1950-1959", "", "Indexes: 1950-1959"),
    ],
)
def test_mods_has_one_element_for_a_volume_and_a_run(attribute, text, volume, run):
    stated = f"<enumerationAndChronology{attribute}>{text}</enumerationAndChronology>"
    copy = f"<holdingSimple><copyInformation>{stated}</copyInformation></holdingSimple>"
    (item,) = from_mods(f"<location>{copy}</location>").items
    assert (item.volume, item.run) == (volume, run)


def test_a_serials_volumes_are_listed_in_order_also_from_holdings_records(tmp_path):
    library = Library(tmp_path)
    copies = [f"952 __ $aMAIN$bMAIN$oZ 44$hv.{number}" for number in (10, 2, 1, 11)]
    library.index(
        marc("a", "Harbour annual", *copies, kind="as"),
        marc("h", "", "004 a", "852 __ $bMAIN$hZ 44$3v.3", kind="y "),
    )
    (edition,) = library.search("id:a")["works"][0]["editions"]
    assert [item["volume"] for item in edition["items"]] == ["v.1", "v.2", "v.3", "v.10", "v.11"]


def test_volumes_go_by_year_where_all_have_one_and_stay_with_their_library():
    stated = [("B", "N.F. 1 (1960)"), ("A", "2"), ("B", "12 (1958)"), ("B", ""), ("A", "1")]
    record = from_mab(*(f"Z30 $1{library}$3Z 1$h{volume}" for library, volume in stated))
    assert [item.volume for item in record.items] == ["", "12 (1958)", "N.F. 1 (1960)", "1", "2"]
