"""The default method: it assigns and routes together. docs/search.md explains how."""

from __future__ import annotations

import threading
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor

from mdga.model.plan import Route
from mdga.model.problem import Problem
from mdga.model.tables import Customer, Depot
from mdga.solvers.compiling import is_compiled
from mdga.solvers.control import Progress, Report, StoppingRule, ignore_progress
from mdga.solvers.search.annealing import anneal
from mdga.solvers.search.budget import Budget
from mdga.solvers.search.first_plan import build_first_plan, serve_more
from mdga.solvers.search.instance import Instance
from mdga.solvers.search.partition import anneal_in_parts
from mdga.solvers.search.population import evolve
from mdga.solvers.search.scales import Scales
from mdga.solvers.search.solution import NO_ROUTES, from_routes, to_routes
from mdga.solvers.search.team import Team
from mdga.solvers.search.transfer import find_places, load_routes, spell_routes
from mdga.solvers.search.tuning import P
from mdga.solvers.search.worker import Worker

_ENTRY_POINTS = anneal, find_places, load_routes, spell_routes
_compiling = threading.Lock()


def search(
    problem: Problem,
    stop: StoppingRule,
    seed: int,
    report: Report = ignore_progress,
    *,
    threads: int = 1,
    start: Sequence[Route] = (),
) -> list[Route]:
    """The best routes found. They keep every limit, and leave out whoever does not fit."""
    if not kernels_ready():
        report(Progress("Compiling the search (once, about half a minute)"))
    compile_kernels()
    budget = Budget(stop, len(problem.customers))
    instance = Instance(problem)
    if not instance.size:
        return []
    workers = [Worker(instance, seed, number) for number in range(threads)]
    with ThreadPoolExecutor(threads) as pool:
        team = Team(instance, workers, pool, budget, report)
        try:
            build_first_plan(team, from_routes(instance, start))
            serve_more(team)
            _cut_cost(team)
        finally:
            budget.cancelled = True
    team.report(final=True)
    return to_routes(instance, team.best)


def _cut_cost(team: Team) -> None:
    served = len(team.best.stops)
    if not served or team.budget.spent() >= 1:
        return
    if not P["hard"]:
        team.soften_limits()
    if team.iterations_left() * len(team.workers) / served > P["effort"]:
        evolve(team)
    else:
        anneal_in_parts(team, P["T0"], P["T1"])


def kernels_ready() -> bool:
    return is_compiled(*_ENTRY_POINTS)


def compile_kernels() -> None:
    """Compile the kernels, or load them from the cache."""
    with _compiling:
        if not all(entry.signatures for entry in _ENTRY_POINTS):
            worker = Worker(Instance(Problem((Depot("D", 0, 0),), (Customer("C", 1, 1),))), 0, 0)
            Scales().tune(worker)
            worker.complete(NO_ROUTES)
            worker.anneal(1, 1, 1)
            worker.best()
