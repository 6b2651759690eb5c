"""How much of the corpus the tests take: a sample, or with WERKSCHAU_WHOLE_CORPUS=1 all of it."""

import os

from tests.needs import SHARED

WHOLE_CORPUS = bool(os.environ.get("WERKSCHAU_WHOLE_CORPUS"))
RECORDS_OF_A_FOLDER = None if WHOLE_CORPUS else 120
NOT_MAB2 = "goobi-sisis"
# Without the corpus, one name is left to skip by.
ALL_FOLDERS = sorted(
    f"{path.parent.name}/{path.name}"
    for path in SHARED.glob("corpus/*/*/")
    if path.name != NOT_MAB2
) or ["mods"]
