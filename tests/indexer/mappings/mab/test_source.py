import msgspec
import pytest

from indexer import mappings
from indexer.mappings.outcomes import SourceLine
from tests.indexer.mappings.mab.records import aleph, record

TITLE = ("001 1", "331 Titel")


def test_fields_are_shown_as_written_with_their_markers_visible():
    source = record("331 \x98Die\x9c Räuber", "655e$uhttp://example.org$3Volltext", "LOK 100 A 1")
    assert mappings.source_view(source)[1:] == [
        SourceLine("331", " ", "¬Die¬ Räuber"),
        SourceLine("655", "e", "$u http://example.org $3 Volltext"),
        SourceLine("LOK", " ", "100 A 1"),
    ]


@pytest.mark.parametrize(
    "source",
    [
        record(*TITLE, "537 SECRET", "079m$tSECRET", "669 SECRET", "XYZ SECRET", "070 SECRET"),
        record(*TITLE, "655e$uhttp://example.org$kSECRET$lSECRET$mSECRET$xSECRET"),
        record(*TITLE, "LOK 125bSECRET", "LOK 115 SECRET", "LOK 080 SECRET"),
        record("001 5", "012 1", "125bSECRET", "120 SECRET", "200 $b1 -$nSECRET", kind="l"),
        aleph("001 1$a1", "331 1$aT", "CAT  $aSECRET", "Z30 1$3A 1$6SECRET", "501 9$aSECRET$2K1"),
    ],
)
def test_nothing_internal_is_shown_or_described(source):
    lines = mappings.source_view(source)
    assert any(line.tag == "001" for line in lines)
    assert b"SECRET" not in msgspec.json.encode([lines, mappings.describe(source)])
