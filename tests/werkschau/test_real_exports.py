"""The MAB paper's examples and real exports, through the command line."""

import csv
from collections import Counter

import pytest

from tests.needs import shared
from tests.werkschau.operating import Library, aleph_record, mab

# The largest MARC folders would take minutes; the readers' and mappings' tests read them.
TOO_LARGE = ("gpo-geographic", "gpo-monthly", "dnb-napengam", "rism", "hbz-limetrans-alma")
REJECTED = {
    "mab/catmandu-mab2": 1, "mab/hbz-lobid": 1, "mab/xbib-misc": 1, "marc/onb": 3,
    "mods/ulb-halle": 6,
}  # fmt: skip


@pytest.fixture(scope="module")
def six(tmp_path_factory):
    library = Library(tmp_path_factory.mktemp("six"))
    report = library.index(shared("examples/six-records.mab")).report
    assert (report["indexed"], report["works"]) == (6, 3)
    return library


def hits(library, *arguments):
    return library.run("search", *arguments, "--json").json["works"]


def shelfmarks(work):
    return [item["shelfmark"] for edition in work["editions"] for item in edition["items"]]


def test_amerika_is_one_hit_with_three_expressions(six):
    [work] = hits(six, "Amerika")
    versions = {e["expression"]: (*e["languages"], *e["carriers"]) for e in work["editions"]}
    assert sorted(versions.values()) == [("cze", "print"), ("ger", "audio"), ("ger", "print")]
    assert shelfmarks(work) == ["2004 A 67787"]
    assert [hit["id"] for hit in hits(six, "Nezvestny")] == [work["id"]]
    assert len(hits(six, "Amerika", "--language", "cze")) == 1
    assert hits(six, "Amerika", "--language", "cze", "--carrier", "audio") == []


def test_the_serbian_set_is_one_hit_with_its_volume(six):
    [work] = hits(six, "Untergang des Abendlandes")
    [volume] = [edition for edition in work["editions"] if edition["set"]]
    assert (volume["year"], volume["languages"]) == (2003, ["srp"])
    assert shelfmarks(work) == ["F 2003 A 3996"]


def test_the_layers_are_shown_in_german(six):
    shown = six.run("show", "00155925", "--as", "layers", "--locale", "de").out
    in_order = ("1 Work", "Kafka", "2 Expression", "Nezvěstný", "Čermák", "3 Manif", "Róna")
    places = [shown.index(word) for word in in_order]
    assert places == sorted(places)


def test_every_folder_is_accounted_for_and_a_second_run_changes_nothing(tmp_path):
    corpus, listed = shared("corpus"), Counter()
    with (corpus / "MANIFEST.tsv").open(encoding="utf-8") as manifest:
        for entry in csv.DictReader(manifest, delimiter="\t"):
            listed["/".join(entry["file"].split("/")[:2])] += int(entry["records"])
    for folder in listed:
        name = folder.replace("/", "-")
        if name.endswith((*TOO_LARGE, "goobi-sisis")):
            continue
        (tmp_path / name).mkdir()
        library, status = Library(tmp_path / name), 3 if folder in REJECTED else 0
        first = library.index(corpus / folder, status=status)
        read = sum(first.counts.values())
        # The manifest counts a METS file's chapters too.
        assert 0 < read <= listed[folder] if name.startswith("mods") else read == listed[folder]
        assert first.report["rejected"] == REJECTED.get(folder, 0), folder
        generations = library.generations()
        second = library.index(corpus / folder, status=status).report
        assert (second["added"], second["changed"], second["removed"]) == (0, 0, 0), folder
        assert library.generations() == generations, folder


def test_sisis_is_refused_with_the_reason(library):
    assert (
        "SISIS categories, not MAB2"
        in library.index(shared("corpus/mab/goobi-sisis"), status=1).err
    )


def test_the_deletion_stubs_of_hbz_apply(library):
    by_system_number = aleph_record("003698445", **{"001": "HT1", "331": "Witiko"})
    library.index(by_system_number, mab("009094002", "331 Witiko"))
    stubs = [shared(f"corpus/mab/hbz-lobid/{name}.xml") for name in ("003698445", "009094002")]
    assert library.index(*stubs).report["removed"] == 2
    assert library.titles() == {}


def test_the_deletions_and_redirects_of_zdb_apply(library):
    export = shared("corpus/mab/zdb-band/1217zdbtit.dat").read_bytes()
    gone = [record for record in export.split(b"\x1d") if record.strip()[5:6] in (b"d", b"u")]
    deleted = ["2615377-4", "2656608-4", "2656609-6"]
    merged = {
        "1019582-8": "1006861-2", "2574446-X": "2570205-1", "2587814-1": "282850-9",
        "2608838-1": "2044364-X", "2622780-0": "221787-9", "2642421-6": "126422-9",
        "2654163-4": "126422-9", "2522333-1": "533937-6",
    }  # fmt: skip
    ids = {*deleted, *merged, *merged.values()}
    library.index(b"".join(mab(id, "003 20120101", f"331 Blatt {id}") for id in sorted(ids)))
    assert library.index(b"\x1d".join(gone) + b"\x1d").report["removed"] == 11
    assert set(library.titles()) == set(merged.values())
    assert {id: library.run("show", id, "--as", "json").json["id"] for id in merged} == merged
