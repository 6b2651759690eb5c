import pytest

from tests.indexer.query.catalogues import book

ABOUT_KAFKA = "600 17 $aKafka, Franz$2gnd"


def records():
    return [
        book("note", "Erstes Buch", "500    $aMit einem Anhang über die Linde"),
        book("subject", "Zweites Buch", "650  7 $aLinde$2gnd"),
        book("editor", "Viertes Buch", "700 1  $aLinde, Eva$4edt"),
        book("subtitle", "Dorf$bLeben unter der Linde"),
        book("name", "Drittes Buch", by="Linde, Otto"),
        book("words", "Unter der Linde am Tor"),
        book("exact", "Die Linde$bRoman"),
        book("with-creator", "Sturm", by="Weide, Eva"),
        book("both-words", "Im Sturm auf der Weide"),
        book("both-exact", "Weide, Sturm"),
        book("novel", "Der Prozess$bRoman", by="Kafka, Franz"),
        book("guide", "Franz Kafka, Der Prozess", ABOUT_KAFKA, by="Gräff, Thomas"),
        book("namesake", "Der Prozess", "600 17 $aKafka, Franz$tDer Prozess", by="Beck, Ute"),
        book("study", "Schuld in Kafkas Prozess", ABOUT_KAFKA, by="Alt, Peter"),
        book("rare", "Nachsommer", by="Abel, Jan"),
        *(book(f"often{n}", "Nachsommer", by="Stifter, Adalbert", year=1950 + n) for n in range(9)),
        *(
            book(f"long{n}", "Bunte Steine im Fluss", by="Zorn, Ida", year=1950 + n)
            for n in range(40)
        ),
        book("short", "Bunte Steine", by="Yorck, Udo"),
        book("german", "Das Schloss", "240 10 $aDas Schloss", by="Kafka, Franz"),
        book("english", "The castle", "240 10 $aDas Schloss", by="Kafka, Franz", language="eng"),
        book(
            "variants",
            "Der Spieler",
            "100 1  $aDostoevskij, Fëdor$BGND-1$4aut",
            "GPN 1  $aDostojewski, Fjodor$BGND-1",
        ),
    ]


def test_exact_title_then_title_words_names_subjects_and_notes(ask):
    order = ["exact", "words", "subtitle", "name", "editor", "subject", "note"]
    # With an exclusion, the query is not taken for a name.
    assert ask.ranked("Linde -Weide") == order


def test_an_author_stands_second_where_the_name_is_more_often_a_word(ask):
    assert ask.ranked("Linde")[:3] == ["exact", "name", "words"]


def test_title_with_creator_stands_between_the_exact_title_and_title_words(ask):
    assert ask.ranked("Weide Sturm") == ["both-exact", "with-creator", "both-words"]


@pytest.mark.parametrize(
    "q",
    [
        "Der Prozess",
        "Prozess",
        "Kafka Prozess",
        "Franz Kafka: Der Prozess",
        "Der Prozess / Franz Kafka",
        "author:Kafka title:Prozess",
    ],
)
def test_the_work_comes_before_books_about_it(ask, q):
    assert ask.ranked(q)[0] == "novel"


def test_many_editions_lift_a_work_but_not_over_an_exact_title(ask):
    assert ask.ranked("Nachsommer")[1] == "rare"
    assert ask.ranked("Bunte Steine")[0] == "short"


def test_the_best_edition_of_a_hit_is_the_one_with_that_title(ask):
    (hit,) = ask.result("the castle").hits
    assert [edition.key.id for edition in hit.editions] == ["english"]
    assert hit.work.editions_total == 2
    assert ask.result("Schloss").hits[0].editions_matched == 2


@pytest.mark.parametrize("q", ["Dostojewski", "author:Dostojewski Spieler"])
def test_an_authority_variant_is_searched_and_not_shown(ask, q):
    (hit,) = ask.result(q).hits
    assert [creator.name for creator in hit.work.creators] == ["Dostoevskij, Fëdor"]
