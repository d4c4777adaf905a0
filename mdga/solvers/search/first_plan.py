"""A first plan that keeps every limit, and the choice of whom to serve when not all fit."""

from __future__ import annotations

import numpy as np

from mdga.solvers.search.layout import Indices
from mdga.solvers.search.scales import measure_scales
from mdga.solvers.search.solution import NO_ROUTES, Solution
from mdga.solvers.search.team import Team
from mdga.solvers.search.transfer import find_places

COLD = 1e-9
# Shares of the whole budget, by which each attempt to serve more customers gives up.
QUICK_ATTEMPT, SOFT_ATTEMPT, LAST_ATTEMPT = 0.02, 0.35, 0.6


def build_first_plan(team: Team, start: Solution) -> None:
    worker, instance = team.leader, team.instance
    team.scales.tune(worker)
    worker.complete(start)
    team.offer(worker.best())
    if len(worker.waiting()):
        worker.load(start)
        waiting = worker.waiting()
        demands, priorities = instance.demands[waiting], instance.priorities[waiting]
        worker.insert(waiting[np.lexsort((demands, -priorities / (demands + 1e-12)))])
        team.offer(worker.best())
        worker.load(team.best)
    team.set_scales(measure_scales(worker))
    team.report()
    # Insertion alone leaves long legs, which would make every temperature too high.
    team.anneal(worker, min(2 * instance.size, team.budget.share_of_iterations(0.1)), COLD, COLD)
    team.offer(worker.best())
    team.set_scales(measure_scales(worker))


def serve_more(team: Team) -> None:
    """Spend some of the budget on the customers that the first plan left out."""
    _anneal_until_served(team, team.instance.size, QUICK_ATTEMPT)
    hopeful = _hopeful(team, np.setdiff1d(team.leader.everyone, team.best.stops))
    members = np.concatenate([team.best.stops, hopeful])
    if len(hopeful) and _totals_fit(team, members):
        team.soften_limits()
        team.leader.complete(team.best, members)
        _anneal_until_served(team, len(members), SOFT_ATTEMPT)
    if len(team.best.stops) < len(members):
        team.leader.set_hard_limits()
        team.leader.load(team.best)
        _anneal_until_served(team, len(members), LAST_ATTEMPT)


def _anneal_until_served(team: Team, wanted: int, share: float) -> None:
    """Anneal again and again, for twice as long each time."""
    iterations = 100.0
    while len(team.best.stops) < wanted and (spent := team.budget.spent()) < share:
        available = team.iterations_left() * (share - spent) / (1 - spent)
        team.anneal(team.leader, min(iterations, available + 10), 1.0, 0.03)
        team.offer(team.leader.best())
        iterations *= 2


def _hopeful(team: Team, waiting: Indices) -> Indices:
    """Those that a vehicle could serve if it had nobody else."""
    worker, fits = team.leader, np.zeros(len(waiting), dtype=np.bool_)
    worker.load(NO_ROUTES)
    find_places(worker.state, waiting, fits, False)
    return waiting[fits]


def _totals_fit(team: Team, members: Indices) -> bool:
    instance = team.instance
    carried = sum(
        count * kind.vehicles[0].capacity
        for count, kind in zip(instance.counts, instance.kinds, strict=True)
    )
    return instance.demands[members].sum() <= min(carried, instance.problem.capacities.sum()) * (
        1 + 1e-9
    )
