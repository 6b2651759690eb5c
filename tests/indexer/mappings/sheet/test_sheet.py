import pytest

from indexer.errors import RecordError
from indexer.formats.record import Field, Record
from indexer.mappings import sheet
from indexer.model.description import Host, Identifier, Imprint, Item, Note, Series, Title
from indexer.settings import SourceSettings


def row(**cells):
    repeated = ((tag, v if isinstance(v, list) else [v]) for tag, v in cells.items())
    return Record("sheet", fields=tuple(Field(tag, "", v) for tag, vs in repeated for v in vs))


def described(title="T", **cells):
    return sheet.describe(row(title=title, **cells), "1", SourceSettings())


def test_only_the_title_is_required():
    found = described("¬Die¬ Räuber : ein\nSchauspiel")
    assert found.manifestation.title == Title("Die Räuber", "Räuber", "ein Schauspiel")
    assert (found.manifestation.carriers, found.agents, found.items) == (("print",), [], ())
    with pytest.raises(RecordError, match="no title"):
        described(" ", author="Kafka, Franz")


def test_identify():
    assert (sheet.identify(row(id=" 17 ")), sheet.identify(row(title="T"))) == ("17", "")


def test_a_full_row():
    found = described(
        responsibility="von Franz Kafka",
        edition="2. Aufl.",
        place="Wien; Leipzig",
        publisher="Wolff",
        collation="279 S. : Ill. ; 21 cm",
        series="Der jüngste Tag ; 22/23\nZweite Reihe",
        shelfmark=["A 1; A 2", "B 1"],
        subjects="Prag / Literatur; Familie",
        abstract="Zwei\nZeilen",
        original_title="Der Verschollene",
    )
    book = found.manifestation
    assert (book.responsibility, book.edition) == ("von Franz Kafka", "2. Aufl.")
    assert book.imprints == (Imprint("Wien ; Leipzig", "Wolff"),)
    assert (book.extent, book.illustrations, book.size) == ("279 S.", "Ill.", "21 cm")
    assert book.series == (Series("Der jüngste Tag", "22/23"), Series("Zweite Reihe"))
    assert found.items == tuple(Item(shelfmark=mark) for mark in ("A 1", "A 2", "B 1"))
    chains = [[term.text for term in subject.terms] for subject in found.work.subjects]
    assert chains == [["Prag", "Literatur"], ["Familie"]]
    assert found.work.abstract == "Zwei Zeilen"
    assert found.work.original_titles == (Title("Der Verschollene"),)


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("Brod, Max (1884-1968) [Hrsg.]", ("Brod, Max", "1884-1968", ("edt",))),
        ("Brod, Max, 1884-1968, Herausgeber", ("Brod, Max", "1884-1968", ("edt",))),
        ("Brod, Max (Hrsg.; Übers.)", ("Brod, Max", "", ("edt", "trl"))),
        ("Adams, Ed", ("Adams, Ed", "", ())),
        ("Plinius (der Ältere)", ("Plinius (der Ältere)", "", ())),
    ],
)
def test_name(typed, expected):
    assert [(a.name, a.dates, a.roles) for a in described(other_person=typed).agents] == [expected]


def test_names_go_to_their_layers():
    found = described(author=["A, a; B, b", "C, c (Hrsg.)"], other_person="D, d (Übers.)", body="E")
    assert [(a.name, a.main) for a in found.work.creators] == [("A, a", True), ("B, b", False)]
    assert [a.name for a in found.expression.contributors] == ["D, d"]
    assert [a.name for a in found.manifestation.contributors] == ["C, c", "E"]


@pytest.mark.parametrize("separator", ["; ", "\n", " | ", " / ", " und ", " & "])
def test_several_persons_in_a_cell(separator):
    found = described(author=f"A, a{separator}B, b (Hrsg. und Übers.)", body="Kunst und Buch")
    assert [agent.name for agent in found.agents] == ["A, a", "B, b", "Kunst und Buch"]


def test_another_person_is_no_creator_beside_an_author():
    found = described(author="A, a", other_person="B, b (Fotograf)")
    assert [agent.name for agent in found.work.creators] == ["A, a"]


def test_a_body_creates_what_no_person_does():
    assert [(a.name, a.kind) for a in described(body="Verein").work.creators] == [
        ("Verein", "body")
    ]


@pytest.mark.parametrize("typed", ["2004", "[ca. 2004]", "2004-05-01", "２００４"])
def test_year(typed):
    book = described(year=typed).manifestation
    assert (book.year, book.last_year) == (2004, None)


@pytest.mark.parametrize("typed", ["-", "n/a", "NaN", "#DIV/0!", "#NV"])
def test_a_placeholder_is_an_empty_cell_but_may_be_a_title(typed):
    found = described(typed, author=typed, year=typed, isbn=typed, shelfmark=typed, source=typed)
    assert found == described(typed)
    assert found.title == typed


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("ISBN 3-16-148410-X kart.", [("isbn", "3-16-148410-X", True)]),
        (
            "0141439513, 9783161484100",
            [("isbn", "0141439513", True), ("isbn", "9783161484100", True)],
        ),
        ("3-16-148410-1", [("isbn", "3-16-148410-1", False)]),
        ("12345", [("isbn", "12345", False)]),
        ("0028-3347", [("issn", "0028-3347", True)]),
    ],
)
def test_standard_numbers(typed, expected):
    assert described(isbn=typed).manifestation.identifiers == tuple(
        Identifier(*n) for n in expected
    )


def test_languages_and_one_that_is_unknown():
    found = described(language="Deutsch und en; Rotwelsch-Mischung")
    assert found.expression.languages == ("ger", "eng")
    assert found.manifestation.notes == (Note("Rotwelsch-Mischung", "language"),)


@pytest.mark.parametrize(
    ("cells", "carrier", "content"),
    [
        ({"carrier": "Hörbuch"}, "audio", "spoken_word"),
        ({"carrier": "DVD"}, "video", "moving_image"),
        ({"carrier": "E-Book"}, "online", "text"),
        ({"carrier": "Microform"}, "microform", "text"),
        ({"carrier": "Tontafel"}, "other", "text"),
        ({"collation": "2 CDs", "author": "Bach, J. S. (Komponist)"}, "audio", "performed_music"),
        ({"collation": "200 S. + 1 CD-ROM"}, "print", "text"),
    ],
)
def test_carrier(cells, carrier, content):
    found = described(**cells)
    assert (found.manifestation.carriers, found.expression.content_type) == ((carrier,), content)


def test_a_row_with_a_source_is_an_article():
    book = described(source="Die Horen. - Bd. 56", collation="129-131").manifestation
    assert (book.host, book.extent) == (Host("Die Horen", "Bd. 56"), "129-131")
    assert book.publication_type == "article"


def test_the_source_view_has_known_columns_only():
    lines = sheet.source_view(row(title="T", price="12"), SourceSettings())
    assert [(line.tag, line.text) for line in lines] == [("title", "T")]


@pytest.mark.parametrize(
    ("date", "years"),
    [("1930-", (1930, None)), ("1930-1935", (1930, 1935)), ("1950 v. Chr.", (None, None))],
)
def test_an_open_date_does_not_reach_the_present(date, years):
    book = described(year=date).manifestation
    assert (book.date, (book.year, book.last_year)) == (date, years)
