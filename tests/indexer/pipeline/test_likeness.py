"""When two records are plainly one book."""

from dataclasses import replace

import pytest

from indexer import mappings
from indexer.pipeline.likeness import Degree, likeness
from indexer.pipeline.marks import keys_of, marks_of, pack, unpack
from indexer.pipeline.pairing import Candidates, alike_pairs
from tests.indexer.grouping.books import Book, record_of

ISBN, OTHER_ISBN = "9783150039120", "9783257228007"
NOVEL = Book("Das Schloss : Roman", "Kafka, Franz", "1", publisher="Wolff", year=1926, pages=504)
POEMS = replace(NOVEL, title="Gedichte")
REPORT = Book("Annual report", id="1", body="Harbour Board", year=1990, pages=40, shelfmark="Z 1")
STUDY = replace(REPORT, title="Flood study : town of Milton", shelfmark="")
VOLUME = Book("Gedichte", id="1", volume_of=("set", "Werke", "Bd. 1"), year=1960, isbn=ISBN)
SONG = Book("Abendlied am Meer", "Blum, Anna", "1", kind="score", year=1900)

SAME = {
    "initials": (NOVEL, {"by": "Kafka, F."}),
    "no form in the subtitle": (NOVEL, {"title": "Das Schloß"}),
    "a longer publisher": (NOVEL, {"publisher": "Kurt Wolff Verlag"}),
    "a misprint": (NOVEL, {"title": "Das Schlsos : Roman"}),
    "another edition": (NOVEL, {"year": 1982, "publisher": "Fischer", "pages": 380}),
    "poems with their imprint": (POEMS, {"note": "Mit Bildnis"}),
    "a report with a new shelfmark": (REPORT, {"shelfmark": "Y 9"}),
    "a volume": (VOLUME, {"volume_of": ("set", "Werke", "1")}),
}
OTHER = {
    "another author": (NOVEL, {"by": "Roth, Ida"}),
    "a namesake": (NOVEL, {"by": "Kafka, Felix"}),
    "another subtitle": (replace(NOVEL, title="Mathe : Analysis"), {"title": "Mathe : Algebra"}),
    "another part": (replace(NOVEL, number="Teil I"), {"number": "Teil 2"}),
    "a film": (NOVEL, {"kind": "film", "year": 1968}),
    "poems of another year": (POEMS, {"year": 1930}),
    "poems without an imprint": (POEMS, {"year": 0, "publisher": "", "pages": 0}),
    "poems with another ISBN": (replace(POEMS, isbn=ISBN), {"isbn": OTHER_ISBN}),
    "next year's report at one shelfmark": (REPORT, {"year": 1991}),
    "a department's report": (REPORT, {"body": "Harbour Board Police"}),
    "the next town": (STUDY, {"title": "Flood study : town of Wilton"}),
    "the next volume under the set's ISBN": (VOLUME, {"volume_of": ("set", "Werke", "Bd. 2")}),
    "another setting": (SONG, {"year": 1920}),
    "another setting of that year": (SONG, {"note": "Für Chor"}),
}

# The marks of NOVEL as format 2 stores them, and their keys but for that of the digest.
STORED = (
    "dc0014a46d61696eab646173207363686c6f7373a5726f6d616ea0a0a0a0ab6b61666b61206672616e7ac3cd"
    "0786a5776f6c6666cd01f8a0a0a3676572a474657874a673696e676c659090cf2ba55ca7441bdd69"
)
STORED_KEYS = {8633635954554525941, 1274208996556966131, 8574691252284855553}


def marks(book, form):
    return marks_of(mappings.describe(record_of(book, form)))


@pytest.mark.parametrize("forms", [("marc", "marc"), ("mab", "marc")])
@pytest.mark.parametrize("case", [*SAME, *OTHER])
def test_only_what_is_plainly_one_book_is_paired(case, forms):
    book, changes = (SAME | OTHER)[case]
    old, new = marks(book, forms[0]), marks(replace(book, id="2", **changes), forms[1])
    pairs = alike_pairs(Candidates.of({1: pack(old)}), Candidates.of({2: pack(new)}))
    assert len(pairs) == (case in SAME)


def test_a_volume_that_does_not_name_its_set_is_not_known_by_its_title_alone():
    bare = replace(VOLUME, year=0, isbn="")
    assert likeness(marks(bare, "mab"), marks(bare, "mab")) is None


def test_a_key_that_many_records_share_pairs_none_of_them():
    alike = Candidates.of(dict.fromkeys(range(1000), pack(marks(POEMS, "marc"))))
    assert alike_pairs(alike, alike) == []


def test_marks_and_keys_that_a_store_holds_today_are_still_understood():
    stored = unpack(bytes.fromhex(STORED))
    assert likeness(stored, marks(NOVEL, "marc")).degree >= Degree.SAME_EDITION
    assert keys_of(marks(NOVEL, "marc")) >= STORED_KEYS
