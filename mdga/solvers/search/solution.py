"""A plan in the search's own numbering, apart from any state."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import inf

import numpy as np
from numpy.typing import NDArray

from mdga.model.plan import Route
from mdga.solvers.search.fleet import Base
from mdga.solvers.search.instance import Instance
from mdga.solvers.search.layout import Indices


@dataclass(frozen=True, eq=False)
class Solution:
    bases: Indices  # One for each route.
    sizes: Indices
    stops: Indices  # Of all routes, one route after another.
    score: tuple[float, int, float] = (inf, 0, inf)  # Less priority; fewer customers; cost.

    @property
    def cost(self) -> float:
        return self.score[2]

    @cached_property
    def route_of_stop(self) -> NDArray[np.intp]:
        return np.arange(len(self.sizes)).repeat(self.sizes)

    def only_stops(self, kept: NDArray[np.bool_]) -> Solution:
        sizes = np.bincount(self.route_of_stop[kept], minlength=len(self.sizes)).astype(np.int32)
        return Solution(self.bases[sizes > 0], sizes[sizes > 0], self.stops[kept])

    def only_routes(self, kept: NDArray[np.bool_]) -> Solution:
        return self.only_stops(kept[self.route_of_stop])


NO_ROUTES = Solution(*(np.zeros(0, dtype=np.int32),) * 3)


def merged(parts: Sequence[Solution]) -> Solution:
    return Solution(
        np.concatenate([part.bases for part in parts]),
        np.concatenate([part.sizes for part in parts]),
        np.concatenate([part.stops for part in parts]),
    )


def scored(instance: Instance, solution: Solution, cost: float) -> Solution:
    """Of two scores the lower is the better plan."""
    priority = round(float(instance.priorities[solution.stops].sum()), 9)
    return replace(solution, score=(-priority, -len(solution.stops), float(cost)))


def to_routes(instance: Instance, solution: Solution) -> list[Route]:
    problem, routes = instance.problem, []
    ids = [kind.ids() for kind in instance.kinds]
    stops = np.split(solution.stops, solution.sizes.cumsum()[:-1])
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
            rows = [instance.bases.index(base)], [len(stops)], stops
            parts.append(Solution(*(np.array(row, dtype=np.int32) for row in rows)))
    return merged(parts)


def _base_for(instance: Instance, route: Route, spare: Indices) -> Base | None:
    """The route's own vehicle if one is spare, or else another at its depot."""
    depot = instance.problem.depot_index.get(route.depot)
    return max(
        (base for base in instance.bases if base.depot == depot and spare[base.kind] > 0),
        key=lambda base: any(v.id == route.vehicle for v in instance.kinds[base.kind].vehicles),
        default=None,
    )
