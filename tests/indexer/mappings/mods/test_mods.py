import random

import pytest
from lxml import etree

from indexer.errors import RecordError
from indexer.formats import Located, read
from indexer.formats.record import Record
from indexer.mappings import mods
from indexer.model.description import OPEN_END, Host, Identifier, Imprint, Item, Link, Series, Title
from indexer.settings import SourceSettings
from tests.needs import ROOT, shared
from tests.webapp.exports.corpus import mods_schema
from webapp.exports import mods_element

ROUNDS = 200
TITLE = "<titleInfo><title>T</title></titleInfo>"


def record(body):
    return Record("mods", xml=f'<mods xmlns="http://www.loc.gov/mods/v3">{body}</mods>')


def described(body, title=TITLE):
    return mods.describe(record(title + body), "1", SourceSettings())


def book(body, title=TITLE):
    return described(body, title).manifestation


def host(body):
    return f'<relatedItem type="host">{body}</relatedItem>'


def record_id(number, source="local"):
    return (
        f'<recordInfo><recordIdentifier source="{source}">{number}</recordIdentifier></recordInfo>'
    )


def test_the_id_is_the_records_own_first():
    assert mods.identify(record(host(record_id("set")) + record_id(" 7 ") + record_id("8"))) == "7"
    assert mods.identify(record(host(record_id("set")))) == ""


@pytest.mark.parametrize(
    ("info", "expected"),
    [
        ("<nonSort>Die</nonSort><title>Räuber</title>", Title("Die Räuber", "Räuber")),
        ("<nonSort>L'</nonSort><title>Amérique</title>", Title("L'Amérique", "Amérique")),
        (
            '<nonSort xml:space="preserve">al</nonSort><title>Kitab</title>',
            Title("alKitab", "Kitab"),
        ),
        ("<title>&lt;&lt;Die&gt;&gt; Räuber</title>", Title("Die Räuber", "Räuber")),
        ("<title>Die @Räuber</title>", Title("Die Räuber", "Räuber")),
        ("<title>On <i>Zea</i>\n mays :</title>", Title("On Zea mays")),
        ("<title>Buß-Psalter/</title>", Title("Buß-Psalter/")),
        (
            "<title>A</title><partNumber>2</partNumber><partName>B</partName>",
            Title("A", number="2", part="B"),
        ),
    ],
)
def test_title(info, expected):
    assert book("", f"<titleInfo>{info}</titleInfo>").title == expected


def test_a_subtitle_in_a_title_info_of_its_own():
    assert book(TITLE, "<titleInfo><subTitle>S</subTitle></titleInfo>").title == Title("T", "", "S")


@pytest.mark.parametrize("text", ["Der Prozess &lt;engl.&gt;", "Der Prozess. English"])
def test_a_uniform_title_loses_its_language(text):
    work = described(f'<titleInfo type="uniform"><title>{text}</title></titleInfo>').work
    assert work.uniform_title == Title("Der Prozess")


def test_a_collective_title_names_no_work():
    work = described('<titleInfo type="uniform"><title>Works. 1622</title></titleInfo>').work
    assert (work.uniform_title, work.collective_title) == (None, "Works. 1622")


def test_the_original_title_in_a_note():
    work = described("<note>Translation of: Die Blechtrommel.</note>").work
    assert work.original_titles == (Title("Die Blechtrommel"),)


def test_an_alternative_title_is_a_variant_unless_the_record_follows_the_table():
    other = '<titleInfo type="alternative"><title>A</title></titleInfo>'
    labelled = '<titleInfo displayLabel="Hauptsachtitel"><title>T</title></titleInfo>'
    assert book(other).variant_titles == (Title("A"),)
    assert book(other, labelled).normalised_title == Title("A")


