"""One translation is one version, in the language that its editions are in."""

import zlib
from dataclasses import replace

import pytest

import werkschau
from indexer import mappings
from indexer.formats import Located, read
from indexer.grouping import Overrides, group
from indexer.grouping.assembly import assemble
from indexer.grouping.expressions import expressions_of
from indexer.grouping.result import GroupedEdition
from indexer.linking import link_all
from tests.indexer.grouping.books import FORMATS, Book, grouped, ids_of, work_with
from tests.indexer.grouping.books import described as linked
from tests.indexer.grouping.catalogues import Catalogue
from tests.indexer.mappings.marc import records as marc

WINTER = "Winter, Ada"
ORIGINAL = Book("Der Frost und die Nacht", WINTER, year=1960)
FILES = {
    "mrk": "=LDR  00000nam a2200000   4500\n=001  1\n=041  0\\$a{language}\n"
    "=100  1\\$aWinter, Ada\n=245  10$a{title}$c{statement}\n",
    "mab": "### 00000nM2.01200024      h\n001 1\n037b{language}\n100 Winter, Ada\n"
    "331 {title}\n359 {statement}\n",
    "xml": '<mods xmlns="http://www.loc.gov/mods/v3"><titleInfo><title>{title}</title></titleInfo>'
    '<name usage="primary"><namePart>Winter, Ada</namePart></name>'
    '<language><languageTerm type="code">{language}</languageTerm></language>'
    '<note type="statement of responsibility">{statement}</note>'
    "<recordInfo><recordIdentifier>1</recordIdentifier></recordInfo></mods>",
    "tsv": "Author\tTitle\tStatement of responsibility\tLanguage\n"
    "Winter, Ada\t{title}\t{statement}\t{language}\n",
}


@pytest.fixture(params=FORMATS)
def form(request):
    return request.param


@pytest.fixture(params=FILES)
def described(request, tmp_path):
    def describe(title="Frost", statement="Ada Winter", language="eng"):
        path = tmp_path / f"export.{request.param}"
        text = FILES[request.param].format(title=title, statement=statement, language=language)
        path.write_text(text, "utf-8")
        (found,) = (item for item in read([path]) if isinstance(item, Located))
        return mappings.describe(found.record, record_id="1")

    return describe


def names(agents):
    return [agent.name for agent in agents]


def test_every_format_names_translators_in_its_statement(described):
    book = described(statement="Ada Winter ; translated from the German by Eva and Max Berg")
    assert names(book.expression.contributors) == ["Berg, Eva", "Berg, Max"]
    assert book.work.original_languages == ("ger",)


def test_codes_parted_by_blanks(described):
    assert described(language="fre  ita").expression.languages == ("fre", "ita")


def test_nothing_is_translated_from_german_into_german(described):
    book = described("Frost", "Ada Winter. Transl. from the German by Eva Berg", "ger")
    assert (book.expression.languages, book.work.original_languages) == (("eng",), ("ger",))


def test_a_translated_summary_leaves_the_language_alone(described):
    book = described("Der Frost", "Ada Winter ; translation from the German: Eva Berg", "ger")
    assert book.expression.languages == ("ger",)


