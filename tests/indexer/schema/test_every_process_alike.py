"""Workers and servers are separate processes, and each has its own order of sets."""

import os
import subprocess
import sys

from tests.needs import ROOT

ANALYSE = """
from indexer.schema import compounds, stemming
from indexer.schema.analysis import TEXT

for word in sorted({*compounds._LAST_PARTS, *stemming._EXCEPTIONS}):
    print(TEXT[word], TEXT["Quarz" + word], TEXT["Rheinbund" + word], TEXT["Hof" + word])
"""


def test_words_are_analysed_alike_under_any_hash_seed():
    outputs = {
        subprocess.run(
            [sys.executable, "-c", ANALYSE],
            env=os.environ | {"PYTHONHASHSEED": seed},
            cwd=ROOT,
            capture_output=True,
            check=True,
        ).stdout
        for seed in "123"
    }
    assert len(outputs) == 1
    assert b"rheinbund" in outputs.pop()
