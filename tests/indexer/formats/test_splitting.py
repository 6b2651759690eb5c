import codecs
import gzip
import pickle

import pytest

from indexer.formats import (
    Chunk,
    framing,
    marc_json,
    parse,
    split,
    splitting,
    stream,
    total_size,
    xml_framing,
)
from tests.indexer.formats.exports import FORMS, PACKINGS, Reading, export, marc, zipped


@pytest.mark.parametrize("form", FORMS)
def test_every_form_is_told_from_its_content(reading, form):
    result = reading(export(form, 3)[0])
    first = 2 if form == "csv" else 1
    assert result.problems == []
    assert [item.position for item in result.located] == [first, first + 1, first + 2]
    assert result.titles == ["Größe 1", "Größe 2", "Größe 3"] or "Größe 3" in result.records[2].xml


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("codec", ["utf-8-sig", "utf-16", "utf-16-be", "utf-16-le"])
def test_byte_order_marks_and_utf16_change_nothing(reading, form, codec):
    data = export(form, 3)[0]
    result = reading(data.decode().encode(codec))
    assert (result.records, result.problems) == (reading(data).records, [])


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("block", [97, 256, 1001])
def test_where_a_block_ends_changes_nothing(reading, monkeypatch, form, block):
    data = codecs.BOM_UTF8 + export(form, 30)[0]
    expected = reading(data).located
    for module in (stream, framing, xml_framing, marc_json):
        monkeypatch.setattr(module, "BLOCK", block)
    monkeypatch.setattr(splitting, "CHUNK_BYTES", block)
    result = reading(data)
    assert (result.located, result.problems) == (expected, [])


@pytest.mark.parametrize("form", FORMS)
def test_a_chunk_can_be_parsed_after_pickling(tmp_path, form):
    path = tmp_path / "export"
    path.write_bytes(export(form, 3)[0])
    (chunk,) = split([path])
    assert list(parse(pickle.loads(pickle.dumps(chunk)))) == Reading(path).located


def test_chunks_hold_about_a_megabyte(tmp_path):
    path = tmp_path / "export"
    path.write_bytes(marc("1", "x" * 5000) * 700)
    chunks = list(split([path]))
    assert all(isinstance(chunk, Chunk) and chunk.size < 1.1 * 2**20 for chunk in chunks)
    assert len(chunks) == 4
    assert chunks[-1].position + len(chunks[-1].records) - 1 == 700


def test_progress_adds_up_to_the_total_size(tmp_path):
    data = marc("1", "x" * 5000) * 700
    for name, pack in PACKINGS.items():
        (tmp_path / name).write_bytes(pack(data))
    (tmp_path / "plain").write_bytes(data)
    (tmp_path / "pdf").write_bytes(b"%PDF-1.7" + data)
    steps = []
    list(split([tmp_path], on_bytes=steps.append))
    assert sum(steps) == total_size([tmp_path]) == sum(p.stat().st_size for p in tmp_path.iterdir())
    assert len(steps) > len(PACKINGS) + 2
    assert min(steps) > 0


def test_a_folder_is_read_in_name_order_without_what_lies_around(tmp_path):
    (tmp_path / "b").mkdir()
    (tmp_path / ".git").mkdir()
    (tmp_path / "b" / "loop").symlink_to(tmp_path)
    (tmp_path / "c.mrc").write_bytes(gzip.compress(marc("3", "C")))
    (tmp_path / "b" / "z.xml").write_bytes(zipped({"2": marc("2", "B2"), "1": marc("1", "B1")}))
    (tmp_path / "a").write_bytes(marc("0", "A"))
    for name in ("README.md", ".DS_Store", "~$list.xlsx", ".git/HEAD"):
        (tmp_path / name).write_text("no export")
    result = Reading(tmp_path)
    assert (result.titles, result.problems) == (["A", "B1", "B2", "C"], [])


def test_a_hidden_file_is_read_when_it_is_named(tmp_path):
    (tmp_path / ".export").write_bytes(marc("1", "A"))
    assert Reading(tmp_path / ".export").titles == ["A"]


def test_a_missing_file_costs_only_itself(tmp_path):
    (tmp_path / "there").write_bytes(marc("1", "A"))
    result = Reading(tmp_path / "gone", tmp_path / "there")
    assert (result.titles, result.scopes) == (["A"], ["file"])
    assert "No such file" in result.problems[0].reason


def test_an_empty_folder_is_mentioned(tmp_path):
    assert Reading(tmp_path).scopes == ["warning"]


@pytest.mark.parametrize("form", ["diskette", "mrk"])
def test_no_break_spaces_from_a_web_page_are_blanks(reading, form):
    text = export(form, 2)[0].decode()
    pasted = "\n".join(
        line if line.startswith(("###", "=LDR")) else line.replace(" ", "\xa0")
        for line in text.split("\n")
    )
    assert reading(pasted).records == reading(text).records != []
