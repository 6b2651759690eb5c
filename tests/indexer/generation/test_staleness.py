import ast
import shutil

import pytest

from indexer.generation.staleness import INDEXER, deciding_files, rules_digest, substance

DECIDING = deciding_files(INDEXER)
MODULES = [path for path in DECIDING if path.suffix == ".py"]
# Settings have a digest of their own, and the overrides are digested as they are read.
HARMLESS = {"errors.py", "textfiles.py", "source.py"}


@pytest.fixture
def stale_after(tmp_path):
    def stale_after(name, addition):
        copy = tmp_path / "indexer"
        shutil.copytree(INDEXER, copy, ignore=shutil.ignore_patterns("__pycache__"))
        (copy / name).write_text((copy / name).read_text("utf-8") + addition, "utf-8")
        return rules_digest(copy) != rules_digest()

    return stale_after


@pytest.mark.parametrize(
    "name",
    [
        "query/ranking.py",
        "query/repair.py",
        "criteria/request.py",
        "engines/tantivy/counting.py",
        "grouping/explain/sentences.py",
        "mappings/marc/source.py",
        "pipeline/report.py",
    ],
)
def test_code_that_asks_or_explains_leaves_an_index_as_it_is(stale_after, name):
    assert not stale_after(name, "CHANGED = 1\n")


@pytest.mark.parametrize(
    "name",
    [
        "schema/facets.py",
        "schema/stemming.py",
        "schema/data/uninflected.txt",
        "grouping/rules/__init__.py",
        "linking/inheritance.py",
        "mappings/marc/titles.py",
        "vocabulary/data/articles.tsv",
    ],
)
def test_what_decides_the_index_makes_it_stale(stale_after, name):
    assert stale_after(name, "CHANGED = 1\n")


@pytest.mark.parametrize(
    ("name", "remark"),
    [
        ("schema/facets.py", '\n# A comment.\n"""A docstring\nof two lines."""\n'),
        ("vocabulary/data/articles.tsv", "# A comment.\n"),
    ],
)
def test_a_remark_decides_nothing(stale_after, name, remark):
    assert not stale_after(name, remark)


def test_a_stray_binary_file_does_not_stop_the_digest(tmp_path):
    (tmp_path / "schema").mkdir()
    (tmp_path / "schema" / ".DS_Store").write_bytes(b"\x00\xff\xfe")
    assert rules_digest(tmp_path) != rules_digest()


def test_every_line_of_code_counts():
    for path in MODULES:
        text = path.read_text("utf-8")
        lines, kept, nodes = text.split("\n"), set(substance(path)), list(ast.walk(ast.parse(text)))
        docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
        for node in nodes:
            if isinstance(node, ast.Name | ast.Constant) and node not in docstrings:
                assert set(filter(None, lines[node.lineno - 1 : node.end_lineno])) <= kept, path


def imported_files(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.module.startswith("indexer"):
            package = INDEXER.parent / node.module.replace(".", "/")
            for alias in node.names:
                places = (package / f"{alias.name}.py", package / alias.name / "__init__.py")
                places += (package / "__init__.py", package.with_suffix(".py"))
                yield next(place for place in places if place.exists())


def test_deciding_code_imports_nothing_that_is_left_out():
    imported = {file for path in MODULES for file in imported_files(path)}
    assert len(imported) > 50
    left_out = imported - {*DECIDING, INDEXER / "settings/__init__.py"}
    assert {file.name for file in left_out} <= HARMLESS


def test_another_version_of_the_chinese_tables_makes_an_index_stale(tmp_path, monkeypatch):
    before = rules_digest.__wrapped__(tmp_path)
    monkeypatch.setattr("indexer.generation.staleness.version", lambda library: "0.1")
    assert rules_digest.__wrapped__(tmp_path) != before
