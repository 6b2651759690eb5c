"""`werkschau explain` and `werkschau review`."""

from itertools import combinations, pairwise
from string import Formatter

import pytest

from indexer.grouping import Overrides, reasons
from indexer.grouping.explain import explain, review
from indexer.model.description import RecordKey
from tests.indexer.grouping.books import Book, described
from tests.indexer.grouping.cases import CASES, KAFKA, ROTH, named, titled
from tests.indexer.grouping.test_cases import books_and_partition
from webapp.i18n import translator

CASTLES = CASES["one record vouches for a translated title"][0]
MESSAGES = [text for name, text in vars(reasons).items() if name.isupper()]


def key(record_id):
    return RecordKey("main", record_id)


@pytest.mark.parametrize("name", CASES)
def test_every_pair_is_explained_as_it_is_grouped(name):
    books, works = books_and_partition(name)
    records = described(books, "marc")
    for first, second in combinations(records[:5], 2):
        found = explain(records, first.key, second.key, Overrides())
        assert found.together == any({first.key.id, second.key.id} <= set(w) for w in works)
        assert found.steps
        assert all("“”" not in step.message.format(*step.values) for step in found.steps)
        if found.together:
            assert (found.steps[0].first, found.steps[-1].second) == (first.key, second.key)
            assert all(step.second == then.first for step, then in pairwise(found.steps))


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("a novel and its film", reasons.FILM),
        ("a textbook and its exercises alone", reasons.DERIVED),
        ("namesakes with different GND ids, and one without", reasons.NAMESAKES),
        ("brothers", reasons.OTHER_CREATORS),
        ("Gedichte with different editors", reasons.GENERIC),
        ("a generic title with different contents", reasons.OTHER_CONTENTS),
        ("parts under the uniform title of the whole", reasons.OTHER_PARTS),
        ("subtitles, even with the bare title present", reasons.OTHER_SUBTITLES),
        ("one translated title for two originals", reasons.OTHER_ORIGINALS),
        ("a shared series", reasons.OTHER_TITLES),
        ("one title without a creator", reasons.TITLE_ALONE),
        ("two films entered under the novel's author", reasons.OTHER_DIRECTORS),
    ],
)
def test_what_keeps_two_records_apart(form, name, message):
    records = described(books_and_partition(name)[0], form)
    found = explain(records, key("1"), key("2"), Overrides())
    assert [step.message for step in found.steps] == [message]


@pytest.mark.parametrize("message", MESSAGES)
def test_every_reason_has_its_german(message):
    def places(text):
        return {name for _, name, _, _ in Formatter().parse(text) if name}

    german = translator("de")(message)
    assert german != message
    assert places(german) == places(message)


def test_the_command_prints_the_chain(catalogue):
    catalogue.index(*CASTLES)
    assert catalogue.run("explain", "1", "main:3").stdout.splitlines() == [
        "main:1  Das Schloss / Kafka, Franz",
        "main:3  The castle / Kafka, Franz",
        "",
        "They are one work.",
        "  main:1, main:2: Both are by Kafka, Franz and have “Das Schloss” as their title,"
        " uniform title or original title.",
        "  main:2, main:3: One has the title “The castle”, which the other gives as a title of"
        " the work “Das Schloss”.",
    ]
    assert "Beide sind von Kafka" in catalogue.run("explain", "1", "2", "--locale", "de").stdout


def test_the_command_on_strangers_on_one_record_and_on_none(catalogue):
    catalogue.index(Book("Ebbe", ROTH), Book("Der Bau", KAFKA))
    assert "They are different works." in catalogue.run("explain", "1", "2").stdout
    assert "They are one work." in catalogue.run("explain", "1", "1").stdout
    missing = catalogue.run("explain", "1", "9")
    assert (missing.exit_code, "no record 9" in missing.stderr) == (1, True)


@pytest.mark.parametrize(("action", "other"), [("split", "2"), ("merge", "3")])
def test_an_override_is_named_with_its_line_and_a_warning_until_it_applies(
    catalogue, action, other
):
    catalogue.index(*titled(ROTH, "Ebbe", "Ebbe", "Flut"))
    catalogue.override(f'\n[[{action}]]\nrecords = ["1", "{other}"]')
    early = catalogue.run("explain", "1", other)
    catalogue.rebuild()
    late = catalogue.run("explain", "1", other)
    assert "overrides.toml, line 2" in late.stdout
    assert early.stdout == late.stdout
    assert ("werkschau rebuild" in early.stderr, late.stderr) == (True, "")


def test_what_review_prints_can_be_pasted_and_settles_the_cases(catalogue):
    namesakes = named("Heimkehr", "Müller, Hans||118584596", "Müller, Hans||11858460X")
    collections = titled(ROTH, "Gedichte", "Gedichte", roles=(("edt", "Blum, Anna"),))
    catalogue.index(*CASTLES, CASTLES[-1], *namesakes, *collections)
    merges, misses = (catalogue.run("review", "--only", kind) for kind in ("merges", "misses"))
    assert '[[split]]\nrecords = ["main:2", "main:3"]' in merges.stdout
    assert '[[merge]]\nrecords = ["main:5", "main:6"]' in misses.stdout
    assert "same name but are different people" in misses.stdout
    assert catalogue.run("review", "--limit", "1").stdout.count("records = ") == 1
    catalogue.override(catalogue.run("review").stdout)
    catalogue.rebuild()
    assert catalogue.partition() == [["1", "2"], ["3", "4"], ["5", "6"], ["7", "8"]]
    assert catalogue.run("review").stdout == ""


def test_a_merge_entry_confirms_a_doubtful_merge(catalogue):
    catalogue.index(*CASTLES, CASTLES[-1])
    catalogue.override(catalogue.run("review").stdout.replace("[[split]]", "[[merge]]"))
    assert catalogue.run("review").stdout == ""


@pytest.mark.parametrize(("count", "misses"), [(2, 1), (8, 0)])
def test_a_title_with_many_subtitles_is_no_near_miss(count, misses):
    places = ["Ulm", "Bonn", "Kiel", "Jena", "Gera", "Trier", "Mainz", "Essen"][:count]
    records = described([Book(f"Bodenkunde : {place}", ROTH) for place in places], "marc")
    assert len(review(records, Overrides())) == misses
