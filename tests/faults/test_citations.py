"""Citations give every place, publisher and name, and a part or thesis as what it is."""

from functools import cache
from urllib.parse import parse_qsl

import pytest
from lxml import etree

from indexer import mappings
from indexer.formats import read
from tests.indexer.mappings.mab import records as mab
from tests.indexer.mappings.marc import records as marc
from tests.indexer.mappings.mods import test_mods as mods
from tests.indexer.mappings.sheet import test_sheet as sheet
from tests.needs import shared
from tests.webapp.displays.showing import pairs, set_with, shown_by_id
from webapp.citations.context import in_context
from webapp.displays import Shown, fields, header, isbd, short_title
from webapp.exports import bibtex, coins, csl_json, dublin_core_element, mods_document, ris
from webapp.exports.reference import reference_to

NAME_TAGS = ("AU", "ED", "A4")


def lines(description, *tags):
    found = (line.split("  - ", 1) for line in ris(description).splitlines() if line)
    return [f"{tag} {value}" for tag, value in found if tag in tags]


def in_mods(description, path):
    found = etree.fromstring(mods_document(description)).iterfind("{*}" + path.replace("/", "/{*}"))
    return [element.text for element in found]


@cache
def real(folder):
    return shown_by_id(mab.outcomes_of(f"corpus/{folder}")[0])


@cache
def case(name):
    described = (mappings.describe(found.record) for found in read([shared(f"cases/{name}")]))
    return {description.record.id: description for description in described}


def place_term(place):
    return f'<place><placeTerm type="text">{place}</placeTerm></place>'


@pytest.mark.parametrize(
    "description",
    [
        marc.describe(marc.TITLE, "260 __ $aLondon ;$aNew York :$bPenguin,$c2003."),
        mab.titled("410 London", "415 New York", "417 Penguin", "425 2003"),
        mods.described(
            f"<originInfo>{place_term('London')}{place_term('New York')}"
            "<publisher>Penguin</publisher><dateIssued>2003</dateIssued></originInfo>"
        ),
        sheet.described(place="London; New York", publisher="Penguin", year="2003"),
    ],
)
def test_two_places_keep_their_publisher(description):
    imprint = "London ; New York : Penguin, 2003"
    assert short_title(Shown(description), "en").imprint == imprint
    assert imprint in header(Shown(description), "en")[0]
    assert imprint in isbd(Shown(description), "en")
    assert lines(description, "CY", "PB") == ["CY London; New York", "PB Penguin"]
    assert "publisher = {Penguin}" in bibtex(description)
    assert csl_json(description)["publisher-place"] == "London; New York"
    assert dict(parse_qsl(coins(description)))["rft.pub"] == "Penguin"
    assert dublin_core_element(description).findtext("{*}publisher") == "London; New York : Penguin"
    assert len(in_mods(description, "originInfo")) == 1


@pytest.mark.parametrize(
    ("imprints", "expected"),
    [
        (["260 __ $aUlm :$bKern ;$aBern :$bHaupt,$c1990"], ["CY Ulm; Bern", "PB Kern; Haupt"]),
        (["260 __ $a[Ulm?] [u.a.] :$b[Kern],$c1990"], ["CY Ulm", "PB Kern"]),
        (["260 __ $a[S.l. :$bs.n.],$c1990"], []),
        (["260 __ $aReston :$bUSGS ;$aDenver :$bMap Shop [distributor]"], ["CY Reston", "PB USGS"]),
        (["264 _1 $aUlm :$b[publisher not identified]", "264 _2 $bShop"], ["CY Ulm", "PB Shop"]),
        (["264 _1 $aUlm,$c1990", "264 _3 $aKempten :$bKösel"], ["CY Ulm"]),
        (["264 _1 $aBasel,$c1520", "264 _3 $aBasel :$bFroben"], ["CY Basel", "PB Froben"]),
        (["880 __ $6260-00$aחיפה :$bפרדס,$c2009."], ["CY חיפה", "PB פרדס"]),
    ],
)
def test_who_is_cited_as_publisher(imprints, expected):
    assert lines(marc.describe(marc.TITLE, *imprints), "CY", "PB") == expected


def test_the_printer_of_a_mods_imprint_is_not_its_publisher():
    assert lines(case("mods.xml")["m1"], "CY", "PB") == ["CY Basel", "PB Verlag Amerbach"]


def with_persons(statement, *names):
    """The same book in each format: no name has a role, and none is the main entry."""
    return [
        marc.describe(f"245 00 $aT /$c{statement}", *(f"700 1_ $a{name}" for name in names)),
        mab.titled(f"359 {statement}", *(f"{100 + 4 * n}b{name}" for n, name in enumerate(names))),
        mods.described(
            f'<note type="statement of responsibility">{statement}</note>'
            + "".join(
                f'<name type="personal"><namePart>{name}</namePart>'
                '<role><roleTerm type="code">oth</roleTerm></role></name>'
                for name in names
            )
        ),
        sheet.described(responsibility=statement, other_person=list(names)),
    ]


