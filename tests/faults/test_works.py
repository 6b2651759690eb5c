"""Each work once: wrong merges, look-alikes, and what tells the rest apart. Model-written."""

from itertools import combinations

import pytest

from benchmarks.grouping import descriptions_in
from indexer.grouping import Overrides, group
from indexer.grouping.compare.music import citations
from indexer.grouping.explain import explain, in_words
from tests.indexer.grouping.books import FORMATS, described, grouped, partition
from tests.indexer.grouping.books import Book as B
from tests.indexer.grouping.cases import KAFKA, MOZART, ROTH, each_alone, named, titled
from tests.needs import shared

BACH, CHOPIN = "Bach, Johann Sebastian", "Chopin, Frédéric"


def scores(composer, *titles, **facts):
    return titled(composer, *titles, kind="score", **facts)


def editions(*statements):
    return [B("Grammar ladder", ROTH, edition=statement) for statement in statements]


def in_series(title, *statements):
    return [B(title, ROTH, series=statement) for statement in statements]


WORKS = {
    "volumes of a series that has their title": [
        in_series("Lantern fox", "Lantern fox ; 1", "The lantern fox series ; v. 01"),
        in_series("Lantern fox", "Lantern fox ; 2", "Lantern fox / Ute Roth ; Bd. 2"),
        in_series("Lantern fox", ""),
    ],
    "twenty such volumes, each twice": [
        in_series("Lantern fox", *[f"Lantern fox ; {n}"] * 2) for n in range(1, 21)
    ],
    "a novel that names its series, and the numbers of a publisher's series": [
        in_series("Ebbe", "Ebbe ; 1", "", "Fischer ; 12", "Fischer ; 977", "Ebbe und Flut ; 3")
    ],
    "levels in the edition statement": [
        editions("Level 1", "2nd ed., level one"),
        editions("Level 4."),
        editions("Niveau A2", "A2"),
        editions("5. Schuljahr, 3. Aufl."),
        editions("Intermediate"),
        editions("Upper intermediate ed."),
    ],
    "volumes in the edition statement": each_alone(
        editions("Book 1", "Student's book 2", "Vol. 3 ed.", "4. Band", "Teil A")
    ),
    "a series whose number has stayed in its title": each_alone(
        in_series("Übermut", "Uebermut, vol. 1", "Übermut 2")
    ),
    "kinds of score": [scores(
        CHOPIN, "Carmen : opéra comique en 4 actes", "Carmen : full score", "Carmen : vocal score",
        "Carmen : für hohe Stimme", "Carmen : für tiefe Stimme",
    )],
    "a level in the edition statement, and another in the subtitle": each_alone(
        [*editions("Level 1"), B("Grammar ladder : level 2", ROTH)]
    ),
    "edition statements that name no level": [
        editions(
            "1. Aufl., Dr. A1", "1. Aufl., Dr. A2", "Grade 1 Braille", "Grade 2 Braille",
            "Year 2000 ed.", "Year 2001 ed.", "Ausg. in 2 Bd.", "Ausg. in 3 Bd.",
            "2 Bde.", "3 Bde.", "v. 2", "v. 3", "Ed. no. 4", "Ed. no. 5",
        )
    ],
    "a lettered part, however written": [
        [
            *titled(ROTH, "Piano steps : book A", "Piano steps, Book A", "Piano steps. Book A"),
            B("Piano steps", ROTH, number="Book A"),
        ],
        titled(ROTH, "Piano steps : book B"),
        titled(ROTH, "Piano steps : book E"),
    ],
    **{
        f"letters in {subtitle}": each_alone(
            B(f"Atlas : {subtitle.format(letter)}", ROTH) for letter in "ABDS"
        )
        for subtitle in ("{}", "Teil {}, Karten", "level {}", "Vitamin {}", "book {} for children")
    },
    "a word that only looks like a form": each_alone(
        titled(ROTH, "Elections : at-large districts", "Elections : single-member districts")
    ),
    "an opera in scores, vocal scores and librettos": [[
        *scores(
            MOZART, "Die Zauberflöte : Partitura", "Die Zauberflöte, KV 620",
            "Die Zauberflöte : The magic flute : opera : K 620", "Die Zauberflöte : Klavierauszug",
            "Die Zauberflöte : KV 620 : eine große Oper in zwei Aufzügen",
        ),
        B("Die Zauberflöte : Textbuch", MOZART),
        B("The magic flute : K. 620", MOZART, kind="score", language="eng"),
    ]],
    "a bare title beside subtitles that a number unites": [scores(
        MOZART, "Idomeneo : re di Creta KV 366", "Idomeneo : König von Kreta : K. 366", "Idomeneo"
    )],
    "the number and the name of a part in one subfield": [[
        B("Reisen", ROTH, number="Band 2, Berlin und Bremen"),
        B("Reisen", ROTH, part="Band 2, Berlin und Bremen"),
    ]],
    "a heading for the work itself as its only contents": [[
        B("Die Zauberflöte", MOZART, kind="score"),
        B("Die Zauberflöte", MOZART, kind="score", contains=("[Opéras. Die Zauberflöte. KV 620]",)),
    ]],
    "an opera and pieces that bear its number": each_alone(scores(
        MOZART, "Die Zauberflöte : Oper KV 620", "Die Zauberflöte : Ouvertüre KV 620",
        "Die Zauberflöte : Querschnitt ; KV 620", "Der Hölle Rache : KV 620",
        "Dies Bildnis aus der Oper Die Zauberflöte KV 620", "Marsch der Priester KV 620",
    )),
    "catalogue numbers in uniform titles": [
        [
            B("Jupiter", MOZART, kind="score", uniform="Sinfonien, KV 551"),
            B("Last symphony", MOZART, kind="score", uniform="Symphonies, no. 41, K. 551"),
        ],
        [B("Sinfonie", MOZART, kind="score", uniform="Sinfonien, KV 550")],
    ],
    "one name with two catalogue numbers": each_alone(
        scores(BACH, "Jesu, meine Freude BWV 227", "Jesu, meine Freude : BWV 610")
    ),
    "a mass, its movement, its parts, and two masses in one": [
        scores(BACH, "Messe h-Moll BWV 232", "Mass in B minor : BWV 232"),
        *each_alone(scores(
            BACH, "Messe BWV 232 : Sanctus", "Messe BWV 232, Teil 1", "Messe BWV 232, Teil 2",
            "Messen BWV 232, BWV 233",
        )),
    ],
    "opus numbers": [
        scores(CHOPIN, "Klavierkonzert Nr. 1 e-Moll op. 11", "Concerto no. 1 for piano, Op. 11"),
        scores(CHOPIN, "Nocturne op. 9 Nr. 2", "Notturno, op. 9, no. 2"),
        *each_alone(scores(
            CHOPIN, "Nocturne op. 9 Nr. 1", "Nocturnes op. 9", "Wunsch : Lied op. 74",
            "Frühling : Lied op. 74",
        )),
        scores("Chopin, Henri", "Concerto no. 1 op. 11"),
    ],
    **{
        f"abbreviations: {short}": [titled(ROTH, f"Die Seele : {full}", f"Die Seele : {short}")]
        for full, short in (
            ("die Lehre von der typischen Eigenart", "d. Lehre v. d. typ. Eigenart"),
            ("ein Handbuch für das 19. Jahrhundert", "e. Hdb. f. d. 19. Jh."),
            ("evangelische Theorie und Physik", "ev. Theorie u. Phys."),
        )
    },
    **{
        f"the initial in {names[0]}": [named("Die Gewerbeordnung", *names)]
        for names in (
            ("Marcinowski, F.", "Marcinowski, Friedrich"), ("Roth, C.", "Roth, Carl"),
            ("Roth, Th.", "Roth, Theodor"), ("Roth, P.", "Roth, Philipp"),
            ("Roth, Y.", "Roth, Yvonne"),
        )
    },
    "initials of other names": each_alone(named("Ebbe", "Roth, P.", "Roth, Friedrich")),
    "a sequel and a feminine title beside a large work": [
        titled(ROTH, *["Der Assistent : Roman"] * 10),
        titled(ROTH, "Die Assistentin"),
        titled(ROTH, "Der Assistent 2"),
    ],
    "u and v": [[
        B(title, "Baldi, Marco", year=1622)
        for title in ("De navigatione apud Indos suscepta", "De navigatione apvd Indos svscepta")
    ]],
    **{
        f"a selection marked {mark}": [
            [B("Der Butt", ROTH), B("Gedichte aus dem Butt", ROTH, uniform=f"Der Butt{mark}")],
            [B("Vom Kochen", ROTH, uniform=f"Der Butt{mark}")],
        ]
        for mark in (" <Auszug>", " <Auszüge>", " <Teilausgabe>", " <Ausz.>", ". Selections")
    },
}  # fmt: skip


