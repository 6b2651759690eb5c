import pytest

from indexer.formats.record import Field

CLEAN = 'Autor,Titel,Jahr\n"Kern, Jürgen",Größe – und Maß,1998\n'
FIELDS = (
    Field("author", "", "Kern, Jürgen"),
    Field("title", "", "Größe – und Maß"),
    Field("year", "", "1998"),
)


@pytest.mark.parametrize(
    "data",
    [
        CLEAN,
        CLEAN.rstrip(),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("ü", "u\u0308"),
        CLEAN.encode("cp1252"),
        CLEAN.replace("\n", "\r").encode("mac-roman"),
        CLEAN.encode("utf-16"),
        "sep=;\r\nAutor;Titel;Jahr\r\nKern, Jürgen;Größe – und Maß;1998\r\n",
        "YEAR\ttitle \tAuthor 1\n1998.0\t Größe – und Maß\tKern, Jürgen\n",
        "Titel\n\n;;;\nAutor*;Titel (Pflichtfeld);Jahr:;\n"
        ";;;\nKern, Jürgen;Größe – und Maß;1.998;\n;;\n",
        'Autor, Titel, Jahr\n"Kern, Jürgen", "Größe – und Maß", 1998\nAutor, Titel, Jahr\n',
    ],
)
def test_a_sheet_as_people_save_it_reads_like_a_clean_one(reading, data):
    record = reading(data).only
    assert (record.format, record.fields) == ("sheet", FIELDS)


@pytest.mark.parametrize("title", ["l’art", "Šimon", "CITTÀ", "Martí", "12 €"])
@pytest.mark.parametrize("encoding", ["cp1252", "utf-8", "utf-8-sig", "utf-16"])
def test_one_letter_is_enough_to_tell_the_encoding(reading, title, encoding):
    assert reading(f"Titel\n{title}\n".encode(encoding)).titles == [title]


def test_rows_from_several_programs_are_each_read_in_their_own_encoding(reading):
    data = "Titel\nGröße\n".encode() + "Maß\n".encode("cp1252") + "fÃ¼r\n".encode()
    assert reading(data).titles == ["Größe", "Maß", "für"]


def test_a_row_of_damaged_utf16_is_rejected_alone(reading):
    result = reading(b"Titel\nA\n\xff\xfeB\nC\n")
    assert (result.titles, result.scopes) == (["A", "C"], ["record"])


@pytest.mark.parametrize("encoding", ["cp850", "mac-roman"])
def test_other_encodings_are_read_when_they_are_named(reading, encoding):
    assert reading("Titel\nGrüße\n".encode(encoding), encoding).titles == ["Grüße"]


def test_a_dos_umlaut_in_an_unnamed_encoding_is_reported(reading):
    assert reading("Titel\nMüller\n".encode("cp850")).scopes == ["warning"]


@pytest.mark.parametrize("encoding", ["cp850", "mac-roman"])
@pytest.mark.parametrize(
    "title",
    ["Märchen", "Bücher", "Köln", "Straße", "Übersetzung", "Die Zauberflöte", "Études, légendes"],
)
def test_a_sheet_from_dos_or_a_macintosh_is_not_misread_in_silence(reading, encoding, title):
    data = f'Titel;Jahr\r\n"Two\r\nlines";1990\r\n{title};1998\r\n'.encode(encoding)
    (problem, *_) = reading(data).problems
    assert (problem.scope, "--encoding" in problem.reason) == ("warning", True)
    assert problem.position == 3 or problem.reason.startswith("row 3 ")
    assert reading(data, encoding).problems == []


def test_a_misread_sheet_gets_one_warning(reading):
    (problem,) = reading(("Titel\n" + "Alte Märchen\n" * 40).encode("cp850")).problems
    assert problem.reason.startswith('row 2 reads "M„rchen" (40 rows have such words)')


@pytest.mark.parametrize("encoding", ["cp1252", "utf-8"])
def test_ordinary_signs_and_slavic_letters_raise_no_alarm(reading, encoding):
    titles = [
        *(
            "„Faust“ für ‚alle‘",
            "L’été…et après",
            "Mann, Thomas †1955",
            "Lego™ für 5€",
            "zu§ 12 BGB",
        ),
        *("Žižek", "ŠKODA", "Hašek: Švejk", "Kšeft", "Všední den", "završni pršljen", "Bogotá"),
    ]
    result = reading("\n".join(["Titel", *titles]).encode(encoding))
    assert (result.titles, result.problems) == (titles, [])


