"""The profiles of library systems: copies, loans and e-holdings, and whose they are."""

import re
import tomllib

import pytest

from indexer import mappings
from indexer.errors import SettingsError
from indexer.mappings.outcomes import Deletion
from indexer.model.description import Item
from indexer.settings import checked_settings
from indexer.settings.profiles import Part, Profile
from indexer.vocabulary.dates import iso_date
from tests.faults.mapped import case, from_mab, from_mods, mapped, records_in, source_settings
from tests.indexer.mappings.marc.records import TITLE, describe, source
from tests.needs import ROOT, shared
from tests.werkschau.operating import Library, books, marc

MANUAL = (ROOT / "docs/systems.md").read_text(encoding="utf-8")
EXAMPLES = re.findall(r"```toml\n\[sources.main\]\n(.*?)```", MANUAL, re.DOTALL)
MILLERSVILLE = "services/oai-alma-millersville/alma_millersville_oai_sample.xml.gz"
SYMPHONY = "999 __ $aA 1$wLC$c1$i3100$lSTACKS$mMAIN$tBOOK$o.STAFF. secret"
URL = "https://example.org/a"
UUID = "6b4ae089-e1ee-431f-af83-e1133f8e3da0"


def read(settings, *lines):
    return describe(TITLE, *lines, settings=source_settings(settings))


def owners(record):
    return [link.library for link in record.manifestation.links]


@pytest.fixture
def library(tmp_path):
    return Library(tmp_path)


@pytest.mark.parametrize(
    ("system", "lines", "item"),
    [
        (
            "aleph",
            [
                "852 4_ $bLW$cL17$jA 1$p3100",
                "AVA __ $aRUG50$bLW$cReading room$dA 1$jL17$tAvailable",
                "Z30 _1 $1LW$2L17$3A 1$53100$f03$FNO LOAN$7secret",
            ],
            Item("LW", "L17", "A 1", loan="reading_room", barcode="3100", policy="03"),
        ),
        (
            "alma",
            ["H52 __ $bMAIN$cST$hA 1$822", "ITM __ $H22$b3100$p16$rLOAN$T2070-12-31$Lsecret"],
            Item("MAIN", "ST", "A 1", barcode="3100", on_loan=True, policy="16"),
        ),
        (
            "alma",
            ["852 0_ $bMAIN$cST$hA 1$822", "AVA __ $822$bMAIN$jST$cStacks$qMain Library$dA 1"],
            Item("MAIN", "ST", "A 1"),
        ),
        (
            "evergreen",
            ["852 4_ $aNET$bBR1$bBR2$cStacks$jA 1$gbook$p3100$sChecked out$ysecret"],
            Item("BR2", "Stacks", "A 1", barcode="3100", on_loan=True, policy="book"),
        ),
        (
            "folio",
            ["952 ff $aUni$cMain$dStacks$eA 1$m3100$pCan circulate$t0", "852 __ $aOld$hsecret"],
            Item("Main", "Stacks", "A 1", loan="loan", barcode="3100", policy="Can circulate"),
        ),
        (
            "k10plus",
            ["LOK __ $0000  x", "LOK __ $0852  $aDE-1", "LOK __ $0852 1$cA 1$mk$xsecret"],
            Item("DE-1", "", "A 1", loan="copy_only", policy="k"),
        ),
        (
            "koha",
            ["952 __ $00$10$70$aM$bM$oA 1$p3100$q2027-01-31$yBK$xsecret", "949 __ $asecret$i1"],
            Item("M", "", "A 1", barcode="3100", on_loan=True, due="2027-01-31", policy="BK"),
        ),
        (
            "sierra",
            ["099 __ $aA$a1", "945 __ $i3100$lmafic$o-$sm$t2$msecret$nsecret", "945 __ $asecret"],
            Item("", "mafic", "A 1", status="lost", barcode="3100", policy="2"),
        ),
        (
            "symphony",
            [SYMPHONY + "$kCHECKEDOUT$rY"],
            Item("MAIN", "STACKS", "A 1", barcode="3100", on_loan=True, policy="BOOK"),
        ),
    ],
)
def test_each_profile_reads_its_copy_and_shows_no_barcode_or_staff_data(system, lines, item):
    setting = f'system = "{system}"'
    assert read(setting, *lines).items == (item,)
    view = source(TITLE, *lines, settings=source_settings(setting))
    assert "3100" not in view and "secret" not in view


