import os
import re
import subprocess

import click
import pytest

from tests.needs import ROOT
from tests.werkschau.operating import COMMAND, marc
from werkschau import Report
from werkschau.cli import main

MANUAL = (ROOT / "docs" / "commands.md").read_text(encoding="utf-8")
SECTIONS = dict(re.findall(r"^## (.+)\n((?:(?!## ).*\n)*)", MANUAL, re.MULTILINE))


@pytest.mark.parametrize("name", main.commands)
def test_the_manual_has_every_command_with_its_flags_and_no_others(name):
    options = [p for p in main.commands[name].params if isinstance(p, click.Option)]
    flags = {flag for option in options if not option.hidden for flag in option.opts}
    first_cells = " ".join(re.findall(r"^\| (.*?) \|", SECTIONS[name], re.MULTILINE))
    assert set(re.findall(r"--[a-z-]+", first_cells)) == flags - {"--catalog"}


def test_the_manual_has_every_key_of_the_report():
    assert [key for key in Report().as_json() if f"`{key}`" not in SECTIONS["The report"]] == []


@pytest.mark.parametrize("suffix", ["xlsx", "csv", "tsv"])
def test_an_empty_template_indexes_and_is_not_overwritten(library, suffix):
    sheet = library.folder / f"titles.{suffix}"
    assert library.run("template", sheet).status == 0
    run = library.index(sheet)
    assert (run.counts, run.err) == ({}, "")
    assert library.run("template", sheet).status == 1


def test_cron_has_no_locale(library):
    library.index(marc("1", "Nezvěstný"))
    ascii_only = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    run = subprocess.run(
        [*COMMAND, *library.arguments("search", "nezvestny")],
        env=os.environ | ascii_only,
        cwd=ROOT,
        capture_output=True,
    )
    assert (run.returncode, run.stderr) == (0, b"")
    assert "Nezvěstný" in run.stdout.decode()
