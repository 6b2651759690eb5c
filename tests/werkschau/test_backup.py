import shutil
import stat

import pytest

from indexer.store.schema import STORE_FILE
from tests.indexer.pipeline import interrupting
from tests.werkschau import damaging
from tests.werkschau.damaging import OWN_FILES, ask, flip
from tests.werkschau.operating import Library, books


def files_in(folder):
    found = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in found}


@pytest.fixture
def backup(victim):
    return victim.folder / "backup"


def verify(backup):
    library = Library(backup.parent)
    library.catalog = backup
    return library.run("verify")


def test_a_backup_holds_all_that_cannot_be_made_again_for_its_owner_alone(victim):
    backup = victim.folder / "new" / "backup"
    assert victim.run("backup", backup).status == 0
    assert verify(backup).status == 0
    assert files_in(backup).keys() == {STORE_FILE, "backup.json", *OWN_FILES}
    assert {stat.S_IMODE(p.stat().st_mode) & 0o77 for p in (backup, *backup.rglob("*"))} == {0}


@pytest.mark.parametrize("name", [STORE_FILE, "logo.svg", "backup.json"])
def test_damage_to_a_backup_is_found_and_the_next_one_replaces_it(victim, backup, name):
    flip(backup / name, 0)
    run = verify(backup)
    assert (run.status, f"is damaged ({name})" in run.err) == (1, True)
    assert (victim.run("backup", backup).status, verify(backup).status) == (0, 0)


def test_files_outside_the_catalogue(victim, backup):
    (victim.catalog / "theme").rename(victim.folder / "look")
    logo = (victim.catalog / "logo.svg").rename(victim.folder / "arms.svg")
    victim.configure(f'[site]\nlogo = "{logo}"\ntemplates = "../look"\n')
    (victim.catalog / "overrides.toml").unlink()
    assert f"{logo} lies outside" in victim.run("backup", backup).out
    outside = {"outside/logo/arms.svg", "outside/templates/look/base.html"}
    own = {"werkschau.toml", "overrides.toml.removed"}
    assert files_in(backup).keys() == {STORE_FILE, "backup.json", *own, *outside}


def test_templates_in_the_catalogues_own_folder_bring_neither_index_nor_backup(victim):
    victim.configure('[site]\ntemplates = "."\n')
    for _ in range(2):
        assert victim.run("backup", victim.catalog / "saved").status == 0
    assert files_in(victim.catalog / "saved").keys() == {STORE_FILE, "backup.json", *OWN_FILES}


def test_a_missing_logo_keeps_its_earlier_copy(victim, backup):
    (victim.catalog / "logo.svg").unlink()
    for _ in range(2):
        run = victim.run("backup", backup)
        assert (run.status, "logo.svg is missing" in run.err) == (0, True)
    damaging.follow(victim, victim.run("verify").err)
    assert victim.run("verify").status == 0


def begin_anew(library):
    shutil.rmtree(library.catalog)
    library.index(books(1))


MISHAPS = {
    "record": lambda library: damaging.flip_record(library.catalog, "z1"),
    "header": lambda library: damaging.zero(library.catalog / STORE_FILE, 0),
    "settings": lambda library: library.configure("[site"),
    "begun anew": begin_anew,
}


@pytest.mark.parametrize("mishap", MISHAPS.values(), ids=MISHAPS)
def test_a_good_backup_is_never_replaced_by_a_bad_one(victim, backup, mishap):
    good = files_in(backup)
    mishap(victim)
    run = victim.run("backup", backup)
    assert (run.status, "No backup was written" in run.err, files_in(backup)) == (1, True, good)


def test_a_full_disk_or_a_kill_leaves_the_earlier_backup(victim, backup):
    good, arguments = files_in(backup), victim.arguments("backup", backup)
    assert interrupting.run(arguments, largest_file=100_000).status == 1
    assert files_in(backup) == good
    assert interrupting.run(arguments, at="PRAGMA journal_mode = DELETE").status < 0
    assert good.items() < files_in(backup).items()
    assert victim.run("backup", backup).status == 0
    assert files_in(backup).keys() == good.keys()


def test_folders_that_are_no_place_for_a_backup(victim, sound_library):
    for folder in (victim.catalog, sound_library.catalog, victim.folder / "exports"):
        names = files_in(folder).keys()
        assert victim.run("backup", folder).status == 1
        assert files_in(folder).keys() == names


def test_the_password_that_format_1_kept_stays_out(victim, backup):
    damaging.to_format_1(victim.catalog)
    choice = '{"name":"solr","solr":{"url":"http://me:sesame@127.0.0.1:1/solr"}}'
    ask(victim.catalog, "REPLACE INTO meta VALUES ('engine', ?)", choice)
    assert (victim.run("backup", backup).status, verify(backup).status) == (0, 0)
    assert b"sesame" not in (backup / STORE_FILE).read_bytes()
