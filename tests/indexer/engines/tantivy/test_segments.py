"""Tantivy's bindings offer no merge policy, so updates rely on what the default one does."""

import json

from indexer.engines.tantivy.writer import Encoded, TantivyWriter


def segments_after(folder, previous, works, removed=()):
    folder.mkdir()
    writer = TantivyWriter(folder, previous)
    writer.remove_works(removed)
    lines = "\n".join(json.dumps({"kind": "work", "work": work}) for work in works)
    writer.add(Encoded(b"", lines.encode(), []), 0)
    writer.finish()
    meta = json.loads((folder / "tantivy" / "meta.json").read_bytes())
    return {segment["segment_id"] for segment in meta["segments"]}


def test_small_updates_merge_their_own_segments_and_leave_the_large_ones(tmp_path, monkeypatch):
    monkeypatch.setattr("os.cpu_count", lambda: 1)
    built = segments_after(tmp_path / "0", None, map(str, range(20_000)))
    for step in range(1, 18):
        works = [str(step)]
        segments = segments_after(tmp_path / str(step), tmp_path / str(step - 1), works, works)
        assert built < segments
        assert len(segments - built) < 8
