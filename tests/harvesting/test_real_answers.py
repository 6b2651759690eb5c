"""Answers that real repositories have given, and the examples in FOLIO's documentation."""

import gzip

import pytest
from lxml import etree

from tests.harvesting.repositories import Reply, listed, oai_error
from tests.needs import shared
from tests.werkschau.operating import Library

ALMA = "oai-alma-millersville"


def answer(name):
    path = shared(f"services/{name}")
    return gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()


def folio(name):
    return answer(f"oai-folio-examples/{name}.sample")


@pytest.mark.parametrize(
    ("name", "read", "deleted"),
    [
        (f"{ALMA}/alma_millersville_oai_sample.xml.gz", 100, 1),
        (f"{ALMA}/alma_millersville_hold_item_physical_titles.xml.gz", 100, 0),
        (f"{ALMA}/millersville-batch-with-delete.xml", 5, 1),
        ("oai-diva/oai2marc.xml.gz", 100, 14),
        ("oai-koha-dcb/example-oai-response.xml", 2, 0),
        ("oai-dnb-rero/aggnd_oai_list_records_empty.xml", 0, 0),
    ],
)
def test_a_replayed_answer_gives_what_the_saved_one_gives(library, repository, name, read, deleted):
    body = answer(name)
    root = etree.fromstring(body)
    token = root.findtext(".//{*}resumptionToken")
    repository.fail(body, *[listed()] * bool(token))
    report = library.harvest().report
    assert (report["read"], report["deleted"], report["rejected"]) == (read, deleted, 0)
    assert repository.lists_asked()[-1].get("resumptionToken") == (token or None)
    saved = Library(library.folder / "saved")
    saved.folder.mkdir()
    saved.index(body)
    assert library.descriptions() == saved.descriptions()
    library.harvest()
    day = root.findtext("{*}responseDate")[:10] if read else ""
    assert repository.lists_asked()[-1].get("from", "")[:10] == day


def test_folios_no_records_with_its_status_404_is_a_night_without_changes(library, repository):
    repository.fail(listed(1))
    library.harvest()
    repository.meddle = lambda request, body: (
        folio("repository_info")
        if request.arguments["verb"] == "Identify"
        else Reply(folio("no_records_error").replace(b"2001-06", b"2024-06"), 404)
    )
    run = library.harvest()
    assert (run.counts, run.err) == ({}, "")
    assert repository.lists_asked()[-1]["from"].endswith("Z")


def test_folios_expired_token(library, repository):
    repository.put_books(5)
    repository.fail(Reply(folio("resumption_token_error"), 400), after=1)
    assert library.harvest().counts == {"indexed": 5}


@pytest.mark.parametrize(
    ("name", "status", "message"),
    [
        ("bad_verb_error", 400, "badVerb: Bad verb"),
        ("metadata_prefix_error", 400, "(badArgument); check set and metadata_prefix"),
        ("service_unavailable", 503, "OAI-PMH service is disabled"),
        ("service_unavailable", 200, "OAI-PMH service is disabled"),
        ("records", 200, "XML with <rfc1807>"),
        ("identifiers", 200, "answers ListRecords with something else"),
    ],
)
def test_folios_errors(library, repository, name, status, message):
    repository.fail(*[Reply(folio(name), status)] * 6)
    error = library.harvest(status=1).err
    assert message in error
    assert "eyJz" not in error


def test_the_stand_ins_answer_as_the_protocols_schema_demands(library, repository):
    schema = etree.XMLSchema(file=str(shared("services/oai-xsd/OAI-PMH.xsd")))
    bodies = [oai_error("noRecordsMatch")]
    repository.meddle = lambda request, body: bodies.append(body)
    for n in range(4):
        repository.delete(n)
    library.harvest()
    library.harvest()
    assert len(bodies) == 7
    for body in bodies:
        schema.assertValid(etree.fromstring(body))
