"""Names, subjects and series come out alike, whichever format states them."""

import pytest
from msgspec.structs import replace

from indexer import mappings
from indexer.formats.record import Record
from indexer.mappings.marc.escapes import decoded
from indexer.mappings.sheet.cells import read_name, read_series
from indexer.mappings.terms import name_term
from indexer.vocabulary.numbers import authority_id, respelled
from tests.indexer.mappings.mab.records import titled, titled_aleph
from tests.indexer.mappings.marc.records import GERMAN, TITLE, describe, record, source


def marc(*lines):
    return describe(TITLE, *lines)


def mods(elements):
    title = "<titleInfo><title>Title</title></titleInfo>"
    xml = f'<mods xmlns="http://www.loc.gov/mods/v3">{title}{elements}</mods>'
    return mappings.describe(Record("mods", xml=xml))


def name(*parts, attributes='type="personal"'):
    typed = (part.rpartition("=") for part in parts)
    inner = "".join(f'<namePart type="{kind}">{text}</namePart>' for kind, _, text in typed)
    return f"<name {attributes}>{inner}</name>"


def terms(description):
    return [term for subject in description.work.subjects for term in subject.terms]


def identifying(agent):
    return agent.filing or agent.name, agent.dates, agent.qualifier


@pytest.mark.parametrize(
    ("stated", "expected"),
    [
        ("(DLC)n 79-4108,", "lcnaf:n79004108"),
        ("https://id.loc.gov/authorities/names/n79004108-781.", "lcnaf:n79004108"),
        ("(DLC)gf2014026181", "lcgft:gf2014026181"),
        ("(uri) http://id.loc.gov/authorities/genreForms/gf2014026181", "lcgft:gf2014026181"),
        ("(OCoLC)fst00990926", "fast:990926"),
        ("http://id.worldcat.org/fast/990926", "fast:990926"),
        ("(isni)0000 0001 2135 877x", "isni:000000012135877X"),
        ("(orcid)0000000303257170", "orcid:0000-0003-0325-7170"),
        ("(orcid)https://orcid.org/0000-0003-0325-7170", "orcid:0000-0003-0325-7170"),
        ("(NO-TrBIB)90199005.", "no-trbib:90199005"),
        ("(DE-627)518391825", ""),
        ("(OCoLC)12345", ""),
        ("(DE-588)", ""),
        ("12345", ""),
    ],
)
def test_an_id_has_one_spelling(stated, expected):
    assert authority_id(stated) == expected
    assert respelled(expected) == expected


def test_an_earlier_spelling_leads_to_todays():
    assert respelled("lcnaf:sh85114250,") == "lcsh:sh85114250"


@pytest.mark.parametrize(
    "heading",
    [
        "$aEliot, T. S.$q(Thomas Stearns),$d1888-1965.$0(DLC)n79006870$1http://viaf.org/viaf/1",
        "$aBeethoven, Ludwig <<van>>$d1770-1827",
        "$aKarl$bV.$cReich, Kaiser$d1500-1558",
        "$aDoyle, Arthur Conan,$cSir,$d1859-1930.",
    ],
)
def test_a_person_is_the_same_as_subject_and_as_author(heading):
    book = marc(f"100 1_ {heading}", f"600 10 {heading}")
    assert terms(book) == [name_term(book.agents[0])]
    assert terms(book)[0].dates


def test_a_subject_has_its_dates_in_every_format():
    books = [
        titled("902p  |Roth, Ute <1900-1980>"),
        titled("902p  |Roth, Ute", "902E  |1900", "902B  |1980"),
        titled_aleph("902 1$pRoth, Ute$d1900-1980"),
        marc("689 00 $Dp$aRoth, Ute$d1900-1980"),
        mods(f"<subject>{name('Roth, Ute', 'date=1900-1980')}</subject>"),
    ]
    found = [[(term.text, term.kind, term.dates) for term in terms(book)] for book in books]
    assert found == [[("Roth, Ute", "person", "1900-1980")]] * len(books)


def test_a_work_as_subject_keeps_its_creators_ids_apart():
    (work,) = terms(marc("600 10 $aRoth, Ute,$d1900-$0(DLC)n1$tWeg.$0(DLC)n2"))
    assert (work.dates, work.creator_ids, work.ids) == ("1900-", ("lcnaf:n1",), ("lcnaf:n2",))
    (law,) = terms(marc("610 17 $0(DE-588)1-2$aLand$tGesetz$2gnd"))
    assert (law.creator_kind, law.creator_ids, law.ids) == ("body", (), ("gnd:1-2",))


