"""What serving one customer from each of its possible depots would cost."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from math import fsum, isfinite

from mdga.model.evaluate import drive, route_faults
from mdga.model.limits import exceeds
from mdga.model.plan import Plan, PlannedRoute, Route
from mdga.model.problem import Problem
from mdga.model.tables import Depot
from mdga.workbench.insertion import best_placement, hosts, route_index_of, without


@dataclass(frozen=True)
class DepotOption:
    """The customer at its best place at this depot, with every other stop left as it is."""

    depot: str
    distance: float  # From the depot straight to the customer.
    cost_change: float | None  # Of the whole plan. None when there is no way to try it.
    current: bool = False
    obstacle: str = ""  # The limit that the move would break.


def depot_options(
    problem: Problem, plan: Plan, customer_id: str, locks: Collection[Route] = ()
) -> tuple[DepotOption, ...]:
    """One option for each depot whose region covers the customer, nearest first."""
    index, column = route_index_of(plan, customer_id), problem.customer_index[customer_id]
    own = None if index is None else plan.routes[index]
    saved, left_behind = _take_off(problem, own, customer_id)
    options = []
    for row, depot in enumerate(problem.depots):
        distance = float(problem.distances(row, problem.place_of(customer_id)))
        if own is not None and own.depot == depot.id:
            options.append(DepotOption(depot.id, distance, 0.0, current=True))
        elif problem.covered is None or problem.covered[row, column]:
            added, obstacle = _put_on(problem, plan, customer_id, depot, locks)
            change = added - saved if added is not None and isfinite(added - saved) else None
            options.append(DepotOption(depot.id, distance, change, False, obstacle or left_behind))
    return tuple(sorted(options, key=lambda option: option.distance))


def _take_off(problem: Problem, route: PlannedRoute | None, customer_id: str) -> tuple[float, str]:
    """What the customer's route saves without it. On roads a shortcut can break a limit."""
    if route is None or len(route.stops) == 1:
        return (route.cost if route else 0.0), ""
    rest = drive(problem, without(route, customer_id))
    fault = next(route_faults(problem, rest), "")
    return route.cost - rest.cost, fault and f"The route that it leaves then {fault}."


def _put_on(
    problem: Problem, plan: Plan, customer_id: str, depot: Depot, locks: Collection[Route]
) -> tuple[float | None, str]:
    candidates = hosts(problem, plan, customer_id, depot.id, locks)
    if not candidates:
        return None, "It has no free vehicle and no route that may change."
    placement = best_placement(problem, candidates, customer_id)
    route, index = drive(problem, placement.route_with(customer_id)), placement.host.index
    added = route.cost - (0.0 if index is None else plan.routes[index].cost)
    if fault := next(route_faults(problem, route), ""):
        return added, f"The route then {fault}."
    demand = problem.demands[problem.customer_index[customer_id]]
    shipped = fsum([demand, *(r.load for r in plan.routes if r.depot == depot.id)])
    if exceeds(shipped, depot.capacity):
        load, limit = map(problem.load_text, (shipped, depot.capacity))
        return added, f"It would ship {load}, over its capacity of {limit}."
    return added, ""
