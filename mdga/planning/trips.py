"""What stands in the way of a trip from a depot to one customer and straight back."""

from __future__ import annotations

from collections.abc import Sequence
from enum import IntEnum
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from mdga.model.limits import over
from mdga.model.problem import Problem
from mdga.model.supply import vehicles_at
from mdga.model.tables import Customer, Depot, Vehicle

Mask = NDArray[np.bool_]


class Obstacle(IntEnum):
    """In the order in which they are met, so that the highest is the nearest miss."""

    NOT_ALLOWED = 0
    DEPOT_TOO_SMALL = 1
    NO_VEHICLE = 2
    TOO_HEAVY = 3
    NO_WAY = 4
    TOO_FAR = 5
    WINDOW = 6
    DEPOT_CLOSED = 7
    TOO_LONG = 8
    NONE = 9


class Trips:
    """Every direct trip, as [depot, customer] arrays. Give it a problem without regions."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        homes = np.arange(len(problem.depots))[:, None]
        stops = len(problem.depots) + np.arange(len(problem.customers))
        self.outward = problem.distances(homes, stops)
        self.length = self.outward + problem.distances(stops, homes)
        windows = [(stop.earliest, stop.latest, stop.service) for stop in problem.customers]
        self.earliest, self.latest, self.service = np.array(windows, float).reshape(-1, 3).T
        opens = np.array([[depot.earliest] for depot in problem.depots])
        there = problem.durations(homes, stops)
        self.minutes_back = problem.durations(stops, homes)
        self.start = np.maximum(opens + there, self.earliest)
        self.duration = there + self.service + self.minutes_back

    @cached_property
    def obstacles(self) -> NDArray[np.int8]:
        """The nearest miss among each depot's vehicles."""
        problem = self.problem
        found = np.full(self.length.shape, Obstacle.NO_VEHICLE, dtype=np.int8)
        for home, row in enumerate(found):
            for vehicle in vehicles_at(problem, home):
                row[:] = np.maximum(row, self.obstacles_for(home, vehicle))
        found[over(problem.demands, problem.capacities[:, None])] = Obstacle.DEPOT_TOO_SMALL
        found[~problem.allowed] = Obstacle.NOT_ALLOWED
        return found

    @cached_property
    def possible(self) -> Mask:
        return self.obstacles == Obstacle.NONE

    def obstacles_for(self, home: int, vehicle: Vehicle) -> NDArray[np.int64]:
        back = self.start[home] + self.service + self.minutes_back[home]
        checks = {
            Obstacle.TOO_HEAVY: over(self.problem.demands, vehicle.capacity),
            Obstacle.NO_WAY: np.isinf(self.length[home] + self.duration[home]),
            Obstacle.TOO_FAR: over(self.length[home], vehicle.max_distance),
            Obstacle.WINDOW: over(self.start[home], self.latest),
            Obstacle.DEPOT_CLOSED: over(back, self.problem.depots[home].latest),
            Obstacle.TOO_LONG: over(self.duration[home], vehicle.max_duration),
        }
        return np.select(list(checks.values()), list(checks), Obstacle.NONE)


def is_timed(problem: Problem, vehicle: Vehicle) -> bool:
    """Whether anything but the load limits this vehicle's route."""
    return problem.has_windows or min(vehicle.max_distance, vehicle.max_duration) < np.inf


def ids_where(places: Sequence[Depot | Customer], chosen: Mask) -> tuple[str, ...]:
    return tuple(places[index].id for index in np.flatnonzero(chosen).tolist())