@pytest.mark.parametrize(
    ("statement", "expected"),
    [
        ("Ann Brook, Owen Pryce", "AU AU"),
        ("Ann Brook ; Owen Pryce", "AU AU"),
        ("by A. Brooke and O. Pryce ; prepared for the Survey", "AU AU"),
        ("Ann Brook ... [et al.]", "AU AU"),
        ("edited by Ann Brook and Owen Pryce", "ED ED"),
        ("Ann Brook and Owen Pryce, general editors", "ED ED"),
        ("Ann Brook ; Owen Pryce (Hrsg.)", "ED ED"),
        ("[Hrsg.: Ann Brook ; Owen Pryce]", "ED ED"),
        ("hrsg. im Auftr. der Stadt von Ann Brook u. Owen Pryce", "ED ED"),
        ("Ann Brook ; edited with an introduction by Owen Pryce", "AU ED"),
        ("Ann Brook ; édition Owen Pryce", "AU ED"),
        ("Ann Brook ; a cura di Owen Pryce", "AU ED"),
        ("Ann Brook ; compiled by Owen Pryce", "AU ED"),
        ("von Ann Brook. Übers. von Owen Pryce", "AU A4"),
        ("text by Ann Brook, illustrations by Owen Pryce", "AU"),
        ("Ann Brook. Mit e. Nachw. von Owen Pryce", "AU"),
        ("von Ann Brook unter Mitarb. von Owen Pryce", "AU"),
        ("by Ann Brook ; prepared for Owen Pryce", "AU"),
        ("by Ann Brook ; verified by Owen Pryce", "AU"),
        ("edited by Ann Brook ; with a foreword by Owen Pryce", "ED"),
    ],
)
def test_the_statement_of_responsibility_gives_the_role(statement, expected):
    names = ("Brook, Ann", "Pryce, Owen")
    wanted = [f"{tag} {name}" for tag, name in zip(expected.split(), names, strict=False)]
    for description in with_persons(statement, *names):
        assert lines(description, *NAME_TAGS) == wanted, description.record.format


def test_one_person_may_be_editor_and_translator():
    for description in with_persons("hrsg. und übers. von Ann Brook", "Brook, Ann"):
        assert lines(description, *NAME_TAGS) == ["ED Brook, Ann", "A4 Brook, Ann"]


def test_a_film_is_cited_under_its_director():
    names = ("700 1_ $aRoth, Ute", "700 1_ $aKern, Jo")
    title = "245 00 $aT /$cein Film von Ute Roth ; nach dem Roman von Jo Kern"
    film = marc.describe(title, *names, kind="gm")
    assert lines(film, *NAME_TAGS) == ["AU Roth, Ute"]
    assert csl_json(film)["director"] == [{"family": "Roth", "given": "Ute"}]
    written = marc.describe("100 1_ $aKern, Jo", title, names[0], kind="gm")
    assert lines(written, *NAME_TAGS) == ["AU Kern, Jo", "AU Roth, Ute"]


def test_namesakes_and_names_that_are_also_role_words():
    statement = "by Ed Text and Ann Brook ; illustrated by Tom Brook"
    names = ("Brook, Tom", "Brook, Ann", "Text, Ed")
    assert lines(with_persons(statement, *names)[0], "AU") == ["AU Text, Ed", "AU Brook, Ann"]


def test_a_co_author_and_an_editor_are_in_every_export():
    both, edited = case("coauthors.mrk")["c1"], case("coauthors.mrk")["c2"]
    assert "author = {Kernighan, Brian W. and Ritchie, Dennis M.}" in bibtex(both)
    assert [name["family"] for name in csl_json(both)["author"]] == ["Kernighan", "Ritchie"]
    assert "Ritchie" in coins(both)
    assert len(dublin_core_element(both).findall("{*}creator")) == 2
    assert in_mods(both, "name/role/roleTerm").count("aut") == 2
    assert lines(edited, *NAME_TAGS) == ["ED Brook, Ann"]
    assert "editor = {Brook, Ann}" in bibtex(edited)
    assert "edt" in in_mods(edited, "name/role/roleTerm")
    assert short_title(Shown(edited), "en").heading == "Essays on rivers / Brook, Ann (ed.)"


