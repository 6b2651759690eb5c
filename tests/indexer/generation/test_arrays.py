import numpy as np
import pytest

from indexer.generation.arrays import is_among


@pytest.mark.parametrize("others", [0, 1, 50])
def test_values_with_the_same_low_bits_are_told_apart(others):
    random = np.random.default_rng(others)
    values = (random.integers(-9, 9, 300) << 40) + random.integers(0, 4, 300)
    wanted = values[:others]
    assert is_among(values, wanted).tolist() == np.isin(values, wanted).tolist()
