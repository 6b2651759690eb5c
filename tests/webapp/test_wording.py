"""A library's own .po files. The French, Polish and Arabic are model-written."""

import re
from datetime import date
from io import BytesIO

import pytest
from babel import Locale
from babel.messages.pofile import read_po
from iso639 import iter_langs

from indexer.settings import Settings
from indexer.vocabulary.languages import from_code
from indexer.vocabulary.roles import ENGLISH_NAMES
from tests.webapp.crawling import crawl
from tests.webapp.sites import index_records, marc, page, text, texts, visiting, work_url
from tests.werkschau.operating import Library
from webapp import i18n
from webapp.labels import language_name, language_tag, role_name
from webapp.wording.languages import SiteLanguages

RECORDS = [marc("1", "245 10 $aWitiko", "852    $aDE-1$hW 1")]
ADVANCED = 'msgid "Advanced search"\nmsgstr "{}"\n\n'
COPIES = 'msgid "{n} copy"\nmsgid_plural "{n} copies"\n'


def write(folder, name, content):
    folder.mkdir(exist_ok=True)
    (folder / name).write_text(content, encoding="utf-8")


def first_link(client, url="/", **options):
    return texts(page(client, url, **options), ".masthead nav a")[0]


def test_a_third_language_works_from_a_file_alone(site, folder):
    write(folder, "fr.po", ADVANCED.format("Recherche <avancée>"))
    labels = '[libraries]\nDE-1 = { en = "Main Library", fr = "Bibliothèque centrale" }'
    client = site(RECORDS, f'[site]\nlanguage = "fr"\n{labels}')
    response = client.get("/search?q=witiko", headers={"Accept-Language": "it"})
    assert response.headers["content-language"] == "fr"
    assert '<html lang="fr">' in response.text
    assert "Bibliothèque centrale" in response.text
    assert "allemand" in response.text
    assert first_link(client) == "Recherche <avancée>"
    assert first_link(client, headers={"Accept-Language": "de"}) == "Erweiterte Suche"
    assert texts(page(client, "/?lang=fr"), ".languages a") == ["English", "Deutsch", "Français"]
    assert dict(client.cookies) == {"lang": "fr"}
    assert "Main Library" in text(page(client, "/search?q=witiko&lang=de"))


def test_two_catalogues_do_not_share_their_wording(tmp_path):
    own, plain = (index_records(tmp_path / name, RECORDS) for name in ("own", "plain"))
    names = 'msgctxt "language"\nmsgid "German"\nmsgstr "Hochdeutsch"\n'
    write(own, "de.po", ADVANCED.format("Profisuche") + names)
    with visiting(own) as one, visiting(plain) as other:
        pages = [page(client, "/search?q=witiko&lang=de") for client in (other, one, other)]
    assert [texts(each, ".masthead nav a")[0][:5] for each in pages] == ["Erwei", "Profi", "Erwei"]
    assert ["Hochdeutsch" in text(each) for each in pages] == [False, True, False]
    assert texts(pages[1], ".masthead nav a")[1:] == texts(pages[0], ".masthead nav a")[1:]
    assert not pages[1].cssselect(".languages")


def test_a_running_site_follows_the_files(site, folder):
    client = site(RECORDS)
    known = {"If-None-Match": client.get("/").headers["etag"]}
    write(folder, "en.po", ADVANCED.format("More options"))
    assert first_link(client, headers=known) == "More options"
    (folder / "en.po").unlink()
    assert first_link(client) == "Advanced search"


def test_a_regional_file_falls_back_on_its_language(site, folder):
    write(folder, "de_CH.po", ADVANCED.format("Grosse Suche"))
    client = site(RECORDS)
    swiss = page(client, "/", headers={"Accept-Language": "de-CH"})
    assert (swiss.get("lang"), texts(swiss, ".masthead nav a")[0]) == ("de-CH", "Grosse Suche")
    assert texts(swiss, ".skip")[0] == texts(page(client, "/?lang=de"), ".skip")[0]
    assert first_link(client, headers={"Accept-Language": "de-AT"}) == "Erweiterte Suche"


def test_plurals_dates_and_numbers_are_the_languages_own(folder):
    forms = ("jeden egzemplarz", "{n} egzemplarze", "{n} egzemplarzy")
    write(folder, "pl.po", COPIES + "".join(f'msgstr[{n}] "{f}"\n' for n, f in enumerate(forms)))
    polish = SiteLanguages(folder, Settings()).locales["pl"]
    said = [i18n.counted("{n} copy", "{n} copies", n, polish) for n in (1, 22, 12_000)]
    assert said == ["jeden egzemplarz", "22 egzemplarze", "12\xa0000 egzemplarzy"]
    assert i18n.counted("{n} edition", "{n} editions", 5, polish) == "5 editions"
    assert i18n.day_name(date(2024, 10, 3), polish) == "3\xa0paź\xa02024"


