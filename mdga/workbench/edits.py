"""Changes by hand. Each is tried through `evaluate` before it can be applied."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from mdga.model.errors import InputError
from mdga.model.evaluate import evaluate
from mdga.model.plan import Plan, Route
from mdga.model.problem import Problem
from mdga.model.wording import counted, listed
from mdga.planning import Prepared, Result, finish, prepare
from mdga.workbench.comparison import depot_of
from mdga.workbench.insertion import Placement, route_index_of, without
from mdga.workbench.project import Project, bare

if TYPE_CHECKING:
    from mdga.roads import Roads


@dataclass(frozen=True, eq=False)
class Move:
    """One customer in another place, tried but not applied."""

    customer: str
    before: Plan
    after: Plan
    obstacles: tuple[str, ...]  # The limits and locks that it breaks.

    @property
    def cost_change(self) -> float:
        return self.after.cost - self.before.cost

    @property
    def distance_change(self) -> float:
        return self.after.distance - self.before.distance

    @property
    def changes_nothing(self) -> bool:
        return set(map(bare, self.after.routes)) == set(map(bare, self.before.routes))


def roads_for(result: Result, roads: Roads | None) -> Roads | None:
    """The roads at hand, if the plan used them. Straight lines never stand in for roads."""
    used = result.plan.distances_used
    if roads is not None and roads.label == used:
        return roads
    if any(route.paths is not None for route in result.plan.routes):
        raise InputError(
            f"This plan's distances came from {used}. To work on it, choose the same roads "
            "on the Plan page, or make a new plan."
        )
    return None


def prepare_again(result: Result, roads: Roads | None = None) -> Prepared:
    """The problem that this plan was made for, with the same regions and the same distances."""
    roads = roads_for(result, roads)
    return prepare(result.dataset, result.settings, roads, coverage=result.coverage)


def try_move(
    problem: Problem,
    plan: Plan,
    customer_id: str,
    placement: Placement,
    locks: Collection[Route] = (),
) -> Move:
    source, target = route_index_of(plan, customer_id), placement.host.index
    routes: list[Route] = list(plan.routes)
    if source is not None:
        routes[source] = without(routes[source], customer_id)
    if target is not None:
        routes[target] = placement.route_with(customer_id)
    elif source is not None and not routes[source].stops:  # No other route changes its number.
        routes[source] = placement.route_with(customer_id)
    else:
        routes.append(placement.route_with(customer_id))
    after = evaluate(problem, routes)
    touched = sorted(index for index in {source, target} if index is not None)
    locked = [f"Route {i + 1} is locked." for i in touched if bare(plan.routes[i]) in locks]
    return Move(customer_id, plan, after, (*locked, *after.violations))


def apply_move(project: Project, prepared: Prepared, move: Move) -> Project:
    result = _fresh_result(project)
    if move.before is not result.plan:
        raise InputError("The plan has changed since this move was tried. Try it again.")
    if move.obstacles:
        raise InputError(f"This move cannot be made. {' '.join(move.obstacles)}")
    plan = finish(prepared, move.after.routes)
    return project.with_result(replace(result, plan=plan), f"Move {move.customer}")


def pin(project: Project, customer_ids: Collection[str]) -> Project:
    """Hold these customers to the depots that serve them now, in this plan and in later ones."""
    serving = depot_of(_fresh_result(project).plan)
    if unserved := [customer for customer in customer_ids if customer not in serving]:
        raise InputError(f"No depot serves {listed(unserved)}, so there is none to pin to.")
    return _with_pins(project, {customer: serving[customer] for customer in customer_ids}, "Pin")


def unpin(project: Project, customer_ids: Collection[str]) -> Project:
    return _with_pins(project, dict.fromkeys(customer_ids), "Unpin")


def lock(project: Project, routes: Iterable[Route]) -> Project:
    chosen = frozenset(map(bare, routes))
    return project.changed(f"Lock {counted(len(chosen), 'route')}", locks=project.locks | chosen)


def unlock(project: Project, routes: Iterable[Route]) -> Project:
    chosen = frozenset(map(bare, routes))
    return project.changed(f"Unlock {counted(len(chosen), 'route')}", locks=project.locks - chosen)


def _with_pins(project: Project, depots: dict[str, str | None], verb: str) -> Project:
    """Pins are data. The plan keeps them already, so it takes the new data and stays fresh."""
    result = _fresh_result(project)
    customers = tuple(
        replace(customer, depot=depots[customer.id]) if customer.id in depots else customer
        for customer in result.dataset.customers
    )
    dataset = replace(result.dataset, customers=customers)
    result = replace(result, dataset=dataset, coverage=replace(result.coverage, dataset=dataset))
    return project.changed(f"{verb} {listed(list(depots))}", dataset=dataset, result=result)


def _fresh_result(project: Project) -> Result:
    if project.result is None or project.stale:
        raise InputError("There is no plan for the current data. Re-plan first.")
    return project.result
