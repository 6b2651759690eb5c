"""Which authority records a heading reaches, and which works they join."""

import random

import pytest

import werkschau
from indexer.generation.identities import IdentityTables, decode_authority, decode_heading
from indexer.identities.authority_keys import MOST_NAMESAKES, settled
from tests.authorities import authority, gnd, lc, redirect
from tests.indexer.pipeline.test_updates import observed, remembered
from tests.needs import shared
from tests.werkschau.operating import Library, marc

GRASS = "Grass, Günter$d1927-2015"
BY_GRASS = f"100 1_ $a{GRASS}"
DRUM = gnd(
    "41",
    f"{BY_GRASS}$tDie Blechtrommel",
    *(f"400 1_ $a{GRASS}$t{title}" for title in ("The tin drum", "Le tambour", "Roman")),
)


@pytest.fixture
def library(tmp_path):
    return Library(tmp_path)


def tables(library):
    [generation] = library.generations()
    return IdentityTables(library.catalog / "index" / generation)


def reached(library):
    """By each heading's name and dates, as the rules get them."""
    found, by_heading = tables(library), {}
    for heading, record in zip(*(part.tolist() for part in found.reached.all()), strict=True):
        stated = decode_heading(found.headings[heading])
        records = by_heading.setdefault(f"{stated.label} {stated.dates}".strip(), [])
        records.append(decode_authority(found.authorities[record]))
    return {heading: settled(records) for heading, records in by_heading.items()}


def own_ids(library):
    return {name: [each.ids[0] for each in found] for name, found in reached(library).items()}


def citing(*headings):
    return b"".join(marc(f"b{n}", f"Buch {n}", line) for n, line in enumerate(headings))


def works(library):
    """Each work's heading, by the ids of its records."""
    found = observed(library.catalog)["works"]
    return {keys.replace("main:", ""): work["title"] for keys, work in found.items()}


def test_a_heading_finds_its_record_by_id_by_name_or_by_a_variant(library):
    library.index(
        gnd("1", "100 1_ $aWinter, Ada$d1901-1980", "400 1_ $aSommer, Ada$d1901-1980"),
        gnd("2", "100 1_ $aWinter, Ada$d1950-"),
        gnd("3", "150 __ $aEis", "450 __ $aGefrorenes"),
        gnd("4", "151 __ $aKassel"),
        citing(
            "100 1_ $aW., A.$0(DE-588)1",
            "100 1_ $aSommer, Ada$d1901-",
            "100 1_ $aWinter, Ada$d1950-2020",
            "100 1_ $aWinter, Ada",
            "100 1_ $aWinter, Ada$d1700-1777",
            "100 1_ $aWinter, Ada$d1901-$0(DE-588)9",
            "650 _4 $aGefrorenes",
            "100 0_ $aEis",
            "110 1_ $aKassel",
        ),
    )
    assert own_ids(library) == {
        "W., A.": ["gnd:1"],
        "Sommer, Ada 1901-": ["gnd:1"],
        "Winter, Ada 1950-2020": ["gnd:2"],
        "Winter, Ada": ["gnd:1", "gnd:2"],
        "Gefrorenes": ["gnd:3"],
        "Kassel": ["gnd:4"],
    }
    assert reached(library)["Kassel"][0].kind == "body"


def test_a_series_finds_its_record(library):
    coded = "008 990101n| azaaaaaan          |a ana      "
    series = lc("n1", coded, "130 _0 $aKleine Bücherei", "430 _0 $aDie bunte Reihe")
    library.index(series, citing("490 0_ $aBunte Reihe"))
    [found] = reached(library)["Bunte Reihe"]
    assert (found.name, found.is_series) == ("Kleine Bücherei", True)


def test_a_bare_name_that_many_records_bear_finds_none(library):
    many = [gnd(f"{n}", f"100 1_ $aMüller, Hans$d190{n}-") for n in range(MOST_NAMESAKES + 1)]
    library.index(citing("100 1_ $aMüller, Hans", "100 1_ $aMüller, Hans$d1901-"), *many)
    assert own_ids(library) == {"Müller, Hans 1901-": ["gnd:1"]}
    library.index(gnd("0", status="d"))
    assert len(own_ids(library)["Müller, Hans"]) == MOST_NAMESAKES


def test_ids_lead_from_file_to_file_and_along_redirects(library):
    library.index(citing("100 0_ $aA$0(DE-588)1"), redirect("1", "2"), redirect("2", "3"))
    [waiting] = reached(library)["A"]
    assert (waiting.name, waiting.ids) == ("", ("gnd:3", "gnd:2", "gnd:1"))
    library.index(gnd("3", "024 7_ $a77$2viaf", "100 1_ $aWinter, Ada"))
    library.index(lc("n5", "024 7_ $a77$2viaf", "100 1_ $aWinter, Ada M."))
    assert [set(each.ids) for each in reached(library)["A"]] == [
        {"gnd:3", "viaf:77", "gnd:2", "gnd:1"},
        {"lcnaf:n5", "viaf:77"},
    ]


