import pytest

from indexer.errors import SettingsError
from indexer.settings import SETTINGS_FILE, load_settings
from indexer.textfiles import typed_text


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("text", ["", "ü", "l’art\n", 'name = "Bücherei – 12 €"\n'])
def test_a_short_file_is_read_as_it_was_typed(text, encoding):
    assert typed_text(text.replace("\n", "\r\n").encode(encoding)) == text


def test_settings_that_are_cut_off_within_a_character_are_named(tmp_path):
    (tmp_path / SETTINGS_FILE).write_bytes("[site]".encode("utf-16")[:-1])
    with pytest.raises(SettingsError, match=SETTINGS_FILE):
        load_settings(tmp_path)
