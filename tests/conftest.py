import secrets

import pytest
from hypothesis import HealthCheck, settings

from tests import solr
from tests.werkschau import damaging
from tests.werkschau.operating import Library

# How long an example takes says more about the machine than about the code.
settings.register_profile("untimed", deadline=None, suppress_health_check=[HealthCheck.too_slow])
settings.load_profile("untimed")


@pytest.fixture
def library(tmp_path):
    return Library(tmp_path)


@pytest.fixture(scope="session")
def solr_options():
    """Keyword arguments for `index_files`. Each catalogue gets its own collection of two shards."""
    url, name = solr.configured_url(), f"test_{secrets.token_hex(4)}"
    yield {"engine": "solr", "solr_url": url, "solr_collection": name, "solr_shards": 2}
    solr.remove_all(url, name)


@pytest.fixture(scope="session", params=["tantivy", "solr"])
def engine_options(request):
    """Keyword arguments for `index_files`, once for each engine."""
    return request.getfixturevalue("solr_options") if request.param == "solr" else {}


@pytest.fixture(scope="session")
def sound_library(tmp_path_factory):
    """With its exports and a backup beside it. A test that changes it takes `victim`."""
    return damaging.build(tmp_path_factory.mktemp("sound"))


@pytest.fixture
def victim(sound_library, tmp_path):
    return damaging.copy_of(sound_library, tmp_path / "victim")
