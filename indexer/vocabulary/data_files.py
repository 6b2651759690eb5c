"""Reads the code lists and word lists that lie in a data/ folder beside their module."""

from pathlib import Path


def read_rows(module_file: str, name: str) -> list[list[str]]:
    """The tab-separated rows of data/NAME, without blank lines and comments.

    A comment begins with "#" and a blank, so that "#n/a" can be an entry.
    """
    text = (Path(module_file).parent / "data" / name).read_text(encoding="utf-8")
    lines = (line for line in text.splitlines() if line.strip())
    return [line.split("\t") for line in lines if line.partition(" ")[0] != "#"]


def read_words(module_file: str, name: str) -> frozenset[str]:
    """The entries of a list that has one to a line."""
    return frozenset(word for (word,) in read_rows(module_file, name))


def read_lookup(module_file: str, name: str) -> dict[str, str]:
    """From each entry in the second column to the value before it."""
    return {entry: value for value, entry in read_rows(module_file, name)}


def read_groups(module_file: str, name: str) -> dict[str, list[str]]:
    """From each value in the first column to the entries beside it, in the file's order."""
    groups: dict[str, list[str]] = {}
    for key, entry in read_rows(module_file, name):
        groups.setdefault(key, []).append(entry)
    return groups
