import ast
import gc
import inspect
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from indexer.generation.arrays import is_among, load, save


@pytest.mark.parametrize("others", [0, 1, 50])
def test_values_with_the_same_low_bits_are_told_apart(others):
    random = np.random.default_rng(others)
    values = (random.integers(-9, 9, 300) << 40) + random.integers(0, 4, 300)
    wanted = values[:others]
    assert is_among(values, wanted).tolist() == np.isin(values, wanted).tolist()


@pytest.fixture
def threads_switch_while_parsing():
    """As they do now and then, when the collector meets an object with a finaliser."""

    def pause(phase, details):
        frame = inspect.currentframe().f_back
        if frame and frame.f_code is ast.parse.__code__:
            time.sleep(0.001)

    thresholds = gc.get_threshold()
    gc.callbacks.append(pause)
    gc.set_threshold(1, 1_000_000)
    yield
    gc.set_threshold(*thresholds)
    gc.callbacks.remove(pause)


def test_threads_load_arrays_side_by_side(tmp_path, threads_switch_while_parsing):
    save(tmp_path, "numbers", np.arange(3))

    def loaded(depth):
        return loaded(depth - 1) if depth else load(tmp_path, "numbers").tolist()

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(loaded, range(40))) == [[0, 1, 2]] * 40
