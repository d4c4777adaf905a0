"""The planner's data: depots, customers, vehicles and uploaded matrices."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from math import inf

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True)
class Depot:
    id: str
    x: float
    y: float
    capacity: float = inf
    name: str = ""
    earliest: float = 0.0
    latest: float = inf
    coverage: float | None = None  # Its own region size, in place of the common one.
    extra: Mapping[str, str] = field(default_factory=dict)  # The planner's other columns.


@dataclass(frozen=True)
class Customer:
    id: str
    x: float
    y: float
    demand: float = 1.0
    name: str = ""
    service: float = 0.0
    earliest: float = 0.0  # The window bounds the start of service.
    latest: float = inf
    priority: float = 0.0
    depot: str | None = None  # Pinned to this depot.
    extra: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Vehicle:
    """A type of vehicle. Each of its `count` vehicles drives at most one route."""

    id: str
    depot: str | None = None  # None lets the solver place each vehicle.
    count: int = 1
    capacity: float = inf
    max_duration: float = inf
    max_distance: float = inf
    fixed_cost: float = 0.0


@dataclass(frozen=True, eq=False)
class Matrix:
    """Uploaded distances or durations. A row is the origin; `inf` means no way through."""

    ids: tuple[str, ...]
    values: NDArray[np.float64]


@dataclass(frozen=True)
class Dataset:
    """Everything that was read from the planner's files."""

    depots: tuple[Depot, ...]
    customers: tuple[Customer, ...]
    vehicles: tuple[Vehicle, ...] = ()
    geographic: bool = True
    distances: Matrix | None = None
    durations: Matrix | None = None
    load_unit: str = ""  # As the headers gave it, such as "kg"; empty when unknown.