def books_of(name):
    return [book for work in WORKS[name] for book in work]


@pytest.mark.parametrize("form", FORMATS)
@pytest.mark.parametrize("name", WORKS)
def test_the_works(name, form):
    ids = map(str, range(1, 100))
    expected = sorted(sorted(next(ids) for _ in work) for work in WORKS[name])
    assert partition(grouped(books_of(name), form)) == expected


def read(tmp_path, name, text):
    (tmp_path / name).write_text(text, "utf-8")
    return descriptions_in(tmp_path / name)


def works_of(records):
    return partition(group(records, Overrides()))


def from_marc(tmp_path, *records, kind="am"):
    """Each record is its fields in MarcEdit's form, parted by " | "."""
    texts = (
        f"=LDR  00000n{kind} a2200000 a 4500\n=001  {number}\n"
        + "".join(f"={field[:3]}  {field[4:]}\n" for field in record.split(" | "))
        for number, record in enumerate(records, 1)
    )
    return read(tmp_path, f"{kind}.mrk", "\n".join(texts))


# The title, subtitle, edition and series of two books.
NEAR_TWINS = {
    "volume": [("Fox", "", "", "Fox ; 1"), ("Fox", "", "", "Fox ; 2")],
    "level": [("Ladder", "", "Level 1", ""), ("Ladder", "", "Level 4", "")],
    "letter": [("Steps", "book A", "", ""), ("Steps", "book B", "", "")],
}


