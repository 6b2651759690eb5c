"""The MAB2-to-MODS table, row by row, from MAB2 fields to elements."""

import itertools

import pytest
from lxml import etree

from indexer.formats.record import Field, Record
from indexer.linking import link_all
from indexer.mappings import describe
from tests.webapp.exports.corpus import essentials, mods_schema, round_trip
from webapp.exports import mods_collection, mods_document, mods_element

NAMESPACES = {"m": "http://www.loc.gov/mods/v3"}


def mab(text, kind="h"):
    fields = (line.strip().ljust(4) for line in text.strip().splitlines())
    record = Record(
        "mab",
        f"00000nM2.01200024      {kind}",
        tuple(Field(line[:3], line[3], line[4:].replace("$", "\x1f")) for line in fields),
    )
    return describe(record, "library")


BOOK = mab("""
    001 b1
    025z12345-6
    037bger
    050 a|||||||||||||
    100 Erster, Autor
    102a118559230
    104aZweiter, Autor
    108aDritter, Autor
    200 Erste Gesellschaft
    204aZweite Gesellschaft
    208aDritte Gesellschaft
    304 ¬Das¬ Original
    310 Drei Reden
    331 3 Reden
    334 Druckschrift
    335 ein Versuch
    341 Three speeches
    359 von drei Autoren
    360 Neue Folge
    361 Mit einer Gegenrede
    365 zwei Schriften
    369 hrsg. vom Verein
    403 2. Aufl.
    410 Wetzlar
    412 Winckler
    415 Leipzig
    417 Türpe
    425 1717
    429 3 fehlt
    431 Register in 4
    432 1 - 4
    433 12 S.
    434 Ill.
    435 21 cm
    451 Erste Reihe ; 13
    461 Zweite Reihe ; 53
    501 Text dt. und lat.
    519 Erfurt, Univ., Diss., 1694
    540aISBN 3-16-148410-X
    540bISBN 3-16-148410-1
    542aISSN 0028-3347
    542bISSN 0028-3340
    544 Dt 9 Aa 14
    552a10.1000/182
    552burn:nbn:de:example-1
    580 VD17 1:000001A
    611 Frankfurt
    613 Institut
    619 2010
    621 Digitale Drucke
    634 ISBN 978-3-16-148410-0
    635 ISSN 0003-3804
    637 14 Bilder
    640 Digitale Ausg.
    646 Archiv, Rep. 1
    647 Rechenzentrum
    653 TIFF, 400 dpi
    655e$uhttps://example.org/scan$3Volltext
    659 Gemeinfrei
    902g 1|Wetzlar
    902s 1|Recht
    907s 1|Rede
    947s 1|Quelle
""")
EDITED = mab("""
    001 b2
    100bErster, Herausgeber ¬[Hrsg.]¬
    104bZweiter, Herausgeber
    108bDritter, Herausgeber ¬[Hrsg.]¬
    112bVierter, Übersetzer ¬[Übers.]¬
    200bVierte Gesellschaft
    204bFünfte Gesellschaft
    208bSechste Gesellschaft
    331aSammelband
    403 Neue Aufl.
    410aHalle
    412aHendel
    415aJena
    417aMüller
    425 [1780]
    611aGöttingen
    613aScanstelle
    617 Akademie
    617aMainz
    619 [ca. 2011]
    640 Faks.
    646bMagazin, 4 A 1
""")
HONOURING = mab("001 b3\n100fJubilar, Ein\n304bFestgabe\n331bFestschrift")
VOLUME = mab("001 v1\n010 b1\n089 Bd. 2\n090 12", "u")
ARTICLE = mab("001 a1\n331 Ein Aufsatz\n590 Die Horen")
TYPED = describe(Record("sheet", fields=(Field("title", "", "T"), Field("abstract", "", "Frei"))))


