"""What the mappings hand on of names, subjects and series tells them apart, and only that."""

import re
from functools import cache

import pytest

from indexer import mappings
from indexer.formats import read
from indexer.identities.stated import stated_in
from indexer.vocabulary.numbering import place_key
from tests.indexer.mappings.marc import records as marc
from tests.needs import shared
from webapp.labels import role_name


@cache
def records_at(relative):
    found = (each.record for each in read([shared(relative)]) if hasattr(each, "record"))
    return {mappings.identify(record).strip(): record for record in found}


def described(relative, record_id):
    return mappings.describe(records_at(relative)[record_id])


def all_at(relative):
    return [mappings.describe(record) for record in records_at(relative).values()]


def terms(description):
    return [term for subject in description.work.subjects for term in subject.terms]


def test_a_subject_keeps_its_dates():
    (work,) = [t for t in terms(described("gold/grass", "972033734")) if t.text == "Doktor Faustus"]
    assert (work.creator, work.dates) == ("Mann, Thomas", "1875-1955")


def test_an_id_loses_its_comma():
    line = "710 2_ $aOffice.$0https://id.loc.gov/authorities/names/n79084108,$eissuing body."
    assert marc.describe(marc.TITLE, line).agents[0].ids == ("lcnaf:n79084108",)


def test_each_id_is_in_its_own_file():
    ids = {term.text: term.ids for term in terms(described("cases/ids-880.mrk", "s1"))}
    assert (ids["Rivers"], ids["Lakes"]) == (("lcsh:sh85114250",), ("fast:990926",))


def test_a_subject_and_an_unlinked_name_in_their_own_script():
    book = described("cases/ids-880.mrk", "s1")
    assert (terms(book)[0].text, terms(book)[0].variants) == ("Lu, Xun", ("魯迅",))
    assert [agent.name for agent in book.agents][1:] == ["Чехов, Антон"]


def test_variants_in_109():
    (author,) = described("corpus/marc/k10plus-ubtue", "02215762X").work.creators
    assert (author.name, author.variants) == (
        "Schmidhäuser, Eberhard",
        ("Schmidthäuser, Eberhard",),
    )


def test_two_queens():
    assert [described("cases/mods.xml", id).agents[0].name for id in ("m3", "m4")] == [
        "Elizabeth I, Queen of England",
        "Elizabeth II, Queen of Great Britain",
    ]


@pytest.mark.parametrize(
    ("code", "english", "german"),
    [("pbd", "publishing director", "Chefredakteur:in"), ("wri", "other", "Sonstige Beteiligung")],
)
def test_no_relator_code_shows_raw(code, english, german):
    assert (role_name(code, "en"), role_name(code, "de")) == (english, german)


def test_text_that_lost_its_escapes():
    source = "corpus/marc/marc4j/pride-and-prejudice-with-many-errors.mrc"
    labels = {h.label for id in ("00085390", "100717264") for h in stated_in(described(source, id))}
    assert "奧斯丁" in labels
    assert not [label for label in labels if "$1" in label or label[0].isdigit()]


def test_a_series_of_dots_is_not_listed():
    book = marc.describe(marc.TITLE, "490 1_ $a...$v194", "830 _0 $a...$w(DE-605)HT1$v194")
    assert book.manifestation.series
    assert not [heading for heading in stated_in(book) if heading.kind == "series"]


def test_deutschland_keeps_its_addition():
    texts = {term.text for term in terms(described("corpus/marc/dnb-culturegraph", "860962873"))}
    assert "Deutschland (DDR)" in texts
    assert "Deutschland" not in texts


def test_a_real_series_runs_by_number():
    numbers = {
        (series.number, series.sort_number)
        for book in all_at("gold/grass")
        for series in book.manifestation.series
        if series.title == "Sammlung Luchterhand" and series.number
    }
    in_order = [number for number, _ in sorted(numbers, key=lambda pair: place_key(*pair))]
    digits = [int(re.search(r"\d+", number)[0]) for number in in_order]
    assert digits == sorted(digits)
    assert len(set(digits)) > 10
    assert in_order != sorted(in_order)
