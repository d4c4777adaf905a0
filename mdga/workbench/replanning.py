"""Go on from the current plan, leaving its locked routes exactly as they are."""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import replace

from mdga.model.errors import InputError
from mdga.model.evaluate import drive, evaluate, route_faults
from mdga.model.plan import Plan, PlannedRoute, Route
from mdga.model.problem import Problem
from mdga.model.wording import listed
from mdga.planning import Prepared, finish, solve
from mdga.planning.prepared import never
from mdga.solvers.control import Progress, Report, ignore_progress
from mdga.workbench.project import bare
from mdga.workbench.remainder import left_over

BY_SEARCH = "The default search made this plan: the dual genetic algorithm cannot go on from one."


def replan(
    prepared: Prepared,
    plan: Plan,
    locks: Collection[Route] = (),
    report: Report = ignore_progress,
    stop_requested: Callable[[], bool] = never,
) -> Plan:
    """The best plan found from `plan`, which may have been made for other data or settings."""
    locked = _locked_routes(prepared.problem, plan, locks)
    locked_cost = sum(route.cost for route in locked.values())

    def report_whole(progress: Progress) -> None:
        cost = None if progress.cost is None else progress.cost + locked_cost
        report(replace(progress, cost=cost))

    settings, notes = prepared.settings, list[str]()
    if settings.method != "search":
        settings, notes = replace(settings, method="search", iterations=None), [BY_SEARCH]
    found = Plan(())
    if (rest := left_over(prepared.problem, list(locked.values()))) is not None:
        start = [route for index, route in enumerate(plan.routes) if index not in locked]
        smaller = replace(prepared, problem=rest, settings=settings, roads=None)
        found = solve(smaller, report_whole, stop_requested, start)

    routes = list(found.routes)
    for index, route in locked.items():  # So that a locked route keeps its number, if it can.
        routes.insert(index, route)
    whole = finish(prepared, routes, report, stop_requested)
    if whole.violations:
        raise RuntimeError(f"Re-planning broke a limit. {whole.violations[0]}")
    history = tuple((seconds, cost + locked_cost) for seconds, cost in found.history)
    return replace(whole, notes=(*whole.notes, *notes), history=history)


def _locked_routes(
    problem: Problem, plan: Plan, locks: Collection[Route]
) -> dict[int, PlannedRoute]:
    """By index in the plan, driven anew. A lock that the data no longer allows is an error."""
    locked = {}
    for index, route in enumerate(plan.routes):
        if bare(route) in locks:
            if fault := _fault(problem, route):
                raise InputError(
                    f"Route {index + 1} is locked, but now {fault}. "
                    "Unlock it on the Adjust page, then re-plan."
                )
            locked[index] = drive(problem, route)
    if locked and (violations := evaluate(problem, locked.values()).violations):
        raise InputError(
            f"The locked routes no longer fit together. {violations[0]} "
            "Unlock some on the Adjust page, then re-plan."
        )
    return locked


def _fault(problem: Problem, route: Route) -> str:
    if route.depot not in problem.depot_index:
        return f"has lost its depot, {route.depot}"
    if route.vehicle not in (problem.vehicle_index or [None]):
        return "has no vehicle in the fleet"
    if gone := [stop for stop in route.stops if stop not in problem.customer_index]:
        return f"has lost {listed(gone)} from the customers"
    return next(route_faults(problem, drive(problem, route)), "")
