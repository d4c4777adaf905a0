"""A first plan that keeps every limit, and may leave some customers out."""

from __future__ import annotations

import numpy as np

from mdga.solvers.search.scales import measure_scales
from mdga.solvers.search.solution import Solution
from mdga.solvers.search.team import Team
from mdga.solvers.search.worker import Worker
from mdga.solvers.search.worth import worthiest_first

_FROZEN = 1e-9
_SETTLING_SHARE = 0.1  # Of the budget, at most.


def build_first_plan(team: Team, start: Solution) -> None:
    worker = team.leader
    worker.load(start)
    _insert_by_territory(worker)
    worker.insert(worker.rng.permutation(worker.waiting()))
    team.offer(worker.best())
    if len(worker.waiting()):
        worker.load(start)
        worker.insert(worthiest_first(team.instance, worker.waiting()))
        team.offer(worker.best())
        worker.load(team.best)
    team.set_scales(measure_scales(worker))
    team.report()
    _settle(team)
    team.offer(worker.best())
    team.set_scales(measure_scales(worker))


def _insert_by_territory(worker: Worker) -> None:
    """Insert neighbours one after another, each at the depot that prices on stock choose.

    Greed alone empties the central depots first, and a large search cannot undo that in time.
    """
    instance = worker.instance
    homes = instance.priced_distances().argmin(axis=0)
    at_home = homes[:, None] == np.arange(len(instance.problem.depots))
    worker.insert(np.sort(worker.waiting()), at_home)


def _settle(team: Team) -> None:
    """Insertion alone leaves long legs, which would make every temperature too high."""
    budget = team.budget
    wanted = min(2 * team.instance.size, _SETTLING_SHARE * budget.iterations)
    while budget.iterations_done < wanted and budget.spent() < 3 * _SETTLING_SHARE:
        team.anneal(team.leader, min(wanted, team.scales.slice), _FROZEN, _FROZEN)