@pytest.mark.parametrize(
    ("entry", "line", "reason"),
    [
        ('msgid "Close"\nmsgstr "Fermer', 2, 'between two "'),
        ('msgid "Close"\nmsgstr “Fermer”', 2, 'between two "'),
        ('msgid "Close"\nmsgtsr "Fermer"', 2, "must begin with msgid"),
        ('msgid "Close"', 1, "must have msgid and then msgstr"),
        ('msgid "Line {n}"\nmsgstr "Ligne {nr}"', 2, "{nr} is no placeholder"),
        ('msgid "Line {n}"\nmsgstr "Ligne %d"', 2, "{n} is missing"),
        ('msgid "Line {n}"\nmsgstr "{n} {n.real}"', 2, "A brace belongs to no placeholder"),
        ('msgid "Line {n}"\nmsgstr "Ligne {n"', 2, "A brace belongs to no placeholder"),
        (COPIES + 'msgstr[0] "un"', 1, "msgstr[0] to msgstr[2]"),
        (COPIES + 'msgstr[0] "un"\nmsgstr[1] "{x}"\nmsgstr[2] "c"', 4, "{x} is no placeholder"),
        ('msgid ""\nmsgstr "Plural-Forms: nplurals=2; plural=1/n;"', 1, "no valid rule"),
        ('msgid "Clos"\nmsgstr "Fermer"', 1, 'Did you mean "Close"?'),
        ('msgid "Manuscript"\nmsgstr "Manuscrit"', 1, "needs the line msgctxt"),
        ('msgid "Close"\nmsgstr "a"\nmsgid "Close"\nmsgstr "b"', 3, "Line 1 has this msgid"),
    ],
)
def test_a_broken_entry_is_named_and_costs_only_itself(folder, entry, line, reason):
    write(folder, "fr.po", f"{entry}\n\n{ADVANCED.format('Recherche')}")
    languages = SiteLanguages(folder, Settings())
    [fault] = languages.faults
    assert fault.startswith(f"{folder / 'fr.po'}, line {line}: ")
    assert reason in fault
    _ = i18n.translator(languages.locales["fr"])
    assert (_("Advanced search"), _("Line {n}")) == ("Recherche", "Line {n}")


@pytest.mark.parametrize(
    ("name", "reason"),
    [("french.po", "no code of a language"), ("fre.po", "is fr"), ("fr.po.txt", "end in .po")],
)
def test_a_misnamed_file_is_named(folder, name, reason):
    write(folder, name, ADVANCED.format("Recherche"))
    languages = SiteLanguages(folder, Settings())
    assert (list(languages.locales), reason in languages.faults[0]) == (["en", "de"], True)


def test_faults_are_told_and_take_no_page_down(site, folder, tmp_path, caplog):
    write(folder, "de.po", 'msgid "Line {n}"\nmsgstr "Zeile {nr}"\n')
    (folder / "it.po").write_bytes(bytes(range(256)))
    client = site(RECORDS, '[site]\nlanguage = "it"')
    assert "Zeile 1" in client.get("/advanced?lang=de").text
    assert page(client, "/?lang=it", headers={"Cookie": "lang=it"}).get("lang") == "en"
    for told in (caplog.text, Library(tmp_path).run("status").err):
        assert all(each in told for each in ("de.po, line 2", "it.po, line 1", "site.language"))


def test_the_command_writes_a_template_and_later_adds_only_what_is_missing(tmp_path):
    library = Library(tmp_path)
    path = index_records(library.catalog, RECORDS) / "pl.po"
    assert library.run("language", "pl").status == 0
    template = read_po(BytesIO(path.read_bytes()), abort_invalid=True)
    assert template.get("{n} copy").string == ("", "", "")
    assert template.get("Slavic languages", "language") and template.get("translator", "role")
    languages = SiteLanguages(library.catalog, Settings())
    assert (list(languages.locales), languages.faults) == (["en", "de"], [])

    path.write_text(ADVANCED.format("Wyszukiwanie"), encoding="utf-16")
    library.run("language", "pl")
    completed = read_po(BytesIO(path.read_bytes()), abort_invalid=True)
    assert len(completed) == len(template)
    assert completed.get("Advanced search").string == "Wyszukiwanie"
    assert "an entry for every text" in library.run("language", "pl").out
    assert library.run("language", "polish").status == 2
    library.run("backup", tmp_path / "backup")
    assert (tmp_path / "backup/pl.po").read_bytes() == path.read_bytes()


@pytest.mark.parametrize(("code", "direction"), [("ar", "rtl"), ("grc", None)])
def test_every_kind_of_page_in_a_whole_translation(site, folder, tmp_path, code, direction):
    client = site()
    Library(tmp_path).run("language", code)
    filled = re.sub(
        r'^(msgid(?:_plural)? "(.+)"\n)((?:msgstr.* ""\n)+)',
        lambda found: found[1] + found[3].replace('""', f'"ع{found[2]}"'),
        (folder / f"{code}.po").read_text(encoding="utf-8"),
        flags=re.MULTILINE,
    )
    write(folder, f"{code}.po", filled)
    assert SiteLanguages(folder, Settings()).faults == []
    client.headers["Accept-Language"] = code
    assert (page(client, "/").get("dir"), first_link(client)) == (direction, "عAdvanced search")
    work = work_url(client, 100004)
    starts = ["/search?q=kafka", "/search?q=blechtromel", "/records/main/100030", "/advanced"]
    starts += [work, f"{work}/why", "/sets/main/100030", "/browse/name", "/api/search?q=kafka"]
    for url, response in crawl(client, starts, 20):
        assert response.status_code == 200, url
        assert "-x-" not in response.text + str(response.headers).replace("x-content", ""), url


def test_every_marc_language_has_a_german_name():
    codes = {language.pt2b for language in iter_langs()} - {""} | {"hbs"}
    withdrawn = "cam esp eth far fri gae gag gal gua int iri kus lan lap max mla mol sao scc scr"
    codes |= set(map(from_code, f"{withdrawn} sho snh sso swz tag taj tar tsw".split()))
    assert len(codes) > 480
    by_cldr = Locale("de").languages
    others = [code for code in codes if (language_tag(code) or code) not in by_cldr]
    assert [code for code in others if language_name(code, "de") == language_name(code, "en")] == []
    assert language_name("sla", "de") == "Slawische Sprachen"


def test_every_role_code_has_a_german_name():
    alike = {code for code in ENGLISH_NAMES if role_name(code, "de") == role_name(code, "en")}
    assert alike == {"djo"}
    assert role_name("zzz", "de") == role_name("oth", "de")