@pytest.mark.parametrize(
    ("lines", "ids"),
    [
        (["650 _0 $aRivers$zOhio.$0(DLC)sh1"], [(), ()]),
        (["650 _0 $0(DLC)sh1$aRivers$zOhio."], [(), ()]),
        (["650 _0 $aRivers$0(DLC)sh1$zOhio.$0(DLC)n2"], [("lcsh:sh1",), ()]),
        (["650 _6 $aEau$0(CaQQLa)1$xIndustrie$0(CaQQLa)1"], [(), ()]),
        (["650 _0 $aRivers$zOhio.", "651 _7 $aOhio.$0(OCoLC)fst2"], [(), ("fast:2",)]),
        (["650 _0 $aRivers.$0(DLC)sh1", "650 _7 $aRivers.$0(OCoLC)fst2"], [("lcsh:sh1", "fast:2")]),
        (["650 _0 $aOhio$vMaps.", "650 _7 $aMaps.$0(OCoLC)fst2"], [(), (), ("fast:2",)]),
        (["650 _7 $aBank$0(DE-588)1", "650 _7 $aBank$0(DE-588)2"], [("gnd:1",), ("gnd:2",)]),
        (["600 10 $aRoth, Jo,$d1804-1849.", "600 10 $aRoth, Jo,$d1825-1899."], [(), ()]),
        (["650 _7 $aBank$0(DE-588)1$0(DE-101)2$0https://d-nb.info/gnd/1"], [("gnd:1",)]),
    ],
)
def test_an_id_goes_to_its_own_term(lines, ids):
    assert [term.ids for term in terms(marc(*lines))] == ids


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("651 _7 $0(DE-588)1$aSchweiz$zWest$2gnd", [("Schweiz (West)", ("gnd:1",))]),
        ("651 _7 $aSchweiz$zWest$0(DE-588)1$2gnd", [("Schweiz (West)", ("gnd:1",))]),
        ("689 00 $Ds$gMotiv$aFrau$9g:Motiv", [("Frau (Motiv)", ())]),
        ("650 _7 $a :!4018537-0!s Friedhof$2gnd", [("Friedhof", ("gnd:4018537-0",))]),
        ("650 _7 $a !040538818!$2gnd", []),
        ("650 _0 $aLogic -- Periodicals.", [("Logic", ()), ("Periodicals", ())]),
    ],
)
def test_a_subject_as_it_was_meant(line, expected):
    assert [(term.text, term.ids) for term in terms(marc(GERMAN, line))] == expected


def test_an_addition_to_a_surname_is_a_qualifier_in_every_format():
    books = [
        marc("100 1_ $aRoth, Ute,$cGräfin,$d1900-1980."),
        marc("100 1_ $aRoth, Ute (Gräfin, 1900-1980)"),
        titled("100 Roth, Ute <Gräfin, 1900-1980>"),
        titled_aleph("100 1$pRoth, Ute$cGräfin$d1900-1980"),
        mods(name("family=Roth", "given=Ute", "termsOfAddress=Gräfin", "date=1900-1980")),
    ]
    agents = [*(book.agents[0] for book in books), read_name("Roth, Ute <Gräfin> (1900-1980)")]
    assert set(map(identifying, agents)) == {("Roth, Ute", "1900-1980", "Gräfin")}


def test_a_ruler_files_alike_in_every_format():
    books = [
        marc("100 0_ $aOtto$bII.$cBayern, König"),
        titled("100 Otto <Bayern, König, II.>"),
        titled_aleph("100 1$pOtto$nII.$cBayern, König"),
        mods(name("Otto", "termsOfAddress=II.", "termsOfAddress=Bayern, König")),
    ]
    assert {identifying(book.agents[0]) for book in books} == {("Otto II., Bayern, König", "", "")}
    assert books[1].agents[0].name == "Otto <Bayern, König, II.>"


def test_a_changed_heading_remembers_what_its_page_was_named_by():
    assert titled("100 Saba, Ugo <1883-1957>").agents[0].former == ("Saba, Ugo <1883-1957>",)
    assert mods(name("Otto", "termsOfAddress=II.")).agents[0].former == ("Otto",)
    assert terms(marc("650 _0 $aLogic -- History."))[0].former == ("Logic -- History",)
    assert marc("100 1_ $aSaba, Ugo,$d1883-1957.").agents[0].former == ()


def test_a_fuller_form():
    for line in ("100 1_ $aEvans, G. G.$q(George G.)", "100 1_ $aEvans, G. G. (George G.)"):
        (agent,) = marc(line).agents
        assert (*identifying(agent), agent.fuller_form) == ("Evans, G. G.", "", "", "George G.")


def test_a_mistyped_code_gives_way_to_the_words():
    assert marc("700 1_ $aRoe, Al$4wrp$ewriter of preface").agents[0].roles == ("wpr",)


