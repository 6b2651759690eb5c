from benchmarks.synthetic import authorities
from indexer.formats import read
from indexer.mappings.authority import describe


def test_each_round_has_other_ids_and_names(tmp_path, monkeypatch):
    monkeypatch.setattr(authorities, "_ROUND", 40)
    authorities.write_authorities(tmp_path / "file.mrc", 100)
    found = [describe(item.record) for item in read([tmp_path / "file.mrc"])]
    assert len({each.ids[0] for each in found}) == len({each.name for each in found}) == 100
    assert {"person", "body", "work"} <= {each.kind for each in found}
