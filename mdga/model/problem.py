"""One complete planning problem, as the solvers and `evaluate` see it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from math import isfinite

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mdga.model.rates import LOAD_TIMES_DISTANCE, Rates
from mdga.model.tables import Customer, Depot, Vehicle
from mdga.model.travel import Floats, Travel, straight_distances
from mdga.model.wording import amount

_NO_LIMITS = Vehicle("")


@dataclass(frozen=True, eq=False)
class Problem:
    """A "place" is an index into the depots followed by the customers."""

    depots: tuple[Depot, ...]
    customers: tuple[Customer, ...]
    vehicles: tuple[Vehicle, ...] = ()  # Empty: each depot drives one round, with no limits.
    geographic: bool = False
    rates: Rates = LOAD_TIMES_DISTANCE
    travel: Travel = field(default_factory=Travel)
    covered: NDArray[np.bool_] | None = None  # [depot, customer]; None means no regions.
    excluded: Mapping[str, str] = field(default_factory=dict)  # Customer id: why nobody can go.
    load_unit: str = ""  # Only for messages.

    @cached_property
    def depot_index(self) -> dict[str, int]:
        return {depot.id: index for index, depot in enumerate(self.depots)}

    @cached_property
    def customer_index(self) -> dict[str, int]:
        return {customer.id: index for index, customer in enumerate(self.customers)}

    @cached_property
    def vehicle_index(self) -> dict[str, int]:
        return {vehicle.id: index for index, vehicle in enumerate(self.vehicles)}

    @cached_property
    def points(self) -> Floats:
        """The x and y of every place."""
        points = [(depot.x, depot.y) for depot in self.depots]
        points += [(customer.x, customer.y) for customer in self.customers]
        return np.array(points, dtype=np.float64).reshape(-1, 2)

    @cached_property
    def demands(self) -> Floats:
        return np.array([customer.demand for customer in self.customers], dtype=np.float64)

    @cached_property
    def capacities(self) -> Floats:
        return np.array([depot.capacity for depot in self.depots], dtype=np.float64)

    @cached_property
    def allowed(self) -> NDArray[np.bool_]:
        """[depot, customer]: who may serve whom, given regions, pins and exclusions."""
        shape = len(self.depots), len(self.customers)
        allowed = np.ones(shape, dtype=np.bool_) if self.covered is None else self.covered.copy()
        for index, customer in enumerate(self.customers):
            if customer.id in self.excluded:
                allowed[:, index] = False
            elif customer.depot is not None:
                allowed[:, index] &= [depot.id == customer.depot for depot in self.depots]
        return allowed

    @cached_property
    def has_windows(self) -> bool:
        places: list[Depot | Customer] = [*self.depots, *self.customers]
        return any(place.earliest > 0 or isfinite(place.latest) for place in places)

    def load_text(self, load: float) -> str:
        return amount(load, self.load_unit)

    def length_text(self, length: float) -> str:
        return amount(round(length, 2), "km" * self.geographic)

    def vehicle(self, vehicle_id: str | None) -> Vehicle:
        """A route's vehicle type. None is the paper's, which has no limits."""
        return _NO_LIMITS if vehicle_id is None else self.vehicles[self.vehicle_index[vehicle_id]]

    def place_of(self, customer_id: str) -> int:
        return len(self.depots) + self.customer_index[customer_id]

    def distances(self, origins: ArrayLike, destinations: ArrayLike) -> Floats:
        """Leg lengths between arrays of places, which broadcast."""
        start, end = np.asarray(origins), np.asarray(destinations)
        if self.travel.distances is not None:
            return self.travel.distances[start, end]
        straight = straight_distances(self.points[start], self.points[end], self.geographic)
        return straight * self.travel.detour

    def durations(self, origins: ArrayLike, destinations: ArrayLike) -> Floats:
        """Driving minutes between arrays of places, which broadcast."""
        if self.travel.durations is not None:
            return self.travel.durations[np.asarray(origins), np.asarray(destinations)]
        return self.distances(origins, destinations) * (60.0 / self.travel.speed_per_hour)
