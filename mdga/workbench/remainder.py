"""Smaller problems: some of the customers, or all that locked routes leave over."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace
from math import fsum

import numpy as np

from mdga.model.plan import PlannedRoute
from mdga.model.problem import Problem
from mdga.model.travel import Floats


def only_customers(problem: Problem, ids: Collection[str]) -> Problem:
    kept = [index for index, customer in enumerate(problem.customers) if customer.id in ids]
    if len(kept) == len(problem.customers):
        return problem
    depots, travel = len(problem.depots), problem.travel
    places = [*range(depots), *(depots + index for index in kept)]

    def cut(matrix: Floats | None) -> Floats | None:
        return None if matrix is None else matrix[np.ix_(places, places)]

    return replace(
        problem,
        customers=tuple(problem.customers[index] for index in kept),
        travel=replace(travel, distances=cut(travel.distances), durations=cut(travel.durations)),
        covered=None if problem.covered is None else problem.covered[:, kept],
        excluded={key: why for key, why in problem.excluded.items() if key in ids},
    )


def left_over(problem: Problem, locked: Sequence[PlannedRoute]) -> Problem | None:
    """The problem without these routes' customers, vehicles and stock. None if nothing can move."""
    if not locked:
        return problem
    taken = {stop for route in locked for stop in route.stops}
    rest = only_customers(problem, problem.customer_index.keys() - taken)
    used = Counter(route.vehicle for route in locked)
    vehicles = tuple(
        replace(vehicle, count=vehicle.count - used[vehicle.id])
        for vehicle in problem.vehicles
        if vehicle.count > used[vehicle.id]
    )
    # An empty vehicles table would mean one free round for every depot.
    if not rest.customers or (problem.vehicles and not vehicles):
        return None

    covered = rest.allowed.copy()
    if not problem.vehicles:  # The locked route is its depot's only round.
        covered[[problem.depot_index[route.depot] for route in locked]] = False
    depots = []
    for depot in problem.depots:
        shipped = fsum(route.load for route in locked if route.depot == depot.id)
        depots.append(replace(depot, capacity=max(0.0, depot.capacity - shipped)))
    return replace(rest, depots=tuple(depots), vehicles=vehicles, covered=covered)
