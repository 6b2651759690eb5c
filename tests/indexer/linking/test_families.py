"""Sets and their volumes find each other in any order."""

from dataclasses import replace
from itertools import permutations

import pytest
from msgspec import structs

import werkschau
from indexer.linking import link_all
from indexer.linking.inheritance import inherit
from indexer.model.description import OPEN_END
from indexer.model.inherited import own_description
from tests.indexer.grouping.books import FORMATS, Book, described
from tests.indexer.grouping.cases import ROTH
from tests.indexer.grouping.catalogues import Catalogue

pytestmark = pytest.mark.parametrize("form", FORMATS)

SET = Book("Geschichte Böhmens", ROTH, id="s1", is_set=True, publisher="Beck", year=1990)
SECTION = Book("Neuzeit", id="a1", volume_of=("s1", SET.title, "Abt. 2"))
VOLUMES = [Book("", id=f"v{n}", volume_of=("a1", SET.title, f"Bd. {n}")) for n in (10, 2)]


def by_id(books, form):
    return {record.record.id: record for record in described(books, form)}


def test_a_volume_takes_what_it_lacks_from_above_in_any_order(form):
    first, *others = (by_id(books, form) for books in permutations([SET, SECTION, *VOLUMES]))
    assert all(other == first for other in others)
    volume = first["v2"]
    assert volume.title == "Geschichte Böhmens. Abt. 2. Neuzeit. Bd. 2"
    assert [key.id for key in volume.manifestation.part_of.ancestors] == ["a1", "s1"]
    assert (volume.work.creators[0].name, volume.manifestation.year) == (ROTH, 1990)


def test_a_volume_keeps_its_own_and_knows_what_it_took(form):
    volume = by_id([SET, replace(SECTION, year=1995)], form)["a1"]
    assert (volume.manifestation.year, volume.work.creators[0].name) == (1995, ROTH)
    own = own_description(volume)
    assert (own.manifestation.year, own.work.creators) == (1995, ())


def test_a_plain_id_means_a_record_of_the_same_source(form):
    volume = by_id([replace(SET, source="other"), SECTION], form)["a1"]
    assert volume.manifestation.part_of.ancestors == ()


@pytest.mark.parametrize("ring", [["a1"], ["a1", "a2"], ["a1", "a2", "a3"]])
def test_records_that_name_each_other_as_their_set_stand_alone(form, ring):
    books = [Book("Ring", id=i, volume_of=(ring[n - 1], "Ring", "1")) for n, i in enumerate(ring)]
    found = [record.manifestation.part_of for record in described(books, form)]
    assert [part_of.ancestors if part_of else () for part_of in found] == [()] * len(ring)


def test_a_set_without_a_carrier_has_those_of_its_volumes(form):
    whole, volume = described([SET, replace(SECTION, kind="microfiche")], form)
    unstated = structs.replace(whole.manifestation, carriers=("unknown",))
    linked, _ = link_all([structs.replace(whole, manifestation=unstated), volume])
    assert linked.manifestation.carriers == ("microform",)


@pytest.mark.parametrize("order", [(0, 1, 2, 3), (3, 2, 1, 0), (2, 0, 3, 1)])
def test_each_record_in_a_run_of_its_own(tmp_path, form, order):
    catalogue = Catalogue(tmp_path, form)
    for place in order:
        catalogue.index([SET, SECTION, *VOLUMES][place])
    assert catalogue.partition() == [["a1", "s1", "v10", "v2"]]
    with catalogue.snapshot() as snapshot:
        volumes = snapshot.volumes(snapshot.named_record("s1")[1])
    assert [volume.key.id for volume in volumes] == ["a1", "v2", "v10"]


def test_volumes_follow_a_change_to_their_set_and_outlive_it(tmp_path, form):
    catalogue = Catalogue(tmp_path, form)
    catalogue.index(SET, SECTION, *VOLUMES)
    catalogue.index(replace(SET, title="Geschichte Mährens"))
    with catalogue.snapshot() as snapshot:
        assert snapshot.named_record("v2")[0].title.startswith("Geschichte Mährens")
    werkschau.delete_records(catalogue.path, ["s1"])
    assert catalogue.partition() == [["a1", "v10", "v2"]]


def test_an_undated_volume_of_a_current_serial_does_not_reach_the_present(form):
    parent, volume = (described([each], form)[0] for each in (SET, SECTION))
    running = structs.replace(parent.manifestation, last_year=OPEN_END)
    book = inherit(volume, structs.replace(parent, manifestation=running)).manifestation
    assert (book.year, book.last_year) == (1990, None)