@pytest.mark.parametrize(
    ("parts", "name", "dates"),
    [
        ("<namePart>Korn, Hermann (1907-1946)</namePart>", "Korn, Hermann", "1907-1946"),
        (
            '<namePart>Grew, Nehemiah,</namePart><namePart type="date">1641-1712.</namePart>',
            "Grew, Nehemiah",
            "1641-1712",
        ),
        (
            '<namePart type="given">F.</namePart><namePart type="family">Loss</namePart>',
            "Loss, F.",
            "",
        ),
        (
            '<namePart type="given">J.</namePart><namePart type="family">Goethe</namePart>'
            "<displayForm>Goethe, J. von</displayForm>",
            "Goethe, J. von",
            "",
        ),
        ("<displayForm>Homer</displayForm>", "Homer", ""),
    ],
)
def test_name(parts, name, dates):
    [agent] = described(f'<name type="personal">{parts}</name>').work.creators
    assert (agent.name, agent.dates, agent.main) == (name, dates, True)


def test_names_go_to_the_layer_of_their_role():
    def name(text, role, attributes=""):
        role = f"<role><roleTerm>{role}</roleTerm></role>"
        return f"<name {attributes}><namePart>{text}</namePart>{role}</name>"

    found = described(
        name("E", "editor")
        + name("A", "aut", 'valueURI="http://d-nb.info/gnd/118559230"')
        + name("Ü", "Übers.")
        + name("B", "asn", 'type="corporate"')
        + name("", "aut")
    )
    assert [(a.name, a.ids, a.main) for a in found.work.creators] == [
        ("A", ("gnd:118559230",), True)
    ]
    assert [(a.name, a.roles) for a in found.expression.contributors] == [("Ü", ("trl",))]
    assert [(a.name, a.kind) for a in found.manifestation.contributors] == [
        ("E", "person"),
        ("B", "body"),
    ]


@pytest.mark.parametrize(
    "scan",
    [
        '<originInfo eventType="digitization"><publisher>ULB</publisher>'
        "<dateIssued>2020</dateIssued>",
        "<originInfo><publisher>ULB</publisher><dateIssued>2020</dateIssued>"
        "<edition>[Electronic ed.]</edition>",
        "<originInfo><publisher>ULB</publisher><dateCaptured>2020</dateCaptured>",
    ],
)
def test_the_scan_is_not_the_edition(scan):
    found = book(
        f"{scan}</originInfo><originInfo><place><placeTerm>London,</placeTerm></place>"
        "<publisher>Newman</publisher><dateIssued>1694</dateIssued></originInfo>"
    )
    assert (found.year, found.edition, found.imprints) == (1694, "", (Imprint("London", "Newman"),))
    assert (found.reproduction.date, found.reproduction.imprints) == ("2020", (Imprint("", "ULB"),))


@pytest.mark.parametrize(
    ("dates", "expected"),
    [
        (
            '<dateIssued encoding="w3cdtf">1685</dateIssued><displayDate>[1685?]</displayDate>',
            ("[1685?]", 1685, None),
        ),
        (
            '<dateIssued point="start">1783</dateIssued><dateIssued point="end">1785</dateIssued>',
            ("1783-1785", 1783, 1785),
        ),
        ('<dateIssued point="start">1847</dateIssued>', ("1847-", 1847, None)),
        (
            '<issuance>serial</issuance><dateIssued point="start">1847</dateIssued>',
            ("1847-", 1847, OPEN_END),
        ),
        (
            '<issuance>serial</issuance><dateIssued point="start">1847</dateIssued>'
            '<dateIssued point="end" qualifier="questionable">1860</dateIssued>',
            ("1847-1860", 1847, 1860),
        ),
        ('<dateCreated encoding="edtf">-1949</dateCreated>', ("", None, None)),
        ("<dateCreated>late 18th century</dateCreated>", ("late 18th century", 1790, None)),
        (
            '<dateIssued point="start" qualifier="questionable">1800</dateIssued>'
            '<dateIssued point="end" qualifier="questionable">1899</dateIssued>',
            ("[1800?]", 1800, None),
        ),
        ('<dateIssued encoding="marc">1835^^^^</dateIssued>', ("1835", 1835, None)),
        ('<dateCreated encoding="w3cdtf">1966-12-08</dateCreated>', ("1966-12-08", 1966, None)),
        ("<dateIssued>o. J.</dateIssued>", ("o. J.", None, None)),
    ],
)
def test_date(dates, expected):
    found = book(f"<originInfo>{dates}</originInfo>")
    assert (found.date, found.year, found.last_year) == expected


