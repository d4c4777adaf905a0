"""Decide whom to serve, when the first plan leaves some out."""

from __future__ import annotations

from itertools import cycle
from math import inf

import numpy as np

from mdga.model.limits import exceeds
from mdga.model.supply import fleet_capacity, supplies
from mdga.solvers.search.instance import Instance
from mdga.solvers.search.layout import Indices
from mdga.solvers.search.scales import COLDEST, HOTTEST
from mdga.solvers.search.solution import NO_ROUTES
from mdga.solvers.search.team import Team

# The shares of the whole budget by which each attempt gives up.
QUICK_ATTEMPT, DETOUR_ATTEMPT, SOFT_ATTEMPT, LAST_ATTEMPT = 0.02, 0.1, 0.35, 0.7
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
    _try_with_soft_limits(team, hopeful, SOFT_ATTEMPT)
    worker.set_hard_limits()
    worker.load(team.best)
    wanted = instance.size if instance.has_shortcuts else len(hopeful)
    _anneal_until_served(team, wanted, LAST_ATTEMPT)


def serve_in_room_left(team: Team) -> None:
    """Cheaper routes may have made room."""
    team.leader.set_hard_limits()
    team.leader.complete(team.best)
    team.offer(team.leader.best())


def _try_with_soft_limits(team: Team, members: Indices, share: float) -> None:
    """Put them all on routes, whatever that breaks, and let the penalties sort it out."""
    if len(members) > len(team.best.stops) and _totals_fit(team.instance, members):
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


def _totals_fit(instance: Instance, members: Indices) -> bool:
    problem = instance.problem
    most = min(fleet_capacity(problem.vehicles) or inf, supplies(problem).sum())
    return not exceeds(instance.demands[members].sum(), most)
