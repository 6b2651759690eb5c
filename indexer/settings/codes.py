"""Finds the name of a location or policy in a table such as `locations`.

Two libraries of one source may use the same code, so a key may begin with the library: "MAIN/M2".
"""

from collections.abc import Mapping, Sequence

from indexer.settings.tables import Label, worded

BETWEEN_PARTS = " / "
"""Parts a branch from its shelves within one location: "W0001 / 04"."""


def code_name(
    names: Mapping[str, Label], library: str, code: str, locale: str, ours: Sequence[str] = ()
) -> str:
    """The name of the whole code, or else the code with whichever of its parts have a name.

    Where `ours` says who we are, another library's code is named only by a key with its siglum.
    """
    if ours and library and library not in ours:
        names = {key: name for key, name in names.items() if key.startswith(library)}
    if not (names and code):
        return code
    if whole := _entry(names, _keys(library, code)):
        return worded(whole, locale)
    parts = code.split(BETWEEN_PARTS)
    return BETWEEN_PARTS.join(
        worded(_entry(names, _keys(library, part)) or part, locale) for part in parts
    )


def possible_keys(library: str, code: str) -> list[str]:
    """All the keys that would name the code or a part of it."""
    return [key for part in (code, *code.split(BETWEEN_PARTS)) for key in _keys(library, part)]


def _keys(library: str, code: str) -> list[str]:
    """The more particular first. People write a slash with or without blanks."""
    spellings = list(dict.fromkeys((code, code.replace(BETWEEN_PARTS, "/"))))
    slashes = ("/", BETWEEN_PARTS) if library else ()
    return [library + slash + spelt for slash in slashes for spelt in spellings] + spellings


def _entry(names: Mapping[str, Label], keys: list[str]) -> Label:
    return next((names[key] for key in keys if key in names), "")