@pytest.mark.parametrize(
    ("language", "expected"),
    [
        (
            '<language><languageTerm type="code" authority="rfc3066">de-AT</languageTerm>'
            "</language>",
            ("ger",),
        ),
        (
            '<language><languageTerm type="text">Greek, Ancient</languageTerm>'
            '<languageTerm type="code" authority="iso639-2b">grc</languageTerm></language>',
            ("grc",),
        ),
        ("<language>English</language>", ("eng",)),
        ('<language objectPart="summary"><languageTerm>eng</languageTerm></language>', ()),
    ],
)
def test_language(language, expected):
    assert described(language).expression.languages == expected


SCANNED = (
    "<physicalDescription><digitalOrigin>reformatted digital</digitalOrigin></physicalDescription>"
)
PUBLISHED = "<originInfo><dateIssued>1800</dateIssued></originInfo>"
SHELVED = "<location><shelfLocator>A 1</shelfLocator></location>"


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("", ("unknown",)),
        (PUBLISHED, ("print",)),
        (PUBLISHED + SCANNED, ("online",)),
        (PUBLISHED + SCANNED + SHELVED, ("print", "online")),
        (PUBLISHED.replace("1800", "1044"), ("manuscript",)),
        ('<typeOfResource manuscript="yes">text</typeOfResource>', ("manuscript",)),
        ("<typeOfResource>sound recording-musical</typeOfResource>", ("audio",)),
        ("<physicalDescription><form>microfiche</form></physicalDescription>", ("microform",)),
        (
            PUBLISHED
            + '<location><url displayLabel="Inhaltsverzeichnis">https://example.org/</url>'
            "</location>",
            ("print",),
        ),
    ],
)
def test_carriers(body, expected):
    assert book(body).carriers == expected


def test_a_scan_without_a_link_is_reached_by_its_urn():
    found = book(
        SCANNED + '<identifier type="urn">urn:nbn:de:x-1</identifier>'
        "<accessCondition>Open Access</accessCondition>"
    )
    assert found.links == (Link("https://nbn-resolving.org/urn:nbn:de:x-1", "full_text", "free"),)


def test_only_web_addresses_are_links():
    assert book("<location><url>javascript:alert(1)</url></location>").links == ()


def test_copies():
    copies = "".join(
        f"<copyInformation><subLocation>Magazin</subLocation><shelfLocator>{mark}</shelfLocator>"
        "</copyInformation>"
        for mark in ("A 1", "A 2")
    )
    place = '<physicalLocation authority="marcorg" displayLabel="SBB">DE-1</physicalLocation>'
    found = described(f"<location>{place}<holdingSimple>{copies}</holdingSimple></location>")
    assert found.items == (Item("SBB", "Magazin", "A 1"), Item("SBB", "Magazin", "A 2"))


def test_the_table_has_the_shelfmark_in_physical_location():
    place = "<location><physicalLocation>Dt 9</physicalLocation></location>"
    labelled = '<titleInfo displayLabel="Hauptsachtitel"><title>T</title></titleInfo>'
    assert described(place, labelled).items == (Item(shelfmark="Dt 9"),)
    assert described(place).items == (Item(library="Dt 9"),)


def test_a_library_in_a_location_of_its_own_holds_the_copies():
    place = "<location><physicalLocation>ULB</physicalLocation></location>"
    copy = (
        "<location><holdingSimple><copyInformation><shelfLocator>A 1</shelfLocator>"
        "<note>beschädigt</note></copyInformation></holdingSimple></location>"
    )
    assert described(place + copy).items == (Item("ULB", shelfmark="A 1", note="beschädigt"),)


