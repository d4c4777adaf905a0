"""Each move's predicted change equals a recomputation, and that equals `evaluate`."""

from math import inf

import numba
import numpy as np
import pytest

from mdga.model.evaluate import evaluate
from mdga.solvers.search.exchange import try_exchange
from mdga.solvers.search.insertion import cheapest_place, insert
from mdga.solvers.search.instance import Instance
from mdga.solvers.search.journal import keep, price_change, undo
from mdga.solvers.search.layout import FORBIDDEN, LOOSE, NOWHERE
from mdga.solvers.search.proposals import propose_exchange, random_member
from mdga.solvers.search.rebase import rebase
from mdga.solvers.search.refit import refit
from mdga.solvers.search.ruin import ruin
from mdga.solvers.search.scales import Scales
from mdga.solvers.search.solution import NO_ROUTES, to_routes
from mdga.solvers.search.worker import Share, Worker
from tests.solvers.search.problems import random_problem

EXCHANGE, INSERTIONS, REBASE, REFIT = range(4)


@numba.njit(_nrt=False)
def make_move(state, kind):
    """The predicted and the recomputed change of one random move, which is left open."""
    before, predicted = 0.0, 0.0
    if kind == EXCHANGE:
        first, second = propose_exchange(state, random_member(state))
        if first[0] != NOWHERE:
            predicted = try_exchange(state, first, second, FORBIDDEN)
    elif kind in (INSERTIONS, REFIT):
        if kind == REFIT:
            refit(state, random_member(state))
        else:
            ruin(state)
        before = price_change(state)
        for index in range(state.control[0].loose_count):
            price, after = cheapest_place(state, state.lists[LOOSE, index], FORBIDDEN)
            if after != NOWHERE:
                insert(state, state.lists[LOOSE, index], after)
                predicted += price
    else:
        rebase(state, random_member(state))
    return 0.0 if predicted == inf else predicted, price_change(state) - before


@numba.njit(_nrt=False)
def end_move(state, kept):
    if kept:
        keep(state)
    else:
        undo(state)


def worker_for(seed):
    problem = random_problem(seed, 30 + seed, blocked_legs=False)
    worker = Worker(Instance(problem), seed, 0)
    Scales().tune(worker)
    worker.set_soft_limits((3.0, 5.0, 7.0, 11.0))
    blank = worker.instance.blank
    ramp = (5.0, 0.7) if seed % 2 else ()  # Stock with a price, and without.
    worker.complete(NO_ROUTES, share=Share(blank.depots["capacity"], blank.spare, *ramp))
    return problem, worker


@pytest.mark.parametrize("kind", [EXCHANGE, INSERTIONS])
@pytest.mark.parametrize("seed", range(30))
def test_predicted_changes_are_exact(seed, kind):
    _, worker = worker_for(seed)
    changes = []
    for _ in range(300):
        changes.append(make_move(worker.state, kind))
        end_move(worker.state, True)
    predicted, recomputed = np.array(changes).T
    assert np.count_nonzero(predicted) > 20
    assert predicted == pytest.approx(recomputed, abs=1e-6)


@pytest.mark.parametrize("seed", range(30))
def test_running_totals_agree_with_evaluate_after_kept_and_undone_moves(seed):
    problem, worker = worker_for(seed)
    routes = to_routes(worker.instance, worker.current())
    for step in range(60):
        kept = step % 3 == 0 or step % 4 == EXCHANGE  # An exchange is final.
        make_move(worker.state, step % 4)
        end_move(worker.state, kept)
        earlier, routes = routes, to_routes(worker.instance, worker.current())
        assert kept or routes == earlier
        plan = evaluate(problem, routes)
        assert worker.control["cost"] == pytest.approx(plan.cost)
        broken = worker.control["overdrawn"] + worker.control["broken"].sum()
        assert bool(broken) == bool(plan.violations)