def name(kind, label, role):
    authority = {"personal": "pnd", "corporate": "gkd"}[kind]
    return (
        f"m:name[@type='{kind}'][@authority='{authority}'][@displayLabel='{label}']"
        f"[m:role/m:roleTerm[@type='code'][@authority='marcrelator']='{role}']/m:namePart"
    )


def origin(label):
    return f"m:originInfo[@displayLabel='{label}']//*[not(*)][not(self::m:issuance)]"


ROWS = [
    ("010", VOLUME, "m:relatedItem[@type='host']/m:recordInfo/*[@source='local']", ["b1"]),
    ("580", BOOK, "m:identifier[@type='otherID']", ["VD17 1:000001A"]),
    ("100", BOOK, name("personal", "Verfasser1", "aut"), ["Erster, Autor"]),
    ("104a", BOOK, name("personal", "Verfasser2", "aut"), ["Zweiter, Autor"]),
    ("108a", BOOK, name("personal", "Verfasser3", "aut"), ["Dritter, Autor"]),
    ("100b", EDITED, name("personal", "Herausgeber1", "asn"), ["Erster, Herausgeber"]),
    ("104b", EDITED, name("personal", "Herausgeber2", "asn"), ["Zweiter, Herausgeber"]),
    ("108b", EDITED, name("personal", "Herausgeber3", "asn"), ["Dritter, Herausgeber"]),
    ("200", BOOK, name("corporate", "Körperschaft1", "asn"), ["Erste Gesellschaft"]),
    ("204a", BOOK, name("corporate", "Körperschaft2", "asn"), ["Zweite Gesellschaft"]),
    ("208a", BOOK, name("corporate", "Körperschaft3", "asn"), ["Dritte Gesellschaft"]),
    ("200b", EDITED, name("corporate", "Körperschaft4", "asn"), ["Vierte Gesellschaft"]),
    ("204b", EDITED, name("corporate", "Körperschaft5", "asn"), ["Fünfte Gesellschaft"]),
    ("208b", EDITED, name("corporate", "Körperschaft6", "asn"), ["Sechste Gesellschaft"]),
    ("100f", HONOURING, "m:name[m:role/m:roleTerm='hnr']/m:namePart", ["Jubilar, Ein"]),
    ("310", BOOK, "m:titleInfo[@type='alternative'][not(@displayLabel)]/m:title", ["Drei Reden"]),
    ("331", BOOK, "m:titleInfo[@displayLabel='Hauptsachtitel']/m:title", ["3 Reden"]),
    ("335", BOOK, "m:titleInfo/m:subTitle", ["ein Versuch"]),
    ("360", BOOK, "m:note[@type='subseries']", ["Neue Folge"]),
    ("359", BOOK, "m:note[@type='statementOfResponsibility']", ["von drei Autoren"]),
    ("090", VOLUME, "m:part[@type='host']/@order", ["12"]),
    ("089", VOLUME, "m:part[@type='host']/m:detail/m:number", ["Bd. 2"]),
    ("410-425", BOOK, origin("Verlag1"), ["Wetzlar", "Winckler", "1717", "2. Aufl."]),
    ("425", BOOK, "*/m:dateIssued[@keyDate='yes'][@encoding='w3cdtf']", ["1717"]),
    ("415-417", BOOK, origin("Verlag2"), ["Leipzig", "Türpe", "1717", "2. Aufl."]),
    ("410a", EDITED, origin("Drucker1"), ["Halle", "Hendel", "[1780]", "1780", "Neue Aufl."]),
    ("415a", EDITED, origin("Drucker2"), ["Jena", "Müller", "[1780]", "Neue Aufl."]),
    ("433-435", BOOK, "m:physicalDescription[1]/m:extent", ["12 S. : Ill. ; 21 cm"]),
    ("590", ARTICLE, "m:relatedItem[@type='host']/m:titleInfo/m:title", ["Die Horen"]),
    ("451", BOOK, "*[@type='series'][@displayLabel='Serie1']/*/m:title", ["Erste Reihe ; 13"]),
    ("461", BOOK, "*[@type='series'][@displayLabel='Serie2']/*/m:title", ["Zweite Reihe ; 53"]),
    ("519", BOOK, "m:note[@type='dissertation']", ["Erfurt, Univ., Diss., 1694"]),
    ("540a", BOOK, "m:identifier[@type='isbn'][count(@*)=1]", ["3-16-148410-X"]),
    ("540b", BOOK, "m:identifier[@type='isbn'][@invalid='yes']", ["3-16-148410-1"]),
    ("542a", BOOK, "m:identifier[@type='issn'][count(@*)=1]", ["0028-3347"]),
    ("542b", BOOK, "m:identifier[@type='issn'][@invalid='yes']", ["0028-3340"]),
    ("501", BOOK, "m:note[not(@type)]", ["Text dt. und lat."]),
    ("341", BOOK, "*[@type='alternative'][@displayLabel='Paralleltitel']/*", ["Three speeches"]),
    ("432", BOOK, "m:note[@type='summaryofvolumes']", ["1 - 4"]),
    ("429", BOOK, "m:note[@type='holdinggaps']", ["3 fehlt"]),
    ("431", BOOK, "m:note[@type='indexes']", ["Register in 4"]),
    ("025z", BOOK, "m:identifier[@type='zdb-id']", ["12345-6"]),
    ("552a", BOOK, "m:identifier[@type='DOI-ID']", ["10.1000/182"]),
    ("552b", BOOK, "m:identifier[@type='urn']", ["urn:nbn:de:example-1"]),
    ("304", BOOK, "m:titleInfo[@type='uniform']/*", ["Das ", "Original"]),
    ("304b", HONOURING, "m:titleInfo[@type='uniform']/m:title", ["Festgabe"]),
    ("331a", EDITED, "*[@displayLabel='NEB unter dem Sachtitel']/m:title", ["Sammelband"]),
    ("331b", HONOURING, "*[@displayLabel='NEB mit dem Sachtitel']/m:title", ["Festschrift"]),
    ("361", BOOK, "m:part[@type='constituent']/m:detail/m:title", ["Mit einer Gegenrede"]),
    ("365", BOOK, "m:note[@type='remainderofwhole']", ["zwei Schriften"]),
    ("369", BOOK, "m:note[@type='responsibilitywholeitem']", ["hrsg. vom Verein"]),
    ("902", BOOK, "m:subject[@authority='rswk'][1]/m:topic", ["Wetzlar", "Recht"]),
    ("907-947", BOOK, "m:subject[@authority='rswk'][position()>1]/m:topic", ["Rede", "Quelle"]),
    ("334", BOOK, "m:physicalDescription/m:form[@type='material']", ["Druckschrift"]),
    ("037", BOOK, "m:language/m:languageTerm[@type='code'][@authority='rfc4646']", ["de"]),
    ("001", BOOK, "m:recordInfo/m:recordIdentifier[@source='library']", ["b1"]),
    ("544", BOOK, "m:location[1]/m:physicalLocation", ["Dt 9 Aa 14"]),
    ("free text", TYPED, "m:abstract", ["Frei"]),
    ("611-640", BOOK, origin("Verlag3"), ["Frankfurt", "Institut", "2010", "Digitale Ausg."]),
    ("619", BOOK, "*/m:dateCaptured[@encoding='w3cdtf']", ["2010"]),
    ("611a", EDITED, origin("Hersteller"), ["Göttingen", "Scanstelle", "[ca. 2011]", "Faks."]),
    ("617", EDITED, origin("Urheber"), ["Mainz", "Akademie", "[ca. 2011]", "Faks."]),
    ("634", BOOK, "m:identifier[@type='isbn'][@displayLabel]", ["978-3-16-148410-0"]),
    ("635", BOOK, "m:identifier[@type='issn'][@displayLabel]", ["0003-3804"]),
    ("646", BOOK, "m:location[2]/m:physicalLocation", ["Archiv, Rep. 1"]),
    ("646b", EDITED, "m:location/m:physicalLocation", ["Magazin, 4 A 1"]),
    ("647", BOOK, "m:note[@type='digital master']", ["Rechenzentrum"]),
    ("621", BOOK, "*[@type='series'][not(@displayLabel)]/*/m:title", ["Digitale Drucke"]),
    ("659", BOOK, "m:accessCondition", ["Gemeinfrei"]),
    ("653", BOOK, "m:physicalDescription[2]/m:form", ["TIFF, 400 dpi"]),
    ("637", BOOK, "m:physicalDescription[2]/m:extent", ["14 Bilder"]),
    (
        "655",
        BOOK,
        "m:location/m:url[@displayLabel='electronic resource'][@usage='primary display']",
        ["https://example.org/scan"],
    ),
    ("added: carrier", BOOK, "m:physicalDescription/m:form[@type='carrier'][1]", ["print"]),
    ("added: shelfmark", BOOK, "m:location/m:shelfLocator", ["Dt 9 Aa 14"]),
    ("added: language", BOOK, "m:language/*[@authority='iso639-2b']", ["ger"]),
    ("added: authority id", BOOK, "m:name/@valueURI", ["https://d-nb.info/gnd/118559230"]),
]


