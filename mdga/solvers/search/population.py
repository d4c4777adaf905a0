"""Many short annealing runs, for a plan small enough: founders first, then their children."""

from __future__ import annotations

from functools import partial
from math import ceil, sqrt

import numpy as np

from mdga.solvers.search.crossover import cross
from mdga.solvers.search.instance import Instance
from mdga.solvers.search.scales import COLDEST, HOTTEST
from mdga.solvers.search.solution import NO_ROUTES, Solution, neighbour_pairs
from mdga.solvers.search.team import Team
from mdga.solvers.search.worker import Worker

SIZE_PER_ROOT_EFFORT = 0.27
SMALLEST, LARGEST = 6, 40
FOUNDING_SHARE = 0.4  # Of the budget.
MOST_FOUNDER_EFFORT = 300  # Iterations for each customer.
CHILD_ITERATIONS = 30  # Times the root of the number of customers, with short routes.
CHILD_TEMPERATURE = 0.25
CHILDREN_PER_ROUND = 3  # For each thread.
DIVERSITY = 0.5  # Members start out at least this share of the founders' distance apart.
PATIENCE = 25  # Children without a better plan, for each member, before founding anew.


class Population:
    """Good plans that differ, the best first."""

    def __init__(self, instance: Instance, founders: list[Solution]) -> None:
        self.instance, self.size = instance, len(founders)
        self.members = sorted(founders, key=Solution.rank)
        self._pairs = [neighbour_pairs(instance, member) for member in self.members]
        self.spread = np.count_nonzero(self._pairs != np.roll(self._pairs, 1, axis=0)) / self.size

    def admit(self, child: Solution, radius: float) -> None:
        """It competes with the members within `radius` of it, or else with the worst."""
        pairs = neighbour_pairs(self.instance, child)
        distances = np.count_nonzero(self._pairs != pairs, axis=1)
        rivals = np.flatnonzero(distances <= radius).tolist()
        if not rivals and len(self.members) >= self.size:
            rivals = [len(self.members) - 1]
        if any(self.members[rival].rank() <= child.rank() for rival in rivals):
            return
        for rival in reversed(rivals):
            del self.members[rival], self._pairs[rival]
        place = sum(member.rank() < child.rank() for member in self.members)
        self.members.insert(place, child)
        self._pairs.insert(place, pairs)


def evolve(team: Team) -> None:
    start = team.best
    while team.budget.spent() < 1:
        _breed(team, Population(team.instance, _found(team, start)))
        start = NO_ROUTES


def _found(team: Team, start: Solution) -> list[Solution]:
    threads, effort = len(team.workers), team.effort_left()
    size = np.clip(SIZE_PER_ROOT_EFFORT * sqrt(effort), SMALLEST, LARGEST)
    size = threads * ceil(size / threads)
    served = team.best.stops
    iterations = min(FOUNDING_SHARE * effort * threads / size, MOST_FOUNDER_EFFORT) * len(served)

    def found(worker: Worker, routes: Solution) -> Solution:
        worker.complete(routes, served)
        team.anneal(worker, iterations, _varied(worker, HOTTEST), COLDEST)
        return worker.best() or worker.mended(worker.current())

    founders: list[Solution] = []
    while not founders or (len(founders) < size and team.budget.spent() < 1):
        starts = [NO_ROUTES if founders else start, *[NO_ROUTES] * (threads - 1)]
        founders += team.round(found, starts)
        team.offer(min(founders, key=Solution.rank))
    return founders


def _breed(team: Team, population: Population) -> None:
    began, barren, rng = team.budget.spent(), 0, team.leader.rng
    while (spent := team.budget.spent()) < 1 and barren < PATIENCE * population.size:
        members, count = population.members, CHILDREN_PER_ROUND * len(team.workers)
        picks = (rng.choice(len(members), 2, replace=len(members) < 2) for _ in range(count))
        couples = [(members[donor], members[host]) for donor, host in picks]
        iterations = min(
            CHILD_ITERATIONS * sqrt(len(team.best.stops) / team.scales.depth),
            team.iterations_left() / CHILDREN_PER_ROUND,
        )
        radius = DIVERSITY * population.spread * (1 - spent) / (1 - began)
        for child in team.round(partial(_raise_child, team, iterations), couples):
            barren += 1
            if child is not None:
                if child.is_clearly_better_than(members[0]):
                    barren = 0
                team.offer(child)
                population.admit(child, radius)


def _raise_child(
    team: Team, iterations: float, worker: Worker, parents: tuple[Solution, Solution]
) -> Solution | None:
    instance, (donor, host) = team.instance, parents
    worker.complete(cross(instance, donor, host, worker.rng), team.best.stops)
    changes = neighbour_pairs(instance, worker.current()) != neighbour_pairs(instance, host)
    if changes.sum() > 5 and worker.rng.random() < 0.8:
        worker.focus_on(np.flatnonzero(changes))
    team.anneal(worker, iterations, _varied(worker, CHILD_TEMPERATURE), COLDEST)
    return worker.best()


def _varied(worker: Worker, temperature: float) -> float:
    """Runs that all start equally hot tend to end in the same valley."""
    return temperature * 2.5 ** worker.rng.uniform(-1, 1)
