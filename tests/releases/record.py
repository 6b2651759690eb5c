"""Records what the installed Werkschau promises, in a new folder. See README.md."""

import random
import shutil
import sys
import tempfile
import tomllib
from pathlib import Path

import msgspec.inspect

import werkschau
from tests.releases import commands, contents, library_system, python, site
from tests.releases.running import INPUTS, RELEASES, output, serving, working_copy


def write_catalogue(folder):
    """Returns every record and work id that the catalogue has had on the way."""
    shutil.copytree(INPUTS / "catalog", folder / "catalog")
    shutil.copytree(INPUTS / "exports", folder / "exports")
    shutil.copytree(RELEASES.parent.parent / "sample_data", folder / "sample_data")
    library_system.connect(folder / "catalog")
    (folder / "drafts.mrk").write_text(_drafts())
    output(folder, "index sample_data")
    output(folder, "index drafts.mrk --source branch")
    output(folder, "index exports/branch.mrk --source branch")
    output(folder, "harvest")
    first = contents.works(folder)
    output(folder, "index exports/branch-deletion.mrk --source branch")
    output(folder, "index exports/changes.mab")
    shutil.copy(INPUTS / "overrides.toml", folder / "catalog")
    earlier = _index_files(folder)
    output(folder, "delete main:200002")
    assert earlier & _index_files(folder), "The last run must be an update, which leaves layers."
    with serving(folder) as served:
        served.ask("/search?q=amerikka")
    shutil.copy(INPUTS / "catalog" / "werkschau.toml", folder / "catalog")
    return [*first, ("branch", "b3")], {*first.values(), *contents.works(folder).values()}


def _index_files(folder):
    files = (path.stat() for path in folder.glob("catalog/index/*/*/**/*") if path.is_file())
    return {(file.st_ino, file.st_mtime_ns) for file in files}


def _drafts():
    """So many versions of one record that its source gets a dictionary, as real sources have."""
    notes = (random.Random(number).randbytes(600).hex() for number in range(1000))
    leader = r"=LDR  00000nam\a2200000\c\4500"
    return "".join(f"{leader}\n=001  b1\n=245  00$aDraft\n=500  00$a{note}\n\n" for note in notes)


def check_that_every_setting_is_set(catalog):
    written = tomllib.loads((catalog / "werkschau.toml").read_text(encoding="utf-8"))
    with werkschau.open_catalog(catalog) as opened:
        stated = set(_settings(msgspec.inspect.type_info(type(opened.settings)), written))
    unset = sorted(name for name, is_set in stated if not is_set and (name, True) not in stated)
    assert not unset, f"Give these settings a value in inputs/catalog/werkschau.toml: {unset}"


def _settings(kind, value):
    """The keys of each table within the value, and whether that table sets them."""
    match kind, value:
        case msgspec.inspect.StructType(), dict():
            for field in kind.fields:
                part = value.get(field.encode_name)
                yield f"{kind.cls.__name__}.{field.encode_name}", part not in (None, [], {})
                yield from _settings(field.type, part)
        case msgspec.inspect.UnionType(), _:
            for choice in kind.types:
                yield from _settings(choice, value)
        case msgspec.inspect.DictType(), dict():
            for part in value.values():
                yield from _settings(kind.value_type, part)
        case msgspec.inspect.VarTupleType(), list():
            for part in value:
                yield from _settings(kind.item_type, part)


def check_that_no_path_is_kept(release, *paths):
    for file in filter(Path.is_file, release.rglob("*")):
        for path in paths:
            assert bytes(path) not in file.read_bytes(), f"{file} holds {path}"


def record(release, scratch):
    def keep(name, lines):
        text = "".join(f"{line}\n" for line in sorted(set(lines)))
        (release / name).write_text(text, encoding="utf-8")

    records, work_ids = write_catalogue(scratch / "written")
    release.mkdir()
    shutil.copytree(scratch / "written" / "catalog", release / "catalog")
    folder = working_copy(release, scratch / "read")
    check_that_every_setting_is_set(folder / "catalog")
    keep("works.tsv", ("\t".join((*key, work)) for key, work in contents.works(folder).items()))
    keep("records.txt", contents.records(folder))
    with serving(folder) as served:
        rows = ((url, *served.ask(url)[:3]) for url in site.addresses(served, records, work_ids))
        keep("urls.tsv", (f"{url}\t{code}\t{to or kind}" for url, code, kind, to in rows))
        keep("api.txt", site.answers(served))
        keep("settings.txt", site.settings(served))
    keep("flags.txt", commands.flags())
    keep("commands.txt", commands.calls(working_copy(release, scratch / "commands")))
    keep("python.txt", [*python.names(), *python.calls(working_copy(release, scratch / "python"))])
    check_that_no_path_is_kept(release, scratch, RELEASES, Path(werkschau.__file__).parent.parent)


if __name__ == "__main__":
    [name] = sys.argv[1:]
    with tempfile.TemporaryDirectory() as scratch:
        record(RELEASES / name, Path(scratch))
