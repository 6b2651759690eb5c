"""Each display as plain text: the words of the pages, without their layout."""

from collections.abc import Iterator

from webapp.displays.citation import isbd
from webapp.displays.fielded import fields
from webapp.displays.layered import layers
from webapp.displays.lists import full_title, header, short_title, volume_title
from webapp.displays.shown import Section, Shown
from webapp.displays.statements import display_title

DISPLAYS = ("layers", "short", "full", "header", "fields", "isbd")


def as_text(
    name: str, shown: Shown, locale: str, *, record_url: str = "", permanent_url: str = ""
) -> str:
    match name:
        case "layers":
            return "\n".join(line for layer in layers(shown, locale) for line in _layer(layer))
        case "short" | "full":
            return "\n".join(filter(None, _list_entries(shown, locale, short=name == "short")))
        case "header":
            whole, *parts = header(shown, locale)
            return "\n\n".join(filter(None, (whole, "\n".join(parts))))
        case "fields":
            return _table(fields(shown, locale, record_url))
        case "isbd":
            return isbd(shown, locale, permanent_url)
    raise ValueError(f"There is no display {name!r}; choose from {', '.join(DISPLAYS)}")


def _layer(section: Section) -> Iterator[str]:
    yield section.heading
    yield from (f"   {row.label}: {row.text}" for row in section.rows)


def _list_entries(shown: Shown, locale: str, *, short: bool) -> Iterator[str]:
    """A set is followed by its volumes, and a volume follows its set."""
    whole, parts = shown.with_its_set()
    entry = (short_title if short else full_title)(Shown(whole), locale)
    yield from (entry.heading, entry.imprint)
    for volume in (*parts, *shown.volumes):
        entry = volume_title(volume, short=short)
        if display_title(volume):
            yield from (entry.heading, entry.imprint)
        else:
            yield f"{entry.heading} {entry.imprint}".strip()


def _table(sections: list[Section]) -> str:
    width = max(len(row.label) for section in sections for row in section.rows) + 2
    next_line = "\n" + " " * width
    blocks = (
        "\n".join(row.label.ljust(width) + row.text.replace("\n", next_line) for row in block.rows)
        for block in sections
    )
    return "\n\n".join(blocks)
