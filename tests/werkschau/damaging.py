"""A catalogue of model-written records, ways to damage it, and the remedies that messages name."""

import re
import shutil
import sqlite3
from contextlib import closing
from functools import cache
from random import Random

from indexer.store.migration import empty_store
from indexer.store.schema import PAGE_SIZE, STORE_FILE
from tests.werkschau.operating import Library, marc

BLOCK = 4096
SETTINGS = '[site]\nlogo = "logo.svg"\ntemplates = "theme"\n'
OWN_FILES = {
    "werkschau.toml": SETTINGS,
    "overrides.toml": '[[merge]]\nrecords = ["main:late1", "main:late2"]\n',
    "logo.svg": '<svg xmlns="http://www.w3.org/2000/svg"/>',
    "theme/base.html": '{% extends "werkschau/base.html" %}',
}
RECORDS = 153


def _book(id, title, random, notes):
    return marc(id, title, *(f"590 __ $a{random.randbytes(3800).hex()}" for _ in range(notes)))


@cache
def exports():
    """The first teaches the source its dictionary, and its long ids fill several pages.

    The second is packed with the dictionary, and one of its records overflows a page.
    """
    random = Random(6)
    first = (_book(f"{n:0120}", f"Roman {n}", random, 1) for n in range(140))
    late = (_book(f"late{n}", f"Novelle {n}", random, 9 if n == 5 else 0) for n in range(10))
    branch = (marc(f"z{n}", f"Gedichte {n}") for n in range(3))
    return b"".join(first), b"".join(late), b"".join(branch)


def build(folder):
    library = Library(folder)
    for name, text in OWN_FILES.items():
        (library.catalog / name).parent.mkdir(parents=True, exist_ok=True)
        (library.catalog / name).write_text(text)
    (folder / "exports").mkdir()
    for name, data, source in zip("123", exports(), ("main", "main", "branch"), strict=True):
        (folder / "exports" / name).write_bytes(data)
        library.index(folder / "exports" / name, flags=f"--source {source}")
    assert library.run("backup", folder / "backup").status == 0
    return library


def copy_of(library, folder):
    # Tantivy makes its lock file in a thread of its own, at any moment.
    shutil.copytree(library.folder, folder, ignore=shutil.ignore_patterns("*.lock"))
    return Library(folder)


def works(library):
    run = library.run("export", "--as", "works")
    assert run.status == 0, run.err
    return sorted(run.out.splitlines())


def ask(catalog, query, *values):
    with closing(sqlite3.connect(catalog / STORE_FILE)) as store, store:
        return store.execute(query, values).fetchall()


def all_rows(catalog):
    names = ask(catalog, "SELECT name FROM sqlite_master WHERE type = 'table'")
    return {
        name: {row for row in ask(catalog, f"SELECT * FROM {name}") if row[0] != "layout"}
        for (name,) in names
        if name != "contents"
    }


def pages_by_kind(catalog):
    """Where the pages begin, by table or index and by "leaf", "internal" or "overflow"."""
    pages = {}
    for name, kind, number in ask(catalog, "SELECT name, pagetype, pageno FROM dbstat"):
        pages.setdefault((name, kind), []).append((number - 1) * PAGE_SIZE)
    return pages


def rewrite(path, start, data):
    """As a new file, since Tantivy's threads may still have the old one mapped."""
    content = bytearray(path.read_bytes())
    content[start : start + len(data)] = data[: len(content) - start]
    path.unlink()
    path.write_bytes(content)


def flip(path, place, bit=0):
    rewrite(path, place, bytes([path.read_bytes()[place] ^ 1 << bit]))


def zero(path, start):
    rewrite(path, start, bytes(BLOCK))


def flip_value(catalog, table, column, where, place=5):
    """One bit of one value, in a store that stays well-formed."""
    [(value,)] = ask(catalog, f"SELECT {column} FROM {table} WHERE {where}")
    if isinstance(value, int):
        flipped = value ^ 1
    else:
        data = bytearray(value.encode() if isinstance(value, str) else value)
        data[place % len(data)] ^= 1
        flipped = data.decode() if isinstance(value, str) else bytes(data)
    ask(catalog, f"UPDATE {table} SET {column} = ? WHERE {where}", flipped)


def flip_record(catalog, id):
    where = f"record = (SELECT number FROM records WHERE id = '{id}')"
    flip_value(catalog, "contents", "packed", where, place=-10)


def to_format_1(catalog):
    """The same rows, in a store as the first release made it."""
    new = (catalog / STORE_FILE).rename(catalog / "new")
    with closing(empty_store(1, catalog / STORE_FILE)) as old:
        old.execute("ATTACH ? AS new", (str(new),))
        for (name,) in old.execute("SELECT name FROM sqlite_master WHERE type='table'").fetchall():
            if name != "system_ids":
                old.execute(f"INSERT INTO main.{name} SELECT * FROM new.{name}")
        old.execute("DELETE FROM meta WHERE key = 'layout'")
    new.unlink()


def follow(library, message):
    """Do what the message says first, and then what that step's own message says."""
    backup = library.folder / "backup"
    if command := re.search(r"`werkschau ([^`]+)`", message):
        words = [library.folder / "exports" if w == "PATH..." else w for w in command[1].split()]
        run = library.run(*words)
        if run.status:
            assert (run.status, command[1]) == (3, "repair"), run.err
            follow(library, run.err)
    elif "Restore it from a backup" in message:
        library.catalog.rename(library.folder / "old")
        shutil.copytree(backup, library.catalog)
        assert library.run("rebuild").status == 0
    else:
        assert "opy it from a backup" in message
        name = re.search(rf"{re.escape(str(library.catalog))}/([\w./]+\w)", message)[1]
        shutil.copyfile(backup / name, library.catalog / name)
