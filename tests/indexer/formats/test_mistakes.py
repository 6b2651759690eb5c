import pytest

from tests.indexer.formats.exports import MAB_LEADER, harvested, iso2709, marc, zipped

UNIMARC = iso2709(
    [
        ("001", "1"),
        ("100", "  \x1fa19980101d1998    m  y0frey50      ba"),
        ("200", "1 \x1faLa tour"),
    ],
    leader="00000nam0 2200000   450 ",
)


def xml_record(tag):
    return f'<record><datafield tag="{tag}"><subfield code="a">A</subfield></datafield></record>'


@pytest.mark.parametrize(
    ("data", "named"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n", "empty"),
        (b"%PDF-1.7\n", "PDF"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", ".xls"),
        (zipped({"word/document.xml": b""}), "Word"),
        (zipped({}), "no files"),
        ("<!DOCTYPE html><html><title>502 Bad Gateway</title>", 'HTML page ("502 Bad Gateway")'),
        ("003@ \x1f0123\x1e021A \x1faDer Turm\x1e\n", "PICA"),
        ("003@ $0123\n021A $aDer Turm\n", "PICA"),
        ("0500 Aau\n1100 1998\n4000 Der @Turm\n", "PICA"),
        (xml_record("021A"), "PICA"),
        (UNIMARC, "UNIMARC"),
        (UNIMARC * 20000, "UNIMARC"),
        (xml_record("200"), "UNIMARC"),
        ('<datensatz><feld nr="0331" ind="001">A</feld></datensatz>', "SISIS"),
        (
            '<OAI-PMH><error code="badArgument">No set</error></OAI-PMH>',
            "OAI-PMH error response (badArgument: No set)",
        ),
        ("<OAI-PMH><Identify/></OAI-PMH>", "<Identify>"),
        (
            "<searchRetrieveResponse><diagnostics><diagnostic><message>Bad query</message>"
            "</diagnostic></diagnostics></searchRetrieveResponse>",
            "SRU error response (Bad query)",
        ),
        (harvested("1", b"<dc><title>A</title></dc>"), "Dublin Core"),
        (iso2709([("001", " 1"), ("331", " A")], MAB_LEADER), "MAB2 with an ISO 2709 directory"),
        ("<rss><channel/></rss>", "<rss>"),
        ('{"error": "not found"}', "JSON"),
        ("Dear colleagues,\nthe export follows.\n", "not MAB2, MARC 21 or MODS"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_mistake_is_called_by_its_name(reading, data, named):
    assert named in reading(data).refusal


def test_unimarc_among_marc21_is_rejected_alone(reading):
    result = reading(UNIMARC + marc("2", "B"))
    assert (result.titles, result.scopes) == (["B"], ["record"])
    assert "UNIMARC" in result.problems[0].reason


def test_marc21_holdings_are_not_taken_for_unimarc(reading):
    holdings = iso2709([("001", "h"), ("004", "1"), ("852", "  \x1fhA 1")])
    assert reading(holdings).only.format == "marc"
