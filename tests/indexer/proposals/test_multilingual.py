"""The extra `multilingual`, with the smaller of the models that suit it."""

import subprocess
import sys
from importlib.util import find_spec

import pytest

from indexer.query.proposals import multilingual
from tests.indexer.proposals.asking import english, german, listed, pairs
from tests.needs import missing

MODEL = "sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2"
BOOKS = (
    english("The kindness of women"),
    english("The day of creation"),
    german("Der Tag der Schöpfung"),
    german("Die Güte der Frauen"),
)


@pytest.fixture
def extra():
    if find_spec("sentence_transformers") is None:
        missing("needs the extra multilingual")


def test_translated_titles_are_found_and_remembered(extra, catalogue, monkeypatch):
    catalogue.index(*BOOKS)
    assert listed(catalogue) == []
    assert pairs(catalogue, "--multilingual", MODEL) == [["1", "4"], ["2", "3"]]
    with monkeypatch.context() as patch:
        patch.setattr(multilingual.SentenceModel, "_model", None)
        cases = listed(catalogue, "--multilingual", MODEL)
    assert ["seem to mean the same" in case["reason"] for case in cases] == [True, True]
    assert catalogue.run("verify").exit_code == 0
    assert len(catalogue.partition()) == 4


def test_a_model_in_a_folder_serves_despite_a_damaged_memory(extra, catalogue):
    from huggingface_hub import snapshot_download

    folder = snapshot_download(MODEL, allow_patterns=["*.json", "model.safetensors"])
    catalogue.index(*BOOKS)
    memory = catalogue.path / multilingual.MEMORY_FILE
    memory.write_text("no database" * 100)
    assert pairs(catalogue, "--multilingual", folder) == [["1", "4"], ["2", "3"]]
    assert memory.read_bytes().startswith(b"SQLite")


@pytest.mark.parametrize(("name", "message"), [("", "cannot be loaded"), ("gone", "no folder")])
def test_a_folder_without_a_model_is_named(extra, catalogue, tmp_path, name, message):
    catalogue.index(*BOOKS)
    result = catalogue.run("review", "--multilingual", str(tmp_path / name))
    assert (result.exit_code, message in result.stderr) == (1, True)


def test_without_the_extra_the_message_says_what_to_install(catalogue, monkeypatch):
    catalogue.index(*BOOKS)
    monkeypatch.setitem(sys.modules, "sentence_transformers", None)
    result = catalogue.run("review", "--multilingual")
    assert (result.exit_code, "werkschau[multilingual]" in result.stderr) == (1, True)


def test_nothing_else_loads_the_model(catalogue):
    catalogue.index(*BOOKS)
    script = f"""
import sys, werkschau, werkschau.cli
catalog = {str(catalogue.path)!r}
werkschau.rebuild(catalog, workers=1)
werkschau.create_app(catalog)
werkschau.cli.main(["review", "--catalog", catalog], standalone_mode=False)
assert not {{"torch", "sentence_transformers"}} & sys.modules.keys()
"""
    subprocess.run([sys.executable, "-c", script], check=True)