@pytest.mark.parametrize("link", ["$0(DE-588)1$4pseu", "$wr$iAlternate identity:"])
@pytest.mark.parametrize("has_own_record", [True, False])
def test_a_pseudonym_knows_its_bearer_though_only_the_bearer_says_so(library, link, has_own_record):
    library.index(citing("100 0_ $aBoreas$d1901-1980"))
    library.index(gnd("2", "100 1_ $aWinter, Ada", f"500 0_ {link}$aBoreas$d1901-1980"))
    if has_own_record:
        library.index(gnd("1", "100 0_ $aBoreas$d1901-1980"))
    [boreas] = reached(library)["Boreas 1901-1980"]
    assert [(r.relation, r.name, r.ids) for r in boreas.related] == [
        ("real_name", "Winter, Ada", ("gnd:2",))
    ]
    assert boreas.is_implied != has_own_record


def test_a_reference_without_dates_means_the_one_record_of_that_name(library):
    library.index(
        lc("n1", "046 __ $f1901", "100 0_ $aBoreas"),
        lc("n2", "100 1_ $aWinter, Ada", "500 0_ $wnnnc$aBoreas"),
        citing("100 0_ $aBoreas"),
    )
    [boreas] = reached(library)["Boreas"]
    assert (boreas.dates, boreas.related[0].name) == ("1901-", "Winter, Ada")


def test_a_work_joins_its_translations_and_gives_its_heading(library):
    library.index(
        marc("en", "The tin drum$ba novel", "100 1_ $aGrass, Günter"),
        marc("fr", "Le tambour", "100 1_ $aGrass, G."),
        marc("pl", "Blaszany bębenek", BY_GRASS, "240 10 $aBlechtr.$0(DE-588)41"),
        marc("other", "Der Butt", BY_GRASS),
    )
    apart = works(library)
    library.index(DRUM)
    assert works(library) == {"en fr pl": "Die Blechtrommel", "other": "Der Butt"}
    assert "An authority record has the title" in library.run("explain", "en", "fr").out
    library.run("delete", "41")
    assert works(library) == apart


def test_a_lone_title_is_headed_and_found_as_its_authority_record_has_it(library):
    library.index(DRUM, marc("en", "The tin drum", BY_GRASS))
    assert [work["title"] for work in library.search("tambour")["works"]] == ["Die Blechtrommel"]


def test_a_variant_title_takes_in_no_other_work(library):
    library.index(
        DRUM,
        marc("de", "Die Blechtrommel", BY_GRASS),
        marc("generic", "Roman", BY_GRASS),
        marc("relative", "Le tambour", "100 1_ $aGrass, Paul"),
        marc("namesake", "Le tambour", "100 1_ $aGrass, Günter$d1850-1900"),
        marc("anonymous", "Le tambour"),
        marc("film", "Le tambour", BY_GRASS, "336 __ $btdi", kind="gm"),
        marc("uniform", "Le tambour", BY_GRASS, "240 10 $aDer Butt"),
        marc("id", "Le tambour", BY_GRASS, "240 10 $aLe tambour$0(DE-588)42"),
        marc("part", "Le tambour$n2", BY_GRASS),
        marc("omnibus", "Le tambour", BY_GRASS, f"700 12 $a{GRASS}$tDer Butt"),
    )
    assert {d.key.id for d in library.descriptions() if d.work.authority} == {"de"}


def test_a_variant_of_two_works_decides_nothing_and_yields_to_a_preferred_title(library):
    library.index(DRUM, *(marc(t[:2], t, BY_GRASS) for t in ("Le tambour", "The tin drum")))
    library.index(gnd("42", f"{BY_GRASS}$tDer Butt", f"400 1_ $a{GRASS}$tLe tambour"))
    assert works(library) == {"Le": "Le tambour", "Th": "Die Blechtrommel"}
    library.index(gnd("43", f"{BY_GRASS}$tThe tin drum"))
    assert works(library) == {"Le": "Le tambour", "Th": "The tin drum"}


