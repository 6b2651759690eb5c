import shutil
from contextlib import ExitStack

import pytest

from tests.availability.library import SHELVES, index_library
from tests.availability.stand_ins import standing_in
from tests.webapp.sites import PATIENT, index_records, visiting


@pytest.fixture(scope="session")
def shelved_catalog(tmp_path_factory):
    return index_library(tmp_path_factory.mktemp("shelves") / "catalog")


@pytest.fixture
def connected(shelved_catalog, tmp_path):
    """Opens a site and the stand-in that it asks; by default, those of the small library."""
    folder = tmp_path / "catalog"
    with ExitStack() as stack:

        def connect(
            protocol="daia", records=(), shelves=SHELVES, settings="", limits=PATIENT, **live
        ):
            system = stack.enter_context(standing_in(protocol, shelves))
            if not records:
                shutil.copytree(shelved_catalog, folder)
            folder.mkdir(exist_ok=True)
            (folder / "werkschau.toml").write_text(system.setting(**live) + settings, "utf-8")
            if records:
                index_records(folder, records)
            return stack.enter_context(visiting(folder, limits)), system

        yield connect
