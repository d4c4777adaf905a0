"""Why a customer is not served."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from math import ceil, floor

import numpy as np

from mdga.model.clock import clock_text
from mdga.model.limits import over, tolerance
from mdga.model.plan import Plan, Unserved
from mdga.model.problem import Problem
from mdga.model.supply import vehicles_at
from mdga.model.wording import amount, listed
from mdga.planning.trips import Mask, Obstacle, Trips, ids_where, is_timed


def obstacles_within_regions(problem: Problem, trips: Trips) -> np.ndarray:
    return np.where(problem.allowed, trips.obstacles, Obstacle.NOT_ALLOWED)


def explain_unserved(problem: Problem, trips: Trips, plan: Plan) -> Iterator[Unserved]:
    obstacles = obstacles_within_regions(problem, trips)
    shipped = np.zeros(len(problem.depots))
    for route in plan.routes:
        shipped[problem.depot_index[route.depot]] += route.load
    in_stock = ~over(shipped[:, None] + problem.demands, problem.capacities[:, None])
    has_room, could_go = _room_in_vehicles(problem, trips, plan)
    for missed in plan.unserved:
        index = problem.customer_index[missed.id]
        able = obstacles[:, index] == Obstacle.NONE
        if able.any():
            stocked = able & in_stock[:, index]
            reason = _crowded_out(problem, able, stocked, has_room[:, index], could_go[:, index])
        else:
            reason = obstacle_text(problem, trips, index, obstacles[:, index])
        outside = (trips.possible[:, index] & ~able) & in_stock[:, index]
        if outside.any() and problem.allowed[:, index].any():
            names = listed(ids_where(problem.depots, outside))
            regions = "region does" if outside.sum() == 1 else "regions do"
            reason += f" There is stock at {names}, whose {regions} not cover it."
        yield Unserved(missed.id, reason)


def obstacle_text(problem: Problem, trips: Trips, index: int, obstacles: np.ndarray) -> str:
    """Why no depot can serve this customer, even with nothing else to do."""
    customer, obstacle = problem.customers[index], Obstacle(obstacles.max())
    nearest_misses = obstacles == obstacle
    depots = _any_of(problem, nearest_misses)
    demand = problem.load_text(customer.demand)

    def least(figures: np.ndarray, decimals: int) -> tuple[str, float]:
        """The best depot and its figure, rounded up so that it never reads as within the limit."""
        home = int(np.where(nearest_misses, figures[:, index], np.inf).argmin())
        figure, scale = float(figures[home, index]), 10**decimals
        return problem.depots[home].id, ceil((figure - tolerance(figure)) * scale) / scale

    match obstacle:
        case Obstacle.NOT_ALLOWED if customer.id in problem.excluded:
            return problem.excluded[customer.id]
        case Obstacle.NOT_ALLOWED if customer.depot is not None:
            return f"It is pinned to {customer.depot}, but outside that depot's region."
        case Obstacle.NOT_ALLOWED:
            return "It is outside every depot's region."
        case Obstacle.DEPOT_TOO_SMALL:
            return f"Its demand of {demand} is more than the whole capacity of {depots}."
        case Obstacle.NO_VEHICLE:
            return f"There is no vehicle at {depots}."
        case Obstacle.TOO_HEAVY:
            return f"Its demand of {demand} is too heavy for any vehicle at {depots}."
        case Obstacle.NO_WAY:
            return f"It is unreachable: there is no direct way there and back from {depots}."
        case Obstacle.TOO_FAR:
            depot, length = least(trips.length, 2)
            return (
                f"The trip from {depot} and back is {problem.length_text(length)}, over the "
                "distance limit of the vehicles that can carry it."
            )
        case Obstacle.WINDOW:
            depot, arrival = least(trips.start, 0)
            closing = floor(customer.latest + tolerance(customer.latest))
            return (
                f"Its time window is out of reach: it closes at {clock_text(closing)}, "
                f"and the earliest arrival from {depot} is {clock_text(arrival)}."
            )
        case Obstacle.DEPOT_CLOSED:
            return f"A vehicle could not serve it and be back at {depots} by closing time."
        case _:
            depot, minutes = least(trips.duration, 1)
            return (
                f"The trip from {depot} and back takes {amount(minutes, 'minutes')}, over the "
                "duration limit of the vehicles that could otherwise make it."
            )


def _crowded_out(
    problem: Problem, able: Mask, stocked: Mask, has_room: Mask, could_go: Mask
) -> str:
    """Lack of stock or room is proven. Lack of time is only what the search found."""
    if not stocked.any():
        depots = listed(ids_where(problem.depots, able))
        return f"Depot stock is used up: too little capacity is left at {depots}."
    if (stocked & could_go).any():
        depots = listed(ids_where(problem.depots, stocked & could_go))
        return f"It has not been placed, though there is room at {depots}. Plan again for longer."
    depots = _any_of(problem, stocked)
    if not problem.vehicles:
        lacking = "time" if problem.has_windows else "way"
        return f"No {lacking} was found to fit it into the one round from {depots}. Add vehicles."
    if (stocked & has_room).any():
        return (
            f"The fleet is full: no spare vehicle at {depots} can take it, and no way was found "
            "to fit it into a route in the time and distance allowed."
        )
    return f"The fleet is full: no vehicle that could go there from {depots} has room left for it."


def _any_of(problem: Problem, depots: Mask) -> str:
    return listed(ids_where(problem.depots, depots), joint="or")


def _room_in_vehicles(problem: Problem, trips: Trips, plan: Plan) -> tuple[Mask, Mask]:
    """[depot, customer]: whether a route has room for the load, and whether a vehicle could go.

    One could if it is idle, or if nothing but the load limits its route.
    """
    used = Counter(route.vehicle or route.depot for route in plan.routes)
    has_room, could_go = np.zeros((2, *problem.allowed.shape), dtype=np.bool_)
    for home, depot in enumerate(problem.depots):
        for vehicle in vehicles_at(problem, home):
            if used[vehicle.id or depot.id] < vehicle.count:
                could_go[home] |= trips.obstacles_for(home, vehicle) == Obstacle.NONE
    for route in plan.routes:
        home, vehicle = problem.depot_index[route.depot], problem.vehicle(route.vehicle)
        fits = ~over(route.load + problem.demands, vehicle.capacity)
        has_room[home] |= fits
        if not is_timed(problem, vehicle):
            could_go[home] |= fits & _has_way_from(problem, problem.place_of(route.stops[-1]))
    return has_room, could_go


def _has_way_from(problem: Problem, place: int) -> Mask | bool:
    matrices = [problem.travel.distances, problem.travel.durations]
    rows = [matrix[place, len(problem.depots) :] for matrix in matrices if matrix is not None]
    return np.isfinite(rows).all(axis=0) if rows else True
