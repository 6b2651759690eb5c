import json

import pytest

from tests.webapp.sites import SERIAL, index_records, marc, page, texts, visiting

PART = "00000naa a2200000 c 4500"


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    book = marc("b", "245 00 $aFlüsse <b>&</b> Seen$chrsg. von Ute Roth", "700 1  $aRoth, Ute")
    chapter = marc(
        "c", "100 1  $aKern, Jo", "245 10 $aDer Rhein", "773 08 $wb$gS. 3-9", leader=PART
    )
    journal = marc("j", "245 00 $aWasser", leader=SERIAL)
    article = marc("a", "245 00 $aDie Elbe", "773 08 $wj$g4 (2000), 2, S. 7", leader=PART)
    folder = tmp_path_factory.mktemp("citing") / "catalog"
    with visiting(index_records(folder, [book, chapter, journal, article])) as client:
        yield client


def test_the_page_has_three_styles_and_keeps_text_as_text(client):
    record = page(client, "/records/main/b")
    assert texts(record, "#cite dt") == ["APA 7", "MLA 9", "Chicago 17"]
    assert texts(record, "#cite-1") == ["Roth, U. (Ed.). (2000). Flüsse <b>&</b> Seen. Verlag."]
    assert texts(record, "#cite i") == ["Flüsse <b>&</b> Seen"] * 3
    targets = [button.get("data-copy") for button in record.cssselect("#cite button[hidden]")]
    assert targets == ["cite-1", "cite-2", "cite-3"]


def test_a_chapter_is_completed_from_the_record_of_its_book(client):
    assert texts(page(client, "/records/main/c?lang=de"), "#cite-1") == [
        "Kern, J. (2000). Der Rhein. In U. Roth (Hrsg.), Flüsse <b>&</b> Seen (S. 3–9). Verlag."
    ]
    assert "ED  - Roth, Ute" in client.get("/export/ris/main/c").text


def test_linked_data_places_an_article_in_its_issue_volume_and_journal(client):
    script = page(client, "/records/main/a").cssselect("script[type='application/ld+json']")[0]
    data = json.loads(script.text)
    issue = data["isPartOf"]
    assert (data["@type"], data["pageStart"], issue["issueNumber"]) == ("Article", "7", "2")
    assert issue["isPartOf"]["isPartOf"] == {"@type": "Periodical", "name": "Wasser"}
