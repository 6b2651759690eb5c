import jsonschema
import pytest

import werkschau
from indexer.schema.declared import BUILT_IN
from tests.needs import ROOT
from tests.webapp.sites import marc
from webapp.parameters import filter_parameters


def amerika(client, **parameters):
    return client.get("/api/search", params={"q": "Nezvestny", **parameters}).json()


def test_a_hit_carries_the_editions_that_matched(sample):
    found = amerika(sample)
    [work] = found["works"]
    assert (found["total"], work["title"], work["creators"]) == (1, "Amerika", ["Kafka, Franz"])
    assert work["editions_matched"] == 1 < work["editions_total"]
    [edition] = work["editions"]
    assert {key: edition[key] for key in ("source", "id", "title", "year")} == {
        "source": "main", "id": "100004", "title": "Nezvěstný", "year": 2003,
    }  # fmt: skip
    assert (edition["languages"], edition["carriers"]) == (["cze"], ["print"])
    assert [item["shelfmark"] for item in edition["items"]] == ["Lit Kafk 2", "2004 A 2839"]


def test_facets_are_labelled_in_the_readers_language(sample):
    facets = amerika(sample, lang="de")["facets"]
    assert facets == {
        "language": [{"value": "cze", "label": "Tschechisch", "count": 1}],
        "carrier": [{"value": "print", "label": "Druck", "count": 1}],
        "year": [{"value": "2000", "label": "2000–2009", "count": 1}],
    }
    assert "creator" in amerika(sample, facets="creator")["facets"]


def test_python_gets_what_the_routes_give(sample, sample_catalog):
    found = sample.get("/api/search?per_page=100&facets=all").json()
    with werkschau.open_catalog(sample_catalog) as catalog:
        assert catalog.search(per_page=100, facets="all") == found
        for hit in found["works"][:5]:
            assert catalog.work(hit["id"]) == sample.get(f"/api/works/{hit['id']}").json()


def test_a_copy_leaves_out_the_details_that_are_not_known(site):
    copies = ("852    $aDE-1$hA 1", "852    $aDE-1$hA 2$3Bd. 2")
    client = site([marc("r1", "245 10 $aWitiko", *copies)])
    assert (
        '"items":[{"library":"DE-1","location":"","shelfmark":"A 1"},'
        '{"library":"DE-1","location":"","shelfmark":"A 2","volume":"Bd. 2"}]'
    ) in client.get("/api/search").text


def test_a_set_and_its_volume_are_each_an_edition(sample):
    [work] = amerika(sample, q="Untergang des Abendlandes", language="sr")["works"]
    editions = {edition["id"]: edition for edition in work["editions"]}
    assert editions["100055"]["set"] is None
    assert editions["100056"]["set"] == {"source": "main", "id": "100055"}
    assert editions["100056"]["volume"] == "Knj. 1"


def test_limits_of_a_hit_and_pages_of_a_work(site):
    copies = [f"852    $aDE-1$hA {number}" for number in range(12)]
    heading = ("100 1  $aStifter, Adalbert", "245 10 $aWitiko")
    client = site([marc(f"r{n}", *heading, *copies, year=1870 + n) for n in range(120)])
    [hit] = client.get("/api/search").json()["works"]
    assert (len(hit["editions"]), hit["editions_matched"], hit["editions_total"]) == (10, 120, 120)
    assert {(len(e["items"]), e["items_total"]) for e in hit["editions"]} == {(10, 12)}

    pages = [client.get(f"/api/works/{hit['id']}?page={n}").json() for n in (1, 2, 3)]
    listed = [[m for e in each["expressions"] for m in e["manifestations"]] for each in pages]
    assert [len(editions) for editions in listed] == [100, 20, 0]
    assert len({edition["id"] for editions in listed for edition in editions}) == 120
    assert len(listed[0][0]["items"]) == 12


@pytest.mark.parametrize(
    ("url", "status", "parameter"),
    [("/api/search?year_from=x", 400, "year_from"), ("/api/works/none", 404, None)],
)
def test_failures_are_json(sample, url, status, parameter):
    response = sample.get(url)
    assert (response.status_code, response.json().get("parameter")) == (status, parameter)


def closed(schema):
    """The schema, with every key that it does not describe made an error."""
    if not isinstance(schema, dict):
        return schema
    inner = {key: closed(value) for key, value in schema.items()}
    return inner | {"additionalProperties": False} if "properties" in schema else inner


def test_the_openapi_description_fits_the_answers(sample):
    document = sample.get("/api/openapi.json").json()
    works = sample.get("/api/search?per_page=100").json()["works"]
    examples = {
        "/api/search": ["/api/search?per_page=100&facets=all", "/api/search?page=0"],
        "/api/works/{id}": [f"/api/works/{work['id']}" for work in works] + ["/api/works/x"],
        "/api/names/{key}": ["/api/names/gnd:118559230", "/api/names/x"],
        "/api/availability/{source}/{id}": [f"/api/availability/main/{x}" for x in (100004, "x")],
        "/api/complete": ["/api/complete?q=ka"],
        "/healthz": ["/healthz"],
    }
    assert examples.keys() == document["paths"].keys()
    for path, urls in examples.items():
        for response in map(sample.get, urls):
            answer = document["paths"][path]["get"]["responses"][str(response.status_code)]
            schema = answer["content"]["application/json"]["schema"]
            components = closed(document["components"])
            jsonschema.validate(response.json(), schema | {"components": components})


def test_the_openapi_schemas_are_valid_and_keep_the_names_that_clients_know(sample):
    schemas = sample.get("/api/openapi.json").json()["components"]["schemas"]
    names = {"Item", "Edition", "Hit", "Result", "Work", "Completions", "Health", "Error"}
    assert schemas.keys() >= names
    for schema in schemas.values():
        jsonschema.Draft202012Validator.check_schema(schema)
    assert schemas["Item"]["required"] == ["library", "location", "shelfmark"]
    assert schemas["Edition"]["properties"]["volume"]["description"] == "Its number within its set"


def test_the_docs_name_every_parameter_and_key(sample):
    docs = (ROOT / "docs/api.md").read_text(encoding="utf-8")
    document = sample.get("/api/openapi.json").json()
    names = {each["name"] for each in document["paths"]["/api/search"]["get"]["parameters"]}
    assert names >= set(filter_parameters(BUILT_IN))
    names |= {key for s in document["components"]["schemas"].values() for key in s["properties"]}
    assert {name for name in names if f"`{name}`" not in docs} == set()
