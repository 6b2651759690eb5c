import datetime
import io
import zipfile

from tests.indexer.formats.exports import workbook, zipped


def with_part(data, name, change):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = {part: archive.read(part) for part in archive.namelist()}
    return zipped(parts | {name: change(parts[name])})


def test_a_workbook_reads_like_its_csv(reading):
    rows = [["Neu im Mai"], [], ["Titel", "Jahr", "ISBN"], [1984, 1949.0, 306406152]]
    result = reading(workbook(Liste=rows))
    assert result.only == reading("Titel;Jahr;ISBN\n1984;1949;0306406152\n").only
    assert result.located[0].position == 4


def test_a_date_and_an_error_value(reading):
    rows = [["Titel", "Jahr", "Verlag"], ["A", datetime.date(1998, 3, 1), "#N/A"]]
    assert reading(workbook(Liste=rows)).contents("year", "publisher") == ["1998-03-01"]


def test_every_worksheet_with_headings_is_read(reading):
    result = reading(
        workbook(Hilfe=[["Bitte ausfüllen"]], A=[["Titel"], ["A"]], B=[["Title"], ["B"]], Leer=[])
    )
    assert (result.titles, result.scopes) == (["A", "B"], ["warning"])
    assert result.located[1].file.endswith("export!B")
    assert '"Hilfe"' in result.problems[0].reason


def test_a_workbook_inside_an_archive(reading):
    assert reading(zipped({"list": workbook(A=[["Titel"], ["A"]])})).titles == ["A"]


def test_a_workbook_without_headings(reading):
    assert "Titel" in reading(workbook(A=[["x", "y"]])).refusal


def test_a_dtd_is_refused(reading):
    data = workbook(A=[["Titel"], ["A"]])
    data = with_part(data, "xl/worksheets/sheet1.xml", lambda xml: b"<!DOCTYPE worksheet []>" + xml)
    assert "DTD" in reading(data).refusal


def test_an_absurd_row_number_ends_the_reading(reading):
    data = workbook(A=[["Titel"], ["A"], ["B"]])
    far = with_part(
        data, "xl/worksheets/sheet1.xml", lambda xml: xml.replace(b'r="3"', b'r="99999999999"')
    )
    result = reading(far)
    assert (result.titles, result.scopes) == (["A"], ["file"])
