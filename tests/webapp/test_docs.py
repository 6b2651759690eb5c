import re
import tomllib

import msgspec
from msgspec.inspect import StructType, type_info

from indexer.settings import Settings
from tests.needs import ROOT


def docs(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def tables(info):
    """The structs within a type, however they are wrapped."""
    if isinstance(info, StructType):
        yield info
    for field in getattr(info, "fields", ()):
        yield from tables(field.type)
    for inner in filter(None, (getattr(info, name, None) for name in ("item_type", "value_type"))):
        yield from tables(inner)


def test_every_setting_is_described_in_a_section_with_the_rest_of_its_table():
    top, *others = tables(type_info(Settings))
    text = docs("settings.md")
    assert [field.name for field in top.fields if f"`{field.name}`" not in text] == []
    sections = [
        set(re.findall(r"`(\w+)`", " ".join(re.findall(r"^\| (.*?) \|", section, re.MULTILINE))))
        for section in text.split("\n#")
    ]
    assert len(others) >= 5
    for table in others:
        assert {field.encode_name for field in table.fields} in sections, table.cls.__name__


def test_the_example_settings_are_valid():
    example = re.search(r"```toml\n(.*?)```", docs("settings.md"), re.DOTALL)[1]
    assert msgspec.convert(tomllib.loads(example), Settings).sources["main"].copy_fields


def test_every_route_is_described(sample):
    text = docs("site.md") + docs("api.md")
    folders = {re.match(r"/[\w.]*", route.path)[0] for route in sample.app.routes}
    assert {folder for folder in folders if folder not in text} == {"/favicon.ico"}
