"""pytest says nothing of a test file that it passes over, as it does in a folder named `build`."""

import re
import shutil
import subprocess
import sys

from tests.needs import ROOT

DEFINES_A_TEST = re.compile(rb"^\s*(async def test_|def test_|class Test)", re.MULTILINE)


def looks_like_tests(path):
    if "__pycache__" in path.parts or not path.is_file():
        return False
    return path.name.startswith("test_") or DEFINES_A_TEST.search(path.read_bytes())


def uncollected(project):
    command = [sys.executable, "-m", "pytest", "--collect-only", "--quiet"]
    listing = subprocess.run(command, cwd=project, capture_output=True, text=True)
    assert listing.returncode == 0, listing.stdout + listing.stderr
    collected = {line.partition("::")[0] for line in listing.stdout.splitlines() if "::" in line}
    files = filter(looks_like_tests, (project / "tests").rglob("*"))
    return {path.relative_to(project).as_posix() for path in files} - collected


def test_every_test_file_is_collected():
    assert uncollected(ROOT) == set()


def test_the_check_finds_each_way_of_being_passed_over(tmp_path):
    a_test = "def test_it(): pass"
    sound = {"tests/test_sound.py": a_test, "tests/helpers.py": "def helper(): pass"}
    passed_over = {
        "tests/build/test_in_an_ignored_folder.py": a_test,
        "tests/tset_misspelt.py": a_test,
        "tests/without_suffix": a_test,
        "tests/test_without_a_test.py": "def check_it(): pass",
    }
    shutil.copy(ROOT / "pyproject.toml", tmp_path)
    for name, text in (sound | passed_over).items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
    assert uncollected(tmp_path) == set(passed_over)
