import pytest

from tests.mirror.mirroring import Mirror


@pytest.fixture
def mirror(library, tmp_path):
    """Of `library`. It has not been called yet."""
    with Mirror(tmp_path / "second", library).connected() as mirror:
        yield mirror
