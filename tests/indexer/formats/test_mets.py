from lxml import etree

from tests.indexer.formats.exports import mods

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
