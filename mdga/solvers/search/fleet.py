"""Vehicles as the search sees them: kinds that differ, and the depots where each may start."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from mdga.model.problem import Problem
from mdga.model.tables import Vehicle


@dataclass(frozen=True)
class Kind:
    """Rows of the vehicles table that differ only in id and count."""

    vehicles: tuple[Vehicle, ...]

    @property
    def count(self) -> int:
        return sum(vehicle.count for vehicle in self.vehicles)

    def ids(self) -> Iterator[str]:
        return (vehicle.id for vehicle in self.vehicles for _ in range(vehicle.count))


@dataclass(frozen=True)
class Base:
    kind: int
    depot: int


def kinds_and_bases(problem: Problem) -> tuple[list[Kind], list[Base]]:
    alike: dict[Vehicle, list[Vehicle]] = {}
    for vehicle in problem.vehicles or [Vehicle("", depot.id) for depot in problem.depots]:
        if vehicle.count > 0:
            alike.setdefault(replace(vehicle, id="", count=1), []).append(vehicle)
    bases = [
        Base(kind, index)
        for kind, vehicle in enumerate(alike)
        for index, depot in enumerate(problem.depots)
        if vehicle.depot in (None, depot.id)
    ]
    return [Kind(tuple(vehicles)) for vehicles in alike.values()], bases
