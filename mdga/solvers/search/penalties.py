"""Steer the weights on broken limits, so that the search runs along the edge of the feasible."""

from __future__ import annotations

from mdga.solvers.compiling import inlined
from mdga.solvers.search.journal import is_feasible
from mdga.solvers.search.layout import STOCK, Record, State

ITERATIONS_PER_ADAPTATION = 32
LIGHTEST, HEAVIEST = 0.02, 1e5  # Times the first weight.


@inlined
def adapt_weights(state: State) -> None:
    """Raise the weight of each broken limit, or lower all when none is broken.

    Lowering each whenever it holds would leave a plan with many limits never whole.
    """
    control = state.control[0]
    for limit in range(len(control.broken)):
        broken = control.broken[limit] > 0
        control.weights[limit] = _nudged(control, control.weights[limit], limit, broken)
    for index in range(len(state.depots)):
        depot = state.depots[index]
        depot.weight = _nudged(control, depot.weight, STOCK, depot.load > depot.capacity)


@inlined
def _nudged(control: Record, weight: float, limit: int, broken: bool) -> float:
    # The more customers, the longer until a step lands on a broken route, and the gentler this is.
    step = min(0.05, 7.5 / control.member_count)
    weight *= 1 + step * (1.0 if broken else -0.4 if is_feasible(control) else -0.02)
    first = control.first_weights[limit]
    return min(max(weight, LIGHTEST * first), HEAVIEST * first)
