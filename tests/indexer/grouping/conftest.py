import pytest

from tests.indexer.grouping.books import FORMATS
from tests.indexer.grouping.catalogues import Catalogue


@pytest.fixture(params=FORMATS)
def form(request):
    return request.param


@pytest.fixture
def catalogue(tmp_path):
    return Catalogue(tmp_path)
