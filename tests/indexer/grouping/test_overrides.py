import re

import pytest

from indexer.errors import SettingsError
from indexer.grouping import load_overrides
from indexer.model.description import RecordKey
from tests.indexer.grouping.books import Book, grouped, partition, work_with
from tests.indexer.grouping.cases import KAFKA, ROTH, titled

CASTLES = titled(KAFKA, "Das Schloss", "Das Schloß", "Das Schloss : Roman")
FILM = Book("Der Landvermesser", ROTH, kind="film")


@pytest.fixture
def load(tmp_path):
    def resolve(name):
        return None if "gone" in name else RecordKey("main", name.removeprefix("main:"))

    def load(text):
        path = tmp_path / "overrides.toml"
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return load_overrides(path, resolve)

    return load


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("", [["1", "2", "3"], ["4"]]),
        ('[[merge]]\nrecords = ["2", "4"]', [["1", "2", "3", "4"]]),
        ('[[split]]\nrecords = ["1"]', [["1"], ["2", "3"], ["4"]]),
        ('[[split]]\nrecords = ["1", "2"]', [["1", "3"], ["2"], ["4"]]),
        ('[[split]]\nrecords = ["2", "1"]', [["1"], ["2", "3"], ["4"]]),
        ('[[split]]\nrecords = ["1", "2", "3"]', [["1"], ["2"], ["3"], ["4"]]),
        (
            '[[split]]\nrecords = ["3"]\n[[merge]]\nrecords = ["3", "4"]',
            [["1", "2"], ["3", "4"]],
        ),
        (
            '[[split]]\nrecords = ["1", "4"]\n[[merge]]\nrecords = ["3", "4"]',
            [["1", "2"], ["3", "4"]],
        ),
    ],
)
def test_overrides_win_over_the_rules(load, form, text, expected):
    assert partition(grouped([*CASTLES, FILM], form, load(text)[0])) == expected


TWO_WORKS = [
    Book("Das Schloss", KAFKA),
    Book("The castle", KAFKA, uniform="Das Schloss", language="eng"),
    Book("Le château", KAFKA, uniform="Das Schloss", language="fre"),
    Book("The surveyor", KAFKA, uniform="Der Landvermesser", language="eng"),
    Book("Der Landvermesser", KAFKA),
    Book("Der Landvermesser", KAFKA, year=1990),
]
WHOLE = '[[merge]]\nrecords = ["1", "4"]\nwhole = true\n'


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("", "123 456"),
        (WHOLE, "123456"),
        (WHOLE.replace("merge", "split"), "123 456"),
        (WHOLE + '[[split]]\nrecords = ["6"]', "12345 6"),
        (WHOLE + '[[split]]\nrecords = ["2", "6"]', "12345 6"),
        (WHOLE + '[[split]]\nrecords = ["5", "3"]', "12456 3"),
        (WHOLE + '[[split]]\nrecords = ["4"]', "1234 56"),
        (WHOLE + '[[split]]\nrecords = ["2", "4"]', "1456 23"),
        ('[[merge]]\nrecords = ["1", "4"]', "1456 23"),
    ],
)
def test_a_whole_merge_leaves_behind_only_what_is_split_off(load, form, text, expected):
    works = partition(grouped(TWO_WORKS, form, load(text)[0]))
    assert " ".join(map("".join, works)) == expected


def test_a_merge_that_is_made_whole_is_so_after_an_update_and_a_rebuild(catalogue):
    catalogue.override(WHOLE.replace("true", "false"))
    catalogue.index(*TWO_WORKS)
    assert len(catalogue.partition()) == 2
    catalogue.override(WHOLE)
    for run in (lambda: catalogue.index(TWO_WORKS[0]), catalogue.rebuild):
        run()
        assert catalogue.partition() == [list("123456")]


def test_a_split_takes_a_volume_out_of_its_set(load, form):
    volumes = [Book("", volume_of=("s1", "Lexikon", number)) for number in "12"]
    books = [*volumes, Book("Lexikon", id="s1", is_set=True)]
    overrides, _ = load('[[split]]\nrecords = ["s1", "2"]')
    assert partition(grouped(books, form, overrides)) == [["1", "s1"], ["2"]]


