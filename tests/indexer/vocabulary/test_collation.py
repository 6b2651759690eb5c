import pytest

from indexer.vocabulary.collation import split_collation


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("279 S. : Ill. ; 21 cm", ("279 S.", "Ill.", "21 cm")),
        ("56 S.; 8°", ("56 S.", "", "8°")),
        ("91 x 60 cm", ("", "", "91 x 60 cm")),
        ("386 p. ; 43 p. : front. ; 33 cm.", ("386 p. ; 43 p.", "front.", "33 cm.")),
        ("2 Ordner; 6 Mappen", ("2 Ordner; 6 Mappen", "", "")),
        ("1 Datei (9 S. : Ill. ; 2 MB)", ("1 Datei (9 S. : Ill. ; 2 MB)", "", "")),
        ("", ("", "", "")),
    ],
)
def test_split_collation(text, expected):
    assert split_collation(text) == expected
