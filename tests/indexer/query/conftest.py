from contextlib import ExitStack

import pytest

from indexer.query.catalog import Catalog
from tests.indexer.query.catalogues import Asking, index


@pytest.fixture(scope="module")
def catalogue_of(tmp_path_factory, engine_options):
    """Indexes the records of each source, on each engine in turn."""
    with ExitStack() as stack:

        def build(settings="", **sources):
            folder = tmp_path_factory.mktemp("search")
            (folder / "catalog").mkdir()
            (folder / "catalog" / "werkschau.toml").write_text(settings)
            for source, records in sources.items():
                path = index(folder, records, engine_options, source)
            return Asking(stack.enter_context(stack.enter_context(Catalog(path)).snapshot()))

        yield build


@pytest.fixture(scope="module")
def ask(catalogue_of, request):
    """A catalogue of the test module's `records()`."""
    return catalogue_of(main=request.module.records())
