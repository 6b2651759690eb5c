"""On real records, each person, subject and series is one identity, and namesakes are not."""

from collections import Counter

import pytest

from benchmarks.identities import identities_of, records_of, scores, with_gnd_names
from indexer import formats, mappings
from indexer.identities.stated import stated_in
from tests.needs import shared
from tests.webapp.sites import link, page, visiting
from tests.werkschau.operating import marc

EXPORTS = (
    "gold/grass/records.xml.gz",
    "corpus/marc/hbz-limetrans-alma",
    "corpus/marc/dnb-culturegraph",
    "corpus/mab/hbz-lobid",
)


@pytest.fixture(scope="module")
def records():
    return list(records_of([shared(name) for name in EXPORTS]))


def resolved(records):
    return identities_of(records, [list(dict.fromkeys(stated_in(each))) for each in records])


@pytest.fixture(scope="module")
def found(records):
    return resolved(records)


def bearers(found, label, kind="name"):
    """How many records each identity has under this label."""
    return Counter(
        entry.identity
        for (_, heading), entry in found.items()
        if (heading.kind, heading.label) == (kind, label)
    )


def test_grass_is_one_with_and_without_dates_and_under_both_ids(found):
    (grass,) = bearers(found, "Grass, Günter")
    assert (grass.key, grass.dates) == ("gnd:118541579", "1927-2015")
    entry = next(entry for entry in found.values() if entry.identity == grass)
    assert "gnd:115645071" in entry.ids
    assert {"", "1927-2015"} <= {member.heading.dates for member in entry.members}


def test_each_thomas_mann_is_one_and_the_books_about_the_novelist_are_his(found):
    (novelist, books), (jurist, _) = bearers(found, "Mann, Thomas").most_common()
    assert (novelist.dates, jurist.dates) == ("1875-1955", "1963-")
    assert books > 3


def test_sammlung_luchterhand_is_one_series(found):
    stated = {h.ids for _, h in found if h.label == "Sammlung Luchterhand"}
    assert len(stated) > 1
    assert len(bearers(found, "Sammlung Luchterhand", "series")) == 1


def test_water_quality_is_one_subject():
    read = formats.read([shared("corpus/marc/gpo-geographic")])
    records = [
        mappings.describe(item.record)
        for item in read
        if isinstance(item, formats.Located)
        and any(
            f.tag == "650" and f.first("a").rstrip(".") == "Water quality"
            for f in item.record.fields
        )
    ]
    found = resolved(records)
    assert "000080000" in {record.record.id for record in records}
    assert len({h.ids for _, h in found if h.label == "Water quality"}) > 1
    assert len(bearers(found, "Water quality", "subject")) == 1


def test_a_biography_is_listed_under_its_own_strauss(library):
    library.index(
        marc("1", "Radetzky-Marsch", "100 1_ $aStrauss, Johann$d1804-1849"),
        *(marc(f"w{n}", f"Walzer {n}", "100 1_ $aStrauss, Johann$d1825-1899") for n in range(5)),
        marc("2", "Der Vater", "600 14 $aStrauss, Johann$d1804-1849"),
    )
    found = library.search(heading="names/strauss--johann~1804")
    assert sorted(work["title"] for work in found["works"]) == ["Der Vater", "Radetzky-Marsch"]


def test_samuel_clemens_leads_to_mark_twain(library):
    library.index(
        marc("1", "Roughing it", "100 1_ $aTwain, Mark,$d1835-1910"),
        shared("authority/lc-folio/marcFileForC356766.mrc"),
    )
    assert library.search("Твен")["total"] == 1
    with visiting(library.catalog) as client:
        offer = link(page(client, "/search?q=Samuel+Clemens"), "Twain, Mark")
        assert "Roughing it" in client.get(offer).text


def test_hidden_ids_and_dates_are_made_up_for(records):
    """The benchmark's method on a part of its records."""
    rows = {
        row.method: row for row in scores(with_gnd_names(records), 1) if row.repeated_by == "id"
    }
    ours = rows["Werkschau"]
    assert ours.names > 2000
    assert ours.precision >= 0.99
    assert ours.recall >= 0.97
