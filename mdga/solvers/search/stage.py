"""One stage of a long run: cut the plan into parts, and anneal each at one temperature."""

from __future__ import annotations

from functools import partial
from math import ceil, inf
from typing import NamedTuple

from mdga.solvers.search.partition import Part, partition
from mdga.solvers.search.solution import Solution, merged
from mdga.solvers.search.stock_prices import StockPrices
from mdga.solvers.search.team import Team
from mdga.solvers.search.worker import Share, Worker

PART_SIZE = 1500  # Customers.
STAGE_EFFORT = 10  # Iterations for each customer, before the plan is cut afresh.
FEWEST_STAGES = 40


class Outcome(NamedTuple):
    last: Solution  # Where the annealing ended.
    sound: Solution  # The best whose routes keep their limits. Under hard limits, so do its depots.


def run_stage(team: Team, plan: Solution, temperature: float, prices: StockPrices) -> Outcome:
    threads, size, left = len(team.workers), len(plan.stops), team.iterations_left()
    wanted = threads * max(1, round(size / PART_SIZE / threads))
    parts = partition(team.instance, plan, wanted, team.leader.rng)
    whole_run = left / max(1 - team.budget.spent(), 1e-9)
    # Parts that exist only to keep threads busy must trade customers more often.
    stages = FEWEST_STAGES * (3 if threads > 1 and size < threads * PART_SIZE else 1)
    iterations = min(STAGE_EFFORT * size / threads + 2000, whole_run / stages, left)
    prices.observe(plan)
    work = partial(_anneal_part, team, iterations / ceil(len(parts) / threads), temperature, prices)
    copies = max(threads // len(parts), 1)  # Spare threads try the same part again.
    outcomes = team.round(work, [part for part in parts for _ in range(copies)])
    tries = [outcomes[index : index + copies] for index in range(0, len(outcomes), copies)]
    return Outcome(
        merged([min((one.last for one in each), key=Solution.rank) for each in tries]),
        merged([min((one.sound for one in each), key=Solution.rank) for each in tries]),
    )


def _anneal_part(
    team: Team,
    iterations: float,
    temperature: float,
    prices: StockPrices,
    worker: Worker,
    part: Part,
) -> Outcome:
    # Under soft limits, prices alone hold the stock, and whoever waits would always get a place.
    hard = worker.control["hard"]
    share = Share(part.stock if hard else inf, part.vehicles, *prices.ramps_for(part.routes))
    worker.load(part.routes, part.members if hard else part.routes.stops, share)
    team.anneal(worker, iterations, temperature, temperature)
    last = worker.current()
    return Outcome(last, worker.best() or worker.mended(last, share))
