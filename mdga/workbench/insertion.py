"""Where one customer could go in a plan, and what each place would add to the cost."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from math import fsum

import numpy as np
from numpy.typing import NDArray

from mdga.model.evaluate import drive, route_faults
from mdga.model.limits import exceeds, over, tolerance
from mdga.model.plan import Plan, Route
from mdga.model.problem import Problem
from mdga.model.travel import Floats
from mdga.workbench.project import bare


@dataclass(frozen=True)
class Host:
    """A route that could take the customer, as it is without that customer."""

    route: Route
    index: int | None  # In the plan's routes. None is a new route.


@dataclass(frozen=True)
class Placement:
    host: Host
    position: int  # How many of the host's stops come first.

    def route_with(self, customer_id: str) -> Route:
        route, at = self.host.route, self.position
        return Route(
            route.depot, route.vehicle, (*route.stops[:at], customer_id, *route.stops[at:])
        )


def route_index_of(plan: Plan, customer_id: str) -> int | None:
    return next((i for i, route in enumerate(plan.routes) if customer_id in route.stops), None)


def without(route: Route, customer_id: str) -> Route:
    stops = tuple(stop for stop in route.stops if stop != customer_id)
    return Route(route.depot, route.vehicle, stops)


def hosts(
    problem: Problem, plan: Plan, customer_id: str, depot_id: str, locks: Collection[Route] = ()
) -> list[Host]:
    """The depot's unlocked routes, then a new route for each type of vehicle that is free."""
    here = [(index, route) for index, route in enumerate(plan.routes) if route.depot == depot_id]
    found = [Host(without(r, customer_id), index) for index, r in here if bare(r) not in locks]
    if not problem.vehicles:
        return found if here else [Host(Route(depot_id, None, ()), None)]
    used = Counter(route.vehicle for route in plan.routes if route.stops != (customer_id,))
    return found + [
        Host(Route(depot_id, vehicle.id, ()), None)
        for vehicle in problem.vehicles
        if vehicle.depot in (None, depot_id) and used[vehicle.id] < vehicle.count
    ]


def best_placement(problem: Problem, candidates: Sequence[Host], customer_id: str) -> Placement:
    """The cheapest place that keeps its route's limits or, when none does, the cheapest."""
    priced = [price_positions(problem, host.route, customer_id) for host in candidates]
    costs = np.concatenate([cost for cost, _ in priced])
    promising = np.concatenate([fits for _, fits in priced])
    starts = np.cumsum([0] + [len(cost) for cost, _ in priced])

    def placement_at(flat: int) -> Placement:
        host = int(np.searchsorted(starts, flat, side="right")) - 1
        return Placement(candidates[host], int(flat - starts[host]))

    order = np.argsort(costs, kind="stable")
    for flat in order[promising[order]]:
        placement = placement_at(flat)
        if not any(route_faults(problem, drive(problem, placement.route_with(customer_id)))):
            return placement
    return placement_at(order[0])


def price_positions(
    problem: Problem, route: Route, customer_id: str
) -> tuple[Floats, NDArray[np.bool_]]:
    """For each position: the added cost, and False where a limit is sure to break."""
    home, new = problem.depot_index[route.depot], problem.place_of(customer_id)
    stops = np.array([problem.customer_index[stop] for stop in route.stops], dtype=np.intp)
    places = np.concatenate([[home], stops + len(problem.depots), [home]])
    legs = problem.distances(places[:-1], places[1:])
    if not route.stops:
        legs = np.zeros(1)
    there, onward = problem.distances(places[:-1], new), problem.distances(new, places[1:])
    loads = np.append(np.cumsum(problem.demands[stops][::-1])[::-1], 0.0)
    demand = problem.demands[problem.customer_index[customer_id]]

    rates, vehicle = problem.rates, problem.vehicle(route.vehicle)
    leg_rates = rates.distance + rates.load * loads
    # A leg with no way through is priced as nothing, and must be the one that is replaced.
    blocked = ~np.isfinite(legs)
    legs = np.where(blocked, 0.0, legs)
    passable = np.isfinite(there + onward) & (blocked.sum() == blocked)
    there, onward = np.where(passable, there, 0.0), np.where(passable, onward, 0.0)
    costs = (
        rates.load * demand * (np.cumsum(legs) - legs + there)
        + there * leg_rates
        + (onward - legs) * np.append(leg_rates[:-1], rates.empty_return)
        + (0.0 if route.stops else vehicle.fixed_cost)
    )
    fits = passable & ~over(legs.sum() + there + onward - legs, vehicle.max_distance)
    if exceeds(fsum([loads[0], demand]), vehicle.capacity):
        fits[:] = False
    if not problem.allowed[home, problem.customer_index[customer_id]]:
        fits[:] = False
    if fits.any() and (problem.has_windows or np.isfinite(vehicle.max_duration)):
        fits &= _in_time(problem, places, new, vehicle.max_duration)
    return np.where(passable, costs, np.inf), fits


def _in_time(
    problem: Problem, places: NDArray[np.intp], new: int, max_duration: float
) -> NDArray[np.bool_]:
    """Positions that keep every window, and whose driving and service alone are not too long."""
    depot, customer = problem.depots[places[0]], problem.customers[new - len(problem.depots)]
    stops = [problem.customers[place - len(problem.depots)] for place in places[1:-1]]
    minutes = problem.durations(places[:-1], places[1:]) if stops else np.zeros(1)
    minutes = np.where(np.isfinite(minutes), minutes, 0.0)
    there, onward = problem.durations(places[:-1], new), problem.durations(new, places[1:])

    leave, due = [depot.earliest], [depot.latest]
    for stop, leg in zip(stops, minutes, strict=False):
        leave.append(max(leave[-1] + leg, stop.earliest) + stop.service)
    for stop, leg in zip(reversed(stops), minutes[::-1], strict=False):
        due.append(min(due[-1] - leg - stop.service, stop.latest))
    start = np.maximum(leave + there, customer.earliest)
    busy = minutes.sum() + sum(stop.service for stop in stops) + customer.service
    return (
        ~over(start, customer.latest)
        & (start + customer.service + onward <= np.array(due[::-1]) + tolerance(start.max()))
        & ~over(busy + there + onward - minutes, max_duration)
    )