def found(description, path):
    nodes = mods_element(description).xpath(path, namespaces=NAMESPACES)
    return [node if isinstance(node, str) else node.text for node in nodes]


@pytest.mark.parametrize(
    ("description", "path", "expected"), [pytest.param(*row[1:], id=row[0]) for row in ROWS]
)
def test_row_of_the_table(description, path, expected):
    assert found(description, path) == expected


def test_a_translator_is_not_labelled_an_editor():
    translator = "m:name[m:role/m:roleTerm='trl']"
    assert found(EDITED, f"{translator}/m:namePart") == ["Vierter, Übersetzer"]
    assert found(EDITED, f"{translator}/@displayLabel") == []


def test_a_date_that_is_not_w3cdtf_does_not_claim_to_be():
    assert found(EDITED, "*/*[@encoding='w3cdtf']") == ["1780"]


def test_a_sort_number_that_is_no_integer_stays_out_of_the_order_attribute(tmp_path):
    volume = mab("001 v\n010 s\n089 Bd. 2a\n090 2,a", "u")
    assert found(volume, "m:part/@order") == []
    [back] = round_trip([volume], tmp_path)
    assert back.manifestation.part_of.sort_number == volume.manifestation.part_of.sort_number


def test_absent_data_leaves_no_empty_element():
    assert found(TYPED, "//*[not(*)][not(normalize-space())]") == []


def test_the_records_of_the_table_validate_and_come_back(tmp_path):
    descriptions = link_all([BOOK, EDITED, HONOURING, VOLUME, ARTICLE, TYPED])
    back = round_trip(descriptions, tmp_path)
    assert list(map(essentials, back)) == list(map(essentials, descriptions))
    kept = ("imprints", "identifiers", "series", "reproduction", "normalised_title", "title_entry")
    for before, after in zip(descriptions, back, strict=True):
        for attribute in (*kept, "host", "issued_with", "extent", "size", "edition"):
            assert getattr(after.manifestation, attribute) == getattr(
                before.manifestation, attribute
            )


def test_a_document_is_valid_on_its_own():
    document = mods_document(BOOK)
    assert document.startswith(b'<?xml version="1.0" encoding="UTF-8"?>')
    mods_schema().assertValid(etree.fromstring(document))


def test_a_collection_is_valid_and_written_a_record_at_a_time():
    mods_schema().assertValid(etree.fromstring(b"".join(mods_collection([BOOK, ARTICLE]))))
    endless = mods_collection(itertools.repeat(ARTICLE))
    assert b"".join(itertools.islice(endless, 3)).count(b"Ein Aufsatz") == 2
