import openpyxl
import pytest

from indexer.errors import WerkschauError
from indexer.formats import write_template
from indexer.formats.sheets.headings import TAGS
from tests.indexer.formats.exports import Reading


@pytest.mark.parametrize("locale", ["de", "en"])
@pytest.mark.parametrize("suffix", [".csv", ".tsv", ".XLSX"])
def test_a_filled_in_template_is_read_column_for_column(tmp_path, locale, suffix):
    path = tmp_path / f"list{suffix}"
    write_template(path, locale)
    empty = Reading(path)
    assert (empty.records, empty.problems) == ([], [])
    if suffix == ".XLSX":
        book = openpyxl.load_workbook(path)
        book.active.append(TAGS)
        book.active["A2"] = "Kern"
        book.save(path)
    else:
        separator = "\t" if suffix == ".tsv" else {"de": ";", "en": ","}[locale]
        path.write_bytes(path.read_bytes() + separator.join(["Kern", *TAGS[1:]]).encode())
    fields = Reading(path).only.fields
    assert [field.tag for field in fields] == TAGS
    assert [field.content for field in fields] == ["Kern", *TAGS[1:]]


def test_a_file_is_never_overwritten(tmp_path):
    path = tmp_path / "list.csv"
    path.write_text("a week's work")
    with pytest.raises(WerkschauError, match="exists already"):
        write_template(path)
    assert path.read_text() == "a week's work"


@pytest.mark.parametrize(
    ("name", "cause"), [("a.ods", "must end in"), ("no/a.csv", "cannot be written")]
)
def test_a_name_that_cannot_be_used(tmp_path, name, cause):
    with pytest.raises(WerkschauError, match=cause):
        write_template(tmp_path / name)