def test_the_cases_of_sierra_symphony_and_evergreen():
    def copies(name, system):
        records = case(name, f'system = "{system}"').values()
        return [
            [(i.library, i.location, i.shelfmark, i.status, i.loan) for i in r.items]
            for r in records
        ]

    assert copies("sierra.mrk", "sierra") == [
        [("", "mafic", "813 ABC", "", "")],
        [("", "asqr", "QC793 .B62", "", "")],
    ]
    assert copies("symphony-999.mrk", "symphony") == [[("MAIN", "STACKS", "PS3545 .I5", "", "")]]
    assert copies("evergreen.mrk", "evergreen") == [
        [
            ("BR2", "Stacks", "813 ABC", "", ""),
            ("BR1", "Stacks", "813 LOST", "lost", ""),
            ("BR1", "Reference", "813 REF", "", "reading_room"),
        ],
        [("BR1", "Stacks", "813 ABC", "", "")],
    ]


def test_millersville_gives_its_copies_by_the_settings_in_the_manual():
    assert not any(each.items for each in mapped(MILLERSVILLE).values())
    titles = mapped(MILLERSVILLE, next(text for text in EXAMPLES if "995" in text))
    assert len(titles) == 99 and all(each.items for each in titles.values())
    assert "ON_RESERVE" not in repr(titles) and "Renovation" not in repr(titles)
    with_items = mapped(
        MILLERSVILLE.replace("oai_sample", "hold_item_physical_titles"), EXAMPLES[-1]
    )
    every = titles | with_items
    assert every["991256103569"].items == (
        Item("MILL", "J", "QC16.E5 B4", barcode="33151001864364", policy="0"),
    )
    assert every["997638201603569"].items == (Item("MILL", "B", "D545.S313 C37x 2018"),)


def test_a_portfolio_belongs_to_its_library():
    records = records_in("corpus/marc/hbz-limetrans-alma/alma.xml.gz")
    record = next(each for each in records if mappings.identify(each) == "99370677324206441")
    assert sorted(owners(mappings.describe(record))) == [
        f"49HBZ_{code}" for code in ("BIE", "DUE", "FHA", "UBD", "UDE", "WUP", "WUP")
    ]


def test_almas_exported_loan():
    (record,) = mapped("corpus/marc/hbz-lobid-alma/990049090780206441.xml").values()
    assert [(item.on_loan, item.due) for item in record.items] == [(True, "")] * 2


@pytest.mark.parametrize(
    ("settings", "lines", "libraries"),
    [
        ("", [f"POR __ $D{URL}$MX_NETWORK$AX_A$AX_B"], ["X_A", "X_B"]),
        ('suppress_locations = ["X_A"]', [f"POR __ $D{URL}$MX_NETWORK$AX_A$AX_B"], ["X_B"]),
        ("", [f"POR __ $D{URL}$MX_NETWORK"], [""]),
        ('library = "OURS"', [f"POR __ $D{URL}", f"856 40 $u{URL}b"], ["", "OURS"]),
        ("", [f"856 40 $u{URL}$MX_A", f"856 42 $u{URL}b$3Cover$MX_A"], ["X_A", ""]),
        ("", ["924 0_ $bDE-1$gAB 1", f"924 1_ $bDE-2$k{URL}"], ["DE-2"]),
        (
            "",
            [f"856 40 $u{URL}", f"924 1_ $bDE-1$k{URL}", f"924 1_ $bDE-2$k{URL}"],
            ["DE-1", "DE-2"],
        ),
        ("", [f"856 40 $u{URL}$zkostenfrei", f"924 1_ $bDE-2$k{URL}"], ["", "DE-2"]),
        ("", ["HOL __ $822$MX_A", f"H56 40 $u{URL}$822"], ["X_A"]),
        ("", ["LOK __ $0852  $aDE-1", f"LOK __ $0856  $u{URL}"], ["DE-1"]),
    ],
)
def test_whose_a_link_is(settings, lines, libraries):
    assert owners(read(settings, *lines)) == libraries


def test_whose_a_link_is_in_mab_and_mods():
    assert owners(from_mab("LOK 071 DE-1", f"LOK 655e$u{URL}$3Volltext")) == ["DE-1"]
    copy = f"<copyInformation><electronicLocator>{URL}</electronicLocator></copyInformation>"
    place = f"<physicalLocation>DE-1</physicalLocation><holdingSimple>{copy}</holdingSimple>"
    assert owners(from_mods(f"<location>{place}</location>")) == ["DE-1"]