def test_identifiers():
    found = book(
        '<identifier type="doi">doi:10.1000/1</identifier>'
        '<identifier type="kitodo">5</identifier>'
        '<identifier type="isbn" invalid="yes">3-16-148410-1 (kart.)</identifier>'
    )
    assert found.identifiers == (
        Identifier("doi", "10.1000/1"),
        Identifier("isbn", "3-16-148410-1", valid=False),
    )


def test_a_volume_holds_only_its_own_values():
    set_item = host(
        TITLE + "<name><namePart>N</namePart></name>" + record_id("153142340", "gvk-ppn")
    )
    part = '<part order="4"><detail type="volume"><number>Bd. 4</number></detail></part>'
    found = described(set_item + part, title="")
    part_of = found.manifestation.part_of
    assert (found.title, found.agents, found.record.issuance) == ("T. Bd. 4", [], "volume")
    assert (part_of.targets, part_of.sort_number) == (("153142340", "(DE-627)153142340"), "4")


def test_an_issue_does_not_repeat_the_title_of_its_newspaper_and_is_dated_by_its_part():
    part = "<part><detail><number>Nr. 8</number></detail><date>1889-03-29</date></part>"
    found = described(host(TITLE + record_id("z")) + part)
    assert (found.title, found.manifestation.year) == ("T. Nr. 8, 1889-03-29", 1889)


def test_an_article():
    found = book(
        host(
            "<titleInfo><title>Polar Biology</title></titleInfo>"
            '<identifier type="issn">0722-4060</identifier><part>'
            '<detail type="issue"><caption>no.</caption><number>9</number></detail>'
            '<detail type="volume"><number>26</number></detail>'
            "<extent><start>610</start><end>620</end></extent></part>"
        )
    )
    assert found.host == Host(
        "Polar Biology",
        "26, no. 9, 610-620",
        ids=("issn:0722-4060",),
        volume="26",
        issue="9",
        pages="610-620",
    )
    assert (found.publication_type, found.part_of, found.identifiers) == ("article", None, ())


def test_a_collection_is_neither_set_nor_journal():
    found = book(host("<titleInfo><title>Papers</title></titleInfo>"))
    assert (found.host, found.part_of) == (None, None)
    assert [(r.kind, r.title) for r in found.relations] == [("part_of", "Papers")]


def test_series_contained_works_and_reviews():
    def item(kind, title):
        return f'<relatedItem type="{kind}">{TITLE.replace("T", title)}</relatedItem>'

    found = described(
        item("series", "Reihe ; 3") + item("constituent", "C") + item("reviewOf", "R")
    )
    assert found.manifestation.series == (Series("Reihe", "3"),)
    assert [work.title.text for work in found.work.contains] == ["C"]
    assert [(r.kind, r.title) for r in found.manifestation.relations] == [("about", "R")]


def test_subjects():
    [subject] = described(
        '<subject authority="lcsh"><name type="personal"><namePart>Kafka, Franz</namePart>'
        "</name>"
        "<titleInfo><title>Amerika</title></titleInfo><geographic>Prag</geographic>"
        "</subject>"
    ).work.subjects
    assert [(term.kind, term.text, term.creator) for term in subject.terms] == [
        ("person", "Kafka, Franz", ""), ("work", "Amerika", "Kafka, Franz"), ("place", "Prag", ""),
    ]  # fmt: skip


@pytest.mark.parametrize(
    ("date", "changed"),
    [("2015-11-19T10:20:30Z", "20151119102030"), ("20100805", "20100805"), ("06-04-17", "")],
)
def test_time_of_change(date, changed):
    info = f"<recordInfo><recordChangeDate>{date}</recordChangeDate></recordInfo>"
    assert described(info).record.changed == changed


