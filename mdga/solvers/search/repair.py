"""Bring a plan that breaks a few limits within all of them, with nobody left out."""

from __future__ import annotations

import numpy as np

from mdga.solvers.search.layout import Indices
from mdga.solvers.search.scales import COLDEST
from mdga.solvers.search.solution import Solution
from mdga.solvers.search.stock_prices import StockPrices
from mdga.solvers.search.team import Team
from mdga.solvers.search.worker import Share, Worker

ITERATIONS_PER_LOOK = 100  # With short routes.
MOST_IN_FOCUS = 200  # Customers. With so few, the weights on broken limits rise quickly.
BORDER_NEIGHBOURS = 8
RISE = 1.2  # Of an overdrawn depot's weight, at each look.


def repaired(team: Team, plan: Solution, prices: StockPrices, iterations: float) -> Solution | None:
    """Search only where limits are broken. None if the iterations or the budget run out.

    An overdraft that stays grows dearer, so it passes from depot to depot until one has room.
    """
    worker, blank, budget = team.leader, team.instance.blank, team.budget
    depots, end = worker.state.depots, budget.iterations_done + iterations
    prices.observe(plan)
    weights = worker.control["weights"].copy()
    worker.set_soft_limits(team.scales.weights)
    share = Share(blank.depots["capacity"], blank.spare, *prices.ramps_for(plan))
    worker.load(plan, plan.stops, share)
    while (sound := worker.best()) is None and budget.iterations_done < end and budget.spent() < 1:
        at_fault = _at_fault(worker, plan.stops)
        worker.focus_on(worker.rng.permutation(at_fault)[:MOST_IN_FOCUS])
        team.anneal(worker, ITERATIONS_PER_LOOK / team.scales.depth, COLDEST, COLDEST)
        depots["weight"][depots["load"] > depots["capacity"]] *= RISE
    worker.control["weights"] = weights  # The run has tuned them to the whole plan.
    return sound


def _at_fault(worker: Worker, served: Indices) -> Indices:
    """Those on a route that breaks a limit, and those on the border of an overdrawn depot."""
    state = worker.state
    slots = state.nodes["route"][: worker.instance.size]
    homes = np.where(slots >= 0, state.routes["depot"][slots].astype(int), -1)
    broken = state.routes["excess"].any(axis=1)[slots[served]]
    overdrawing = served[(state.depots["load"] > state.depots["capacity"])[homes[served]]]
    beside = homes[state.neighbours[overdrawing, :BORDER_NEIGHBOURS]]
    border = overdrawing[((beside != homes[overdrawing, None]) & (beside >= 0)).any(axis=1)]
    return np.concatenate([served[broken], border if len(border) else overdrawing])
