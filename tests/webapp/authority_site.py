"""A model-written catalogue whose names and subjects have authority records."""

import werkschau
from tests.authorities import gnd, lc
from tests.werkschau.operating import marc

TWAIN = "100 1_ $aTwain, Mark$d1835-1910$0(DE-588)1"
TUCHOLSKY = "$aTucholsky, Kurt$d1890-1935$0(DE-588)3"
TIGER = "$aTiger, Theobald$0(DE-588)4"

TITLES = [
    marc("tom", "Tom Sawyer", TWAIN, "264 _1 $c1950"),
    marc("huck", "Huckleberry Finn", TWAIN, "264 _1 $c1970"),
    marc(
        "yankee",
        "Ein Yankee am Hofe",
        TWAIN,
        "264 _1 $c1999",
        "490 0_ $aKleine Reihe$vNeue Folge, Bd. 159",
    ),
    marc("gripsholm", "Schloss Gripsholm", f"100 1_ {TUCHOLSKY}"),
    marc("songs", "Fromme Gesänge", f"100 1_ {TIGER}"),
    marc("cats", "Raubkatzen", "100 1_ $aTiger, Anna", "650 _7 $aKatzen$0(DE-588)11-1"),
    marc("letters", "Briefe", "100 1_ $aGerold, Mary$0(DE-588)5"),
    marc("wrong", "Chemie", "100 1_ $aWeil, Else$d1950-$0(DE-588)7"),
    marc("animals", "Tierleben", "650 _7 $aTiere$0(DE-588)12-1"),
    marc("pets", "Im Haus", "650 _7 $aHaustiere$0(DE-588)13-1"),
    marc("alice", "Alice", "100 1_ $aCarroll, Lewis$d1832-1898"),
    marc("logic", "Determinants", "100 1_ $aDodgson, Charles Lutwidge$d1832-1898"),
]
AUTHORITIES = [
    gnd(
        "1", "024 7_ $a0000 0001 2132 4854$2isni", "024 7_ $aQ7245$2wikidata",
        "024 7_ $a50566653$2viaf", "100 1_ $aTwain, Mark$d1835-1910",
        *(f"400 1_ $aTven{letter}, Mark" for letter in "abcdefghi"),
        "500 1_ $aClemens, Samuel Langhorne$d1835-1910$0(DE-588)2$4nawi",
        "550 __ $aSchriftsteller$4berc", "678 __ $bLotse auf dem Mississippi",
    ),
    gnd(
        "3", "100 1_ $aTucholsky, Kurt$d1890-1935", f"500 1_ {TIGER}$4pseu",
        "500 1_ $aGerold, Mary$0(DE-588)5$4bezf$9v:Ehefrau",
        "500 1_ $aWeil, Else$0(DE-588)6$4bezf",
    ),
    gnd(
        "11-1", "150 __ $aKatzen", "550 __ $aTiere$0(DE-588)12-1$4obge$wg",
        "550 __ $aHaustiere$0(DE-588)13-1$4vbal", "550 __ $aJäger$0(DE-588)14-1$4obge$wg",
    ),
    lc(
        "n79056546", "100 1_ $aCarroll, Lewis,$d1832-1898",
        "500 1_ $aDodgson, Charles Lutwidge,$d1832-1898",
    ),
]  # fmt: skip


def build(folder):
    export = folder / "records.mrc"
    export.write_bytes(b"".join(TITLES + AUTHORITIES))
    werkschau.index_files(folder / "catalog", [export], workers=1)
    return folder / "catalog"
