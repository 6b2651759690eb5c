import shutil
from contextlib import ExitStack

import pytest

import werkschau
from tests.needs import ROOT, shared
from tests.webapp.real_records import ALL_FOLDERS, WHOLE_CORPUS
from tests.webapp.sites import PATIENT, index_records, visiting

# Every format, and the folders with sets, serials, articles, odd records and the most copies.
CORPUS_FOLDERS = (
    "mab/mpdl-dlc", "mab/ak-wien", "mab/hbz-lobid", "mab/xbib-diskette", "mab/catmandu-mab2",
    "marc/hbz-lobid-alma", "marc/hbz-limetrans-alma", "marc/openlibrary", "marc/qa-catalogue",
    "marc/marc4j", "marc/swissbib", "mods/ak-wien", "mods/slub-mets-mods2tei",
)  # fmt: skip


@pytest.fixture(scope="session")
def sample_catalog(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sample") / "catalog"
    werkschau.index_files(folder, [ROOT / "sample_data"], workers=1)
    return folder


@pytest.fixture(scope="session")
def corpus_catalog(tmp_path_factory):
    folder = tmp_path_factory.mktemp("corpus") / "catalog"
    for name in ALL_FOLDERS if WHOLE_CORPUS else CORPUS_FOLDERS:
        path = shared(f"corpus/{name}")
        werkschau.index_files(folder, [path], source=name.replace("/", "-"), workers=1)
    return folder


@pytest.fixture(scope="session")
def sample_site(sample_catalog):
    with visiting(sample_catalog) as client:
        yield client


@pytest.fixture
def sample(sample_site):
    """A new reader of the sample's site."""
    sample_site.cookies.clear()
    return sample_site


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "catalog"


@pytest.fixture
def site(folder, sample_catalog):
    """Opens a site of one's own: with these records or else the sample's, and these settings."""
    with ExitStack() as stack:

        def open_site(records=(), settings="", limits=PATIENT):
            if records:
                index_records(folder, records)
            else:
                shutil.copytree(sample_catalog, folder, dirs_exist_ok=True)
            (folder / "werkschau.toml").write_text(settings, encoding="utf-8")
            return stack.enter_context(visiting(folder, limits))

        yield open_site
