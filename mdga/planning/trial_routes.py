"""Quick, poor routes, whose only use is to prove that the fleet can serve an assignment."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from mdga.model.tables import Vehicle
from mdga.planning.trips import Trips, is_timed, over, vehicles_at

Indices = NDArray[np.intp]


def fleet_can_serve(trips: Trips, customers: Indices, homes: Indices) -> bool:
    """True proves that each customer can be served from its depot. False proves nothing."""
    problem = trips.problem
    spare = {vehicle.id: vehicle.count for vehicle in problem.vehicles}
    for home in np.unique(homes).tolist():
        waiting = customers[homes == home]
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
    here, clock, driven, load = home, depot.earliest, 0.0, 0.0
    departure = None
    while len(waiting):
        places = len(problem.depots) + waiting
        minutes, lengths = problem.durations(here, places), problem.distances(here, places)
        start = np.maximum(clock + minutes, trips.earliest[waiting])
        back = start + trips.service[waiting] + trips.minutes_back[home, waiting]
        with np.errstate(invalid="ignore"):  # A leg with no way through is refused below.
            leaves = start - minutes if departure is None else np.full(len(waiting), departure)
            homeward = trips.length[home, waiting] - trips.outward[home, waiting]
            refused = (
                ~np.isfinite(back + lengths)
                | over(load + problem.demands[waiting], vehicle.capacity)
                | over(driven + lengths + homeward, vehicle.max_distance)
                | over(start, trips.latest[waiting])
                | over(back, depot.latest)
                | over(back - leaves, vehicle.max_duration)
            )
        if refused.all():
            break
        best = int(np.where(refused, np.inf, start).argmin())
        here, departure = places[best], leaves[best]
        clock = start[best] + trips.service[waiting[best]]
        driven, load = driven + lengths[best], load + problem.demands[waiting[best]]
        waiting = np.delete(waiting, best)
    return waiting
