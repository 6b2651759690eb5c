"""`werkschau explain` and `werkschau review`."""

from itertools import combinations, pairwise

import pytest

from indexer.grouping import Overrides
from indexer.grouping.explain import explain, in_words, review
from indexer.model.description import RecordKey
from indexer.model.evidence import Evidence
from tests.indexer.grouping.books import Book, described
from tests.indexer.grouping.cases import CASES, KAFKA, ROTH, named, titled
from tests.indexer.grouping.test_cases import books_and_partition
from webapp.i18n import translator

CASTLES = CASES["one record vouches for a translated title"][0]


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
        assert all("“”" not in in_words(step, str) for step in found.steps)
        if found.together:
            assert (found.steps[0].first, found.steps[-1].second) == (first.key, second.key)
            assert all(step.second == then.first for step, then in pairwise(found.steps))


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("a novel and its film", "film"),
        ("a textbook and its exercises alone", "derived"),
        ("namesakes with different GND ids, and one without", "namesakes"),
        ("brothers", "other_creators"),
        ("Gedichte with different editors", "generic"),
        ("a generic title with different contents", "other_contents"),
        ("parts under the uniform title of the whole", "other_parts"),
        ("subtitles, even with the bare title present", "other_subtitles"),
        ("one translated title for two originals", "other_originals"),
        ("a shared series", "other_titles"),
        ("one title without a creator", "title_alone"),
        ("two films entered under the novel's author", "other_directors"),
    ],
)
def test_what_keeps_two_records_apart(form, name, code):
    records = described(books_and_partition(name)[0], form)
    found = explain(records, key("1"), key("2"), Overrides())
    assert [step.reason for step in found.steps] == [code]


@pytest.mark.parametrize("stored", ["same_set", "Both belong to the multi-volume work “{0}”."])
def test_a_stored_reason_is_shown_whether_it_is_a_code_or_the_sentence_of_an_old_index(stored):
    evidence = Evidence(key("1"), key("2"), stored, ("Werke",))
    assert in_words(evidence, translator("en")) == "Both belong to the multi-volume work “Werke”."
    assert in_words(evidence, translator("de")) == "Beide gehören zum mehrbändigen Werk „Werke“."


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
