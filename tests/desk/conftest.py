import pytest

from tests.desk import sitting


@pytest.fixture(scope="session")
def with_cases(tmp_path_factory):
    return sitting.build(tmp_path_factory.mktemp("cases"))


@pytest.fixture
def library(with_cases, tmp_path):
    return sitting.copy_of(with_cases, tmp_path)


@pytest.fixture
def app(library):
    with sitting.running(library) as app:
        yield app


@pytest.fixture
def anna(app):
    return sitting.sit_down(app, "/?kind=missed_merge")