def test_lists_do_not_call_an_illustrator_the_editor():
    statement = "pictures by Owen Pryce ; edited by Ann Brook"
    description = with_persons(statement, "Pryce, Owen", "Brook, Ann")[0]
    assert short_title(Shown(description), "en").heading == "T / Brook, Ann (ed.)"


def test_without_a_statement_a_second_name_is_a_co_author():
    assert lines(case("mods.xml")["m6"], *NAME_TAGS) == ["AU Roe, Al", "AU Poe, Bo"]
    translated = marc.describe("100 1_ $aRoe, Al", "240 10 $aOther", marc.TITLE, "700 1_ $aPoe, Bo")
    assert lines(translated, *NAME_TAGS) == ["AU Roe, Al"]


def test_a_body_is_cited_where_no_person_is():
    body = "710 2_ $aUnited States.$bBureau of Mines."
    alone = marc.describe("245 00 $aT /$cBureau of Mines.", body)
    assert lines(alone, "AU") == ["AU United States. Bureau of Mines,"]
    assert lines(marc.describe("245 00 $aT /$cprepared for the Bureau of Mines.", body), "AU") == []


def test_a_generation_is_part_of_the_name():
    king = case("coauthors.mrk")["c4"]
    assert lines(king, "AU") == ["AU King, Martin Luther, Jr."]
    assert "author = {King, Jr., Martin Luther}" in bibtex(king)


@pytest.mark.parametrize(
    ("folder", "record_id", "expected"),
    [
        ("mab/hbz-update-2014", "HT014481012", ["AU Wöhe, Günter", "AU Döring, Ulrich"]),
        ("mab/ak-wien", "AC05616958", ["AU Tomlinson, Jim", "ED Fielding, Steven"]),
    ],
)
def test_real_volumes_cite_their_people(folder, record_id, expected):
    assert lines(real(folder)[record_id].description, *NAME_TAGS) == expected


def test_a_volume_is_read_with_the_statement_and_edition_of_its_set():
    whole = ("100bRoth, Ute", "104bKern, Jo", "331 Flüsse", "359 von Ute Roth. Ill. von Jo Kern")
    volume = set_with((*whole, "403 2. Aufl."), ("089 1",))["2"]
    cited = in_context(volume.description, volume.ancestors)
    assert lines(cited, *NAME_TAGS, "TI", "ET") == ["AU Roth, Ute", "TI Flüsse. 1", "ET 2. Aufl."]


def test_a_volumes_isbd_has_its_own_facts_and_not_the_isbns_of_its_set():
    text = isbd(real("mab/hbz-lobid")["HT006640170"], "de")
    assert "Assyrische Zeit. – 3., völlig neu bearb. Aufl. – 1995." in text
    assert [line for line in text.split("\n") if "ISBN" in line] == ["ISBN 3-17-013678-X"]
    text = isbd(real("mab/ak-wien")["AC05616958"], "de")
    assert "3. Economic policy / Jim Tomlinson. – 1. publ. – 2004." in text
    assert "ISBN 0-7190-4587-8" in text


def test_a_volume_without_a_statement_names_its_own_author():
    volume = set_with(("331 Flüsse",), ("089 1", "100 Roth, Ute", "331 Rhein"))["2"]
    assert isbd(volume, "en").endswith("1. Rhein / Ute Roth")


def test_a_shelfmark_has_its_library_and_location():
    description = marc.describe(marc.TITLE, "852 __ $aDE-1$bStacks$hA 1")
    assert ("Shelfmark", "DE-1, Stacks: A 1") in pairs(fields(Shown(description), "en"))


@pytest.mark.parametrize(
    "description",
    [
        marc.describe(
            marc.TITLE, "773 08 $gvolume:16$gnumber:8$gpages:45-46", "773 08 $tRivers", kind="aa"
        ),
        marc.describe(marc.TITLE, "773 0_ $tRivers$gVol. 16, no. 8 (2000), p. 45-46", kind="ab"),
        mab.titled("590 Rivers", "596 16 (2000), H. 8, S. 45 - 46"),
        mods.described(
            mods.host(
                '<titleInfo><title>Rivers</title></titleInfo><part><detail type="volume"><number>16'
                '</number></detail><detail type="issue"><number>8</number></detail>'
                "<extent><start>45</start><end>46</end></extent></part>"
            )
        ),
        sheet.described(source="Rivers. - 16 (2000), 8", collation="S. 45-46"),
    ],
)
def test_an_article_has_volume_issue_and_pages(description):
    expected = ["TY JOUR", "T2 Rivers", "VL 16", "IS 8", "SP 45", "EP 46"]
    assert lines(description, "TY", "T2", "VL", "IS", "SP", "EP") == expected
    assert "45" in isbd(Shown(description), "en")
    assert in_mods(description, "relatedItem/part/detail/number") == ["16", "8"]


