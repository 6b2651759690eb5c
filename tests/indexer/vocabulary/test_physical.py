from typing import get_args

import pytest

from indexer.model.description import Carrier, ContentType, RelationKind
from indexer.vocabulary import physical, relations
from indexer.vocabulary.data_files import read_rows


@pytest.mark.parametrize(
    ("phrases", "text", "code"),
    [
        (physical.CARRIER_WORDS, "1 DVD-ROM", "data"),
        (physical.CARRIER_WORDS, "1 DVD (87 Min.)", "video"),
        (physical.CARRIER_WORDS, "S. 332 - 622", "print"),
        (physical.CARRIER_WORDS, "1 Online-Ressource (35 Seiten)", "online"),
        (physical.CONTENT_WORDS, "unbewegtes Bild", "image"),
        (physical.LOAN_WORDS, "NichtAusleihbar", "reading_room"),
        (physical.LOAN_WORDS, "Dauerausleihe", None),
        (physical.STATUS_WORDS, "bestellbar", None),
        (physical.STATUS_WORDS, "Geschaeftsgang", "in_process"),
        (physical.ACCESS_WORDS, "lizenzfrei", "free"),
        (physical.ACCESS_WORDS, "Deutschlandweit zugänglich", "licensed"),
        (relations.RELATION_WORDS, "In:", "part_of"),
        (relations.RELATION_WORDS, "In Beziehung stehende Ressource", None),
        (relations.RELATION_WORDS, "Enthält", "has_part"),
        (relations.RELATION_WORDS, "Container of (work)", "has_part"),
        (relations.RELATION_WORDS, "Angebunden", "issued_with"),
    ],
)
def test_wordings(phrases, text, code):
    assert phrases.find(text) == code


@pytest.mark.parametrize(
    ("table", "codes"),
    [
        ("carrier_words", Carrier),
        ("rda_carriers", Carrier),
        ("content_words", ContentType),
        ("rda_content_types", ContentType),
        ("loan_words", physical.Loan),
        ("status_words", physical.Status),
        ("link_words", physical.LinkKind),
        ("access_words", physical.Access),
        ("relation_words", RelationKind),
    ],
)
def test_a_table_holds_only_known_codes(table, codes):
    assert {row[0] for row in read_rows(physical.__file__, f"{table}.tsv")} <= {
        *get_args(codes),
        "-",
    }


def test_a_relationship_read_from_the_other_end():
    assert relations.inverse("earlier_title") == "later_title"
    assert all(relations.inverse(relations.inverse(k)) == k for k in get_args(RelationKind))
