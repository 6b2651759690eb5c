from collections import Counter, defaultdict

import pymarc
import pytest

from benchmarks.synthetic.catalogue import make_catalogue
from benchmarks.synthetic.changes import make_changes
from indexer import formats, mappings
from tests.needs import shared
from werkschau import index_files

MARC = "corpus/marc/dnb-napengam/B2405utf8.mrc"


@pytest.mark.parametrize("ending", ["mrc", "xml"])
def test_a_marc_catalogue_outgrows_its_sample_with_new_works(tmp_path, ending):
    path = tmp_path / f"made.{ending}"
    make_catalogue(shared(MARC), 2000, path)
    report = index_files(tmp_path / "catalog", [path])
    assert (report.added, report.problems) == (2000, [])
    assert 1.3 < report.records / report.works < 1.8


def test_marc_records_have_copies_ids_and_shared_names(tmp_path):
    path = tmp_path / "made.mrc"
    make_catalogue(shared(MARC), 4000, path)
    titles = [mappings.describe(item.record) for item in formats.read([path])]
    copies = [item for title in titles for item in title.items]
    assert 1.3 < len(copies) / len(titles) < 1.5
    assert all(item.library and item.location and item.shelfmark for item in copies)
    assert len({item.library for item in copies}) == 5

    persons = [(a, title) for title in titles for a in title.agents if a.kind == "person"]
    assert 0.6 < sum(bool(person.ids) for person, _ in persons) / len(persons) < 0.9
    ids_by_name, rounds_by_id = defaultdict(set), defaultdict(set)
    for person, title in persons:
        ids_by_name[person.name].add(person.ids)
        rounds_by_id[person.ids].add(title.record.id[:4])
    del rounds_by_id[()]
    assert sum(len(rounds) > 1 for rounds in rounds_by_id.values()) > 10
    has_no_id = Counter(() in ids for ids in ids_by_name.values() if len(ids) > 1)
    assert has_no_id[True] > 0
    assert has_no_id[False] > 0


def test_pymarc_reads_it_and_the_changes_apply(tmp_path):
    path, changes, later = (tmp_path / f"{name}.mrc" for name in ("made", "changes", "later"))
    make_catalogue(shared(MARC), 300, path)
    with path.open("rb") as file:
        assert len({record["001"].data for record in pymarc.MARCReader(file)}) == 300
    make_changes(shared(MARC), path, 300, {changes: 50, later: 10})
    index_files(tmp_path / "catalog", [path])
    report = index_files(tmp_path / "catalog", [changes])
    assert (report.added, report.changed, report.removed) == (10, 35, 5)
    report = index_files(tmp_path / "catalog", [later])
    assert (report.added, report.changed, report.removed) == (2, 7, 1)


def test_mab_is_made_from_mab(tmp_path):
    make_catalogue(shared("corpus/mab/catmandu-mab2"), 200, tmp_path / "made.mab")
    report = index_files(tmp_path / "catalog", [tmp_path / "made.mab"])
    assert (report.added, report.problems) == (200, [])