@pytest.mark.parametrize(
    "description",
    [
        marc.describe(
            marc.TITLE, "773 0_ $7nnam$tRivers / ed. by Ann Brook$dYork, 2001$gp. 10-20", kind="aa"
        ),
        mab.titled("590 Rivers", "591 hrsg. von Ann Brook", "594 York", "596 S. 10-20"),
        mods.described(
            "<genre>book chapter</genre>"
            + mods.host(
                "<titleInfo><title>Rivers</title></titleInfo><name><namePart>Brook, Ann</namePart>"
                f"<role><roleTerm>editor</roleTerm></role></name><originInfo>{place_term('York')}"
                "</originInfo><part><extent><start>10</start><end>20</end></extent></part>"
            )
        ),
        sheet.described(source="Rivers / Ann Brook (ed.). - York, 2001. - (Water ; 3). - p. 10-20"),
    ],
)
def test_a_chapter_is_cited_with_its_book(description):
    expected = ["TY CHAP", "ED Brook, Ann", "T2 Rivers", "SP 10", "EP 20", "CY York"]
    assert lines(description, "TY", "ED", "T2", "VL", "SP", "EP", "CY") == expected
    assert bibtex(description).startswith("@incollection")
    assert dict(parse_qsl(coins(description)))["rft.genre"] == "bookitem"
    assert reference_to(mods.mods.describe(*as_mods(description))).kind == "chapter"


def as_mods(description):
    text = mods_document(description).decode().partition("?>")[2]
    return mods.Record("mods", xml=text), "1", mods.SourceSettings()


def test_a_real_chapter():
    chapter = real("mab/hbz-lobid")["HT013577568"].description
    assert lines(chapter, "TY", "ED", "T2", "SP", "EP") == [
        "TY CHAP", "ED Grünewald, Thomas", "T2 Kontinuität und Diskontinuität", "SP 266", "EP 344",
    ]  # fmt: skip


def test_a_title_that_is_only_bound_with_another_is_a_book():
    bound = marc.describe(marc.TITLE, "773 0_ $iBound with:$tRivers$z9780306406157")
    assert lines(bound, "TY", "T2", "SN") == ["TY BOOK"]


@pytest.mark.parametrize(
    ("note", "kind", "school"),
    [
        ("Thesis (M.S.)--Washington State University", "master", "Washington State University"),
        (
            "Thesis (Ph. D.)--University of Ohio, Athens, 1984",
            "doctoral",
            "University of Ohio, Athens",
        ),
        ("Dissertation, Universität Münster, 2023, Kumulativ", "doctoral", "Universität Münster"),
        ("Berlin, Techn. Univ., Fak. II, Diss., 1974", "doctoral", "Techn. Univ. Berlin"),
        ("1979, Bonn, Univ., Habil.-Schr.", "habilitation", "Univ. Bonn"),
        ("Bochum, Univ., Dipl.-Arbeit, 1997", "diploma", "Univ. Bochum"),
        ("Bachelorarbeit, FH Aachen, 2025", "bachelor", "FH Aachen"),
        ("Gießen, Phil. Diss., 1925 (Nicht für den Austausch)", "doctoral", "Gießen"),
    ],
)
def test_a_thesis_has_its_degree_and_school(note, kind, school):
    for description in (
        marc.describe(marc.TITLE, f"502 __ $a{note}"),
        mab.titled(f"519 {note}"),
        mods.described(f'<note type="thesis">{note}</note>'),
    ):
        assert reference_to(description).thesis == (kind, school), description.record.format


def test_a_masters_thesis_in_every_export():
    thesis = case("coauthors.mrk")["c3"]
    assert bibtex(thesis).startswith("@mastersthesis")
    assert "school = {University of Leeds}" in bibtex(thesis)
    assert lines(thesis, "TY", "M3", "PB") == [
        "TY THES", "M3 Master’s thesis", "PB University of Leeds",
    ]  # fmt: skip
    assert dict(parse_qsl(coins(thesis)))["rft.inst"] == "University of Leeds"


def test_a_thesis_in_the_book_trade_is_a_book():
    published = mab.titled("519 Zugl.: Köln, Univ., Diss., 2012", "412 Lang")
    assert lines(published, "TY", "PB", "N1") == [
        "TY BOOK", "PB Lang", "N1 Zugl.: Köln, Univ., Diss., 2012",
    ]  # fmt: skip


@pytest.mark.parametrize(("date", "year"), [("[19--]", []), ("[198-?]", []), ("1980", ["PY 1980"])])
def test_a_vague_date_is_not_cited_as_a_year(date, year):
    assert lines(marc.describe(marc.TITLE, f"260 __ $c{date}"), "PY") == year
