"""A first plan that keeps every limit, and may leave some customers out."""

from __future__ import annotations

import numpy as np

from mdga.model.supply import supplies
from mdga.solvers.depot_prices import priced_distances
from mdga.solvers.search.scales import measure_scales
from mdga.solvers.search.solution import Solution
from mdga.solvers.search.team import Team
from mdga.solvers.search.worker import Worker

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
        _insert_worthiest_first(worker)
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
    depots = np.arange(len(instance.problem.depots))
    usable = instance.allowed & np.isin(depots, instance.base_depots)
    distances = np.where(usable, instance.depot_distances, np.inf).T
    with np.errstate(invalid="ignore"):  # A customer may have no direct way from any depot.
        homes = priced_distances(distances, instance.demands, supplies(instance.problem)).argmin(
            axis=0
        )
    worker.insert(np.sort(worker.waiting()), homes[:, None] == depots)


def _insert_worthiest_first(worker: Worker) -> None:
    """The most priority for the load first, and then the lightest."""
    waiting = worker.waiting()
    demands, priorities = worker.instance.demands[waiting], worker.instance.priorities[waiting]
    worker.insert(waiting[np.lexsort((demands, -priorities / (demands + 1e-12)))])


def _settle(team: Team) -> None:
    """Insertion alone leaves long legs, which would make every temperature too high."""
    budget = team.budget
    wanted = min(2 * team.instance.size, _SETTLING_SHARE * budget.iterations)
    while budget.iterations_done < wanted and budget.spent() < 3 * _SETTLING_SHARE:
        team.anneal(team.leader, min(wanted, team.scales.slice), _FROZEN, _FROZEN)
