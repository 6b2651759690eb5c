import pytest

from tests.indexer.query.catalogues import book
from webapp.views.highlighting import marked


def records():
    return [
        *(
            book(f"faust{n}", "Faust", by="Goethe, Johann Wolfgang von", year=1900 + n)
            for n in (1, 2)
        ),
        book("fauna", "Fauna der Alpen", by="Müller, Jürgen"),
        book("drum", "Die Blechtrommel", by="Grass, Günter"),
        book("rhythm", "Rhythmusgefühl", by="Nietzsche, Friedrich"),
        book("sun", "Die Sonne ging auf"),
        book("son", "The son of the house"),
        book("mouse", "Katz und Maus"),
        book("house", "Das Haus am Meer"),
        book("war", "Война и мир", language="rus"),
        book("odd", "Quaxelfirz"),
    ]


@pytest.mark.parametrize(
    ("q", "expected"),
    [
        ("mueller haus", "[Müllers] alte [Häuser]"),
        ("Geschichte", "Eine [Rechtsgeschichte]?"),
        ("Reichsabschiede", "Die [Reichs-Abschiede], [Reichs Abschiede] und Reichs Tage"),
        ("title:blech* -Trommel", "[Blechmusik] und Trommel"),
        ("Poet OR Dichter", "[Poet] or pot"),
        ("文学", "中国[文学]史"),
        ("C++", "C und [C++]"),
        ("id:faust", "Faust"),
    ],
)
def test_matched_words_are_marked(q, expected):
    pieces = marked(expected.replace("[", "").replace("]", ""), q)
    assert "".join(f"[{piece}]" if is_match else piece for piece, is_match in pieces) == expected
