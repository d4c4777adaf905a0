"""Small projects with known routes, and seeded random ones."""

import random
from dataclasses import replace
from math import inf

import numpy as np

from mdga.model.plan import Route
from mdga.model.rates import Rates
from mdga.model.settings import CoverageRule, Settings
from mdga.model.tables import Customer, Dataset, Depot, Matrix, Vehicle
from mdga.planning import finish, prepare, solve
from mdga.workbench import Project
from tests.tiny import CUSTOMERS, DEPOTS

SETTINGS = Settings(CoverageRule("none"), iterations=1500, threads=1)
TINY = Dataset(DEPOTS, CUSTOMERS, geographic=False)
# D1: 3×3 + 4×1 + 5 = 18. D2: 5×4 + 5 = 25.
TINY_ROUTES = Route("D1", None, ("A", "B")), Route("D2", None, ("C",))


def planned(dataset=TINY, routes=TINY_ROUTES, settings=SETTINGS):
    """A project whose plan is these routes or, given None, the search's; and its Prepared."""
    prepared = prepare(dataset, settings)
    plan = solve(prepared) if routes is None else finish(prepared, routes)
    return Project(dataset, settings, prepared.result(plan)), prepared


def with_row(dataset, table, row_id, **changes):
    rows = [replace(row, **changes) if row.id == row_id else row for row in getattr(dataset, table)]
    return replace(dataset, **{table: tuple(rows)})


def random_case(seed, customers=14):
    """Some mix of a fleet, windows, tight stock, regions and a one-way matrix with gaps."""
    chance = random.Random(seed)
    spot = lambda: (chance.uniform(0, 50), chance.uniform(0, 50))  # noqa: E731
    timed, fleet, matrix = (chance.random() < 0.6 for _ in range(3))
    depots = [Depot(f"D{i}", *spot(), chance.uniform(0.7, 1.5) * customers) for i in range(3)]
    stops = [Customer(f"C{i}", *spot(), chance.randint(1, 40) / 10) for i in range(customers)]
    if timed:
        opens = [chance.uniform(0, 150) for _ in stops]
        stops = [
            replace(stop, earliest=start, latest=start + 90, service=4)
            for stop, start in zip(stops, opens, strict=True)
        ]
    vehicles = (
        Vehicle("van", None, 3, 8, max_duration=130, fixed_cost=20),
        Vehicle("truck", "D0", 2, 14, max_distance=140, fixed_cost=35),
    )
    dataset = Dataset(tuple(depots), tuple(stops), vehicles * fleet, geographic=False)
    if matrix:
        numbers, ids = np.random.default_rng(seed), tuple(place.id for place in depots + stops)
        values = numbers.uniform(3, 40, (len(ids), len(ids)))
        values[numbers.random(values.shape) < 0.08] = inf
        dataset = replace(dataset, distances=Matrix(ids, values))
    rule = chance.choice([CoverageRule("none"), CoverageRule("circle", 35)])
    return dataset, replace(SETTINGS, coverage=rule, rates=Rates(0.7, 0.3, 0.5), iterations=300)
