"""Turn a Problem into the arrays that the kernels read."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from math import isfinite

import numpy as np
from numpy.typing import NDArray

from mdga.model.limits import tolerance
from mdga.model.problem import Problem
from mdga.model.supply import supplies
from mdga.model.tables import Customer, Depot
from mdga.model.travel import Floats
from mdga.solvers.chance import random_state
from mdga.solvers.depot_prices import depot_prices
from mdga.solvers.search import layout
from mdga.solvers.search.fleet import kinds_and_bases
from mdga.solvers.search.layout import MOST_LOOSE, NOWHERE, Indices, Records, State
from mdga.solvers.search.neighbours import (
    neighbours_by_matrix,
    neighbours_by_position,
    smallest_in_rows,
    spatial_order,
)

LARGEST_OWN_MATRIX = 1100  # Places. Beyond it a square root is quicker than a cache miss.
FEWEST_NEAR_BASES, MOST_NEAR_BASES = 6, 64
REFIT_SHARE = 0.1  # Of the steps, when vehicles differ in their limits.
BLINK_SHARE = 0.02  # Of the places that an insertion overlooks, for variety.
NO_MATRIX = np.zeros((0, 0))


class Instance:
    """The customers that some depot may serve, renumbered, and a blank state to copy."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        # In a given matrix, the way through other stops can be better than the direct one.
        self.has_shortcuts = not (problem.travel.distances is problem.travel.durations is None)
        self.kinds, self.bases = kinds_and_bases(problem)
        depots = len(problem.depots)
        self.base_depots = np.array([base.depot for base in self.bases], dtype=np.int32)
        self.base_kinds = np.array([base.kind for base in self.bases], dtype=np.int32)
        points = _points_in_space(problem)
        servable = np.flatnonzero(problem.allowed[np.unique(self.base_depots)].any(axis=0))
        self.originals = servable[spatial_order(points[depots + servable])]
        self.size = len(self.originals)
        self.places = np.concatenate([np.arange(depots), depots + self.originals])
        self.points = points[self.places]
        self.customer_points = self.points[depots:]
        self.customers = [problem.customers[index] for index in self.originals]
        self.demands = problem.demands[self.originals]
        priorities = np.array([customer.priority for customer in self.customers], dtype=float)
        self.priorities = priorities / (np.abs(priorities).max(initial=0) or 1)
        self.counts = np.array([min(kind.count, self.size) for kind in self.kinds], dtype=np.int32)
        if self.size:
            self.allowed = np.ascontiguousarray(problem.allowed[:, self.originals].T)
            self.depot_distances = problem.distances(np.arange(depots), self.places[depots:, None])
            self.blank = self._blank_state()

    @cached_property
    def depot_prices(self) -> Floats:
        """Added to the distances from each depot, these turn its excess demand away."""
        distances, supply = self.usable_distances(), supplies(self.problem)
        shortage = self.demands.sum() - supply.sum()
        if shortage <= 0:
            return depot_prices(distances, self.demands, supply)
        # A depot that is everywhere takes what cannot be served, and so takes the remotest.
        distances = np.vstack([distances, np.zeros(self.size)])
        return depot_prices(distances, self.demands, np.append(supply, shortage))[:-1]

    def priced_distances(self) -> Floats:
        return self.usable_distances() + self.depot_prices[:, None]

    def usable_distances(self) -> Floats:
        """[depot, customer], with inf where the depot may not serve or has no vehicle."""
        staffed = np.isin(np.arange(len(self.problem.depots)), self.base_depots)
        return np.where(self.allowed & staffed, self.depot_distances, np.inf).T

    def vehicles_used(self, bases: Indices) -> NDArray[np.intp]:
        return np.bincount(self.base_kinds[bases], minlength=len(self.kinds))

    def _blank_state(self) -> State:
        distances, durations, longest_route = self._matrices()
        depots = len(self.problem.depots)
        routes = self._routes(longest_route)
        nodes, spans = self._nodes(routes)
        stock = np.zeros(depots, layout.DEPOT)
        stock["capacity"] = _padded(self.problem.capacities)
        lists = np.zeros((layout.LIST_COUNT, len(nodes) + depots), dtype=np.uint32)
        lists[layout.BEST_NEXT, : len(nodes)] = nodes["next"]
        return State(
            distances,
            durations,
            neighbours_by_matrix(distances[depots:, depots:])
            if len(distances)
            else neighbours_by_position(self.customer_points),
            self._near_bases(),
            self.allowed,
            self._control(distances, routes),
            nodes,
            spans,
            routes,
            stock,
            self.counts.copy(),
            lists,
            random_state(0),
        )

    def _near_bases(self) -> NDArray[np.uint32]:
        """Enough for every kind of vehicle at a customer's two nearest depots."""
        most_kinds = int(np.bincount(self.base_depots).max())
        count = min(max(2 * most_kinds, FEWEST_NEAR_BASES), MOST_NEAR_BASES)
        # In blocks, because a long vehicles table can make thousands of bases.
        blocks = np.array_split(self.usable_distances().T, 1 + self.size // 500)
        return np.vstack([smallest_in_rows(each[:, self.base_depots], count) for each in blocks])

    def _matrices(self) -> tuple[Floats, Floats, float]:
        """Distances, durations, and a length that only a route with no way through exceeds."""
        problem, grid = self.problem, np.ix_(self.places, self.places)
        if not self.has_shortcuts and len(self.places) > LARGEST_OWN_MATRIX:
            return NO_MATRIX, NO_MATRIX, np.inf
        distances, durations = problem.distances(*grid), NO_MATRIX
        np.fill_diagonal(distances, 0)
        blocked = ~np.isfinite(distances)
        if problem.travel.durations is not None:
            durations = problem.durations(*grid)
            np.fill_diagonal(durations, 0)
            blocked |= ~np.isfinite(durations)
            durations[blocked] = 0
        if not blocked.any():
            return distances, durations, np.inf
        distances[blocked] = 0
        longest_route = float(distances.max(axis=1).sum()) + 1
        distances[blocked] = 2 * longest_route
        return distances, durations, longest_route

    def _routes(self, longest_route: float) -> Records:
        bases = len(self.bases)
        routes = np.zeros(bases + min(int(self.counts.sum()), self.size) + MOST_LOOSE, layout.ROUTE)
        routes["start"] = self.size + 2 * np.arange(len(routes))
        routes["end"] = routes["start"] + 1
        models = routes[:bases]
        models["base"], models["depot"] = np.arange(bases), self.base_depots
        models["kind"] = self.base_kinds
        vehicles = [self.kinds[base.kind].vehicles[0] for base in self.bases]
        for limit in ("capacity", "max_distance", "max_duration"):
            models[limit] = _padded([getattr(vehicle, limit) for vehicle in vehicles])
        models["max_distance"] = np.minimum(models["max_distance"], longest_route)
        models["fixed_cost"] = [vehicle.fixed_cost for vehicle in vehicles]
        return routes

    def _nodes(self, routes: Records) -> tuple[Records, Floats]:
        size, depots = self.size, len(self.problem.depots)
        nodes = np.zeros(size + 2 * len(routes), layout.NODE)
        nodes["next"] = nodes["prev"] = np.arange(len(nodes))
        nodes["waiting_at"] = NOWHERE
        nodes["next"][routes["start"]], nodes["prev"][routes["end"]] = (
            routes["end"],
            routes["start"],
        )
        nodes["route"] = np.r_[np.full(size, layout.ABSENT), np.arange(len(routes)).repeat(2)]
        nodes["place"] = np.r_[depots + np.arange(size), routes["depot"].repeat(2)]
        nodes["x"], nodes["y"], nodes["z"] = self.points[nodes["place"]].T
        nodes["demand"][:size], nodes["priority"][:size] = self.demands, self.priorities
        places: list[Depot | Customer] = [*self.problem.depots, *self.customers]
        own = np.zeros((len(places), 4))
        own[depots:, 0] = [customer.service for customer in self.customers]
        own[:, 2] = [place.earliest for place in places]
        own[:, 3] = _padded([place.latest for place in places])
        return nodes, own[nodes["place"], None].repeat(3, axis=1)

    def _control(self, distances: Floats, routes: Records) -> Records:
        problem, control = self.problem, np.zeros(1, layout.CONTROL)
        control["customers"] = self.size
        control["bases"] = control["slots_used"] = len(self.bases)
        control["symmetric"] = np.array_equal(distances, distances.T)
        control["geographic"], control["restricted"] = problem.geographic, not self.allowed.all()
        control["windows"] = problem.has_windows
        control["timed"] = problem.has_windows or any(
            isfinite(vehicle.max_duration) for vehicle in problem.vehicles
        )
        control["distance_rate"], control["load_rate"] = problem.rates.distance, problem.rates.load
        control["return_rate"] = problem.rates.empty_return
        control["longest_string"], control["blink_below"] = 1, BLINK_SHARE * 2**16
        vehicles = [kind.vehicles[0] for kind in self.kinds]
        sizes = {(each.capacity, each.max_distance, each.max_duration) for each in vehicles}
        control["refit_share"] = REFIT_SHARE if len(sizes) > 1 else 0
        control["detour"] = problem.travel.detour
        control["minutes_per_unit"] = 60 / problem.travel.speed_per_hour
        return control


def _padded(limits: Sequence[float] | Floats) -> Floats:
    """Limits with half of the model's tolerance, leaving the other half for rounding."""
    return np.array([limit + tolerance(limit) / 2 for limit in limits], dtype=np.float64)


def _points_in_space(problem: Problem) -> NDArray[np.float64]:
    """Three coordinates for each place: on a sphere of diameter 1, or on a plane."""
    if not problem.geographic:
        return np.column_stack([problem.points, np.zeros(len(problem.points))])
    lon, lat = np.radians(problem.points).T
    return np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)]) / 2
