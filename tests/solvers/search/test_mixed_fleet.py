"""A choice of vehicles never makes a plan much dearer than the best kind alone would."""

from dataclasses import replace

import numpy as np
import pytest

from mdga.model.problem import Problem
from mdga.model.rates import DISTANCE_ONLY
from mdga.model.tables import Customer, Depot, Vehicle
from tests.solvers.search.problems import plan_for

LORRY = Vehicle("lorry", None, 60, capacity=30, fixed_cost=150)
SMALLER = {
    "less load": [replace(LORRY, id="van", capacity=8, fixed_cost=80)],
    "a shorter shift": [replace(LORRY, id="half", max_duration=170, fixed_cost=120)],
    "a row for each van": [
        Vehicle(f"van{n}", None, 10, capacity=6 + n / 10, fixed_cost=70 + n) for n in range(12)
    ],
}


@pytest.mark.parametrize("others", SMALLER)
def test_vehicles_that_are_cheaper_to_start_do_not_crowd_out_the_best(others):
    points = np.random.default_rng(1).uniform(0, 60, (400, 2))
    customers = tuple(Customer(f"C{i}", *point, service=10) for i, point in enumerate(points))
    problem = Problem((Depot("D", 30, 30),), customers, (LORRY,), rates=DISTANCE_ONLY)
    mixed = plan_for(replace(problem, vehicles=(*SMALLER[others], LORRY)), 100_000)
    assert not mixed.unserved
    assert mixed.cost < 1.03 * plan_for(problem, 100_000).cost
