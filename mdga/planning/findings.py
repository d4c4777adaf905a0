"""What cannot be done, found before solving, and what would mend it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from mdga.coverage import Coverage
from mdga.coverage.sizes import sizes_needed
from mdga.model.limits import exceeds
from mdga.model.problem import Problem
from mdga.planning.reasons import obstacle_text, obstacles_within_regions
from mdga.planning.region_size import RegionSizer
from mdga.planning.shortage import Shortage, fleet_capacity, shortages, supplies
from mdga.planning.trips import Mask, Obstacle, Trips
from mdga.planning.wording import amount, counted, ids_where, listed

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
    unit, possible = coverage.dataset.load_unit, trips.possible & problem.allowed
    found = [*_unservable(problem, trips, unit)]
    found += [
        _short_group(problem, group, unit)
        for group in shortages(possible, problem.demands, supplies(problem))
    ]
    if (possible != trips.possible).any() or not problem.allowed.any(axis=0).all():
        found = _with_region_remedies(found, problem, trips, coverage)
    return (*found, *_short_fleet(problem, possible, unit))


def _unservable(problem: Problem, trips: Trips, unit: str) -> Iterator[Finding]:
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
    groups = [(nearest_miss == obstacle, remedy) for obstacle, remedy in _REMEDIES.items()]
    for chosen, remedy in [(excluded, _REMEDIES[Obstacle.NO_WAY]), *groups]:
        if ids := ids_where(problem.customers, chosen):
            first = int(chosen.argmax())
            reason = obstacle_text(problem, trips, first, obstacles[:, first], unit)
            others = f" The same holds for {listed(ids[1:])}." if ids[1:] else ""
            yield Finding(f"{ids[0]} cannot be served. {reason} {remedy}{others}", customers=ids)


def _short_group(problem: Problem, group: Shortage, unit: str) -> Finding:
    depots = ids_where(problem.depots, group.depots)
    customers = ids_where(problem.customers, group.customers)
    verb, they = ("is", "it") if len(depots) == 1 else ("together are", "they")
    by_fleet = exceeds(float(problem.capacities[group.depots].sum()), group.supply)
    message = (
        f"{listed(depots)} {verb} short by {amount(group.demand - group.supply, unit)}: "
        f"{they} can send out {amount(group.supply, unit)}"
        f"{' with the vehicles there' * by_fleet}, against a demand of "
        f"{amount(group.demand, unit)} from {counted(len(customers), 'customer')} that no other "
        f"depot can serve. Add {'vehicles or ' * by_fleet}capacity."
    )
    return Finding(message, customers=customers, depots=depots)


def _short_fleet(problem: Problem, possible: Mask, unit: str) -> Iterator[Finding]:
    """Vehicles without a depot count at every depot in the flow bound, but drive only once."""
    demand = float(problem.demands[possible.any(axis=0)].sum())
    fleet = fleet_capacity(problem.vehicles)
    if any(vehicle.depot is None for vehicle in problem.vehicles) and exceeds(demand, fleet):
        yield Finding(
            f"The fleet is short by {amount(demand - fleet, unit)}: all vehicles together carry "
            f"{amount(fleet, unit)}, against a demand of {amount(demand, unit)}. Add vehicles."
        )


def _with_region_remedies(
    found: list[Finding], problem: Problem, trips: Trips, coverage: Coverage
) -> list[Finding]:
    """Add to each finding that the regions cause which size would mend it."""
    if not found or coverage.shape == "none":
        return found
    wider = problem.allowed
    size = None
    if coverage.size is not None:
        needed = sizes_needed(coverage.dataset, coverage.shape)
        size = RegionSizer(trips, needed).smallest()
        wider = trips.problem.allowed & (needed <= max(size, coverage.size))
    remedied = []
    for finding in found:
        if size is not None and _helps(finding, problem, trips, wider):
            remedy = f"{coverage.shape.capitalize()}s of {coverage.size_text(size)} would"
            remedy += " do." if _mends(finding, problem, trips, wider) else " help."
            finding = replace(finding, message=f"{finding.message} {remedy}", suggested_size=size)
        elif _helps(finding, problem, trips, trips.problem.allowed):
            whose = "polygons" if coverage.shape == "polygons" else "depots' own region sizes"
            finding = replace(finding, message=f"{finding.message} Larger {whose} would help.")
        remedied.append(finding)
    return remedied


def _helps(finding: Finding, problem: Problem, trips: Trips, wider: Mask) -> bool:
    """Whether wider regions give its customers a depot that they lack."""
    chosen = [problem.customer_index[customer] for customer in finding.customers]
    gained = (wider & ~problem.allowed)[:, chosen]
    if not problem.allowed[:, chosen].any():
        return bool(gained.any())
    gained[[problem.depot_index[depot] for depot in finding.depots]] = False
    if finding.depots:
        # A depot that is short even without regions has nothing to spare.
        for group in shortages(trips.possible, problem.demands, supplies(problem)):
            gained[group.depots] = False
    return bool((gained & trips.possible[:, chosen]).any())


def _mends(finding: Finding, problem: Problem, trips: Trips, wider: Mask) -> bool:
    chosen = [problem.customer_index[customer] for customer in finding.customers]
    if finding.depots:
        groups = shortages(trips.possible & wider, problem.demands, supplies(problem))
        return not any(group.customers[chosen].any() for group in groups)
    return bool(wider[:, chosen].any(axis=0).all())
