"""Hand a whole route to another vehicle or depot, entering its loop at another stop."""

from __future__ import annotations

from math import inf

from mdga.solvers.chance import below, uniform
from mdga.solvers.compiling import inlined
from mdga.solvers.search.exchange import draft_penalty, spell
from mdga.solvers.search.journal import touch, touch_depot
from mdga.solvers.search.layout import DRAFT, State
from mdga.solvers.search.routes import rewrite, set_base


@inlined
def rebase(state: State, customer: int) -> None:
    """Make a customer the first or last stop of its route, from a random base near it."""
    slot = state.nodes[customer].route
    if slot < 0:
        return
    route = state.routes[slot]
    base = state.near_bases[customer, below(state.chance, state.near_bases.shape[1])]
    model = state.routes[base]
    if model.kind != route.kind and state.spare[model.kind] <= 0:
        return
    last, draw = state.nodes[route.end].prev, uniform(state.chance)
    cut = last if draw < 0.3 else customer if draw < 0.65 else state.nodes[customer].prev
    if uniform(state.chance) < 0.5:
        size = spell(state, spell(state, 0, (cut, last, False)), (route.start, cut, False))
    else:
        size = spell(state, spell(state, 0, (route.start, cut, True)), (cut, last, True))
    if draft_penalty(state, (model.start, model.end), 0, size) == inf:
        return
    touch(state, slot)
    touch_depot(state, model.depot)
    set_base(state, slot, base)
    rewrite(state, slot, DRAFT, 0, size)
