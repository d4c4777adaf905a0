"""One long annealing run for a large plan, cut afresh into parts that threads can share."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from mdga.model.travel import Floats
from mdga.solvers.search.layout import Indices
from mdga.solvers.search.solution import Solution, merged, scored
from mdga.solvers.search.team import Team
from mdga.solvers.search.tuning import P
from mdga.solvers.search.worker import Worker


@dataclass(frozen=True)
class Part:
    routes: Solution
    stock: Floats
    vehicles: Indices
    iterations: float
    temperature: float


def anneal_in_parts(team: Team, hottest: float, coldest: float) -> None:
    def work(worker: Worker, part: Part) -> tuple[Solution, Solution | None, float]:
        worker.load(part.routes, part.routes.stops, (part.stock, part.vehicles))
        team.anneal(worker, part.iterations, part.temperature, part.temperature)
        return worker.current(), worker.best(), worker.control["cost"]

    current, began, threads = team.best, team.budget.spent(), len(team.workers)
    while (spent := team.budget.spent()) < 1:
        temperature = hottest * (coldest / hottest) ** ((spent - began) / (1 - began))
        groups = _nearby_routes(team, current)
        left = team.iterations_left()
        per_thread = min(
            P["stage"] * len(current.stops) / threads + 2000, left / (1 - spent) / 40, left
        )
        iterations = per_thread / np.ceil(len(groups) / threads)
        copies = max(threads // len(groups), 1)  # Spare threads try the same part again.
        parts = _share_out(
            team, [current.only_routes(group) for group in groups], iterations, temperature
        )
        outcomes = team.round(work, [part for part in parts for _ in range(copies)])
        tries = [outcomes[index : index + copies] for index in range(0, len(outcomes), copies)]
        current = merged([min(each, key=lambda outcome: outcome[2])[0] for each in tries])
        bests = [[best for _, best, _ in each if best is not None] for each in tries]
        if all(bests):
            chosen = [min(each, key=lambda best: best.score) for each in bests]
            team.offer(scored(team.instance, merged(chosen), sum(best.cost for best in chosen)))


def _nearby_routes(team: Team, solution: Solution) -> list[NDArray[np.bool_]]:
    """Groups of routes with about equal numbers of stops, split along random directions."""
    points = team.instance.points[len(team.instance.problem.depots) + solution.stops]
    centres = np.add.reduceat(points, solution.sizes.cumsum() - solution.sizes)
    centres /= solution.sizes[:, None]

    def split(routes: NDArray[np.intp], count: int) -> list[NDArray[np.intp]]:
        if count == 1 or len(routes) < 2:
            return [routes]
        offsets = centres[routes] - centres[routes].mean(axis=0)
        direction = offsets.T @ team.leader.rng.normal(size=len(routes))  # Mostly the long way.
        routes = routes[np.argsort(offsets @ direction, kind="stable")]
        stops = solution.sizes[routes].cumsum()
        cut = 1 + int(np.abs(stops[:-1] - stops[-1] * (count // 2) / count).argmin())
        return split(routes[:cut], count // 2) + split(routes[cut:], count - count // 2)

    threads, routes = len(team.workers), np.arange(len(solution.sizes))
    wanted = threads * max(1, round(len(solution.stops) / P["part"] / threads))
    return [
        np.isin(routes, group) for group in split(routes, max(1, min(wanted, len(routes) // 4)))
    ]


def _share_out(
    team: Team, groups: list[Solution], iterations: float, temperature: float
) -> list[Part]:
    """Give each part what it uses, and a share of the spare stock and vehicles."""
    instance, rng = team.instance, team.leader.rng
    capacities = instance.blank.depots["capacity"]
    loads, used = [], []
    for group in groups:
        depots = instance.base_depots[group.bases][group.route_of_stop]
        loads.append(np.bincount(depots, instance.demands[group.stops], len(capacities)))
        used.append(np.bincount(instance.base_kinds[group.bases], minlength=len(instance.kinds)))
    load = np.array(loads)
    claims = load + 1e-9 * rng.random(load.shape) ** 8 + 1e-30
    shares = claims / claims.sum(axis=0)
    stock = load + (capacities - load.sum(axis=0)) * shares
    spare = instance.counts - np.sum(used, axis=0)
    kind_shares = np.array(used) + 0.1
    extra = rng.multinomial(spare, (kind_shares / kind_shares.sum(axis=0)).T).T
    return [
        Part(group, stock[index], used[index] + extra[index], iterations, temperature)
        for index, group in enumerate(groups)
    ]
