"""A reader chooses a version on a work's page. The records are model-written."""

import pytest

from tests.webapp.sites import index_records, link, marc, page, text, texts, work_url

AUTHOR = "100 1  $aHalm, Ida"
ORIGINAL = "240 10 $aDer Salzweg"
OURS = '[site]\nour_libraries = ["DE-1"]\n'


def original(record_id, year, *fields):
    return marc(record_id, AUTHOR, "245 10 $aDer Salzweg", *fields, year=year)


def translation(record_id, year, language, title, translator, *fields):
    stated = (f"041 1  $a{language}$hger", ORIGINAL, f"245 10 $a{title}")
    named = f"700 1  $a{translator}$4trl"
    return marc(record_id, AUTHOR, *stated, named, *fields, year=year, language=language)


def in_four_languages():
    return [
        original("g1", 1950, "852    $aDE-1$hA 1"),
        original("g2", 1970, "852    $aDE-2$hB 1"),
        original("g3", 1990),
        translation("e1", 1960, "eng", "The salt road", "Frye, Wendell"),
        translation("e2", 1980, "eng", "The salt road", "Frye, Wendell", "852    $aDE-2$hB 2"),
        translation("e3", 2001, "eng", "Salt way", "Oakes, Nora", "856 40 $uhttps://e.org/s"),
        translation("f1", 1965, "fre", "La route du sel", "Roux, Anne"),
        translation("c1", 1999, "cze", "Solná cesta", "Novak, Jan"),
    ]


def listed(root):
    return [a.get("href").rpartition("/")[2] for a in root.cssselect(".edition > .title a")]


def test_the_versions_come_first_each_with_what_a_reader_chooses_by(site):
    client = site(in_four_languages(), OURS)
    work = page(client, work_url(client, "g1"))
    assert texts(work, "#editions h2") == ["8 editions in 5 versions"]
    assert texts(work, ".language > h3") == ["English", "German", "Czech", "French"]
    assert texts(work, ".version > summary")[:3] == [
        "Salt way, translated by Nora Oakes 2001 Print 1 edition Full text",
        "The salt road, translated by Wendell Frye 1960–1980 Print 2 editions In other libraries",
        "Der Salzweg, original text 1950–1990 Print 3 editions In the library",
    ]
    assert not work.cssselect(".version[open]")
    assert "Halm" not in text(work.get_element_by_id("editions"))


@pytest.mark.parametrize(
    ("headers", "leading"),
    [
        ({"Accept-Language": "fr-CH,de;q=0.8"}, ["Französisch", "Deutsch"]),
        ({"Accept-Language": "de"}, ["Deutsch", "Englisch"]),
        ({"Accept-Language": "pl,en;q=0.5"}, ["English", "German"]),
        ({"Accept-Language": "fr", "Cookie": "lang=en"}, ["English", "German"]),
    ],
)
def test_the_readers_own_language_and_the_original_lead(site, headers, leading):
    client = site(in_four_languages())
    assert (
        texts(page(client, work_url(client, "g1"), headers=headers), ".language > h3")[:2]
        == leading
    )


def test_a_cached_page_is_not_that_of_another_readers_language(site):
    client = site(in_four_languages())
    url = work_url(client, "g1")
    tags = {client.get(url, headers={"Accept-Language": t}).headers["etag"] for t in ("fr", "cs")}
    assert len(tags) == 2


def test_editions_that_one_can_get_come_first_or_all_by_year(site):
    client = site(in_four_languages(), OURS)
    work = page(client, work_url(client, "g1"))
    assert listed(work.cssselect(".version")[2]) == ["g1", "g2", "g3"]
    by_year = page(client, link(work, "By year"))
    assert listed(by_year) == ["e3", "c1", "g3", "e2", "g2", "f1", "e1", "g1"]
    assert texts(by_year, ".own-title")[1] == "Solná cesta Czech, translated by Jan Novak"


@pytest.mark.parametrize(
    ("settings", "held"), [("", "e3 e2 g2 g1"), ("only_our_copies = true", "e3 g1")]
)
def test_the_list_can_be_limited_to_editions_with_a_copy(site, settings, held):
    lost = original("lost", 2010, "952    $aDE-1$oA 9$11")
    theirs = original("theirs", 2011, "924 1  $bDE-2$khttps://e.org/campus")
    client = site([*in_four_languages(), lost, theirs], OURS + settings)
    work = page(client, work_url(client, "g1") + "?order=year")
    [choice] = work.cssselect("#facet-only a")
    assert text(choice) == f"With a copy or full text {len(held.split())}"
    assert listed(page(client, choice.get("href"))) == held.split()


def test_a_long_version_shows_its_newest_edition_at_once_and_leads_to_all(site):
    held = [original(f"r{n}", 1900 + n, f"852    $aDE-1$hA {n}") for n in range(50)]
    client = site([*held, original("newest", 2020), *in_four_languages()[3:]])
    work = page(client, work_url(client, "newest"))
    [german] = [each for each in work.cssselect(".version") if "original text" in text(each)]
    assert (len(listed(german)), listed(german)[-1]) == (10, "newest")
    alone = page(client, link(german, "All 51 editions"))
    assert len(listed(alone)) + len(listed(page(client, link(alone, "2", ".pager a")))) == 51
    assert len(page(client, link(alone, "Show all 56")).cssselect(".version")) == 5


