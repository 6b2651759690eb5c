import pytest

from indexer.query.hosts import hosts_of
from tests.indexer.grouping.books import FORMATS, Book
from tests.indexer.grouping.catalogues import Catalogue

BOUND = ["2 an: Eu 9 Ag 15 R", "an: Eu 9 Ag 15 R", "3. an Eu 9 Ag 15 R", "Bound with: Eu 9 Ag 15 R"]
BOUND += ["Eu 9 Ag 15 R angeb. 2"]


@pytest.fixture(scope="module", params=FORMATS)
def catalogue(request, tmp_path_factory):
    made = Catalogue(tmp_path_factory.mktemp("hosts"), request.param)
    made.index(
        Book("Über Deiche", id="article", host=("j1", "Küste", "3 (1999), S. 1-9")),
        Book("Über Dünen", id="stray", host=("j9", "Strand", "S. 4")),
        Book("Anhang", id="plain", shelfmark="An Eu 9 Ag 15 R"),
        *(Book("Predigt", id=f"b{n}", shelfmark=mark) for n, mark in enumerate(BOUND)),
    )
    made.index(
        Book("Küste", id="j1", serial=True, shelfmark="Z 12"),
        Book("Leichenrede", id="first", shelfmark="Eu 9 Ag 15 R"),
    )
    made.index(Book("Anderswo", id="other", source="b", shelfmark="Eu 9 Ag 15 R"))
    return made


def copies_of_hosts(catalogue, record_id):
    with catalogue.snapshot() as snapshot:
        hosts = hosts_of(snapshot, snapshot.named_record(record_id)[1])
    return [(host.key.id, item.shelfmark) for host in hosts for item in host.items]


def test_an_article_leads_to_the_copies_of_a_journal_that_came_later(catalogue):
    assert copies_of_hosts(catalogue, "article") == [("j1", "Z 12")]


@pytest.mark.parametrize("place", range(len(BOUND)))
def test_a_bound_title_leads_to_the_first_in_its_volume(catalogue, place):
    assert copies_of_hosts(catalogue, f"b{place}") == [("first", "Eu 9 Ag 15 R")]


@pytest.mark.parametrize("record_id", ["stray", "plain", "first"])
def test_no_host(catalogue, record_id):
    assert copies_of_hosts(catalogue, record_id) == []