@pytest.mark.parametrize("books", [CASTLES[:1], CASTLES[:1] * 2, CASTLES])
def test_a_heading(load, books):
    overrides, _ = load('[[heading]]\nrecord = "1"\ntitle = "<<Die>> Burg"\ncreator = "K., F."')
    work = work_with(grouped(books, "marc", overrides), "1")
    assert (work.title.text, work.title.filing) == ("Die Burg", "Burg")
    assert [agent.name for agent in work.creators] == ["K., F."]


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ('[[merge]]\nrecords = ["1" "2"]', 6, "array"),
        ('[[merges]]\nrecords = ["1", "2"]', 5, "no kind of entry"),
        ('[split]\nrecords = ["1"]', 5, "double brackets"),
        ('[[merge]]\n\nrecord = ["1", "2"]', 7, 'has no "record"'),
        ('[[merge]]\nnote = "x"\nrecords = [1, 2]', 7, "ids in quotes"),
        ('[[merge]]\nrecords = "1"', 6, "ids in quotes"),
        ('[[merge]]\nrecords = ["1"]', 5, "at least two"),
        ('[[merge]]\nrecords = ["1", "2"]\nwhole = "yes"', 7, "true or false"),
        ("[[split]]\nrecords = []", 5, "at least one"),
        ('[[merge]]\nrecords = ["1", "main:1"]', 5, "named twice"),
        ('[[heading]]\nrecord = "1"', 5, "needs a record, and a title"),
        ('[[heading]]\nrecord = "1"\ntitle = 1984', 7, "text in quotes"),
        ('[[split]]\nrecords = ["8", "9"]', 5, "merged in line 2"),
        (
            '[[heading]]\nrecord = "8"\ntitle = "A"\n[[heading]]\nrecord = "9"\ntitle = "B"',
            8,
            "another heading in line 5",
        ),
    ],
)
def test_a_mistake_is_reported_with_its_line(load, text, line, words):
    with pytest.raises(SettingsError) as raised:
        load(f'# Ours\n[[merge]]\nrecords = ["8", "9"]\n\n{text}\n')
    assert re.search(rf"overrides\.toml.* line {line}\b", str(raised.value))
    assert words in str(raised.value)


def test_a_file_from_a_windows_editor(load):
    overrides, _ = load(
        '\r\n[[heading]]\r\nrecord = "1"\r\ntitle = "Räuber"\r\n'.encode("utf-8-sig")
    )
    assert [(entry.line, entry.title) for entry in overrides.entries] == [(2, "Räuber")]


def test_a_record_that_is_gone_is_a_warning_and_the_rest_holds(load):
    overrides, warnings = load(
        '[[merge]]\nrecords = ["1", "gone", "4"]\n[[split]]\nrecords = ["2", "gone2"]'
    )
    assert warnings == [
        "line 1: the record gone is not in the catalogue",
        "line 3: the record gone2 is not in the catalogue",
    ]
    assert partition(grouped([*CASTLES, FILM], "marc", overrides)) == [["1", "2", "3", "4"]]


def test_overrides_survive_every_kind_of_run_until_they_are_taken_out(catalogue):
    others = [Book(f"Band {name}", ROTH, id=name) for name in ("eins", "zwei", "drei", "vier")]
    books = [*CASTLES, FILM, *others, *titled(ROTH, "Ebbe", "Flut")]
    catalogue.index(*books)
    by_rule = catalogue.partition()
    catalogue.override('[[merge]]\nrecords = ["1", "4"]\n[[split]]\nrecords = ["main:2"]')
    runs = (
        lambda: catalogue.index(others[0]),
        lambda: catalogue.index(Book("Das Schloss", KAFKA, id="2", year=1999)),
        lambda: catalogue.index(*books, replace=True),
        catalogue.rebuild,
    )
    for run in runs:
        run()
        assert [work for work in catalogue.partition() if {"1", "2"} & set(work)] == [
            ["1", "3", "4"],
            ["2"],
        ]
    catalogue.override("")
    catalogue.index(others[0])
    assert catalogue.partition() == by_rule


def test_a_mistake_stops_the_run_and_a_gone_record_does_not(catalogue):
    catalogue.index(*CASTLES, FILM)
    before = catalogue.work_ids()
    catalogue.override('[[split]]\nrecords = ["1"]\n[[merge]]\nrecords = ["1"]')
    result = catalogue.run("rebuild", "--workers", "1")
    assert (result.exit_code, catalogue.work_ids()) == (1, before)
    assert "overrides.toml, line 3" in result.stderr
    catalogue.override('[[merge]]\nrecords = ["1", "77"]')
    result = catalogue.run("rebuild", "--workers", "1")
    assert result.exit_code == 0
    assert "line 1: the record 77 is not in the catalogue" in result.stderr
    assert result.stderr.count("overrides.toml") == 1


def test_an_id_that_two_sources_have_needs_its_source(catalogue):
    catalogue.index(Book("Ebbe", ROTH, source="a"))
    catalogue.index(Book("Flut", ROTH, source="b"))
    catalogue.override('\n[[split]]\nrecords = ["1"]')
    with pytest.raises(SettingsError, match=r"line 2: .*a:1 or b:1"):
        catalogue.rebuild()
