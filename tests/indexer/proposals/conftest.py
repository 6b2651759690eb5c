import pytest

from tests.indexer.grouping.catalogues import Catalogue


@pytest.fixture
def catalogue(tmp_path):
    return Catalogue(tmp_path)
