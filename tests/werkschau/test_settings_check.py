import re
import shutil

import pytest

import werkschau
from indexer.query.doubts import records
from tests.needs import ROOT
from tests.webapp.sites import index_records, marc
from werkschau.settings_check import doubtful_settings

MAB = "### 00001nM2.01200024      h\n001 m1\n088 \x1faDE-3\x1fbKeller\x1fcK 1\n331 Ein Buch\n\n"
MODS = """<mods><titleInfo><title>Ein Heft</title></titleInfo><location><holdingSimple>
<copyInformation><subLocation>Bücher &amp; Karten</subLocation><shelfLocator>H 1</shelfLocator>
</copyInformation></holdingSimple></location></mods>"""


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("doubts") / "catalog"
    books = [
        marc("1", "245 10 $aDas Magazin", "852    $aDE-1$cMagazin 2$hA 1"),
        marc("2", "245 10 $aNachsommer", "852    $aDE-2$cGiftschrank$hB 2"),
        marc("3", "245 10 $aWitiko", "949    $lDienstbibliothek$sC 3"),
    ]
    index_records(folder, books)
    for source, text in (("mab", MAB), ("mods", MODS), ("gifts", "Titel;Jahr\nFaust;1808\n")):
        (export := folder.parent / source).write_text(text, encoding="utf-8")
        werkschau.index_files(folder, [export], source=source, workers=1)
    return folder


@pytest.fixture
def folder(built, tmp_path):
    return shutil.copytree(built, tmp_path / "catalog")


@pytest.fixture
def doubts(folder):
    def check(settings, files=None, **options):
        (folder / "werkschau.toml").write_text(settings, encoding="utf-8")
        for name, text in (files or {}).items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        found = doubtful_settings(folder, **options)
        assert all(doubt.startswith(f"{folder / 'werkschau.toml'}: ") for doubt in found)
        return [doubt.partition("werkschau.toml: ")[2] for doubt in found]

    return check


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ("[sources.Main]", r'sources.Main: .*no record\. Did you mean "main"\?'),
        ('[sources.mian]\nsuppress_locations = ["x"]', r'sources.mian: .*hides nothing.*"main"'),
        ("[sources.ebooks]", 'sources.ebooks: .*still to be loaded.* "gifts", "mab", "main"'),
        ("[sources.main]\n[sources.main2]", "sources.main2: .*still to be loaded"),
        ('site.our_libraries = ["DE1"]', r'site.our_libraries: .*"DE1".*first.*mean "DE-1"'),
        (
            'site = {our_libraries = ["de-2"], only_our_copies = true}',
            'site.our_libraries: .*hides the copies.*mean "DE-2"',
        ),
        (
            'site.our_libraries = ["Zentrale"]\nlibraries.DE-1 = "Zentrale"',
            'site.our_libraries: .*Write its siglum, "DE-1"',
        ),
        ("site.only_our_copies = true", "site.only_our_copies: .*all libraries are shown"),
        ('libraries."DE 1" = "Zentrale"', 'libraries."DE 1": .*"Zentrale".*mean "DE-1"'),
        (
            "[libraries]\n" + "".join(f'other{n} = "x"\n' for n in range(2000)),
            'libraries: .*"other4" and 1,995 more',
        ),
        (
            'sources.main.suppress_fields = [{tag = "852b"}]',
            'sources.main.suppress_fields: .*"852b" hides no record.*write "852"',
        ),
        ('sources.main.copy_fields = [{tag = "852b"}]', '.*copy_fields: .*"852b".*three char'),
        ('sources.main.copy_fields = [{tag = "994"}]', '.*"994" gives no copies'),
        ('sources.main.copy_fields = [{tag = "949", location = "$"}]', r'.*"\$" is not the code'),
        ('sources.main.suppress_fields = [{tag = "008", subfield = "a"}]', ".*no subfields"),
        ('sources.main.suppress_fields = [{tag = "LDR"}]', ".*the leader is not a field"),
        ('sources.mab.suppress_fields = [{tag = "sta"}]', '.*write "STA"'),
        ('sources.mods.suppress_fields = [{tag = "942"}]', ".*a path in MODS begins"),
        ('sources.mods.suppress_fields = [{tag = "mods/note"}]', ".*a path in MODS begins"),
        ('sources.mods.copy_fields = [{tag = "extension/item"}]', ".*gives no copies"),
        ('sources.main.suppress_fields = [{tag = "note"}]', ".*three characters"),
        ('sources.main.suppress_locations = ["Magazin\xa03"]', r'.*"Magazin\\u00a03"'),
        ('sources.gifts.suppress_fields = [{tag = "Jahr"}]', '.*a sheet has the tag "year"'),
        ('sources.gifts.suppress_fields = [{tag = "942"}]', ".*no such column"),
        (
            'sources.main.suppress_locations = ["Giftschrank", "Giftschrnak"]',
            'sources.main.suppress_locations: .*"Giftschrnak" hides nothing, .* library.$',
        ),
        ('sources.main.suppress_locations = ["Magazin"]', '.*"Magazin".*mean "Magazin 2"'),
        ('sources.main.suppress_locations = ["Nachsommer"]', '.*"Nachsommer"'),
        ('sources.mab.suppress_locations = ["Giftschrank"]', 'sources.mab.*"Giftschrank"'),
        (
            'sources.main.record_url = "https://example.org/{ID}"',
            r"sources.main.record_url: \{ID\} is no placeholder.*mean \{id\}\?",
        ),
        ('sources.main.record_url = "https://example.org/{{id}}"', r".*\{\{id\}\} is no"),
        ('sources.main.record_url = "https://example.org/${id}"', r".*\$\{id\} is no"),
        ('sources.main.record_url = "https://example.org/%7Bid%7D"', r".*mean \{id\}"),
        ('sources.main.record_url = "https://example.org/{id"', r".*mean \{id\}"),
        ('sources.main.record_url = "https://example.org/ID"', ".*link to the same page"),
        ('sources.main.availability_url = "https://example.org/{ppn}"', r".*can have \{id\}, "),
        ('site.mistakes_to = "https://example.org/{title}"', r"site.mistakes_to: .*\{id\}, \{url"),
        ('site.proxy_prefix = "https://example.org/{URL}"', r"site.proxy_prefix: .*mean \{url\}"),
        ('site.logo = "logo.png"', "site.logo: .*logo.png is not a file, so the site shows no"),
        (f'site.logo = "{"x" * 300}.png"', "site.logo: .*no logo"),
        ('site.templates = "own"', "site.templates: .*own is not a folder"),
    ],
    ids=lambda text: text[:50],
)
def test_a_setting_that_cannot_be_meant_is_named(doubts, settings, expected):
    (doubt,) = doubts(settings)
    assert re.match(expected, doubt), doubt