@pytest.mark.parametrize(
    ("subfields", "on_loan", "due"),
    [
        ("$q2027-01-31", True, "2027-01-31"),
        ("$q0000-00-00", False, ""),
        ("$q01/02/2027", True, ""),
        ("$q2020-01-31$12", False, ""),
    ],
)
def test_kohas_loan_needs_no_setting(subfields, on_loan, due):
    (item,) = read("", f"952 __ $bM$oA 1{subfields}").items
    assert (item.on_loan, item.due) == (on_loan, due)


@pytest.mark.parametrize(
    ("text", "order", "date"),
    [
        ("20270131", "", "2027-01-31"),
        ("2027-01-31 21:59:00", "mdy", "2027-01-31"),
        ("31.1.2027", "", "2027-01-31"),
        ("01-02-27", "mdy", "2027-01-02"),
        ("01/02/2027", "dmy", "2027-02-01"),
        ("31/01/2027", "mdy", ""),
    ],
)
def test_dates(text, order, date):
    assert iso_date(text, order) == date


def test_copy_fields_give_loans_in_any_format():
    rule = '{ tag = "079", shelfmark = "s", due = "d", barcode = "b", policy = "p" }'
    settings = source_settings(f"copy_fields = [{rule}]")
    assert from_mab("079 $sA 1$d31.01.2027$b31$p04", "079 $b32", settings=settings).items == (
        Item(shelfmark="A 1", barcode="31", on_loan=True, due="2027-01-31", policy="04"),
    )


def test_a_change_keeps_the_rest_of_its_part():
    settings = next(text for text in EXAMPLES if "sierra" in text)
    assert read(
        settings, "945 __ $aA 1$lm$cv.2$h01-31-27", "945 __ $aA 2$lm$sw$h  -  -  "
    ).items == (
        Item("", "m", "A 1", "v.2", on_loan=True, due="2027-01-31"),
        Item("", "m", "A 2", status="withdrawn"),
    )


def test_a_part_with_a_new_tag_inherits_only_what_hides():
    settings = 'system = "sierra"\nprofile.copies = { tag = "989", location = "d" }'
    lines = ["989 __ $dmain$asecret$lsecret", "989 __ $dsecret$on", "945 __ $asecret$lm"]
    assert read(settings, *lines).items == (Item(location="main"),)
    assert "secret" not in source(TITLE, *lines, settings=source_settings(settings))


def test_a_public_field_that_a_profile_reads_as_a_copy_is_no_longer_shown_whole():
    settings = 'profile.copies = { tag = "500", needs = "3", shelfmark = "3", barcode = "a" }'
    lines = ["500 __ $3A 1$a3100", "500 __ $aA note", "952 __ $bM$oB 2"]
    record = read(settings, *lines)
    assert [item.shelfmark for item in record.items] == ["A 1", "B 2"]
    assert [note.text for note in record.manifestation.notes] == ["A note"]
    assert "3100" not in source(TITLE, *lines, settings=source_settings(settings))


@pytest.mark.parametrize(
    ("settings", "line", "is_hidden"),
    [
        ('system = "koha"', "942 __ $n1", True),
        ('system = "koha"', "STA __ $aSUPPRESSED", False),
        ('system = "koha"', "DEL __ $aY", True),
        ('system = "koha"\nprofile.suppression.tag = ""', "942 __ $n1", False),
        ('system = "alma"', "MNG __ $etrue", True),
        ('system = "aleph"', "STA __ $aSUPPRESSED", True),
        ('system = "folio"', "999 ff $t1", True),
        ('system = "sierra"', "998 __ $en", True),
        (
            'system = "sierra"\nprofile.suppression = { tag = "907", hidden = "c=s" }',
            "907 __ $cs",
            True,
        ),
    ],
)
def test_a_profiles_own_marks_hide_a_record(settings, line, is_hidden):
    assert isinstance(read(settings, line), Deletion) == is_hidden