@pytest.mark.parametrize(
    ("statement", "translators"),
    [
        ("[Übers. aus dem Schwed.: Eva Berg]", ["Berg, Eva"]),
        ("Übers., eingeleitet u. mit e. Nachw. von Eva Berg", ["Berg, Eva"]),
        ("Übersetzung Eva Berg, Wien", ["Berg, Eva"]),
        ("Aus dem Engl. von Eva von dem Berg. Mit Ill. von Max Tal", ["Berg, Eva von dem"]),
        ("translated, with an introduction, by Eva M. Berg", ["Berg, Eva M."]),
        ("translated from the Old English by Eva Berg", ["Berg, Eva"]),
        ("tr. de l'allemand par Jean Mont et Ch. Val", ["Mont, Jean", "Val, Ch."]),
        ("traduit par Jean Mont ; préface de Jo Tal traduite par Luc Val", ["Mont, Jean"]),
        ("traducción [del alemán] de Ana Río", ["Río, Ana"]),
        ("[traducción, Pilar de la Mar]", ["Pilar de la Mar"]),
        ("Versión española de M. Río", ["Río, M."]),
        ("[Trad. dal tedesco di Lia Monte]", ["Monte, Lia"]),
        ("[Vert.: Koos Berg]", ["Berg, Koos"]),
        ("uit het Duits vertaald door Koos Berg", ["Berg, Koos"]),
        ("till svenska av Nils Berg", ["Berg, Nils"]),
        ("[Z něm. orig.] přel. [a doslov napsal] Jan Hora", ["Hora, Jan"]),
        ("s njem. preveli Mira i Ante Brdo", ["Brdo, Mira", "Brdo, Ante"]),
        ("[Ford.: Hegyi Anna]", ["Hegyi, Anna"]),
        ("Wen Te zhu ; Li Shan, Gao Feng yi", ["Li, Shan", "Gao, Feng"]),
        ("Übers.: Eva Berg, Grafische Gestaltung: Max Tal", ["Berg, Eva"]),
        ("perevod s nemeckogo I. Gorova", []),
        ("Nach e. alten Übers. bearb. von Max Tal", []),
        ("Übersetzung der Briefe von Max Tal", []),
        ("translated from the French, with illustrations by Jo Tal", []),
        ("translated by the author, with notes by Jo Tal", []),
        ("translated for the Harbour Society", []),
        ("Federal Trade Commission, Ford Foundation, Yi Guo", []),
    ],
)
def test_statements_in_many_languages(statement, translators):
    book = marc.describe("100 1_ $aWinter, Ada", f"245 10 $aFrost$c{statement}")
    assert names(book.expression.contributors) == translators


@pytest.mark.parametrize(
    "note",
    ["Translation of: Kalte Nacht", "Übers. d. Titels: Kalte Nacht", "Trad. de: Nuit Froide"],
)
def test_a_title_in_a_note_is_no_translator(note):
    assert not marc.describe(marc.TITLE, f"500 __ $a{note}").agents


def test_an_inflected_name_finds_its_entry():
    book = marc.describe("245 10 $aMoroz$cperevod s nemeckogo I. Gorovoj", "700 1_ $aGorova, Irina")
    assert names(book.expression.contributors) == ["Gorova, Irina"]


def test_a_translator_who_is_coded_as_an_author():
    book = marc.describe(
        "100 1_ $aWinter, Ada",
        "245 10 $aHelada$cAda Winter ; traducción, Ana Río Verde ; ilustración, Luis Mar",
        "700 1_ $aRío Verde, Ana$4aut",
    )
    assert names(book.work.creators) == [WINTER]
    assert names(book.expression.contributors) == ["Río Verde, Ana"]


def test_a_co_author_who_also_translated_stays_an_author():
    book = marc.describe(
        "100 1_ $aWinter, Ada",
        "245 10 $aFrost$cAda Winter and Eva Berg ; translated by Eva Berg",
        "700 1_ $aBerg, Eva$4aut",
    )
    assert names(book.work.creators) == [WINTER, "Berg, Eva"]


@pytest.mark.parametrize(
    ("lines", "languages"),
    [
        (["041 __ $ager", "245 14 $aThe frost"], ("eng",)),
        (["041 __ $ager", "245 10 $aFrost$cTransl. by Eva Berg"], ("eng",)),
        (["041 __ $ager", "245 14 $aDer Frost"], ("ger",)),
        (["041 __ $ager", "245 10 $aFrost"], ("ger",)),
        (["240 10 $aFrost$lSpanish", "245 13 $aLa helada"], ("spa",)),
        (["041 1_ $aeng$ager", "240 10 $aFrost$lEnglish", marc.TITLE], ("eng",)),
        (["041 1_ $aeng$ager$hger", "240 10 $aFrost$lEnglish", marc.TITLE], ("eng", "ger")),
        (["041 0_ $aeng  ita", marc.TITLE], ("eng", "ita")),
    ],
)
def test_a_records_witnesses_are_weighed(lines, languages):
    book = marc.describe(marc.fixed(language="eng"), "100 1_ $aWinter, Ada", *lines)
    assert book.expression.languages == languages


def test_a_modern_translation_is_not_into_ancient_greek():
    lines = ["100 1_ $aWinter, Ada", "240 10 $aFrost$lgriech."]
    assert marc.describe(*lines, marc.TITLE).expression.languages == ("grc",)
    translated = marc.describe(*lines, "245 10 $aPagōnia$cmetaphrasē Anna Bouna")
    assert translated.expression.languages == ("gre",)


