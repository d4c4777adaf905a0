"""Wire the stages of the search together."""

from __future__ import annotations

import threading
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor

from mdga.model.plan import Route
from mdga.model.problem import Problem
from mdga.model.tables import Customer, Depot
from mdga.solvers.compiling import await_compilation, is_compiled
from mdga.solvers.control import Report, StoppingRule, ignore_progress
from mdga.solvers.search.annealing import anneal
from mdga.solvers.search.budget import Budget
from mdga.solvers.search.first_plan import build_first_plan
from mdga.solvers.search.instance import Instance
from mdga.solvers.search.long_run import anneal_in_parts
from mdga.solvers.search.population import evolve
from mdga.solvers.search.service import serve_in_room_left, serve_more
from mdga.solvers.search.solution import NO_ROUTES, from_routes, to_routes
from mdga.solvers.search.team import Team
from mdga.solvers.search.transfer import find_places, load_routes, spell_routes
from mdga.solvers.search.worker import Worker

_COMPILING = "Compiling the search, for the first run only (about half a minute)"
_compile_lock = threading.Lock()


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
    if not kernels_ready() and not await_compilation(compile_kernels, _COMPILING, stop, report):
        return []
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
            serve_in_room_left(team)
        finally:
            budget.cancelled = True  # After an error, the other threads must end too.
    team.report(final=True)
    return to_routes(instance, team.best)


def _cut_cost(team: Team) -> None:
    if not len(team.best.stops) or team.budget.spent() >= 1:
        return
    for worker in team.workers:
        worker.set_soft_limits(team.scales.weights)
    if team.affords_many_runs():
        evolve(team)
    else:
        anneal_in_parts(team)


def kernels_ready() -> bool:
    return is_compiled(anneal, find_places, load_routes, spell_routes)


def compile_kernels() -> None:
    """Compile every kernel, or load it from the cache, by using it on a toy."""
    with _compile_lock:
        worker = Worker(Instance(Problem((Depot("D", 0, 0),), (Customer("C", 1, 1),))), 0, 0)
        worker.complete(NO_ROUTES)
        worker.anneal(1, 1, 1)
        worker.best()