def test_a_heading_loses_its_stop_where_the_description_has_none():
    plain = record(TITLE, "710 2_ $aEnergy Laboratory.", "710 2_ $aRoe & Co.")
    book = mappings.describe(replace(plain, leader=plain.leader[:18] + "c" + plain.leader[19:]))
    assert [agent.name for agent in book.agents] == ["Energy Laboratory", "Roe & Co."]


def test_what_alma_embeds_is_read_but_not_shown():
    lines = (
        "100 0_ $aKarl$cder Große$0(DE-588)1$BGND-1",
        "GPN 0_ $aCarolus$cMagnus$d747-814$BGND-1",
        "GSI 7_ $an  79043619$2lccn$BGND-1",
        "GSI 7_ $a7$2viaf$BGND-2",
    )
    (agent,) = marc(*lines).agents
    assert (agent.variants, agent.ids) == (("Carolus, Magnus",), ("gnd:1", "lcnaf:n79043619"))
    assert "Carolus" not in source(TITLE, *lines)


def test_109_is_read_only_in_german_records():
    lines = ("100 1_ $aRoth, Ute", "109 __ $aRot, Uta 1900-1980")
    assert marc(GERMAN, *lines).agents[0].variants == ("Rot, Uta",)
    assert marc(*lines).agents[0].variants == ()


def test_an_880_goes_to_its_partner_or_stands_alone():
    book = marc(
        "100 1_ $aLu, Xun.",
        "650 _0 $6880-01$aArt$zJapan.",
        "830 _0 $6880-02$aBunko.",
        "880 1_ $6100-00$a魯迅.",
        "880 _0 $6650-01$a美術$z日本",
        "880 _0 $6830-02$a文庫",
        "880 _4 $6650-07$a歴史",
    )
    assert [(agent.name, agent.variants) for agent in book.agents] == [("Lu, Xun", ("魯迅",))]
    assert [(term.text, *term.variants) for term in terms(book)] == [
        ("Art", "美術"),
        ("Japan", "日本"),
        ("歴史",),
    ]
    assert book.manifestation.series[0].variants == ("文庫",)


def test_an_alt_rep_group_is_one_heading():
    group = 'altRepGroup="1"'
    book = mods(
        "".join(name(text, attributes=group) for text in ("Lu, Xun", "魯迅"))
        + "".join(f"<subject {group}><topic>{text}</topic></subject>" for text in ("Art", "美術"))
        + "".join(
            f'<relatedItem type="series" {group}><titleInfo><title>{text}</title></titleInfo>'
            "</relatedItem>"
            for text in ("Bunko", "文庫")
        )
    )
    headings = (*book.agents, *terms(book), *book.manifestation.series)
    assert [heading.variants for heading in headings] == [("魯迅",), ("美術",), ("文庫",)]


def test_a_series_has_its_issn_in_every_format():
    related = '<titleInfo><title>Reihe</title></titleInfo><identifier type="issn">{}</identifier>'
    books = [
        marc("490 1_ $aReihe,$x2328-031X ;$v3", "830 _0 $aReihe ;$v3."),
        titled("451 Reihe ; 3", "452a2328-031X"),
        mods(f'<relatedItem type="series">{related.format("2328-031X")}</relatedItem>'),
    ]
    found = [*(b.manifestation.series[0] for b in books), read_series("Reihe, ISSN 2328-031X ; 3")]
    assert {(s.heading or s.title, s.ids) for s in found} == {("Reihe", ("issn:2328-031X",))}


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("490 0_ $aReihe,$x2328-0311", [("Reihe", "")]),
        ("490 0_ $a[Reihe] ;$v3", [("Reihe", "3")]),
        ("490 0_ $aReihe = Series ;$v3", [("Reihe", "3")]),
        ("490 0_ $a... for dummies", [("... for dummies", "")]),
        ("830 _0 $aReihe ; Bd. 4", [("Reihe", "Bd. 4")]),
        ("830 _0 $a...$v3", []),
        ("490 0_ $aReihe ;$v12.$aKrimi", [("Reihe", "12")]),
        ("490 0_ $aReihe ;$v12.$aKrimi ;$v3", [("Reihe", "12"), ("Reihe. Krimi", "3")]),
    ],
)
def test_the_heading_and_number_of_a_series(line, expected):
    found = marc(line).manifestation.series
    assert [(series.heading or series.title, series.number) for series in found] == expected
    assert not any(series.ids for series in found)


def test_only_whole_characters_are_taken_for_east_asian_text():
    assert decoded("$1!9&gt;!Bd(B.") == "奧斯."
    assert decoded("$100.00(Bound)") == "$100.00(Bound)"
