"""Many short annealing runs for a small plan: founders first, and then their children."""

from __future__ import annotations

import numpy as np

from mdga.solvers.search.crossover import cross, successors
from mdga.solvers.search.solution import NO_ROUTES, Solution
from mdga.solvers.search.team import Team
from mdga.solvers.search.tuning import P
from mdga.solvers.search.worker import Worker


def evolve(team: Team) -> None:
    instance, members, threads = team.instance, team.best.stops, len(team.workers)
    rng = team.leader.rng
    effort = team.iterations_left() * threads / len(members)
    size = int(np.clip(P["pop"] * effort**0.5, 2, 40))
    size = threads * -(-size // threads)
    founder_iterations = min(P["found"] * effort / size, 1000) * len(members)

    def found(worker: Worker, start: Solution) -> Solution | None:
        worker.complete(start, members)
        team.anneal(worker, founder_iterations, P["T0"], P["T1"])
        return worker.best()

    def breed(worker: Worker, parents: tuple[Solution, Solution]) -> Solution | None:
        child = cross(instance, *parents, worker.rng)
        worker.complete(child, members)
        changed = np.flatnonzero(
            successors(instance, worker.current()) != successors(instance, parents[1])
        )
        if len(changed) > 5 and worker.rng.random() < P["focus"]:
            worker.focus_on(changed)
        length = min(
            P["child"] * len(members) ** P["cexp"] * 200 ** (1 - P["cexp"]),
            team.iterations_left() + 1,
        )
        team.anneal(worker, length, P["Tc"] * P["Tspread"] ** worker.rng.uniform(-1, 1), P["Tce"])
        return worker.best()

    population = [team.best]
    for begin in range(0, size, threads):
        starts = [NO_ROUTES if begin + index else team.best for index in range(threads)]
        for founder in team.round(found, starts):
            team.offer(founder)
            if founder is not None:
                population.append(founder)
        if team.budget.spent() >= 1:
            return
    began = team.budget.spent()
    links = {id(each): successors(instance, each) for each in population}

    def apart(a, b):
        return np.count_nonzero(links[id(a)] != links[id(b)])

    spread = np.mean([apart(a, b) for a in population[1:] for b in population[1:]] or [0])
    while (spent := team.budget.spent()) < 1:
        couples = []
        for _ in range(threads):
            a = min(rng.integers(len(population), size=int(P["tour"])))
            b = rng.integers(len(population))
            if a == b:
                b = (b + 1) % len(population)
            couples.append((population[b], population[a]))
        for child in team.round(breed, couples):
            team.offer(child)
            if child is not None:
                links[id(child)] = successors(instance, child)
                population.append(child)
        population.sort(key=lambda each: each.score)
        radius = P["div"] * spread * (1 - spent) / (1 - began)
        while len(population) > size:
            L = np.array([links[id(each)] for each in population])
            D = (L[:, None] != L[None]).sum(axis=2) + np.triu(np.full((len(L),) * 2, 10**9))
            nearest = D.min(axis=1)
            loser = nearest.argmin() if nearest.min() <= radius else len(population) - 1
            population.pop(loser)
