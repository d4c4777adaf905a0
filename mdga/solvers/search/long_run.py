"""One long annealing run, for a plan too large to try many. Threads share it part by part."""

from __future__ import annotations

from collections.abc import Iterator
from math import inf, sqrt

from mdga.solvers.search.repair import repaired
from mdga.solvers.search.scales import COLDEST, HOTTEST
from mdga.solvers.search.solution import Service
from mdga.solvers.search.stage import run_stage
from mdga.solvers.search.stock_prices import StockPrices
from mdga.solvers.search.team import Team

SOFT_SHARE = 0.9  # Of the run. The rest polishes the best plan under hard limits.
REPAIR_SHARE = 0.05  # Of the iterations, to keep the best plan up with the run, in case of a Stop.


def anneal_in_parts(team: Team) -> None:
    hottest, began = _hottest(team), team.budget.spent()
    switch, cool = began + SOFT_SHARE * (1 - began), _cooled(hottest, SOFT_SHARE)
    prices = StockPrices(team.instance, team.scales, team.best)
    _anneal_softly(team, prices, switch, hottest)
    _anneal_strictly(team, prices, 1, cool)


def serve_in_parts(team: Team, until: float, wanted: Service) -> None:
    """Shorter routes make room for those who wait. It ends once the service is as wanted."""
    prices = StockPrices(team.instance, team.scales, team.best)
    _anneal_strictly(team, prices, until, _hottest(team), wanted)


def _anneal_softly(team: Team, prices: StockPrices, until: float, hottest: float) -> None:
    budget, last, sound = team.budget, team.best, team.best
    credit = needed = 0.0  # Iterations saved up for a repair, and those that it is likely to take.
    for progress in _progress(team, until):
        prices.steer(last, progress)
        before = budget.iterations_done
        last, sound = run_stage(team, last, _cooled(hottest, SOFT_SHARE * progress), prices)
        credit += REPAIR_SHARE * (budget.iterations_done - before)
        if credit >= needed:
            before, plan = budget.iterations_done, repaired(team, sound, prices, credit)
            team.offer(plan)
            needed = needed if plan else 2 * credit
            credit -= budget.iterations_done - before
    team.offer(repaired(team, sound, prices, inf))


def _anneal_strictly(
    team: Team, prices: StockPrices, until: float, hottest: float, enough: Service = (inf, 0)
) -> None:
    for worker in team.workers:
        worker.set_hard_limits()
    last = team.best
    for progress in _progress(team, until):
        if team.best.service >= enough:
            break
        last, sound = run_stage(team, last, _cooled(hottest, progress), prices)
        team.offer(sound)


def _hottest(team: Team) -> float:
    """A run too short to set again what it melts starts cooler."""
    return max(COLDEST, min(0.25 * sqrt(team.effort_left() * len(team.workers)), 4 / 3 * HOTTEST))


def _cooled(hottest: float, progress: float) -> float:
    return hottest * (COLDEST / hottest) ** progress


def _progress(team: Team, until: float) -> Iterator[float]:
    """From 0 towards 1, as the budget is spent up to the share `until`."""
    began = team.budget.spent()
    while (spent := team.budget.spent()) < until:
        yield (spent - began) / (until - began)
