"""The sample catalogue is clean cataloguing, and its README tells the truth about it."""

import re

import pytest
from lxml import etree

import werkschau
from indexer.formats import Located, read
from indexer.mappings.authority import identify
from indexer.mappings.record_kinds import is_authority
from indexer.vocabulary.numbers import isbn13
from tests.needs import ROOT
from tests.webapp.exports.corpus import linked, mods_schema

SAMPLE = ROOT / "sample_data"
EXPORTS = sorted(path for path in SAMPLE.iterdir() if path.name != "README.md")


@pytest.fixture(scope="module")
def descriptions():
    return linked(EXPORTS)


@pytest.fixture(scope="module")
def catalog(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sample")
    assert not werkschau.index_files(folder, [SAMPLE]).problems
    with werkschau.open_catalog(folder) as opened:
        yield opened


def test_every_record_is_read_and_has_an_id_of_its_own(descriptions):
    found = list(read(EXPORTS))
    assert all(isinstance(record, Located) for record in found)
    authorities = {identify(each.record) for each in found if is_authority(each.record)}
    assert len(descriptions) + len(authorities) == len(found)
    readme = (SAMPLE / "README.md").read_text(encoding="utf-8")
    assert f"{len(descriptions)} records" in readme and f"{len(authorities)} authority" in readme
    assert {d.record.format for d in descriptions} == {"mab", "marc", "mods", "sheet"}


def test_every_record_has_title_language_and_carrier(descriptions):
    for description in descriptions:
        assert description.title and description.expression.languages, description.key
        assert "unknown" not in description.manifestation.carriers, description.key


def test_isbns_are_valid_and_differ(descriptions):
    numbers = [n for d in descriptions for n in d.manifestation.identifiers if n.scheme == "isbn"]
    assert len({isbn13(number.value) for number in numbers} - {""}) == len(numbers) > 20


def test_links_lead_to_example_org(descriptions):
    urls = [link.url for d in descriptions for link in d.manifestation.links]
    assert {re.split("/+", url)[1] for url in urls} == {"example.org"}


def test_volumes_find_their_sets(descriptions):
    volumes = [d.manifestation.part_of for d in descriptions if d.manifestation.part_of]
    assert len(volumes) == 5
    assert all(volume.ancestors for volume in volumes)


def test_the_czech_amerika_has_its_translator_and_a_copy(descriptions):
    [czech] = [d for d in descriptions if d.title == "Nezvěstný"]
    assert czech.work.uniform_title.text == "Amerika"
    assert [agent.name for agent in czech.expression.contributors] == ["Čermák, Josef"]
    assert czech.items[0].library and czech.items[0].shelfmark


def test_the_mods_is_valid():
    mods_schema().assertValid(etree.parse(SAMPLE / "digitised.mods.xml"))


@pytest.mark.parametrize(
    ("query", "title", "languages"),
    [
        ("Nezvestny", "Amerika", {"ger", "eng", "fre", "cze"}),
        ("Propast Zapada", "Der Untergang des Abendlandes", {"ger", "srp"}),
        ("profumo", "Das Parfum", {"ger", "eng", "fre", "spa", "ita"}),
    ],
)
def test_a_translation_leads_to_its_work(catalog, query, title, languages):
    [hit] = catalog.search(query)["works"]
    versions = catalog.work(hit["id"])["expressions"]
    assert hit["title"] == title
    assert {code for version in versions for code in version["languages"]} == languages


@pytest.mark.parametrize(
    ("query", "title"),
    [
        ("Оруэлл", "Nineteen eighty-four"),
        ("Blaszany bębenek", "Die Blechtrommel"),
        ("Gdańsk", "Die Blechtrommel"),
        ("Händlerfamilie", "Buddenbrooks"),
    ],
)
def test_a_form_that_only_an_authority_record_has_finds_the_work(catalog, query, title):
    assert title in [hit["title"] for hit in catalog.search(query)["works"]]
