"""Routes, and the figures that `evaluate` finds for them."""

from __future__ import annotations

from dataclasses import dataclass

Path = tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class Route:
    """Who drives where, by id. `vehicle` is None without a vehicles table."""

    depot: str
    vehicle: str | None
    stops: tuple[str, ...]


@dataclass(frozen=True)
class Visit:
    """One stop, and the leg that leads to it."""

    customer: str
    distance: float
    cost: float
    load_on_arrival: float
    load_on_leaving: float
    arrival: float
    service_start: float
    departure: float


@dataclass(frozen=True)
class PlannedRoute(Route):
    visits: tuple[Visit, ...]
    load: float
    distance: float  # With the return leg.
    return_distance: float
    loaded_cost: float
    return_cost: float
    fixed_cost: float
    departure: float
    return_time: float
    paths: tuple[Path, ...] | None = None  # The streets of each leg, the return too; or straight.

    @property
    def cost(self) -> float:
        return self.loaded_cost + self.return_cost + self.fixed_cost

    @property
    def duration(self) -> float:
        return self.return_time - self.departure


@dataclass(frozen=True)
class Unserved:
    id: str
    reason: str


@dataclass(frozen=True)
class Plan:
    routes: tuple[PlannedRoute, ...]
    unserved: tuple[Unserved, ...] = ()
    violations: tuple[str, ...] = ()  # Broken limits. Only a trial edit has any.
    distances_used: str = "straight lines"
    notes: tuple[str, ...] = ()  # What the planner should know about this plan.
    history: tuple[tuple[float, float], ...] = ()  # (seconds, best cost) while solving.

    @property
    def cost(self) -> float:
        return sum(route.cost for route in self.routes)

    @property
    def distance(self) -> float:
        return sum(route.distance for route in self.routes)