def spanish(*translators, **facts):
    roles = tuple(("trl", name) for name in translators)
    facts = {"title": "Helada", "language": "spa", "roles": roles, **facts}
    return Book(by=WINTER, uniform=ORIGINAL.title, **facts)


def versions(books, form):
    return sorted(
        (ids_of(e), *e.version.languages, *names(e.version.contributors))
        for e in work_with(grouped(books, form), "1").expressions
    )


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Río, Ana", "Ana Río Verde"),
        ("Río Verde, Ana María", "Ana María Río"),
        ("Río Verde, Ana María", "Verde, Ana Ma. Río"),
        ("Monteiro, Susana", "Montiero, Susana"),
        ("Górowska, Irena", "Górowscy, Irena"),
        ("Čechov, Ivan", "Tschechow, Iwan"),
    ],
)
def test_spellings_of_one_name_are_one_version(one, other, form):
    books = [spanish(other), spanish(one), spanish(one)]
    assert versions(books, form) == [(["1", "2", "3"], "spa", one)]


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Río, Ana", "Río, Alberto"),
        ("Río Verde, Ana", "Río Blanco, Ana"),
        ("Río, Paul", "Río, Paula"),
        ("Río, Ana María", "Mar, Ana María"),
    ],
)
def test_two_translators_are_two_versions(one, other, form):
    assert len(versions([spanish(one), spanish(other)], form)) == 2


def test_a_short_name_joins_no_two_full_ones(form):
    books = [spanish("Río Verde, Ana"), spanish("Río, Ana"), spanish("Río Blanco, Ana")]
    assert len(versions(books, form)) == 3


def marc_versions(*records):
    (work,) = group(
        link_all(
            mappings.describe(marc.record(f"001 {n}", "100 1_ $aWinter, Ada", *lines))
            for n, lines in enumerate(records, 1)
        ),
        Overrides(),
    )
    return work


def test_an_id_joins_unlike_names_and_dates_part_like_ones():
    entries = [
        "$aRío, Ana$d1901-1950$0(DE-588)118500015",
        "$aMar, Luisa$0(DE-588)118500015",
        "$aRío, Ana$d1960-",
    ]
    work = marc_versions(*(["245 10 $aHelada", f"700 1_ {entry}$4trl"] for entry in entries))
    assert sorted(map(ids_of, work.expressions)) == [["1", "2"], ["3"]]


@pytest.mark.parametrize("imprint", ["Joaquín Monte", "Monte", "Editorial Joaquín Monte"])
def test_a_publisher_is_no_translator(imprint, form):
    books = [
        spanish("Río, Ana", publisher=imprint),
        spanish("Río, Ana", "Monte, Joaquín", publisher="Faro"),
        spanish("Río, Ana", "Motne, Joaquín", publisher="Faro"),
        spanish("Monte, Joaquín", publisher="Ancla"),
    ]
    assert versions(books, form) == [(["1", "2", "3", "4"], "spa", "Río, Ana")]


def test_nor_is_it_in_a_work_of_one_edition(form):
    assert versions([spanish("Monte, Joaquín", publisher="Joaquín Monte")], form) == [
        (["1"], "spa")
    ]


def test_a_translator_may_share_a_publishers_surname(form):
    books = [spanish("Río, Ana", publisher="Monte"), spanish("Monte, Luis", publisher="Faro")]
    assert versions(books, form) == [(["1"], "spa", "Río, Ana"), (["2"], "spa", "Monte, Luis")]


def test_an_omnibus_is_listed_with_the_translator_of_this_text(form):
    omnibus = Book(
        "Dos novelas",
        WINTER,
        language="spa",
        roles=(("trl", "Mar, Luis"), ("trl", "Río, Ana")),
        contains=(ORIGINAL.title, "Tauwetter"),
    )
    assert versions([spanish("Río, Ana"), omnibus], form) == [(["1"], "spa", "Río, Ana")]


def test_a_reprint_of_the_only_translation_need_not_name_its_translator(form):
    known = [spanish("Río, Ana", year=1970), spanish("Río, Ana", year=1980)]
    assert len(versions([*known, spanish(year=1990)], form)) == 1
    assert len(versions([*known, spanish(year=1965)], form)) == 2


