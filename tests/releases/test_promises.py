"""What worked with a release works today: its programs, and the catalogues that it wrote."""

import json
import shutil

import pytest

from tests.releases import commands, contents, python, site
from tests.releases.running import RELEASES, output, serving, working_copy


def recorded(release, name):
    lines = (release / name).read_text(encoding="utf-8").splitlines()
    assert lines
    return lines


def assert_still_true(release, name, today):
    lost = sorted(set(recorded(release, name)) - set(today))
    assert not lost, "\n".join([f"These lines of {release.name}/{name} no longer hold:", *lost])


@pytest.fixture(
    scope="module",
    params=sorted(path.parent for path in RELEASES.glob("*/urls.tsv")),
    ids=lambda release: release.name,
)
def release(request):
    return request.param


@pytest.fixture(scope="module")
def rebuilt(release, tmp_path_factory):
    folder = working_copy(release, tmp_path_factory.mktemp("rebuilt"))
    report = json.loads(output(folder, "rebuild --report -"))
    assert report["problems"] == []
    return folder


@pytest.fixture
def own_copy(rebuilt, tmp_path):
    return shutil.copytree(rebuilt, tmp_path / "copy")


@pytest.fixture(scope="module", params=["as written", "rebuilt"])
def folder(request, release, rebuilt, tmp_path_factory):
    if request.param == "rebuilt":
        return rebuilt
    return working_copy(release, tmp_path_factory.mktemp("as-written"))


@pytest.fixture(scope="module")
def served(folder):
    with serving(folder) as served:
        yield served


def test_commands_and_flags(release):
    assert_still_true(release, "flags.txt", commands.flags())


def test_exit_statuses_and_the_json_of_commands(release, own_copy):
    assert_still_true(release, "commands.txt", commands.calls(own_copy))


def test_python_names(release, own_copy):
    assert_still_true(release, "python.txt", [*python.names(), *python.calls(own_copy)])


def test_json_keys_and_search_parameters(release, served):
    assert_still_true(release, "api.txt", site.answers(served))


def test_settings(release, served):
    assert_still_true(release, "settings.txt", site.settings(served))


def test_every_record_is_whole(release, folder):
    assert_still_true(release, "records.txt", contents.records(folder))


def test_every_address_resolves(release, served):
    def holds(url, status, target):
        first = served.ask(url)
        if status >= 400:
            return first.status == status
        end, last = served.follow(url) if first.location else (url, first)
        if status >= 300:
            return (first.status, last.status, end) == (status, 200, served.follow(target)[0])
        # A page may move, as a work's does in a merge, but only to one of its own kind.
        same_kind = end.split("/")[1] == url.split("/")[1]
        return (last.status, last.media_type, same_kind) == (200, target, True)

    rows = [line.split("\t") for line in recorded(release, "urls.tsv")]
    assert [row for row in rows if not holds(row[0], int(row[1]), row[2])] == []


def test_every_work_id_leads_to_one_of_its_records(release, folder, served):
    today, heirs = contents.works(folder), {}
    for source, id, work in (line.split("\t") for line in recorded(release, "works.tsv")):
        heirs.setdefault(work, set()).add(today[source, id])
    for work, candidates in heirs.items():
        assert json.loads(served.follow(f"/api/works/{work}")[1].text)["id"] in candidates


def test_the_overrides_hold(folder, served):
    works = contents.works(folder)
    assert works["main", "100110"] == works["main", "100105"]
    assert works["main", "100002"] != works["main", "100008"]
    faust = json.loads(served.ask(f"/api/works/{works['main', '100105']}").text)
    assert faust["title"] == "Der ganze Faust"


def test_a_later_update(folder, tmp_path):
    folder = shutil.copytree(folder, tmp_path / "copy")
    before = set(contents.works(folder))
    line = "index exports/later.mrk exports/branch.mrk --source branch --report -"
    report = json.loads(output(folder, line))
    # The older file neither changes its own records nor brings back the one deleted since.
    assert (report["added"], report["changed"], report["unchanged"]) == (1, 0, 2)
    works = contents.works(folder)
    assert set(works) == before | {("branch", "b5")}
    assert works["branch", "b5"] == works["branch", "b1"]
    assert json.loads(output(folder, "status --json"))["index_problem"] == ""
