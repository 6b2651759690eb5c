import bz2
import gzip
import io
import lzma
import random
import tarfile
import zipfile

import pytest

from tests.indexer.formats.exports import PACKINGS, export, marc, tarred, zipped


@pytest.mark.parametrize("pack", [*PACKINGS.values(), lzma.compress])
def test_packing_changes_nothing(reading, pack):
    data = export("marcxml", 3)[0]
    result = reading(pack(data))
    assert (result.records, result.problems) == (reading(data).records, [])


@pytest.mark.parametrize("method", [zipfile.ZIP_STORED, zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA])
def test_other_zip_methods(reading, method):
    assert len(reading(zipped({"a": export("band", 500)[0]}, method)).records) == 500


@pytest.mark.parametrize("format", [tarfile.PAX_FORMAT, tarfile.GNU_FORMAT])
def test_a_member_is_named_after_its_archive(reading, tmp_path, format):
    name = "längerer/" * 20 + "a.zip"
    data = bz2.compress(tarred({name: zipped({"b.mrc": marc("1", "A")})}, format))
    assert reading(data).located[0].file == f"{tmp_path / 'export'}!{name}!b.mrc"


def test_no_member_is_written_to_disk(reading, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    members = {"inner.zip": zipped({"a": marc("1", "A")}), "sub/../b": marc("2", "B")}
    assert reading(tarred(members)).titles == ["A", "B"]
    assert [path.name for path in tmp_path.iterdir()] == ["export"]


def test_a_bad_member_costs_only_itself(reading):
    members = {"__MACOSX/._a": b"\x00\x05", "a": b"%PDF-1.4", "b": marc("1", "B")}
    result = reading(zipped(members))
    assert (result.titles, result.scopes) == (["B"], ["file"])
    assert result.problems[0].file.endswith("export!a")


@pytest.mark.parametrize("packing", ["gzip", "zip", "tar", "tar.gz"])
def test_a_cut_archive_keeps_the_records_before_the_cut(reading, packing):
    noise = random.Random(1)
    data = PACKINGS[packing](b"".join(marc(str(n), noise.randbytes(99).hex()) for n in range(400)))
    result = reading(data[: len(data) // 2])
    assert 180 < len(result.records) < 220
    assert result.contents("001") == [str(n) for n in range(len(result.records))]
    assert "cut off" in result.problems[-1].reason
    assert result.scopes[-1] == "file"


def test_a_cut_zip_that_was_streamed_keeps_its_first_members(reading):
    class Pipe(io.BytesIO):
        def tell(self):
            raise OSError

    with zipfile.ZipFile(pipe := Pipe(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name in "ABC":
            archive.writestr(name, marc(name, name))
    result = reading(pipe.getvalue()[:-30])
    assert (result.titles, result.scopes) == (["A", "B", "C"], ["file"])


def test_a_tar_cut_between_members_is_noticed(reading):
    result = reading(tarred({"a": marc("1", "A"), "b": marc("2", "B")})[:1024])
    assert (result.titles, result.scopes) == (["A"], ["file"])


def test_a_damaged_tar_header_costs_one_member(reading):
    data = bytearray(tarred({name: marc(name, name) for name in "ABC"}))
    data[1030] = 0x41
    result = reading(bytes(data))
    assert (result.titles, result.scopes) == (["A", "C"], ["file"])


def test_stale_bytes_after_the_end_of_a_tar_are_no_damage(reading):
    assert reading(tarred({"a": marc("1", "A")})[:1536] + b"stale" * 300).only


def test_joined_gzip_files(reading):
    data = gzip.compress(marc("1", "A")) + gzip.compress(marc("2", "B"))
    assert reading(data).titles == ["A", "B"]


def test_a_zip_with_a_password(reading):
    data = bytearray(zipped({"a": marc("1", "A")}))
    data[data.index(b"PK\x01\x02") + 8] |= 1
    assert "password" in reading(bytes(data)).refusal