@pytest.mark.parametrize(
    "settings",
    [
        'site.our_libraries = ["DE-1", "DE-3"]\nlibraries.DE-2 = "Zweigstelle"',
        'site.our_libraries = ["DE-9"]\nsources.gifts.library = "DE-9"',
        'sources.main.suppress_locations = ["GIFTSCHRANK", "magazin 2"]',
        'sources.mab.suppress_locations = ["Keller", "DE-3"]',
        """sources.mods.suppress_fields = [{tag = "note[@type='x']", subfield = "@type"}]""",
        'sources.mods.copy_fields = [{tag = "location/holdingSimple/copyInformation"}]',
        'sources.gifts.suppress_fields = [{tag = "shelfmark"}]',
        'sources.mods.suppress_locations = ["BÜCHER & Karten"]',
        'sources.main.suppress_fields = [{tag = "942", subfield = "n"}, {tag = "STA"}]',
        'sources.gifts.suppress_fields = [{tag = "year", value = "1808"}]',
        'sources.main.availability_url = "https://example.org/account"',
        """sources.main.record_url = 'https://example.org/?q={"id":{id}}&fq={!term}{isbn}'""",
        'site.mistakes_to = "mistakes@example.org"',
    ],
)
def test_a_setting_that_can_be_meant_is_not(doubts, settings):
    assert doubts(settings) == []


def test_the_manuals_examples_raise_no_doubt(doubts, folder):
    pages = [page.read_text(encoding="utf-8") for page in ROOT.glob("docs/*.md")]
    examples = [e for page in pages for e in re.findall(r"```toml\n(.*?)```", page, re.S)]
    examples = [e for e in examples if re.search(r"^\[(site|solr|sources\.main)\]", e, re.M)]
    assert len(examples) >= 3
    assert [doubt for example in examples for doubt in doubts(example)] == []


def test_a_location_is_known_though_its_copies_are_hidden(doubts, folder):
    settings = 'sources.new.suppress_locations = ["Turm"]'
    assert len(doubts(settings)) == 1
    index_records(folder, [marc("9", "245 10 $aAbdias", "852    $aDE-1$cTurm$hT 1")], "new")
    assert doubts(settings) == []


