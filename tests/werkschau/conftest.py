import pytest

from tests.werkschau.operating import Library


@pytest.fixture
def library(tmp_path):
    return Library(tmp_path)
