from math import inf

import numpy as np
import pytest

from mdga.workbench.nearest import NOWHERE, nearest_with_room


def homes(distances, demands, supply):
    arrays = (np.array(values, float) for values in (distances, demands, supply))
    return nearest_with_room(*arrays).tolist()


def test_the_closest_get_the_room_and_fractions_fit():
    assert homes([[3, 1, 2], [9, 9, 9]], [0.1, 0.1, 0.2], [0.3, inf]) == [1, 0, 0]


def test_a_customer_with_no_choice_goes_first():
    assert homes([[1, 5], [9, inf]], [1, 1], [1, 1]) == [1, 0]


def test_a_full_depot_passes_on_whoever_loses_least():
    distances = [[1, 2, 9, 5], [inf, inf, 1, 6], [8, 4, inf, inf]]
    assert homes(distances, [1, 1, 1, 1], [2, 1, 1]) == [0, 2, 1, 0]


def test_nobody_is_passed_on_in_vain():
    assert homes([[1, 2, 3], [5, 5, 5]], [1, 2, 3], [3, 1]) == [0, 0, NOWHERE]


@pytest.mark.parametrize("seed", range(20))
def test_bars_and_supplies_hold(seed):
    numbers = np.random.default_rng(seed)
    distances = np.where(numbers.random((4, 40)) < 0.4, inf, numbers.random((4, 40)))
    demands, supply = numbers.integers(0, 9, 40), numbers.integers(20, 60, 4)
    found = np.array(homes(distances, demands, supply))
    placed = np.flatnonzero(found != NOWHERE)
    assert len(placed) > 20
    assert np.isfinite(distances[found[placed], placed]).all()
    assert (np.bincount(found[placed], demands[placed], 4) <= supply).all()
