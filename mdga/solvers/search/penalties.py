"""Steer the weights on broken limits, so that the search runs along the edge of the feasible."""

from __future__ import annotations

from mdga.solvers.compiling import inlined
from mdga.solvers.search.layout import State

STOCK = 3  # The depots' entry in `Control.first_weights`.
LIGHTEST, HEAVIEST = 1e-3, 1e5  # Times the first weight.


@inlined
def adapt_weights(state: State) -> None:
    control = state.control[0]
    for limit in range(3):
        too_many = control.broken[limit] > control.tolerated
        control.weights[limit] = _nudged(state, control.weights[limit], limit, too_many)
    for index in range(len(state.depots)):
        depot = state.depots[index]
        over = depot.load > depot.capacity
        if over or depot.weight > control.x[3] * control.first_weights[STOCK]:
            depot.weight = _nudged(
                state, depot.weight, STOCK, over and control.overdrawn > control.x[4]
            )


@inlined
def _nudged(state: State, weight: float, limit: int, up: bool) -> float:
    control = state.control[0]
    weight *= control.adapt_up if up else control.adapt_down
    first = control.first_weights[limit]
    return min(max(weight, LIGHTEST * first), HEAVIEST * first)