@pytest.mark.parametrize(
    "hidden",
    [
        "<extension><note>secret</note></extension>",
        '<note type="admin">secret</note>',
        '<note type="acquisition">secret</note>',
        '<note displayLabel="Interne Notiz">secret</note>',
        '<abstract shareable="no">secret</abstract>',
        "<recordInfo><recordInfoNote>secret</recordInfoNote></recordInfo>",
        '<x:note xmlns:x="urn:x">secret</x:note>',
        "<location><holdingExternal><a>secret</a></holdingExternal></location>",
        '<location><holdingSimple><copyInformation><note type="nonpublic">secret</note>'
        "</copyInformation></holdingSimple></location>",
        "<accessCondition><rights><checkedBy>secret</checkedBy></rights></accessCondition>",
        host(TITLE + "<extension>secret</extension>"),
        "<!-- secret -->",
    ],
)
def test_what_is_not_known_to_be_public_is_neither_mapped_nor_shown(hidden):
    body = "<note>open</note>" + hidden
    for output in (described(body), mods.source_view(record(TITLE + body), SourceSettings())):
        assert "open" in repr(output)
        assert "secret" not in repr(output)


def test_source_view():
    body = (
        '<name type="personal"><namePart>A</namePart><namePart type="date">1900</namePart></name>'
    )
    lines = mods.source_view(record(body), SourceSettings())
    assert [(line.tag, line.indicators, line.text) for line in lines] == [
        ("name/namePart", "type=personal", "A"),
        ("name/namePart", "type=date", "1900"),
    ]


def test_no_entity_is_loaded(tmp_path):
    (tmp_path / "outside.txt").write_text("secret")
    doctype = f'<!DOCTYPE mods [<!ENTITY e SYSTEM "{(tmp_path / "outside.txt").as_uri()}">]>'
    xml = doctype + record("<titleInfo><title>T&e;</title></titleInfo>").xml
    assert mods.describe(Record("mods", xml=xml), "1", SourceSettings()).title == "T"


@pytest.mark.parametrize(
    ("body", "reason"),
    [
        (PUBLISHED, "no title"),
        ('<extension><goobi xmlns="urn:x"/></extension>', "working file of Goobi or Kitodo"),
        ("<titleInfo>", "not well-formed"),
    ],
)
def test_a_useless_record_is_rejected_with_its_cause(body, reason):
    with pytest.raises(RecordError, match=reason):
        described(body, title="")


def test_the_corpus_maps_except_for_its_records_without_a_title():
    titles, rejected = [], []
    for found in read([shared("corpus/mods")]):
        assert isinstance(found, Located)
        try:
            titles.append(mods.describe(found.record, "1", SourceSettings()).title)
        except RecordError:
            rejected.append(found.record.xml)
    assert len(titles) > 140
    assert all(titles)
    assert len(rejected) == 6
    assert not any("titleInfo" in xml for xml in rejected)


@pytest.mark.parametrize("real", [False, True], ids=["sample", "corpus"])
def test_a_scrambled_record_maps_or_is_rejected_and_its_export_is_valid(real):
    path = shared("corpus/mods") if real else ROOT / "sample_data/digitised.mods.xml"
    sources = [found.record.xml for found in read([path])]
    oddities = [
        "",
        " ",
        ",",
        "-",
        "0",
        "9999",
        "²",
        "<<>>",
        "¬",
        "(",
        "()",
        " ; ",
        "http://",
        "Die @",
    ]
    chance = random.Random(3)
    mapped = 0
    for _ in range(ROUNDS):
        root = etree.fromstring(chance.choice(sources))
        elements = list(root.iterdescendants("{*}*"))
        for element in chance.choices(elements, k=8):
            other = chance.choice(elements)
            change = chance.randrange(4)
            if change == 0:
                element.text = chance.choice([*oddities, other.text])
            elif change == 1:
                element.attrib.update(dict(other.attrib))
            elif change == 2:
                element.tag = other.tag
            else:
                element.clear()
        scrambled = Record("mods", xml=etree.tostring(root, encoding="unicode"))
        mods.source_view(scrambled, SourceSettings())
        try:
            description = mods.describe(scrambled, "1", SourceSettings())
        except RecordError:
            continue
        mods_schema().assertValid(mods_element(description))
        mapped += 1
    assert mapped > ROUNDS / 2
