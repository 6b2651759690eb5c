"""A relationship shows from both ends, whichever record states it and whichever came first."""

import pytest

from indexer.query.relationships import related_works
from tests.indexer.grouping.books import FORMATS, Book
from tests.indexer.grouping.cases import ROTH, SUESKIND
from tests.indexer.grouping.catalogues import Catalogue

NOVEL = Book("Das Parfum", SUESKIND, id="n1")
STATED = {
    "Verfilmung von": ("adaptation_of", "adapted_as"),
    "Sequel to": ("sequel_to", "has_sequel"),
    "Beil. zu": ("supplement_to", "has_supplement"),
    "Enthalten in": ("part_of", "has_part"),
    "Vorg.": ("earlier_title", "later_title"),
    "Reproduktion von": ("reproduction_of", "reproduced_as"),
    "Kommentar zu": ("about", "subject_of"),
}


def related(catalogue, record_id):
    """The kind, the title, and whether the catalogue has the other work."""
    with catalogue.snapshot() as snapshot:
        work = snapshot.work(snapshot.named_record(record_id)[1].work_id)
        return {(r.kind, r.title, r.work is not None) for r in related_works(snapshot, work)}


@pytest.fixture(scope="module", params=FORMATS)
def catalogue(request, tmp_path_factory):
    made = Catalogue(tmp_path_factory.mktemp("related"), request.param)
    made.index(
        *(
            Book(f"Von {kind}", ROTH, id=kind, links=((phrase, "n1", "Parfum"),))
            for phrase, (kind, _) in STATED.items()
        ),
        Book("Düfte lesen", ROTH, id="study", about="Süskind, Patrick: Das Parfum"),
        Book("Das Parfum", id="film", kind="film", links=(("Verfilmung von", "n2", "Parfum"),)),
        Book("Ohne Vorlage", id="lone", links=(("Verfilmung von", "x9", "Die Taube"),)),
    )
    made.index(NOVEL, Book("Das Parfum", SUESKIND, id="n2", links=(("Druckausg.", "n1", "P"),)))
    return made


@pytest.mark.parametrize(("kind", "inverse"), STATED.values())
def test_a_link_shows_from_both_ends(catalogue, kind, inverse):
    assert related(catalogue, kind) == {(kind, "Das Parfum", True)}
    assert (inverse, f"Von {kind}", True) in related(catalogue, "n1")


def test_a_work_as_subject(catalogue):
    assert related(catalogue, "study") == {("about", "Das Parfum", True)}
    assert ("subject_of", "Düfte lesen", True) in related(catalogue, "n1")


def test_a_link_to_any_edition_is_one_to_the_work(catalogue):
    assert ("adapted_as", "Das Parfum", True) in related(catalogue, "n1")


def test_links_among_a_works_own_editions_are_no_relationships(catalogue):
    assert len(related(catalogue, "n1")) == len(STATED) + 2


def test_a_work_that_the_catalogue_lacks_is_named(catalogue):
    assert related(catalogue, "lone") == {("adaptation_of", "Die Taube", False)}
