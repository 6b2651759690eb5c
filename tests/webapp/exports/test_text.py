"""Record text stays text in every export."""

import json
import re
from types import UnionType
from typing import Literal, get_args, get_origin, get_type_hints
from urllib.parse import parse_qsl

import pytest
from lxml import etree
from msgspec.structs import replace

from indexer.model.description import Agent, Description, Value
from tests.webapp.exports.corpus import from_latex, mods_schema, read_back_bibtex, read_back_ris
from webapp.exports import bibtex, coins, csl_json, dublin_core_element, mods_document, ris
from webapp.exports.styles import formatted_citations
from webapp.exports.text import language_tag, one_line, web_address

HOSTILE = (
    "<i>x</i> ]]> &amp; \"a\" 'b' }{{ \\input % $ # _ ~ ^ and , @book{y,\r\nER  - \nTY  - JOUR"
    "\x00\x1b\x7f\u2028\ud800\uffff end\\"
)
AS_TEXT = "<i>x</i> ]]> &amp; \"a\" 'b' }{{ \\input % $ # _ ~ ^ and , @book{y, ER - TY - JOUR end\\"


def filled(kind):
    """A value of this type with the hostile text in every string of it."""
    if kind is str:
        return HOSTILE
    if get_origin(kind) is Literal:
        return get_args(kind)[0]
    if get_origin(kind) is tuple:
        return (filled(get_args(kind)[0]),)
    if get_origin(kind) is UnionType:
        inner = get_args(kind)[0]
        return None if inner is Description else filled(inner)
    if issubclass(kind, Value):
        return kind(**{name: filled(hint) for name, hint in get_type_hints(kind).items()})
    return {int: 1999, bool: True}[kind]


RECORD = filled(Description)
RECORD = replace(RECORD, manifestation=replace(RECORD.manifestation, part_of=None))
TITLE = f"{AS_TEXT}. {AS_TEXT}, {AS_TEXT}: {AS_TEXT}"
URL = 'https://example.org/}{"\n<>\\%'


def test_one_line():
    assert one_line(HOSTILE) == AS_TEXT


def test_mods():
    mods = etree.fromstring(mods_document(filled(Description)))
    assert mods.findtext("{*}titleInfo/{*}title") == AS_TEXT
    assert mods.findtext("{*}location/{*}shelfLocator") == AS_TEXT
    mods_schema().assertValid(mods)


def test_dublin_core():
    record = etree.fromstring(etree.tostring(dublin_core_element(RECORD)))
    assert record.findtext("{*}title") == TITLE


def test_ris():
    [entry] = read_back_ris([RECORD])
    assert (entry["title"], entry["abstract"]) == (TITLE, AS_TEXT)
    assert entry["authors"] == [AS_TEXT.replace(",", "") + ","]
    lines = ris(RECORD, URL).splitlines()[:-1]
    assert all(re.match(r"[A-Z][A-Z0-9]  - ", line) for line in lines)
    assert [line[:2] for line in lines if line[:2] in ("TY", "ER")] == ["TY", "ER"]


def test_bibtex():
    [entry] = read_back_bibtex([RECORD])
    assert from_latex(entry.fields["title"]) == TITLE
    assert from_latex(entry.fields["publisher"]) == AS_TEXT
    assert [from_latex(str(person)) for person in entry.persons["author"]] == [AS_TEXT]
    written = bibtex(RECORD, URL)
    assert "\\input" not in written
    assert "url = {https://example.org/%7D%7B%22%20%3C%3E%5C%25}," in written


def test_csl_json():
    item = json.loads(json.dumps(csl_json(RECORD), ensure_ascii=False).encode())
    assert "<i>" not in item["title"]
    assert item["title"].replace("\u2060", "") == TITLE


def test_a_formatted_citation():
    marked = replace(RECORD, work=replace(RECORD.work, creators=(Agent("A\ufdd0B", "body"),)))
    for citation in formatted_citations(marked, "en"):
        assert citation.runs[0].text.startswith("AB")
        assert not citation.runs[0].is_italic
        assert "<i>x</i> ]]> &amp;" in citation.text


def test_coins():
    assert re.fullmatch(r"[\w%&=.~-]+", coins(RECORD), re.ASCII)
    assert dict(parse_qsl(coins(RECORD)))["rft.atitle"] == TITLE


@pytest.mark.parametrize(
    ("url", "expected"),
    [
        ("https://example.org/a?b=[1]&c=50%#x#y", "https://example.org/a?b=%5B1%5D&c=50%25#x%23y"),
        ("http://example.org:8080/ä%20", "http://example.org:8080/%C3%A4%20"),
        ("http:/example.org/a", "http://example.org/a"),
        ("javascript:alert(1)", ""),
        ("https://exa mple.org/", ""),
    ],
)
def test_web_address(url, expected):
    assert web_address(url) == expected


def test_language_tag():
    assert [language_tag(code) for code in ("ger", "grc", "mul")] == ["de", "grc", "mul"]