def test_a_tag_need_only_suit_one_of_a_sources_formats(doubts, folder):
    (sheet := folder.parent / "sheet.csv").write_text("Titel\nFaust\n")
    werkschau.index_files(folder, [sheet], workers=1)
    assert doubts('sources.main.suppress_fields = [{tag = "year", value = "1900"}]') == []


def test_a_large_source_is_searched_only_by_a_thorough_check(doubts, monkeypatch):
    monkeypatch.setattr(records, "ALWAYS_SEARCHED", 2)
    settings = '[sources.main]\nsuppress_locations = ["Turm"]\nsuppress_fields = [{tag = "852b"}]'
    assert ["852b" in doubt for doubt in doubts(settings)] == [True]
    assert ["Turm" in doubt for doubt in doubts(settings, thorough=True)] == [False, True]


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        (
            {"base.html": '{% extends "werkschau/bse.html" %}'},
            'base.html, line 1: there is no template "werkschau/bse.html". Did you mean '
            '"werkschau/base.html"?',
        ),
        ({"base.html": '{% extends "base.html" %}'}, "base.html, line 1: the template extends its"),
        (
            {"base.html": '{% extends "a.html" %}', "a.html": '{% extends "base.html" %}'},
            "a.html, line 1: the template extends itself",
        ),
        (
            {"start.html": '{% include "a/b.j2" %}', "a/b.j2": '\n{% import "c.html" as c %}'},
            'b.j2, line 2: there is no template "c.html"',
        ),
        ({"start.html": '{% from "../x" import y %}'}, 'there is no template "../x"'),
        ({"parts/lists.html": "\n\n{% macro %}"}, "lists.html, line 3: "),
        ({"robots.txt": "{{ 1 | nonsense }}"}, "robots.txt, line 1: No filter named 'nonsense'"),
        ({"start.html": b"\xff\xfe\x00"}, "start.html cannot be read"),
        ({"Start.htm": "Hello"}, 'so it is not used. Did you mean "start.html"?'),
        ({"hits.html": "Hello"}, 'Did you mean "parts/hits.html"?'),
    ],
)
def test_a_template_that_does_not_load_is_named(doubts, files, expected):
    (doubt,) = doubts('site.templates = "own"', {f"own/{n}": text for n, text in files.items()})
    assert doubt.startswith("site.templates: ")
    assert expected in doubt


def test_sound_templates_raise_no_doubt(doubts):
    manual = (ROOT / "docs/site.md").read_text(encoding="utf-8")
    files = {
        "own/base.html": re.search(r"```jinja\n(.*?)```", manual, re.S)[1],
        "own/start.html": '{% extends "base.html" %}{% include "news.html" ignore missing %}'
        '{% include ["winter.html", "hours.html"] %}{% from "parts/lists.html" import pages %}',
        "own/hours.html": "Geöffnet{% if false %}{% include 'hours.html' %}{% endif %}".encode(
            "cp1252"
        ),
        "own/README.txt": "{% not a template",
        "own/static/start.html": "{% nor this",
    }
    assert doubts('site.templates = "own"', files) == []


@pytest.mark.parametrize("damage", ["index", "records.sqlite", "garbled store", "empty tables"])
def test_an_unusable_catalogue_is_left_to_others_to_report(doubts, folder, damage):
    if damage == "index":
        shutil.rmtree(folder / "index")
    elif damage == "records.sqlite":
        (folder / damage).unlink()
    else:
        for path in folder.glob("records.sqlite" if "store" in damage else "index/*/tables/*"):
            path.write_bytes(b"no database" * 100 * ("store" in damage))
    settings = 'site = {our_libraries = ["DE-1"], logo = "logo.png"}\n[sources.main]'
    assert [doubt.partition(":")[0] for doubt in doubts(settings)] == ["site.logo"]


def test_a_file_that_notepad_has_misnamed(folder):
    (folder / "werkschau.toml.txt").write_text("[site]")
    (doubt,) = doubtful_settings(folder)
    assert doubt.endswith("Rename it to werkschau.toml.")


@pytest.mark.parametrize(
    ("line", "cause"),
    [("name =\xa0'x'", "no-break space"), ("name = “x”", "left double quotation mark")],
)
def test_a_character_that_a_word_processor_put_in_is_named(folder, line, cause):
    (folder / "werkschau.toml").write_text(f"[site]\n{line}", encoding="utf-8")
    with pytest.raises(werkschau.SettingsError, match=f"line 2.*{cause}"):
        werkschau.open_catalog(folder)


def test_invalid_settings_are_left_to_others_to_report(doubts):
    assert doubts("[site") == []