def mods(number, title, more=""):
    return (
        f"<mods><titleInfo><title>{title}</titleInfo>{more}"
        f'<name type="personal" usage="primary"><namePart>{ROTH}</namePart></name>'
        f"<recordInfo><recordIdentifier>{number}</recordIdentifier></recordInfo></mods>"
    )


def from_mods(tmp_path, records):
    text = f'<modsCollection xmlns="http://www.loc.gov/mods/v3">{"".join(records)}</modsCollection>'
    return read(tmp_path, "mods.xml", text)


@pytest.mark.parametrize("name", NEAR_TWINS)
def test_volumes_levels_and_letters_in_mods_and_sheets(tmp_path, name):
    rows = list(enumerate([*NEAR_TWINS[name], NEAR_TWINS[name][1]], 1))
    in_mods = from_mods(tmp_path, [
        mods(
            number, f"{title}</title><subTitle>{subtitle}</subTitle>",
            f"<originInfo><edition>{edition}</edition></originInfo>"
            '<relatedItem type="series">'
            f'<titleInfo><title>{series}</title></titleInfo></relatedItem>',
        )
        for number, (title, subtitle, edition, series) in rows
    ])  # fmt: skip
    lines = (
        f"{number}\t{ROTH}\t{' : '.join(filter(None, row[:2]))}\t{row[2]}\t{row[3]}\n"
        for number, row in rows
    )
    in_sheet = read(tmp_path, "a.tsv", "ID\tAuthor\tTitle\tEdition\tSeries\n" + "".join(lines))
    assert works_of(in_mods) == works_of(in_sheet) == [["1"], ["2", "3"]]


def test_a_selection_in_mods(tmp_path):
    uniform = '<titleInfo type="uniform"><title>Der Butt &lt;Auszug&gt;</title></titleInfo>'
    records = [mods(1, "Der Butt</title>"), mods(2, "Gedichte aus dem Butt</title>", uniform)]
    assert works_of(from_mods(tmp_path, records)) == [["1", "2"]]


def test_the_ids_of_translations_do_not_split_their_work(tmp_path):
    assert works_of(descriptions_in(shared("cases/240-expression-ids.mrk"))) == [["w0", "w1", "w2"]]
    uniform = (
        '<titleInfo type="uniform" valueURI="http://id.loc.gov/authorities/names/no200000000{}">'
        "<title>Sommaren{}</title></titleInfo>"
    )
    records = [
        mods(1, "Sommaren</title>", uniform.format(1, "")),
        mods(2, "The summer</title>", uniform.format(2, ". English")),
    ]
    assert works_of(from_mods(tmp_path, records)) == [["1", "2"]]


def test_the_year_of_a_translation_is_no_part_of_the_title(tmp_path):
    book = f"100 1\\$a{ROTH} | 245 10$aEbbe | 260 \\\\$c1924"
    records = from_marc(tmp_path, book, f"{book} | 240 10$aEbbe.$lEnglish.$d1924.")
    assert works_of(records) == [["1", "2"]]


def test_a_book_that_is_miscoded_as_an_article_joins_its_work(tmp_path):
    book = f"100 1\\$a{ROTH} | 245 10$aEbbe | 020 \\\\$a9780306406157 | 260 \\\\$bKite,$c1971"
    (miscoded,) = from_marc(tmp_path, book, kind="aa")
    (other,) = described([B("Ebbe", ROTH, id="2")], "marc")
    assert works_of([miscoded, other]) == [["1", "2"]]


