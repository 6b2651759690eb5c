"""An empty sheet with the headings that Werkschau reads."""

import csv
import io
from pathlib import Path

from indexer.errors import WerkschauError
from indexer.formats.sheets.headings import HEADINGS

_COLUMN_WIDTH = 24


def write_template(path: Path, locale: str = "de") -> None:
    """Write CSV, TSV or XLSX, as the name's ending says. An existing file is left alone."""
    if locale not in HEADINGS:
        raise WerkschauError(f"no headings in {locale!r}; choose from {', '.join(HEADINGS)}")
    # Excel expects semicolons in German-speaking countries.
    separators = {".csv": ";" if locale == "de" else ",", ".tsv": "\t"}
    suffix = path.suffix.lower()
    if suffix == ".xlsx":
        content = _workbook(HEADINGS[locale])
    elif suffix in separators:
        content = _delimited(HEADINGS[locale], separators[suffix])
    else:
        raise WerkschauError(f"{path}: the name must end in .csv, .tsv or .xlsx")
    try:
        with path.open("xb") as file:
            file.write(content)
    except FileExistsError:
        raise WerkschauError(f"{path} exists already; choose another name") from None
    except OSError as error:
        raise WerkschauError(f"{path} cannot be written: {error.strerror}") from None


def _delimited(headings: list[str], separator: str) -> bytes:
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerow(headings)
    # Without a byte order mark Excel garbles the umlauts.
    return text.getvalue().encode("utf-8-sig")


def _workbook(headings: list[str]) -> bytes:
    import openpyxl
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    sheet.freeze_panes = "A2"
    for number, heading in enumerate(headings, 1):
        sheet.cell(1, number, heading).font = Font(bold=True)
        column = sheet.column_dimensions[get_column_letter(number)]
        column.width = _COLUMN_WIDTH
        # As text, an ISBN keeps its digits and a shelfmark does not become a date.
        column.number_format = "@"
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()
