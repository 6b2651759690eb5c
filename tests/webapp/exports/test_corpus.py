"""Every export on real records."""

import pytest

from tests.needs import shared
from tests.webapp.exports import corpus
from tests.webapp.real_records import ALL_FOLDERS, RECORDS_OF_A_FOLDER
from webapp.exports.reference import reference_to


@pytest.fixture(scope="module", params=ALL_FOLDERS)
def descriptions(request):
    found = corpus.linked([shared(f"corpus/{request.param}")], RECORDS_OF_A_FOLDER)
    assert found
    return found


def test_mods_validates_and_reads_back_the_same(descriptions, tmp_path):
    back = corpus.round_trip(descriptions, tmp_path)
    assert [d.record.id for d in back] == [d.record.id for d in descriptions]
    for before, after in zip(descriptions, back, strict=True):
        assert corpus.essentials(after) == corpus.essentials(before), before.key


def test_independent_parsers_read_ris_and_bibtex(descriptions):
    in_ris, in_bibtex = corpus.read_back_ris(descriptions), corpus.read_back_bibtex(descriptions)
    for description, ris, bibtex in zip(descriptions, in_ris, in_bibtex, strict=True):
        cited = reference_to(description)
        assert ris.get("title", "") == cited.title
        assert corpus.from_latex(bibtex.fields.get("title", "")) == cited.title
        assert ris.get("year", "") == bibtex.fields.get("year", "") == str(cited.year or "")
        authors = [name.heading for name in cited.authors or cited.directors]
        listed = [name.replace(",", "") for name in ris.get("authors", [])]
        assert listed == [name.replace(",", "") for name in authors]
        assert len(bibtex.persons.get("author", [])) == len(authors)
