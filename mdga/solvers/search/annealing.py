"""The inner loop: change the plan a little, and keep the change as the temperature allows."""

from __future__ import annotations

from math import inf, log

from mdga.solvers.chance import uniform
from mdga.solvers.compiling import entry_point, inlined, kernel
from mdga.solvers.search.exchange import try_exchange
from mdga.solvers.search.journal import keep, price_change, service_change, undo
from mdga.solvers.search.layout import FORBIDDEN, NOWHERE, State
from mdga.solvers.search.penalties import ITERATIONS_PER_ADAPTATION, adapt_weights
from mdga.solvers.search.proposals import propose_exchange, random_member
from mdga.solvers.search.rebase import rebase
from mdga.solvers.search.recreate import recreate
from mdga.solvers.search.refit import refit
from mdga.solvers.search.routes import set_depot_load
from mdga.solvers.search.ruin import ruin

REBASE_SHARE = 0.05


@entry_point
def anneal(state: State, iterations: int, hottest: float, coldest: float) -> None:
    control = state.control[0]
    _resum(state)
    temperature, cooling = hottest, (coldest / hottest) ** (1 / iterations)
    for _ in range(iterations):
        allowance = _allowance(state, temperature)
        draw = uniform(state.chance)
        if draw < REBASE_SHARE:
            rebase(state, random_member(state))
        else:
            if draw < REBASE_SHARE + control.refit_share:
                refit(state, random_member(state))
            else:
                ruin(state)
            recreate(state, allowance)
        _keep_or_undo(state, allowance)
        _exchange_stretches(state, temperature)
        control.ticks = (control.ticks + 1) % ITERATIONS_PER_ADAPTATION
        if control.ticks == 0 and not control.hard:
            adapt_weights(state)
        temperature *= cooling


@inlined
def _allowance(state: State, temperature: float) -> float:
    return -temperature * log(1 - uniform(state.chance))


@inlined
def _keep_or_undo(state: State, allowance: float) -> None:
    service, price = service_change(state), price_change(state)
    if service >= 0 and price < (FORBIDDEN if service > 0 else allowance):
        keep(state)
    else:
        undo(state)


@kernel
def _exchange_stretches(state: State, temperature: float) -> None:
    allowance = _allowance(state, temperature)
    for _ in range(state.control[0].exchanges):
        first, second = propose_exchange(state, random_member(state))
        if first[0] != NOWHERE and try_exchange(state, first, second, allowance) < inf:
            keep(state)
            allowance = _allowance(state, temperature)


@inlined
def _resum(state: State) -> None:
    """Add the totals up afresh, so that rounding errors cannot pile up."""
    control = state.control[0]
    control.cost = 0.0
    for index in range(len(state.depots)):
        set_depot_load(control, state.depots[index], 0.0)
    for slot in range(control.bases, control.slots_used):
        route = state.routes[slot]
        depot = state.depots[route.depot]
        set_depot_load(control, depot, depot.load + route.load)
        control.cost += route.cost
