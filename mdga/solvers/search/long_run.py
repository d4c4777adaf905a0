"""One long annealing run, for a plan too large to try many. Threads share it part by part."""

from __future__ import annotations

from functools import partial
from math import ceil, sqrt

from mdga.solvers.search.partition import Part, partition
from mdga.solvers.search.scales import COLDEST, HOTTEST
from mdga.solvers.search.solution import Solution, merged
from mdga.solvers.search.team import Team
from mdga.solvers.search.worker import Worker

PART_SIZE = 1500  # Customers.
STAGE_EFFORT = 10  # Iterations for each customer, before the plan is cut afresh.
FEWEST_STAGES = 40
SOFT_SHARE = 0.9  # Of the run. The rest polishes the best plan under hard limits.


def anneal_in_parts(team: Team) -> None:
    # A run too short to set again what it melts starts cooler.
    hottest = max(
        COLDEST, min(0.25 * sqrt(team.effort_left() * len(team.workers)), 4 / 3 * HOTTEST)
    )
    current, began, soft = team.best, team.budget.spent(), True
    while (spent := team.budget.spent()) < 1:
        progress = (spent - began) / (1 - began)
        if soft and progress > SOFT_SHARE:
            soft, current = False, team.best
            for worker in team.workers:
                worker.set_hard_limits()
        current = _stage(team, current, hottest * (COLDEST / hottest) ** progress)


def _stage(team: Team, current: Solution, temperature: float) -> Solution:
    threads, size, left = len(team.workers), len(current.stops), team.iterations_left()
    wanted = threads * max(1, round(size / PART_SIZE / threads))
    parts = partition(team.instance, current, wanted, team.leader.rng)
    whole_run = left / max(1 - team.budget.spent(), 1e-9)
    # Parts that exist only to keep threads busy must trade customers more often.
    stages = FEWEST_STAGES * (3 if threads > 1 and size < threads * PART_SIZE else 1)
    iterations = min(STAGE_EFFORT * size / threads + 2000, whole_run / stages, left)
    work = partial(_anneal_part, team, iterations / ceil(len(parts) / threads), temperature)
    copies = max(threads // len(parts), 1)  # Spare threads try the same part again.
    outcomes = team.round(work, [part for part in parts for _ in range(copies)])
    tries = [outcomes[index : index + copies] for index in range(0, len(outcomes), copies)]
    team.offer(merged([min((sound for _, sound in each), key=Solution.rank) for each in tries]))
    return merged([min((last for last, _ in each), key=Solution.rank) for each in tries])


def _anneal_part(
    team: Team, iterations: float, temperature: float, worker: Worker, part: Part
) -> tuple[Solution, Solution]:
    """Where the annealing ended, and the best that keeps the part's limits."""
    share = part.stock, part.vehicles
    worker.load(part.routes, part.routes.stops, share)
    team.anneal(worker, iterations, temperature, temperature)
    last = worker.current()
    return last, worker.best() or worker.mended(last, share)