def test_the_records_of_lc_for_translations_lead_to_their_work(library):
    library.index(
        lc("n2", f"{BY_GRASS}.$tBlechtrommel.$lEnglish", f"400 1_ $a{GRASS}.$tTin drum"),
        lc("n3", f"{BY_GRASS}.$tBlechtrommel.$lFrench", f"400 1_ $a{GRASS}.$tTambour"),
        marc("en", "The tin drum", BY_GRASS),
        marc("fr", "Le tambour", BY_GRASS, "240 10 $aTambour$0(DLC)n3"),
    )
    assert works(library) == {"en fr": "Blechtrommel"}
    library.index(
        lc("n1", f"{BY_GRASS}.$tBlechtrommel"),
        marc("de", "Die Blechtrommel", BY_GRASS, "240 10 $aBlechtrommel$0(DLC)n1"),
        marc("pl", "Blaszany bębenek", BY_GRASS, "240 10 $aBlechtrommel.$lPolish$0(DLC)n9"),
    )
    assert works(library) == {"de en fr pl": "Die Blechtrommel"}


def test_a_work_without_a_creator_and_a_redirected_one(library):
    library.index(
        authority("1", "035 __ $a(DE-588)51", "130 _0 $aNibelungenlied", "430 _0 $aNiflunga"),
        redirect("50", "51"),
        marc("a", "Der Nibelunge Not", "130 0_ $aNibelungen$0(DE-588)50"),
        marc("b", "Niflunga"),
        gnd("52", "130 _0 $aHeldinnen", "380 __ $aSpielfilm"),
        marc("d", "Heldinnen"),
        marc("e", "Heldinnen"),
        marc("c", "Niflunga$bGeschichte eines Segelvereins"),
    )
    assert works(library) == {
        "a b": "Nibelungenlied",
        "c": "Niflunga",
        "d": "Heldinnen",
        "e": "Heldinnen",
    }


def test_a_real_record_joins_translations(library):
    by_schiller = "100 1_ $aSchiller, Friedrich"
    titles = [marc(str(n), t, by_schiller) for n, t in enumerate(("Los bandidos", "Rāhzanān"))]
    library.index(*titles, shared("authority/gnd-marc21-rs/ada.mrc"))
    assert len(works(library)) == 2
    library.index(shared("authority/gnd-marc21-rs/DUMP.mrc.gz"))
    assert works(library)["0 1"] == "Die Räuber"


def random_record(chance, id):
    pick = chance.choice
    name = pick((GRASS, "Grass, Günter", "Knoff, Artur$d1927-2015"))
    titles = ("Die Blechtrommel", "The tin drum", "Le tambour", "Der Butt")
    cited = f"$0(DE-588){pick('1234')}"
    if not id.isdigit():
        uniform = [f"240 10 $a{pick(titles)}{pick(('', cited))}"] * pick((0, 0, 1))
        host = ["773 08 $wa"] * (id == "e")
        author = f"100 1_ $a{name}{pick(('', cited))}"
        return marc(id, pick(titles), author, *uniform, *host, level="c" if host else " ")
    work = f"100 1_ $a{GRASS}$t{pick(titles)}{pick(('', '', '$lEnglish'))}"
    link = pick((f"500 1_ {cited}$aKnoff, Artur$4pseu", "024 7_ $a77$2viaf"))
    return pick(
        (
            gnd(id, f"100 1_ $a{name}", "400 1_ $aGras, G.", link),
            gnd(id, work, f"400 1_ $a{GRASS}$t{pick(titles)}"),
            gnd(id, work, f"400 1_ $a{GRASS}$t{pick(titles)}", "024 7_ $a78$2viaf"),
            pick((redirect(id, pick("1234")), gnd(id, status="d"))),
        )
    )


def keys_of_headings(library):
    found = tables(library)
    parts = (found.candidates, found.lookups, found.reached, found.aliases)
    return [set(zip(*(array.tolist() for array in pairs.all()), strict=True)) for pairs in parts]


@pytest.mark.parametrize("seed", [0])
def test_an_update_gives_what_a_fresh_build_gives(library, tmp_path, seed):
    chance, joined = random.Random(seed), 0
    held = {id: random_record(chance, id) for id in "abcde1234"}
    # So many that no update is worth starting afresh.
    held["rest"] = b"".join(marc(f"x{n}", f"Roman {n}") for n in range(8))
    library.index(*held.values())
    for step in range(10):
        changes = {id: random_record(chance, id) for id in chance.choices("abcde12341234", k=2)}
        held |= changes
        library.index(*changes.values())
        fresh = Library(tmp_path / str(step))
        fresh.folder.mkdir()
        export = fresh.export(b"".join(chance.sample(list(held.values()), len(held))))
        werkschau.index_files(fresh.catalog, export, workers=1)
        assert observed(library.catalog) == observed(fresh.catalog), step
        assert remembered(library.catalog) == remembered(fresh.catalog), step
        assert keys_of_headings(library) == keys_of_headings(fresh), step
        joined += any(d.work.authority for d in library.descriptions())
    assert joined
