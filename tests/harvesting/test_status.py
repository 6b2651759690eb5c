from contextlib import closing
from datetime import timedelta

from msgspec.structs import replace

from indexer.store.harvests import position_of, set_position
from indexer.store.writer import StoreWriter
from tests.harvesting.repositories import Reply, marcxml
from tests.werkschau.operating import books


def let_two_days_pass(library):
    with closing(StoreWriter(library.catalog, create=False)) as store:
        position = position_of(store, "main")
        set_position(store, "main", replace(position, finished=position.finished - timedelta(2)))
        store.connection.execute("UPDATE last_changes SET moment = '2020-01-01T00:00:00+00:00'")
        store.commit()


def test_a_night_without_changes_is_a_harvest_but_no_change(library, repository):
    repository.put("b1", marcxml("b1", "Amerika"))
    library.harvest()
    generations = library.generations()
    let_two_days_pass(library)
    repository.let_pass(days=2)
    assert (library.harvest().report["unchanged"], library.harvest().counts) == (1, {})
    assert library.generations() == generations
    status = library.run("status", "--max-age", "26h", "--json")
    assert status.status == 0
    assert status.json["harvests"][0]["complete_until"].startswith("2024-05-03T02:59")
    assert "is quiet" in library.run("status", "--max-quiet", "4d").err


def test_neither_a_failed_harvest_nor_another_run_counts(library, repository):
    repository.put("k", marcxml("1", "", "100 1_ $aKafka, Franz", kind="z "))
    repository.let_pass(days=1)
    library.harvest()
    let_two_days_pass(library)
    repository.put_books(5)
    repository.fail(Reply(status=403), after=1)
    library.harvest(status=1)
    assert library.run("status", "--max-age", "26h").status == 1
    library.index(books(1))
    status = library.run("status", "--max-age", "26h")
    assert 'Source "main" is stale: its last harvest was' in status.err
    assert "an unfinished harvest has fetched 3 records" in status.out


def test_a_source_that_was_never_harvested_is_stale(library):
    library.index(books(1), flags="--source other")
    assert "never been harvested" in library.run("status", "--max-age", "26h").err
    assert library.run("status", "--max-age", "26h", "--source", "other").status == 0