def test_a_column_marked_as_internal_is_not_read(reading):
    result = reading("Titel;Signatur [staff only];Abstract (intern);Jahr (ca.)\nA;B;C;1998\n")
    assert [field.tag for field in result.records[0].fields] == ["title", "year"]
    assert result.scopes == ["warning", "warning"]


def test_numbered_columns_repeat_their_tag(reading):
    result = reading("Autor 1;Titel;Autor 2;Autor 3;ISBN-13\nA;T;B;;\n")
    assert [(f.tag, f.content) for f in result.only.fields] == [
        ("author", "A"),
        ("author", "B"),
        ("title", "T"),
    ]


def test_a_single_column_keeps_its_commas(reading):
    assert reading("Titel\nEins, zwei; drei\n").titles == ["Eins, zwei; drei"]


def test_a_stray_quote_within_the_file_is_no_cut(reading):
    assert reading('Titel\n"A" 5" Disk\nB\n').scopes == ["record"]
    assert reading('Titel\nA\n"B').scopes == ["record", "file"]


def test_a_position_is_the_row_in_the_spreadsheet(reading):
    result = reading('Liste\nTitel;Jahr\n"A\nB";1\n\nC;2\n')
    assert [item.position for item in result.located] == [3, 5]
    assert result.titles == ["A\nB", "C"]


def test_unknown_and_unnamed_columns_are_named(reading):
    result = reading("Titel;Preis;;Jahr\nA;5;x;1998\nB;6;y;1999\n")
    assert result.scopes == ["warning", "warning"]
    assert '"Preis"' in result.problems[0].reason
    assert "column 3" in result.problems[1].reason


def test_a_sheet_without_a_title_column(reading):
    assert '"Autor", "Jahr"' in reading("Autor;Jahr\nA;1998\n").refusal


def test_an_unquoted_separator_does_not_shift_cells_unnoticed(reading):
    result = reading("ID,Autor,Titel\n7,Kern, Ada,Der Turm\n8,Kern,B\n")
    assert (result.titles, [(p.position, p.id) for p in result.problems]) == (["B"], [(2, "7")])


def test_an_unclosed_quote_costs_its_row(reading):
    result = reading('Titel;Jahr\n"A;1\nB;2\n"C";3\n"Faust" heute;4\n')
    assert (result.titles, result.scopes) == (["B", "C", '"Faust" heute'], ["record"])


@pytest.mark.parametrize(
    ("heading", "cell", "text"),
    [
        ("ISBN", "306406152", "0306406152"),
        ("ISBN", "9783161484100.0", "9783161484100"),
        ("ISBN", "9.783.161.484.100", "9783161484100"),
        ("ISBN", "9,7831614841E+12", "9783161484100"),
        ("ISBN", '="0306406152"', "0306406152"),
        ("ISBN", "123456788", "123456788"),
        ("Jahr", "1998,00", "1998"),
        ("ID", "17.0", "17"),
        ("ID", "1E5", "1E5"),
        ("Signatur", "530.0", "530.0"),
        ("Reihe", "2.0", "2.0"),
    ],
)
def test_numbers_come_back_as_the_text_they_were(reading, heading, cell, text):
    assert reading(f"Titel;{heading}\nA;{cell}\n").only.fields[1].content == text


@pytest.mark.parametrize(("heading", "cell"), [("ISBN", "9.78316E+12"), ("ID", "9,9E+17")])
def test_a_rounded_number_is_left_out_with_a_warning(reading, heading, cell):
    result = reading(f"Titel;{heading}\nA;{cell}\n")
    assert result.records[0].fields == (Field("title", "", "A"),)
    assert (result.scopes, cell in result.problems[0].reason) == (["warning"], True)


def test_an_id_that_is_typed_twice_is_named(reading):
    result = reading("ID;Titel\n1;A\n2;B\n1;C\n")
    assert (result.titles, result.scopes) == (["A", "B", "C"], ["warning"])
    assert "rows 2 and 4 have the ID 1" in result.problems[0].reason
