"""The settings in each system's guide read that system's copies. The records are model-written."""

import re

import pytest

from tests.needs import ROOT
from tests.webapp.sites import index_records, marc, page, texts, visiting

EXPORTS = {
    "alma": (["995    $822$bMAIN$cstacks$hA 1$p01$i4711"], "Main library · Closed stacks"),
    "koha": (
        ["999    $c1", "952    $aMAIN$bMAIN$cSTACKS$oA 1$yBK", "952    $aMAIN$cSTAFF$oS 1"],
        "Main library · Closed stacks",
    ),
    "folio": (["999 ff $i1", "952 ff $cMain library$dAnnex$eA 1"], "Main library · Annex"),
    "k10plus": (
        ["LOK    $0001 7", "LOK    $0852  $aDE-21", "LOK    $0852 1$cA 1"],
        "Zentralbibliothek",
    ),
}


def test_every_guide_is_tried():
    assert {path.stem for path in (ROOT / "docs/guides").iterdir()} == set(EXPORTS)


@pytest.mark.parametrize("system", EXPORTS)
def test_the_settings_of_a_guide_give_a_site_with_copies(folder, monkeypatch, system):
    monkeypatch.setenv("FOLIO_KEY", "key")
    guide = (ROOT / f"docs/guides/{system}.md").read_text(encoding="utf-8")
    folder.mkdir()
    settings = re.search(r"```toml\n(.*?)```", guide, re.DOTALL)[1]
    (folder / "werkschau.toml").write_text(settings, encoding="utf-8")
    fields, place = EXPORTS[system]
    index_records(folder, [marc("1", "245 00 $aWitiko", *fields)], source=system)
    with visiting(folder) as client:
        record = page(client, f"/records/{system}/1")
    assert texts(record, "#copies li > :first-child, #copies .shelfmark") == [place, "A 1"]