def test_a_recording_under_its_title_joins_the_work_of_the_author_whom_it_names_first(tmp_path):
    credits = (
        "Ute Roth. Sprecher: Jan Blum",
        "Ute Roth. Nacherzählt von Jan Blum",
        "Hrsg. Ute Roth",
    )
    recordings = (f"245 00$aEbbe$c{credit} | 700 1\\$a{ROTH}$4ctb" for credit in credits)
    records = from_marc(tmp_path, *recordings, kind="im")
    records += described([B("Ebbe", ROTH, id="4")], "marc")
    assert works_of(records) == [["1", "4"], ["2"], ["3"]]


def test_a_score_and_a_recording_with_one_catalogue_number(tmp_path):
    fields = f"100 1\\$a{MOZART} | 240 10$aSerenades,$nK. 525,$rG major | 245 10$aNight music"
    records = from_marc(tmp_path, fields, kind="jm")
    records += described(scores(MOZART, "Eine kleine Nachtmusik : Serenade KV 525", id="2"), "mab")
    assert works_of(records) == [["1", "2"]]


def test_films_whose_director_is_named_only_in_the_statement(tmp_path):
    films = (
        f"245 00$aDie Reise$c{credit} | 700 1\\$a{ROTH} | 700 1\\$aBlum, Jan"
        for credit in (
            "ein Film von Ute Roth",
            "Buch: Jan Blum ; Regie: Ute Roth",
            "Regie Jan Blum",
        )
    )
    assert works_of(from_marc(tmp_path, *films, kind="gm")) == [["1", "2"], ["3"]]


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("K.V. 620", ["K 620"]),
        ("(Köch-Verz. No. 620)", ["K 620"]),
        ("KV. 620/15; KV. C29.17", ["K 620/15", "K C29.17"]),
        ("Hob. XVI/52, Hob.XVI:52", ["Hob XVI:52"] * 2),
        ("BWV 1046-1051", ["BWV 1046-1051"]),
        ("TWV 51:G9", ["TWV 51:G9"]),
        ("D. 887 (op. 161)", ["D 887", "op. 161"]),
        ("op. 86, No. [II]", ["op. 86/2"]),
        ("Sonate D-Dur, Pop 2000", []),
        ("Suite in D 1720", []),
    ],
)
def test_how_catalogue_numbers_are_cited(text, found):
    assert list(map(str, citations(text))) == found


@pytest.mark.parametrize("name", [name for name, works in WORKS.items() if 1 < len(works) < 10])
def test_explain_never_quotes_one_thing_as_two(name):
    records = described(books_of(name), "marc")[-7:]
    for first, second in combinations(records, 2):
        found = explain(records, first.key, second.key, Overrides())
        for step in () if found.together else found.steps:
            assert len(set(step.values)) == len(step.values), in_words(step, str)


@pytest.mark.parametrize(
    ("books", "sentence"),
    [
        (
            in_series("Fox", "Fox ; 1", "Fox ; 2"),
            "They are different volumes under one title: “1” and “2”.",
        ),
        (
            editions("Level 1", "Level 4"),
            "They are different levels of a course: “Level 1” and “Level 4”.",
        ),
        (
            titled(ROTH, "Steps : book A", "Steps : book B"),
            "They are different parts or numbers: “Steps : book A” and “Steps : book B”.",
        ),
        (
            [*scores(MOZART, "Idomeneo"), *scores(MOZART, "Idomeneo", uniform="Idomeneo <Ausz.>")],
            "One has only excerpts, which are not the whole work.",
        ),
        (
            [B("Der Butt", ROTH), B("Vom Kochen", ROTH, uniform="Der Butt <Ausz.>")],
            "One is only a selection from “Der Butt”.",
        ),
        (
            titled(KAFKA, "Der Bau", "Der Bau : und andere Erzählungen"),
            "One is a collection that contains “Der Bau”;"
            " it is listed under that work, not merged.",
        ),
        (
            named("Ebbe", ROTH, ""),
            "They share the title “Ebbe”, but only one names Roth, Ute as its creator.",
        ),
    ],
)
def test_explain_names_the_real_difference(books, sentence):
    first, second = records = described(books, "marc")
    steps = explain(records, first.key, second.key, Overrides()).steps
    assert [in_words(step, str) for step in steps] == [sentence]


def test_explain_shows_the_addition_in_which_uniform_titles_differ(tmp_path):
    book = f"100 1\\$a{ROTH} | 245 10$aAlice | 240 10$aAlice"
    first, second = records = from_marc(tmp_path, f"{book}$gGesamtwerk", book)
    (step,) = explain(records, first.key, second.key, Overrides()).steps
    assert step.values == ("Alice (Gesamtwerk)", "Alice")
