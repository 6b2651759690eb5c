import pytest

from tests.indexer.grouping.books import FORMATS


@pytest.fixture(params=FORMATS)
def form(request):
    return request.param
