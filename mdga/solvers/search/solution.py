"""A plan in the search's own numbering, apart from any state."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import inf

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mdga.model.plan import Route
from mdga.model.travel import Floats
from mdga.solvers.search.fleet import Base
from mdga.solvers.search.instance import Instance
from mdga.solvers.search.layout import Indices

Service = tuple[float, int]  # The priority and the customers served. More is better.


def service(priority: float, customers: int) -> Service:
    return round(priority, 9), customers


@dataclass(frozen=True, eq=False)
class Solution:
    bases: Indices  # One for each route.
    sizes: Indices
    stops: Indices  # Of all routes, one route after another.
    priority: float = 0.0  # Of the customers served.
    cost: float = inf

    @property
    def service(self) -> Service:
        return service(self.priority, len(self.stops))

    def rank(self) -> tuple[float, int, float]:
        """The lower, the better the plan."""
        priority, customers = self.service
        return -priority, -customers, self.cost

    def is_clearly_better_than(self, other: Solution) -> bool:
        """By more than rounding."""
        return replace(self, cost=self.cost * (1 + 1e-9)).rank() < other.rank()

    @cached_property
    def offsets(self) -> Indices:
        return self.sizes.cumsum(dtype=np.int32) - self.sizes

    @cached_property
    def route_of_stop(self) -> NDArray[np.intp]:
        return np.arange(len(self.sizes)).repeat(self.sizes)

    def depot_loads(self, instance: Instance) -> Floats:
        depots, count = instance.base_depots[self.bases], len(instance.problem.depots)
        loads = np.bincount(depots[self.route_of_stop], instance.demands[self.stops], count)
        return loads.astype(float)

    def only_stops(self, kept: NDArray[np.bool_]) -> Solution:
        sizes = np.bincount(self.route_of_stop[kept], minlength=len(self.sizes)).astype(np.int32)
        return Solution(self.bases[sizes > 0], sizes[sizes > 0], self.stops[kept])

    def only_routes(self, kept: NDArray[np.bool_]) -> Solution:
        return self.only_stops(kept[self.route_of_stop])


_NOTHING = np.zeros(0, dtype=np.int32)
NO_ROUTES = Solution(_NOTHING, _NOTHING, _NOTHING, cost=0.0)


def single_route(base: int, stops: ArrayLike) -> Solution:
    order = np.asarray(stops, dtype=np.int32)
    return Solution(np.array([base], np.int32), np.array([len(order)], np.int32), order)


def merged(parts: Sequence[Solution]) -> Solution:
    return Solution(
        np.concatenate([part.bases for part in parts]),
        np.concatenate([part.sizes for part in parts]),
        np.concatenate([part.stops for part in parts]),
        sum(part.priority for part in parts),
        sum(part.cost for part in parts),
    )


def neighbour_pairs(instance: Instance, solution: Solution) -> NDArray[np.int64]:
    """For each customer, the two places beside it on its route, as one number."""
    stops, depots = solution.stops, instance.size + instance.base_depots[solution.bases]
    before, after = np.empty((2, len(stops)), dtype=np.int64)
    before[1:], after[:-1] = stops[:-1], stops[1:]
    before[solution.offsets] = after[solution.offsets + solution.sizes - 1] = depots
    pairs = np.zeros(instance.size, dtype=np.int64)
    pairs[stops] = (np.maximum(before, after) << 32) + np.minimum(before, after)
    return pairs


def to_routes(instance: Instance, solution: Solution) -> list[Route]:
    problem, routes = instance.problem, []
    ids = [kind.ids() for kind in instance.kinds]
    stops = np.split(solution.stops, solution.offsets[1:])
    for index in np.argsort(instance.base_depots[solution.bases], kind="stable"):
        base = instance.bases[solution.bases[index]]
        vehicle = next(ids[base.kind]) if problem.vehicles else None
        names = tuple(instance.customers[stop].id for stop in stops[index])
        routes.append(Route(problem.depots[base.depot].id, vehicle, names))
    return routes


def from_routes(instance: Instance, routes: Sequence[Route]) -> Solution:
    """What is left of an earlier plan, without the ids, vehicles and regions that have gone."""
    unused = {customer.id: index for index, customer in enumerate(instance.customers)}
    spare, parts = instance.counts.copy(), [NO_ROUTES]
    for route in routes:
        base = _base_for(instance, route, spare)
        if base is None:
            continue
        stops = [
            unused.pop(stop)
            for stop in route.stops
            if stop in unused and instance.allowed[unused[stop], base.depot]
        ]
        if stops:
            spare[base.kind] -= 1
            parts.append(single_route(instance.bases.index(base), stops))
    return merged(parts)


def _base_for(instance: Instance, route: Route, spare: Indices) -> Base | None:
    """The route's own vehicle if one is spare, or else another at its depot."""
    depot = instance.problem.depot_index.get(route.depot)
    return max(
        (base for base in instance.bases if base.depot == depot and spare[base.kind] > 0),
        key=lambda base: any(v.id == route.vehicle for v in instance.kinds[base.kind].vehicles),
        default=None,
    )
