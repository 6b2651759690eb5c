"""Every export on real records: all of the small folders, a seeded sample of the big ones.

WERKSCHAU_WHOLE_CORPUS=1 takes every record, which needs several minutes.
"""

import os

import pytest

from tests.needs import SHARED, shared
from tests.webapp.exports import corpus
from webapp.exports.reference import reference_to

SAMPLE = None if os.environ.get("WERKSCHAU_WHOLE_CORPUS") else 120
NOT_MAB2 = "goobi-sisis"
FOLDERS = sorted(
    f"{path.parent.name}/{path.name}" for path in SHARED.glob("corpus/*/*") if path.name != NOT_MAB2
)


@pytest.fixture(scope="module", params=FOLDERS or ["mods"])
def descriptions(request):
    found = corpus.linked([shared(f"corpus/{request.param}")], SAMPLE)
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
        assert ris.get("authors", []) == authors
        assert len(bibtex.persons.get("author", [])) == len(authors)
