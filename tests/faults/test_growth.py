"""Thousands of names in a record, or of entries in overrides.toml, cost no more than their share.

The tests count the lines that each function executes. Twice the size may double a count, but not
quadruple it. That shows at small sizes, long before a clock would notice.
"""

import sys
from collections import Counter
from functools import partial
from unittest.mock import patch

import pytest

import werkschau
from benchmarks.shapes import costs
from benchmarks.synthetic import shapes
from benchmarks.synthetic.shapes import MARC_FIELDS, MODS_ELEMENTS, SHAPES
from indexer.model.description import Agent, Item, RecordKey
from indexer.pipeline import indexing
from tests.needs import ROOT
from webapp import serving

SIZE = 40
OWN_CODE = (*(str(ROOT / top) for top in ("indexer", "webapp", "templates")), __file__, "<string>")


@pytest.fixture(autouse=True)
def visible_comparisons(monkeypatch):
    """Or `in` and `min` could go through a long list without executing a line."""

    def in_python(compare):
        return lambda one, other: compare(one, other)

    for kind, name in ((Agent, "__eq__"), (Item, "__eq__"), (RecordKey, "__lt__")):
        monkeypatch.setattr(kind, name, in_python(getattr(kind, name)))


def executed_lines(shape):
    lines, answer = Counter(), serving._answer

    def count(frame, event, _):
        lines[frame.f_code] += event == "line"
        return count

    def traced(function, *arguments):
        before = sys.gettrace()
        sys.settrace(lambda f, *_: count if f.f_code.co_filename.startswith(OWN_CODE) else None)
        try:
            return function(*arguments)
        finally:
            sys.settrace(before)

    def meter(step):
        # Pages are made in other threads.
        with patch.object(serving, "_answer", partial(traced, answer)):
            traced(step)
        return 0

    costs(shape, meter)
    return lines


def quadratic_functions(shape_of):
    small, large = executed_lines(shape_of(SIZE)), executed_lines(shape_of(2 * SIZE))
    assert {"group_records", "reference_to"} <= {code.co_name for code in large}
    return {
        f"{code.co_filename}:{code.co_firstlineno}": (small[code], lines)
        for code, lines in large.items()
        if lines > 3 * small[code] and lines > SIZE**2
    }


def test_a_marc_record_with_many_of_every_field():
    assert not quadratic_functions(lambda size: shapes.with_fields(size, *MARC_FIELDS.values()))


def test_a_mods_record_with_many_of_every_element():
    assert not quadratic_functions(lambda size: shapes.with_elements(size, *MODS_ELEMENTS.values()))


@pytest.mark.parametrize("name", ["chained merges", "splits from one record", "volumes"])
def test_many_records_that_belong_together(name):
    assert not quadratic_functions(SHAPES[name])


def test_a_worker_is_sent_only_the_overrides_of_its_records(tmp_path, monkeypatch):
    shape, sent, group = SHAPES["merges of pairs"](40), [], indexing.group_records
    shape.write(tmp_path / "export.xml")
    (tmp_path / "overrides.toml").write_text(shape.overrides)
    monkeypatch.setattr(indexing, "BATCH", 10)
    monkeypatch.setattr(indexing, "group_records", lambda task: sent.append(task) or group(task))
    assert werkschau.index_files(tmp_path, [tmp_path / "export.xml"], workers=1).works == 20
    assert len(sent) > 1
    assert sum(len(task.overrides.entries) for task in sent) == 20
