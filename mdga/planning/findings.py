"""What cannot be done, found before solving, and what would mend it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from mdga.coverage import Coverage
from mdga.coverage.sizes import sizes_needed
from mdga.model.limits import exceeds
from mdga.model.problem import Problem
from mdga.model.supply import fleet_capacity, supplies, vehicles_at
from mdga.model.tables import Dataset
from mdga.model.wording import counted, listed
from mdga.planning.reasons import obstacle_text, obstacles_within_regions
from mdga.planning.region_size import RegionSizer
from mdga.planning.shortage import Shortage, shortages, shortfall
from mdga.planning.trips import Mask, Obstacle, Trips, ids_where

_ONLY_DIRECT = " by a direct trip, though in your table a way past other stops may do"
_REMEDIES = {
    Obstacle.DEPOT_TOO_SMALL: "Split the order, or raise a depot's capacity.",
    Obstacle.NO_VEHICLE: "Add a vehicle there.",
    Obstacle.TOO_HEAVY: "Split the order, or add a larger vehicle.",
    Obstacle.NO_WAY: "Check its position and its distances.",
    Obstacle.TOO_FAR: "Raise the limit.",
    Obstacle.WINDOW: "Widen the window, or open the depot earlier.",
    Obstacle.DEPOT_CLOSED: "Move the window, or close the depot later.",
    Obstacle.TOO_LONG: "Raise the limit.",
}


@dataclass(frozen=True)
class Finding:
    message: str
    suggested_size: float | None = None  # A common region size that would mend it.
    customers: tuple[str, ...] = ()  # Whom it concerns.
    depots: tuple[str, ...] = ()


def diagnose(problem: Problem, trips: Trips, coverage: Coverage) -> tuple[Finding, ...]:
    possible = trips.possible & problem.allowed
    found = [*_unservable(problem, trips, coverage.dataset)]
    for group in shortages(possible, problem.demands, supplies(problem)):
        found += _short_group(problem, group)
    return (
        *_with_region_remedies(found, problem, trips, coverage),
        *_short_fleet(problem, possible),
    )


def _unservable(problem: Problem, trips: Trips, dataset: Dataset) -> Iterator[Finding]:
    obstacles = obstacles_within_regions(problem, trips)
    nearest_miss = obstacles.max(axis=0)
    excluded = np.array([stop.id in problem.excluded for stop in problem.customers], dtype=bool)
    pinned = np.array([stop.depot is not None for stop in problem.customers], dtype=bool)
    outside = (nearest_miss == Obstacle.NOT_ALLOWED) & ~excluded
    for chosen, where in [
        (outside & ~pinned, "outside every region"),
        (outside & pinned, "outside the region of the pinned depot"),
    ]:
        if ids := ids_where(problem.customers, chosen):
            verb = "is" if len(ids) == 1 else "are"
            message = f"{counted(len(ids), 'customer')} {verb} {where}: {listed(ids)}."
            yield Finding(message, customers=ids)
    has_matrix = dataset.distances is not None or dataset.durations is not None
    groups = [(nearest_miss == obstacle, remedy) for obstacle, remedy in _REMEDIES.items()]
    for chosen, remedy in [(excluded, _REMEDIES[Obstacle.NO_WAY]), *groups]:
        if ids := ids_where(problem.customers, chosen):
            first = int(chosen.argmax())
            reason = obstacle_text(problem, trips, first, obstacles[:, first])
            how = _ONLY_DIRECT * (has_matrix and bool(nearest_miss[first] >= Obstacle.NO_WAY))
            others = f" The same kind of problem stops {listed(ids[1:])}." if ids[1:] else ""
            message = f"{ids[0]} cannot be served{how}. {reason} {remedy}{others}"
            yield Finding(message, customers=ids)


def _short_group(problem: Problem, group: Shortage) -> Iterator[Finding]:
    depots = ids_where(problem.depots, group.depots)
    customers = ids_where(problem.customers, group.customers)
    verb, they = ("is", "it") if len(depots) == 1 else ("together are", "they")
    stock = float(problem.capacities[group.depots].sum())
    homes = np.flatnonzero(group.depots).tolist()
    vehicles = dict.fromkeys(vehicle for home in homes for vehicle in vehicles_at(problem, home))
    fleet = fleet_capacity(vehicles)  # A vehicle without a depot counts only once here.
    supply = min(group.supply, fleet)
    lacking = [
        what
        for what, held in (("vehicles", fleet), ("capacity", stock))
        if exceeds(group.demand, held)
    ]
    is_whole_fleet = _shares_vehicles(problem) and not exceeds(
        fleet_capacity(problem.vehicles), fleet
    )
    if lacking == ["vehicles"] and is_whole_fleet:
        return  # The finding on the fleet says it all.
    load = problem.load_text
    message = (
        f"{listed(depots)} {verb} short by {load(group.demand - supply)}: "
        f"{they} can send out {load(supply)}"
        f"{' with the vehicles there' * exceeds(stock, supply)}, against a demand of "
        f"{load(group.demand)} from {counted(len(customers), 'customer')} that no other "
        f"depot can serve. Add {listed(lacking) or 'vehicles or capacity'}."
    )
    yield Finding(message, customers=customers, depots=depots)


def _shares_vehicles(problem: Problem) -> bool:
    return any(vehicle.depot is None for vehicle in problem.vehicles)


def _short_fleet(problem: Problem, possible: Mask) -> Iterator[Finding]:
    """Vehicles without a depot count at every depot in the flow bound, but drive only once."""
    demand = float(problem.demands[possible.any(axis=0)].sum())
    fleet = fleet_capacity(problem.vehicles)
    if _shares_vehicles(problem) and exceeds(demand, fleet):
        load = problem.load_text
        yield Finding(
            f"The fleet is short by {load(demand - fleet)}: all vehicles together carry "
            f"{load(fleet)}, against a demand of {load(demand)}. Add vehicles."
        )


def _with_region_remedies(
    found: list[Finding], problem: Problem, trips: Trips, coverage: Coverage
) -> Iterator[Finding]:
    """Add to each finding that the regions cause which size would mend it."""
    size, unlimited = None, _Widening(problem, trips, trips.problem.allowed)
    common = _Widening(problem, trips, problem.allowed)
    if coverage.size is not None and any(map(unlimited.helps, found)):
        needed = sizes_needed(coverage.dataset, coverage.shape)
        size = max(RegionSizer(trips, needed).smallest(), coverage.size)
        common = _Widening(problem, trips, trips.problem.allowed & (needed <= size))
    for finding in found:
        if size is not None and common.helps(finding):
            effect = common.effect_on(finding)
            remedy = f"{coverage.shape.capitalize()}s of {coverage.size_text(size)} would {effect}."
            yield replace(finding, message=f"{finding.message} {remedy}", suggested_size=size)
        elif unlimited.helps(finding):
            what = "polygons" if coverage.shape == "polygons" else "regions"
            yield replace(finding, message=f"{finding.message} Larger {what} would help.")
        else:
            yield finding


@dataclass
class _Widening:
    """What would change if these depots were allowed to serve these customers."""

    problem: Problem
    trips: Trips
    allowed: Mask

    def helps(self, finding: Finding) -> bool:
        chosen = self._customers_of(finding)
        gained = self.allowed[:, chosen] & ~self.problem.allowed[:, chosen]
        if not self._is_in_regions(chosen):
            return bool(gained.any())
        gained[[self.problem.depot_index[depot] for depot in finding.depots]] = False
        usable = bool((gained & self.trips.possible[:, chosen]).any())
        return usable and (not finding.depots or self._eases_shortage)

    def effect_on(self, finding: Finding) -> str:
        """Follows "would". It is "do" only if no finding would concern these customers."""
        chosen, usable = self._customers_of(finding), self.allowed & self.trips.possible
        is_short = any(group.customers[chosen].any() for group in self._shortages)
        is_short |= any(_short_fleet(self.problem, usable))
        if usable[:, chosen].any(axis=0).all() and not is_short:
            return "do"
        if self._is_in_regions(chosen) or not self.allowed[:, chosen].any(axis=0).all():
            return "help"
        return (
            f"cover {'it' if len(chosen) == 1 else 'them'}, but other limits stand in the way too"
        )

    def _is_in_regions(self, customers: list[int]) -> bool:
        return bool(self.problem.allowed[:, customers].any())

    def _customers_of(self, finding: Finding) -> list[int]:
        return [self.problem.customer_index[customer] for customer in finding.customers]

    @cached_property
    def _shortages(self) -> list[Shortage]:
        return self._short(self.trips.possible & self.allowed)

    @cached_property
    def _eases_shortage(self) -> bool:
        now = self.trips.possible & self.problem.allowed
        wider = self.trips.possible & self.allowed & now.any(axis=0)
        return exceeds(shortfall(self._short(now)), shortfall(self._short(wider)))

    def _short(self, possible: Mask) -> list[Shortage]:
        return shortages(possible, self.problem.demands, supplies(self.problem))
