"""Both peers count in integers. Amounts round up and limits down, so their plans stay feasible."""

from __future__ import annotations

from math import isfinite

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mdga.model.problem import Problem
from mdga.model.tables import Customer, Depot, Vehicle

SCALE = 10_000  # For every quantity alike, which keeps a peer's penalties in proportion.
NO_LIMIT = 2**44  # The largest value that PyVRP takes without a warning.
MOST_PLACES = 5_000  # Both peers need full matrices.
_NOISE = 1e-7  # 0.07 × 10,000 is a hair over 700.

Integers = NDArray[np.int64]


class Unsuited(Exception):
    """The peer cannot express this problem. The message says what it lacks."""


class WholeNumbers:
    def __init__(self, problem: Problem) -> None:
        _require_suited(problem)
        places = np.arange(len(problem.points))
        lengths = problem.distances(places[:, None], places)
        minutes = problem.durations(places[:, None], places)
        services = [0.0] * len(problem.depots) + [each.service for each in problem.customers]
        demands = [0.0] * len(problem.depots) + problem.demands.tolist()
        sites: list[Depot | Customer] = [*problem.depots, *problem.customers]
        starts = [each.earliest for each in sites]
        quantities = (lengths, minutes, services, demands, starts)
        is_whole = all(np.array_equal(each, np.round(each)) for each in quantities)
        self.scale = 1 if is_whole and all(v.fixed_cost % 1 == 0 for v in fleet(problem)) else SCALE
        self.lengths, self.minutes, self.services, self.demands, self.earliest = (
            self.amounts(each) for each in quantities
        )
        self.latest = [self.limit(each.latest) for each in sites]

    def amounts(self, values: ArrayLike) -> Integers:
        scaled = np.ceil(np.asarray(values) * self.scale - _NOISE)
        return np.minimum(scaled, NO_LIMIT).astype(np.int64)

    def limit(self, value: float) -> int:
        return min(int(value * self.scale + _NOISE), NO_LIMIT) if isfinite(value) else NO_LIMIT


def fleet(problem: Problem) -> tuple[Vehicle, ...]:
    """Without a vehicles table each depot has one, with no id, that holds the depot's stock."""
    return problem.vehicles or tuple(Vehicle("", d.id, 1, d.capacity) for d in problem.depots)


def _require_suited(problem: Problem) -> None:
    if len(problem.points) > MOST_PLACES:
        raise Unsuited("too large for a full matrix")
    if any(vehicle.depot is None for vehicle in problem.vehicles):
        raise Unsuited("vehicles without a depot are not modelled")
    if not problem.allowed.all():
        raise Unsuited("pinned customers are not modelled")
