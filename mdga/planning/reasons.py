"""Why a customer is not served."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

import numpy as np

from mdga.model.clock import clock_text
from mdga.model.limits import over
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
    has_vehicle = _vehicle_could_go(problem, trips, plan)
    for missed in plan.unserved:
        index = problem.customer_index[missed.id]
        able = obstacles[:, index] == Obstacle.NONE
        if able.any():
            reason = _crowded_out(problem, able, able & in_stock[:, index], has_vehicle[:, index])
        else:
            reason = obstacle_text(problem, trips, index, obstacles[:, index])
        outside = (trips.possible[:, index] & ~able) & in_stock[:, index]
        if outside.any() and problem.allowed[:, index].any():
            names = listed(ids_where(problem.depots, outside))
            reason += f" There is stock at {names}, whose region does not cover it."
        yield Unserved(missed.id, reason)


def obstacle_text(problem: Problem, trips: Trips, index: int, obstacles: np.ndarray) -> str:
    """Why no depot can serve this customer, even with nothing else to do."""
    customer, obstacle = problem.customers[index], Obstacle(obstacles.max())
    nearest_misses = obstacles == obstacle
    depots = listed(ids_where(problem.depots, nearest_misses))
    demand = problem.load_text(customer.demand)

    def least(figures: np.ndarray) -> float:
        return float(figures[nearest_misses, index].min())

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
            length = problem.length_text(least(trips.length))
            return f"The trip there and back is {length}, over the vehicles' distance limit."
        case Obstacle.WINDOW:
            return (
                f"Its time window is out of reach: it closes at {clock_text(customer.latest)}, "
                f"and the earliest arrival is {clock_text(least(trips.start))}."
            )
        case Obstacle.DEPOT_CLOSED:
            return f"A vehicle could not serve it and be back at {depots} by closing time."
        case _:
            minutes = amount(round(least(trips.duration), 1), "minutes")
            return f"The trip there and back takes {minutes}, over the vehicles' duration limit."


def _crowded_out(problem: Problem, able: Mask, stocked: Mask, has_vehicle: Mask) -> str:
    if not stocked.any():
        depots = listed(ids_where(problem.depots, able))
        return f"Depot stock is used up: too little capacity is left at {depots}."
    depots = listed(ids_where(problem.depots, stocked))
    if (stocked & has_vehicle).any():
        return f"It has not been placed, though there is room at {depots}. Plan again for longer."
    if problem.vehicles:
        return f"The fleet is full: no vehicle at {depots} has the room and the time left for it."
    if not problem.has_windows:
        return f"There is no way to it from the one round of {depots}. Add vehicles."
    return (
        f"The one round from {depots} has no time left for it within the time windows. "
        "Add vehicles."
    )


def _vehicle_could_go(problem: Problem, trips: Trips, plan: Plan) -> Mask:
    """[depot, customer]: an idle vehicle would do, or a route plainly has room at its end."""
    used = Counter(route.vehicle or route.depot for route in plan.routes)
    could_go = np.zeros(problem.allowed.shape, dtype=np.bool_)
    for home, depot in enumerate(problem.depots):
        for vehicle in vehicles_at(problem, home):
            if used[vehicle.id or depot.id] < vehicle.count:
                could_go[home] |= trips.obstacles_for(home, vehicle) == Obstacle.NONE
    for route in plan.routes:
        if not is_timed(problem, vehicle := problem.vehicle(route.vehicle)):
            last = problem.place_of(route.stops[-1])
            fits = ~over(route.load + problem.demands, vehicle.capacity)
            could_go[problem.depot_index[route.depot]] |= fits & _has_way_from(problem, last)
    return could_go


def _has_way_from(problem: Problem, place: int) -> Mask | bool:
    matrices = [problem.travel.distances, problem.travel.durations]
    rows = [matrix[place, len(problem.depots) :] for matrix in matrices if matrix is not None]
    return np.isfinite(rows).all(axis=0) if rows else True
