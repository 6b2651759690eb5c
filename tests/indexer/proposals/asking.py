"""Model-written books, and what `review` proposes for them."""

import json

from indexer.query import inspection
from tests.indexer.grouping.books import Book

MARSH = "Marsh, Edwina"
TRANSLATED = (("trl", "Blum, Anna"),)


def english(title, **more):
    return Book(title, MARSH, language="eng", **more)


def german(title, **more):
    return Book(title, MARSH, roles=TRANSLATED, **more)


def listed(catalogue, *options):
    result = catalogue.run("review", "--json", *options)
    assert result.exit_code == 0, result.output
    return json.loads(result.stdout)


def pairs(catalogue, *options):
    cases = listed(catalogue, *options)
    return sorted([name.removeprefix("main:") for name in case["records"]] for case in cases)


def proposals(catalogue):
    with catalogue.snapshot() as snapshot:
        return inspection.proposals(snapshot, catalogue.path)
