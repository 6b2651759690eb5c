import re

import pytest
from lxml import etree

from tests.indexer.formats.exports import marcxml, mods

METS_2 = "http://www.loc.gov/METS/v2"
PAGES = '<structMap TYPE="PHYSICAL"><div><div><fptr FILEID="f"/></div></div></structMap>'


def document(divisions, rest=PAGES, **titles):
    sections = "".join(
        f'<dmdSec ID="{id}"><mdWrap><xmlData>{mods(id, title).decode()}</xmlData></mdWrap></dmdSec>'
        for id, title in titles.items()
    )
    return f'<mets>{sections}{rest}<structMap TYPE="LOGICAL">{divisions}</structMap></mets>'


def texts(record, *paths):
    root = etree.fromstring(record.xml)
    return [root.findtext("/".join("{*}" + step for step in path.split("/"))) for path in paths]


def test_the_book_is_the_record_and_not_its_chapter(reading):
    divisions = '<div TYPE="monograph" DMDID="book"><div TYPE="chapter" DMDID="one"/></div>'
    record = reading(document(divisions, one="Chapter", book="Book")).only
    assert texts(record, "titleInfo/title", "relatedItem") == ["Book", None]


def test_a_volume_gets_its_set_from_the_wrapper(reading):
    divisions = '<div TYPE="multivolume_work" DMDID="set"><div TYPE="volume" DMDID="v"/></div>'
    record = reading(document(divisions, set="Set", v="Volume")).only
    host = "relatedItem/titleInfo/title", "relatedItem/recordInfo/recordIdentifier"
    assert texts(record, "titleInfo/title", *host) == ["Volume", "Set", "set"]


def test_a_set_known_only_by_its_label(reading):
    divisions = '<div TYPE="periodical" LABEL="Blatt"><mptr/><div><div DMDID="v"/></div></div>'
    record = reading(document(divisions, v="Issue")).only
    assert texts(record, "titleInfo/title", "relatedItem/titleInfo/title") == ["Issue", "Blatt"]


def test_a_sets_own_file_describes_the_set(reading):
    divisions = '<div TYPE="MultiVolumeWork" DMDID="set"><div DMDID="v"><mptr/></div></div>'
    record = reading(document(divisions, rest="", set="Set", v="Volume")).only
    assert texts(record, "titleInfo/title") == ["Set"]


def test_the_viewers_address_becomes_the_books(reading):
    links = "<amdSec><links><presentation>https://example.org/1</presentation></links></amdSec>"
    record = reading(document('<div DMDID="book"/>', rest=links, book="Book")).only
    assert texts(record, "location/url") == ["https://example.org/1"]


def as_mets_2(text, group="", use=' USE="DESCRIPTIVE"'):
    """The same document, as the METS Editorial Board's guide converts it."""
    sections = "".join(re.findall(r"<dmdSec.*</dmdSec>", text, re.S))
    sections = sections.replace("<dmdSec", f"<md{use}").replace("</dmdSec", "</md")
    if group:
        sections = f"<mdGrp {group}>{sections}</mdGrp>"
    for links in re.findall(r"<amdSec>(.*)</amdSec>", text):
        sections += f'<md USE="PROVENANCE">{links}</md>'
    maps = "".join(re.findall(r"<structMap.*</structMap>", text)).replace('DMDID="', 'MDID="tech ')
    return f'<mets xmlns="{METS_2}"><mdSec>{sections}</mdSec><structSec>{maps}</structSec></mets>'


@pytest.mark.parametrize("options", [{}, {"use": ""}, {"use": "", "group": 'USE="DESCRIPTIVE"'}])
@pytest.mark.parametrize(
    ("divisions", "rest"),
    [
        ('<div TYPE="monograph" DMDID="v"><div TYPE="chapter" DMDID="set"/></div>', PAGES),
        ('<div TYPE="multivolume_work" DMDID="set"><div DMDID="v"><mptr/></div></div>', PAGES),
        ('<div TYPE="multivolume_work" DMDID="set"><div DMDID="v"><mptr/></div></div>', ""),
        (
            '<div DMDID="v"/>',
            "<amdSec><links><presentation>https://example.org/1</presentation></links></amdSec>",
        ),
    ],
)
def test_mets_2_gives_the_record_that_mets_1_gives(reading, divisions, rest, options):
    first = document(divisions, rest, set="Set", v="Volume")
    assert reading(as_mets_2(first, **options)).only == reading(first).only


def mets_2(sections, pointer=""):
    structure = f'<structSec><structMap><div MDID="{pointer}"/></structMap></structSec>'
    return f'<mets xmlns="{METS_2}"><mdSec>{sections}</mdSec>{structure}</mets>'


def entry(record, attributes=""):
    return f"<md {attributes}><mdWrap><xmlData>{record.decode()}</xmlData></mdWrap></md>"


@pytest.mark.parametrize(
    ("first", "pointer"),
    [
        (entry(mods("film", "Microfilm"), 'ID="s" USE="SOURCE"'), "s d"),
        (f'<mdGrp USE="ADMINISTRATIVE">{entry(mods("film", "Microfilm"))}</mdGrp>', ""),
        (f'<mdGrp ID="other">{entry(mods("one", "Chapter"))}</mdGrp>', "group"),
    ],
)
def test_mets_2_finds_the_books_description_among_other_metadata(reading, first, pointer):
    book = '<mdGrp ID="group">' + entry(mods("book", "Book"), 'ID="d"') + "</mdGrp>"
    assert texts(reading(mets_2(first + book, pointer)).only, "titleInfo/title") == ["Book"]


def test_mets_2_with_marc(reading):
    assert reading(mets_2(entry(marcxml("1", "Book")))).only == reading(marcxml("1", "Book")).only


def test_a_description_that_lies_elsewhere_is_named_as_the_cause(reading):
    assert "mdRef" in reading(mets_2('<md ID="d"><mdRef LOCREF="mods.xml"/></md>', "d")).refusal
