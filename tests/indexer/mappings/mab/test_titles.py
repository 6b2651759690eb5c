import pytest

from indexer.model.description import Title
from tests.indexer.mappings.mab.records import described, titled, titled_aleph


@pytest.mark.parametrize("written", ["¬Die¬ Räuber", "<<Die>> Räuber", "\x98Die\x9c Räuber"])
def test_every_non_sort_marker(written):
    assert described("001 1", f"331 {written}").manifestation.title == Title("Die Räuber", "Räuber")


@pytest.mark.parametrize(
    ("written", "shown"),
    [
        ("Lernen im Alter.", "Lernen im Alter"),
        ("Das 'neue Lernen'.", "Das 'neue Lernen'"),
        ("Bericht 2002.", "Bericht 2002"),
        ("Mitteilungen des Vereins e.V.", "Mitteilungen des Vereins e.V."),
        ("Briefe Ferdinands III.", "Briefe Ferdinands III."),
        ("Gärten, Felder usw.", "Gärten, Felder usw."),
        ("Bericht für das Jahr ...", "Bericht für das Jahr ..."),
        ("Ost¤dWest", "Ost : West"),
        ("D\ufffdeveloppement", "Developpement"),
    ],
)
def test_a_title_loses_only_what_is_not_its_own(written, shown):
    assert described("001 1", f"331 {written}").title == shown


def test_subseries_completing_body_and_parallel_titles():
    book = titled(
        "333 Amt Ulm", "335 Zusatz", "341 Title", "343 addition", "345 Titre",
        "360 Reihe A [Elektronische Ressource]", "360 Teil 2", "376bCODEN", "376aTit.",
    ).manifestation  # fmt: skip
    assert book.title == Title("Titel", subtitle="Zusatz", part="Reihe A. Teil 2")
    assert book.responsibility == "Amt Ulm"
    assert book.parallel_titles == (Title("Title", subtitle="addition"), Title("Titre"))
    assert len(book.variant_titles) == 1


@pytest.mark.parametrize(
    ("line", "title", "languages"),
    [
        ("304 ¬Der¬ Prozess <engl.>", Title("Der Prozess", "Prozess"), ("eng",)),
        ("304 Rome<dt., franz.>", Title("Rome"), ("ger", "fre")),
        ("304 Psalmen <Psalm 22>", Title("Psalmen", part="Psalm 22"), ()),
        ("304 Faust <Ausz.>", Title("Faust", qualifier="Ausz."), ()),
        ("304bKantaten / Ausw.", Title("Kantaten", qualifier="Ausw."), ()),
        ("300 Sammlung <dt.>", None, ("ger",)),
    ],
)
def test_uniform_titles(line, title, languages):
    book = titled(line)
    assert (book.work.uniform_title, book.expression.languages) == (title, languages)


def test_a_music_title_gives_up_its_number_but_a_books_does_not():
    line = "304 Sonaten, Vl Kl, op. 24, F-Dur"
    music = Title("Sonaten", number="op. 24", qualifier="Vl Kl, F-Dur")
    assert titled("051 mm", line).work.uniform_title == music
    assert titled("304 Berlin, Mai 1945").work.uniform_title == Title("Berlin, Mai 1945")


def test_an_rda_work():
    work = titled_aleph("303 1$pSchubert, Franz$tSinfonien$nD 759$rh-Moll$9(DE-588)300141777").work
    assert work.uniform_title == Title("Sinfonien", number="D 759", qualifier="h-Moll")
    assert work.ids == ("gnd:300141777",)


@pytest.mark.parametrize(
    "note",
    [
        "501 Originaltitel: The long road",
        "501 Lizenz. - Orig.-Titel: The long road. - Aus dem Engl. übers.",
        "501 Titel der engl. Originalausg.: The long road.",
        "504 Einheitssacht.: The long road <dt.>",
        "501 Translation of: The long road",
        "501 Título original: The long road",
        "501 Originally published in English under the title: The long road",
    ],
)
def test_an_original_title_in_a_note(note):
    assert titled(note).work.original_titles == (Title("The long road"),)


@pytest.mark.parametrize(
    "note",
    ["503 Übers. d. Hauptsacht.: Der Weg", "517 Enth.: A [Einheitssacht.: B]", "501 Test: A"],
)
def test_other_notes_name_no_original_title(note):
    assert titled(note).work.original_titles == ()


@pytest.mark.parametrize(
    ("lines", "contained"),
    [
        (["361 Das Urteil. Der Heizer"], ["Ich: Titel", "Ich: Das Urteil", "Ich: Der Heizer"]),
        (["361 Brief : ein Text / Max Brod"], ["Ich: Titel", "Brod, Max: Brief"]),
        (["361 Mit einem Nachwort über Prag"], []),
        (["361 Letter", "800 Brod, Max", "804 Brief <engl.>"], ["Ich: Titel", "Brod, Max: Brief"]),
        (["502 Einheitssacht. des beigef. Werkes: Das Urteil"], ["Ich: Titel", "Ich: Das Urteil"]),
        (["502 Einheitssacht. des kommentierten Werkes: Das Urteil"], []),
        (["517bEnth.: Das Urteil. Der Heizer"], ["Ich: Das Urteil", "Ich: Der Heizer"]),
        (["517 Enth. außerdem: Trailer", "517 Literaturangaben"], []),
        (["303t$pBrod, Max$tBrief$9(DE-588)300000001"], ["Brod, Max: Brief"]),
    ],
)
def test_the_works_of_an_omnibus(lines, contained):
    works = titled("100 Ich", *lines).work.contains
    assert [f"{work.creator.name}: {work.title.text}" for work in works] == contained


def test_original_script():
    book = titled_aleph("C31 1$a日本$6Jpan", "C31 1$aニホン$6Kana", "D19 1$a大阪$b保育社$6Jpan")
    assert book.manifestation.original_script_title == Title("日本")
    assert book.manifestation.original_script == ("ニホン", "大阪 保育社")
