from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mdga.planning.shortage import shortages


@settings(max_examples=300)
@given(st.integers(0, 2**32))
def test_the_shortfall_is_the_worst_over_every_group_of_depots(seed):
    random = np.random.default_rng(seed)
    depots, customers = random.integers(1, 7), random.integers(1, 20)
    possible = random.random((depots, customers)) < random.uniform(0.15, 0.6)
    demands = random.integers(0, 20, customers) / 10
    supply = random.choice([*np.arange(0, 4, 0.1), np.inf], depots)
    worst = max(
        demands[possible.any(axis=0) & ~possible[~group].any(axis=0)].sum() - supply[group].sum()
        for group in map(np.array, product([False, True], repeat=depots))
    )
    found = shortages(possible, demands, supply)
    assert sum(group.demand - group.supply for group in found) == pytest.approx(worst, abs=1e-9)


def test_groups_with_no_customer_in_common_are_reported_apart():
    possible = np.array([[1, 0, 0], [0, 1, 0], [0, 1, 0], [0, 0, 1]], dtype=bool)
    found = shortages(possible, np.array([2.0, 5, 1]), np.array([1.0, 1, 1, 9]))
    assert [(np.flatnonzero(g.depots).tolist(), g.demand, g.supply) for g in found] == [
        ([0], 2, 1),
        ([1, 2], 5, 2),
    ]


def test_rounding_is_no_shortage():
    assert shortages(np.ones((1, 2), dtype=bool), np.array([0.1, 0.2]), np.array([0.3])) == []
