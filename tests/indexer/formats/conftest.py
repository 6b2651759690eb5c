import pytest

from tests.indexer.formats.exports import Reading


@pytest.fixture
def reading(tmp_path):
    """Reads bytes from a file whose name tells nothing."""

    def read_bytes(data, encoding=None):
        path = tmp_path / "export"
        path.write_bytes(data.encode() if isinstance(data, str) else data)
        return Reading(path, encoding=encoding)

    return read_bytes