def test_alephs_item_is_hidden_by_the_name_that_only_its_summary_has():
    settings = 'system = "aleph"\nsuppress_locations = ["Safe"]'
    assert read(settings, "Z30 __ $1LW$2S1$3A 1", "AVA __ $bLW$jS1$cSafe$dA 1").items == ()


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ('system = "Koha"', r'sources.main.system: Expected "aleph" or .* "symphony"'),
        ('profile.copies.library = "b"', "profile.copies needs a `tag`"),
        ('profile.items.tag = "995"', "sources.main.profile.items is not a setting"),
        (
            'profile.copies = { tag = "995", barcod = "s" }',
            "profile.copies.barcod is not a setting",
        ),
        (
            'profile.copies = { tag = "995", library = "$b" }',
            "library must be the codes .* without",
        ),
        ('profile.copies = { tag = "995$b" }', "is not the tag of a data field"),
        ("profile.copies = { tag = 995 }", "profile.copies.tag: Expected `str`, got `int`"),
        ('profile.copies = { tag = "995", lost = "missing" }', 'lost: "missing" must be the code'),
        ('profile.copies = { tag = "995", date_order = "us" }', 'Expected "dmy" or "mdy"'),
    ],
)
def test_a_mistake_is_named(settings, message):
    with pytest.raises(SettingsError, match=message):
        source_settings(settings)


def test_the_manual_names_every_part_and_key_and_its_examples_are_valid():
    names = (*Profile.__struct_fields__, *Part.__struct_fields__)
    assert [name for name in names if f"`{name}`" not in MANUAL] == []
    for text in EXAMPLES:
        assert checked_settings(tomllib.loads(f"[sources.main]\n{text}")).source("main").system


def test_a_changed_profile_takes_effect_on_stored_records_at_the_next_run(library):
    library.index(marc("a", "Atlas", SYMPHONY))
    assert library.shelfmarks() == {"a": []}
    library.configure('[sources.main]\nsystem = "symphony"')
    assert "other settings" in str(library.run("status"))
    library.index(marc("b", "Bibel"))
    assert library.shelfmarks() == {"a": ["A 1"], "b": []}
    library.configure('[sources.main]\nsystem = "symphony"\nprofile.copies.shelfmark = "ac"')
    library.index(marc("b", "Bibel"))
    assert library.shelfmarks() == {"a": ["A 1 1"], "b": []}
    assert "3100" not in library.run("show", "a", "--as", "json").out


@pytest.mark.parametrize(
    ("settings", "lines", "id"),
    [
        ('system = "koha"', [SYMPHONY, "999 __ $c12$d12"], "12"),
        ('system = "koha"\nid_field = "001"', ["999 __ $c12$d12"], "a"),
        ('system = "sierra"', ["907 __ $a.b10000012"], ".b10000012"),
        ('system = "folio"', [SYMPHONY, f"999 ff $i{UUID}"], UUID),
    ],
)
def test_a_profile_says_where_the_ids_stand(library, settings, lines, id):
    library.configure(f"[sources.main]\n{settings}")
    library.index(marc("a", "Atlas", *lines))
    assert library.titles() == {id: "Atlas"}


@pytest.mark.parametrize(
    ("path", "system", "tags"),
    [
        ("cases/sierra.mrk", "sierra", "field 945"),
        ("cases/symphony-999.mrk", "symphony", "field 999"),
        ("cases/evergreen.mrk", "evergreen", "field 852"),
        (MILLERSVILLE, "alma", "900"),
    ],
)
def test_a_run_that_meets_unread_copies_suggests_the_setting(library, path, system, tags):
    problems = library.index(shared(path), flags="--dry-run").report["problems"]
    (problem,) = [each for each in problems if "copies" in each["reason"]]
    assert problem["scope"] == "warning" and tags in problem["reason"]
    assert f'system = "{system}" under [sources.main]' in problem["reason"]
    library.configure(
        f"[sources.main]\n{EXAMPLES[-1] if system == 'alma' else f'system = {system!r}'}"
    )
    assert "copies" not in library.index(shared(path)).err
    assert any(library.shelfmarks().values())


def test_a_run_says_so_if_the_chosen_system_reads_none_of_the_copies(library):
    library.configure('[sources.main]\nsystem = "alma"')
    assert "[sources.main.profile.copies]" in library.index(shared(MILLERSVILLE)).err
    assert 'system = "symphony"' in library.index(marc("a", "Atlas", SYMPHONY)).err
    assert library.index(marc("a", "Atlas", SYMPHONY, "852 __ $bMain")).err == ""


def test_an_unknown_layout_is_noticed_if_it_is_common(library):
    copy = "955 __ $aA 1$lStacks$i31234567890123"
    assert "field 955 looks like copies" in library.index(marc("a", "Atlas", copy)).err
    assert library.index(marc("a", "Atlas", copy) + books(9)).err == ""