def test_all_versions_are_listed_and_a_record_leads_to_its_own(site):
    names = [
        f"{first}{second}berg, Ute"
        for first in "BDFGHKL"
        for second in ("al", "orn", "ix", "ust", "eem", "yw")
    ]
    records = [translation(f"t{n}", 1950 + n, "eng", "Salt", name) for n, name in enumerate(names)]
    client = site([original("g", 1949), *records])
    assert len(page(client, work_url(client, "g")).cssselect(".version")) == 43
    own = page(client, "/records/main/t0").cssselect(".trail a")[1].get("href")
    assert listed(version := page(client, own)) == ["t0"]
    assert version.get_element_by_id(own.partition("#")[2]) is not None


@pytest.mark.parametrize("query", ["version=gone", "page=9"])
def test_an_outdated_address_still_shows_the_work(site, query):
    client = site(in_four_languages())
    assert len(listed(page(client, f"{work_url(client, 'g1')}?{query}"))) == 8


def test_volumes_of_an_absent_set_stand_by_their_year(site):
    volumes = [
        marc(f"v{n}", AUTHOR, f"245 10 $aDer Salzweg$nBand {n}", "773 08 $wabsent", year=2010 + n,
             leader="00000nam a2200000 cc4500")
        for n in (1, 2)
    ]  # fmt: skip
    client = site([original("old", 1950), original("new", 2020), *volumes])
    [hit] = client.get("/api/search?q=id:old").json()["works"]
    [version] = client.get(f"/api/works/{hit['id']}").json()["expressions"]
    assert [edition["id"] for edition in version["manifestations"]] == ["new", "v1", "v2", "old"]


def test_a_work_of_one_edition_stays_simple(site):
    client = site([original("1", 1950, "852    $aDE-1$hA 1", "520    $aKurz.")])
    work = page(client, work_url(client, 1))
    assert texts(work, ".edition .title, .shelfmark, .abstract") == [
        "Kurz.",
        "Halm, Ida: Der Salzweg",
        "A 1",
    ]
    assert not work.cssselect("#editions details, #editions .switch, #filters")


ENGLISH = "The carter Jost and his daughter haul salt over the pass, until the winter traps them."
ALSO_ENGLISH = "Trapped by the winter on a pass, the carter Jost learns to trust his daughter."
GERMAN = "Der Fuhrmann Jost bringt mit seiner Tochter das Salz auf dem Salzweg über die Berge."
STRAY = "Twee zusters trachten een echtgenoot te verwerven, de een door gevoel, de ander door rede."


def with_abstracts(*abstracts):
    described = [
        original(f"a{n}", 2020 - n, f"520    $a{each}") for n, each in enumerate(abstracts)
    ]
    return [*described, *(original(f"p{n}", 1950 + n) for n in range(4))]


def test_the_blurb_is_in_the_readers_language_and_agrees_with_the_other_records(site):
    client = site(with_abstracts(STRAY, ENGLISH, GERMAN, ALSO_ENGLISH))
    url = work_url(client, "p0")
    blurbs = {
        tag: page(client, url, headers={"Accept-Language": tag}).cssselect(".abstract p")[0]
        for tag in ("en", "de", "nl,de;q=0.5")
    }
    assert text(blurbs["en"]) in (ENGLISH, ALSO_ENGLISH)
    assert (text(blurbs["de"]), blurbs["de"].get("lang")) == (GERMAN, "de")
    assert text(blurbs["nl,de;q=0.5"]) == GERMAN


@pytest.mark.parametrize(
    "abstract", [STRAY, "Enthält: Der Salzweg und die Briefe an den Verleger", "Salzweg Roman DVD"]
)
def test_what_is_no_blurb_of_the_work_does_not_head_it(site, abstract):
    client = site(with_abstracts(abstract))
    assert not page(client, work_url(client, "p0")).cssselect(".abstract")
    assert abstract.rstrip(".") in text(page(client, "/records/main/a0"))


def test_a_long_blurb_is_folded_after_its_opening(site):
    client = site(with_abstracts(" ".join([GERMAN] * 6)))
    opening, rest = texts(page(client, work_url(client, "p0")), ".abstract p")
    assert (opening.count(GERMAN), rest.count(GERMAN)) == (2, 4)


def test_the_reasons_name_their_records_and_no_file_of_the_staff(site, folder):
    client = site([original("1", 1950), marc("2", AUTHOR, "245 10 $aSalz und Schnee")])
    (folder / "overrides.toml").write_text('[[merge]]\nrecords = ["main:1", "main:2"]\n')
    index_records(folder, [original("3", 1960)])
    why = page(client, work_url(client, 1)).get_element_by_id("why")
    assert {"main:1", "main:2", "main:3"} == set(texts(why, "code"))
    assert "The library has merged them." in text(why)
    assert "overrides" not in text(why)


def test_a_version_in_volumes_has_the_title_that_they_share(site):
    volumes = [
        translation(f"d{n}", 1960, "dan", f"Saltvejen$nBog {n}", "Boe, Mads", "773 08 $wabsent")
        for n in (1, 2)
    ]
    for volume in volumes:
        volume.find("leader").text = "00000nam a2200000 cc4500"
    client = site([original("g", 1950), *volumes])
    names = texts(page(client, work_url(client, "d1")), ".version .name, .one-version cite")
    assert names[-1] == "Saltvejen, translated by Mads Boe"


def test_a_work_is_not_its_own_subject(site):
    about = ("600 17 $aHalm, Ida$tDer Salzweg", "600 17 $aHalm, Ida", "650  7 $aSalzweg")
    client = site([original("1", 1950, *about)])
    assert texts(page(client, work_url(client, 1)), ".subjects li") == ["Halm, Ida", "Salzweg"]
