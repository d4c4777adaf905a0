"""Quick, poor routes, whose only use is to prove that the fleet can serve an assignment."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from mdga.model.limits import over
from mdga.model.supply import vehicles_at
from mdga.model.tables import Vehicle
from mdga.planning.trips import Trips, is_timed

Indices = NDArray[np.intp]
_MOST_CONSIDERED = 200  # For one timed route, which keeps the work linear.


def fleet_can_serve(trips: Trips, customers: Indices, homes: Indices) -> bool:
    """True proves that each customer can be served from its depot. False proves nothing."""
    problem = trips.problem
    spare = {vehicle.id: vehicle.count for vehicle in problem.vehicles}
    for home in np.unique(homes).tolist():
        waiting = _by_bearing(trips, home, customers[homes == home])
        fleet = vehicles_at(problem, home)
        for vehicle in sorted(fleet, key=lambda kind: (kind.depot is None, -kind.capacity)):
            load = _drive if is_timed(problem, vehicle) else _fill
            count = spare.get(vehicle.id, 1)
            while count and len(waiting):
                left = load(trips, home, vehicle, waiting)
                if len(left) == len(waiting):
                    break
                waiting, count = left, count - 1
            if problem.vehicles:
                spare[vehicle.id] = count
        if len(waiting):
            return False
    return True


def _by_bearing(trips: Trips, home: int, customers: Indices) -> Indices:
    points = trips.problem.points
    offsets = points[len(trips.problem.depots) + customers] - points[home]
    return customers[np.argsort(np.arctan2(*offsets.T), kind="stable")]


def _fill(trips: Trips, home: int, vehicle: Vehicle, waiting: Indices) -> Indices:
    """Those left when one vehicle is filled, largest orders first."""
    demands = trips.problem.demands
    waiting = waiting[np.argsort(-demands[waiting], kind="stable")]
    load = 0.0
    while len(fitting := np.flatnonzero(~over(load + demands[waiting], vehicle.capacity))):
        loads = load + np.cumsum(demands[waiting[fitting]])
        taken = ~over(loads, vehicle.capacity)
        load, waiting = loads[taken][-1], np.delete(waiting, fitting[taken])
    return waiting


def _drive(trips: Trips, home: int, vehicle: Vehicle, waiting: Indices) -> Indices:
    """Those left when one vehicle always goes where it can start soonest and still get back."""
    problem, depot = trips.problem, trips.problem.depots[home]
    near, left = waiting[:_MOST_CONSIDERED], waiting[_MOST_CONSIDERED:]
    places, demands = len(problem.depots) + near, problem.demands[near]
    earliest, service = trips.earliest[near], trips.service[near]
    to_finish = service + trips.minutes_back[home, near]
    homeward = problem.distances(places, home)
    latest = np.minimum(trips.latest[near], depot.latest - to_finish)
    here, clock, driven, load = home, depot.earliest, 0.0, 0.0
    served = np.zeros(len(near), dtype=np.bool_)
    departures = np.maximum(clock, earliest - problem.durations(home, places))
    while True:
        lengths = problem.distances(here, places)
        start = np.maximum(clock + problem.durations(here, places), earliest)
        refused = (
            served
            | np.isinf(start + lengths)
            | over(start, latest)
            | over(load + demands, vehicle.capacity)
            | over(driven + lengths + homeward, vehicle.max_distance)
            | over(start + to_finish - departures, vehicle.max_duration)
        )
        if refused.all():
            return np.concatenate([near[~served], left])
        best = np.where(refused, np.inf, start).argmin()
        if here == home:
            departures[:] = departures[best]
        here, clock, served[best] = places[best], start[best] + service[best], True
        driven, load = driven + lengths[best], load + demands[best]
