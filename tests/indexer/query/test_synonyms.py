import pytest

import werkschau
from indexer.query.synonyms_file import read_synonyms
from tests.webapp.sites import index_records, visiting
from tests.webapp.sites import marc as marcxml
from tests.werkschau.operating import Library, marc

TITLES = [
    "Das Fahrrad in der Stadt",
    "Mit dem Velo durch Bern",
    "Geschichte der DDR",
    "Deutsche Demokratische Republik im Bild",
    "Die deutsche Republik und demokratische Kultur",
    "Amseln im Garten",
    "Vögel im Winter",
]
SYNONYMS = """
# Transport
Fahrrad, Velo  # Swiss
DDR, Deutsche Demokratische Republik
Vögel => Amsel
"""


@pytest.fixture(scope="module")
def catalog(tmp_path_factory, engine_options):
    folder = tmp_path_factory.mktemp("synonyms")
    export = folder / "titles.mrc"
    export.write_bytes(b"".join(marc(str(n), title) for n, title in enumerate(TITLES)))
    werkschau.index_files(folder / "catalog", [export], workers=1, **engine_options)
    (folder / "catalog/synonyms.txt").write_text(SYNONYMS, encoding="utf-8")
    with werkschau.open_catalog(folder / "catalog") as catalog:
        yield catalog


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("velo", [1, 0]),
        ("fahrrad", [0, 1]),
        ("Velos stadt", [0]),
        ("title:velo", [1, 0]),
        ("author:velo", []),
        ('"velo"', [1]),
        ("velo*", [1]),
        ("fahrrad -velo", [0]),
        ("ddr", [2, 3]),
        ("geschichte der deutschen demokratischen republik", [2]),
        ("voegel", [6, 5]),
        ("amsel", [5]),
    ],
)
def test_a_synonym_finds_more_and_ranks_below_the_word_itself(catalog, query, expected):
    answer = catalog.search(query)
    assert [TITLES.index(work["title"]) for work in answer["works"]] == expected
    assert answer["total"] == sum(each["count"] for each in answer["facets"]["carrier"])


def test_a_query_of_many_synonyms_is_answered(catalog):
    assert catalog.search(" OR ".join(["ddr", "velo"] * 60))["total"] == 4


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("Fahrrad Velo", '"Fahrrad Velo" has no synonym'),
        ("Fahrrad =>", "needs a word on each side"),
        ("a => b => c", "more than once"),
        ("Fahrrad -> Velo, Rad", "-> means nothing"),
        ("Fahrr*, Velo", "* means nothing"),
        ("Fahrrad, ???", "must have from 1 to 8 words"),
        (",".join(f"w{n}" for n in range(21)), "more than 20"),
    ],
)
def test_a_broken_line_is_named_and_costs_only_itself(tmp_path, line, reason):
    (tmp_path / "synonyms.txt").write_text(f"# Ours\n\n{line}\nrad;bike;;\n", encoding="utf-16")
    synonyms, [fault], _ = read_synonyms(tmp_path)
    assert fault.startswith(f"{tmp_path / 'synonyms.txt'}, line 3: ")
    assert reason in fault
    assert sorted(synonyms.values()) == [("bike",), ("rad",)]


def test_a_running_site_follows_the_file(tmp_path, caplog):
    folder = index_records(tmp_path / "catalog", [marcxml("1", "245 10 $aFahrrad")])
    with visiting(folder) as client:
        before = client.get("/api/search?q=velo")
        (folder / "synonyms.txt").write_text("kaputt\nvelo, fahrrad", encoding="utf-8")
        after = client.get("/api/search?q=velo", headers={"If-None-Match": before.headers["etag"]})
        assert "Fahrrad" in client.get("/export/ris?q=velo").text
        (folder / "synonyms.txt").unlink()
        answers = (before, after, client.get("/api/search?q=velo"))
    assert [answer.json()["total"] for answer in answers] == [0, 1, 0]
    assert "synonyms.txt, line 1" in caplog.text


def test_status_names_a_broken_line_and_a_backup_has_the_file(tmp_path):
    library = Library(tmp_path)
    index_records(library.catalog, [marcxml("1", "245 10 $aFahrrad")])
    (library.catalog / "synonyms.txt").write_text("a, b\nkaputt", encoding="utf-8")
    outcome = library.run("status")
    assert (outcome.status, outcome.err.count("synonyms.txt, line 2")) == (0, 1)
    library.run("backup", tmp_path / "backup")
    assert (tmp_path / "backup/synonyms.txt").read_text(encoding="utf-8") == "a, b\nkaputt"