def test_a_language_and_its_written_standard_are_one_version(form):
    books = [spanish("Berg, Eva", language=code) for code in ("nor", "nob")]
    assert versions(books, form) == [(["1", "2"], "nob", "Berg, Eva")]


MISCODED = [ORIGINAL, spanish("Río, Ana"), spanish("Río, Ana", language="ger")]


def test_other_editions_correct_a_translation_coded_as_its_original(form):
    assert versions(MISCODED, form) == [(["1"], "ger"), (["2", "3"], "spa", "Río, Ana")]


def test_the_filter_follows_the_weighed_language(form, tmp_path):
    catalogue = Catalogue(tmp_path, form)
    catalogue.index(*MISCODED[::2])
    catalogue.index(replace(MISCODED[1], id="9"))
    with werkschau.open_catalog(catalogue.path) as opened:
        for language, ids in (("spa", ["2", "9"]), ("ger", ["1"])):
            (hit,) = opened.search("", language=language)["works"]
            assert sorted(edition["id"] for edition in hit["editions"]) == ids


def test_a_translator_who_is_only_coded_makes_no_translation_into_the_original():
    german = [marc.fixed(language="ger"), "245 14 $aDer Frost"]
    english = ["041 1_ $aeng$hger", "240 10 $aDer Frost", "245 14 $aThe frost"]
    work = marc_versions(german, [*german, "700 1_ $aTal, Max$4trl"], english)
    assert [ids_of(e) for e in work.expressions] == [["1", "2"], ["3"]]


def test_a_title_page_may_say_that_a_text_was_put_into_its_own_language():
    german = ["041 1_ $ager$hger", "245 14 $aDer Frost$cübertragen von Max Tal"]
    work = marc_versions(german, ["041 0_ $ager", "245 14 $aDer Frost"])
    assert [names(e.version.contributors) for e in work.expressions] == [[], ["Tal, Max"]]


def test_a_school_edition_is_in_the_language_of_its_title(form):
    english = spanish("Berg, Eva", title="The frost", language="eng")
    books = [ORIGINAL, ORIGINAL, ORIGINAL, ORIGINAL, replace(ORIGINAL, language="eng")]
    assert versions([*books, english, english], form)[0] == (["1", "2", "3", "4", "5"], "ger")
    # Without translations under another title, it may be one that keeps the original's.
    assert versions(books, form)[1] == (["5"], "eng")


def recording(*lines):
    return mappings.describe(marc.record("001 cd", "100 1_ $aWinter, Ada", *lines, kind="jm"))


@pytest.mark.parametrize(
    ("texts", "role", "content"),
    [(10, "nrt", "spoken_word"), (10, "sng", "performed_music"), (3, "nrt", "performed_music")],
)
def test_an_audiobook_that_is_coded_as_music(texts, role, content):
    disc = recording(f"245 14 $a{ORIGINAL.title}", f"700 1_ $aTal, Max$4{role}")
    editions = [GroupedEdition((each,)) for each in (*linked([ORIGINAL] * texts, "marc"), disc)]
    assert expressions_of(editions, ORIGINAL.title)[1].version.content_type == content


@pytest.mark.parametrize("code", ["fre", "und"])
def test_a_recording_is_not_in_the_language_of_its_booklet(code):
    disc = recording(marc.fixed(language=code), f"245 14 $a{ORIGINAL.title} op. 4")
    editions = [GroupedEdition((each,)) for each in (*linked([ORIGINAL] * 4, "marc"), disc)]
    assert expressions_of(editions, ORIGINAL.title)[1].version.languages == ("ger",)


def test_a_title_that_is_a_name_shows_no_language(form):
    books = [ORIGINAL, spanish(title="Ada Frost"), spanish(title="Ada Frost", language="ger")]
    assert versions(books, form) == [(["1", "3"], "ger"), (["2"], "spa")]


def test_a_version_keeps_its_address_when_a_second_translator_is_read():
    work = marc_versions(
        ["041 1_ $aspa", "245 10 $aHelada$ctrad. de Ana Río y Luis Mar", "700 1_ $aRío, Ana$4trl"]
    )
    (expression,) = assemble(work, {}, {}, "w").expressions
    assert names(expression.version.contributors) == ["Río, Ana", "Mar, Luis"]
    assert expression.id == f"w-{zlib.crc32('spa|text|Río, Ana'.encode()) % 0x10000:04x}"
