"""Decide whom to serve, when the first plan leaves some out."""

from __future__ import annotations

from itertools import cycle

import numpy as np

from mdga.solvers.search.layout import Indices
from mdga.solvers.search.long_run import serve_in_parts
from mdga.solvers.search.repair import repaired
from mdga.solvers.search.scales import COLDEST, HOTTEST
from mdga.solvers.search.solution import NO_ROUTES
from mdga.solvers.search.stock_prices import StockPrices
from mdga.solvers.search.team import Team
from mdga.solvers.search.worth import shortlist, unbeatable

# The shares of the whole budget by which each attempt gives up.
QUICK_ATTEMPT, DETOUR_ATTEMPT, SOFT_ATTEMPT, LAST_ATTEMPT = 0.02, 0.1, 0.35, 0.7
SHORTLIST_SHARE = 0.1  # Of the iterations left.
# Light penalties let the plan move, and heavy ones pay for a dear way to keep a limit.
STRICTNESS = (1, 10, 300)


def serve_more(team: Team) -> None:
    instance, worker = team.instance, team.leader
    _anneal_until_served(team, instance.size, QUICK_ATTEMPT)
    if len(team.best.stops) == instance.size:
        return
    if instance.has_shortcuts:  # Someone out of direct reach may be reached through others.
        _try_with_soft_limits(team, worker.everyone, DETOUR_ATTEMPT)
    hopeful = np.union1d(team.best.stops, _servable_alone(team))
    _try_by_repair(team, shortlist(instance, hopeful))
    _try_with_soft_limits(team, hopeful, SOFT_ATTEMPT)
    candidates = worker.everyone if instance.has_shortcuts else hopeful
    if team.affords_many_runs():
        worker.set_hard_limits()
        worker.load(team.best)
        _anneal_until_served(team, len(candidates), LAST_ATTEMPT)
    else:
        serve_in_parts(team, LAST_ATTEMPT, unbeatable(instance, candidates))


def _try_by_repair(team: Team, members: Indices) -> None:
    """Put exactly these on routes, and then mend what that breaks."""
    if np.isin(members, team.best.stops).all():
        return
    worker = team.leader
    worker.set_soft_limits(team.scales.weights)
    worker.complete(team.best.only_stops(np.isin(team.best.stops, members)), members)
    if len((plan := worker.current()).stops):
        prices = StockPrices(team.instance, team.scales, plan)
        team.offer(repaired(team, plan, prices, SHORTLIST_SHARE * team.iterations_left()))


def serve_in_room_left(team: Team) -> None:
    """Cheaper routes may have made room."""
    team.leader.set_hard_limits()
    team.leader.complete(team.best)
    team.offer(team.leader.best())


def _try_with_soft_limits(team: Team, members: Indices, share: float) -> None:
    """Put them all on routes, whatever that breaks, and let the penalties sort it out."""
    supply_suffices = len(shortlist(team.instance, members)) == len(members)
    if supply_suffices and len(members) > len(team.best.stops):
        team.leader.set_soft_limits(team.scales.weights)
        team.leader.complete(team.best, members)
        _anneal_until_served(team, len(members), share)


def _anneal_until_served(team: Team, wanted: int, share: float) -> None:
    """Anneal again and again, for longer each time."""
    worker, iterations, strictness = team.leader, 50.0, cycle(STRICTNESS)
    while len(team.best.stops) < wanted and (spent := team.budget.spent()) < share:
        available = team.iterations_left() * (share - spent) / (1 - spent)
        if not worker.control["hard"]:
            worker.set_soft_limits(tuple(np.multiply(team.scales.weights, next(strictness))))
        team.anneal(worker, min(iterations, available + 10), HOTTEST, COLDEST)
        team.offer(worker.best())
        iterations *= 1.5


def _servable_alone(team: Team) -> Indices:
    team.leader.set_hard_limits()
    team.leader.load(NO_ROUTES)
    return team.leader.those_that_fit()
