"""Hand a whole route to another vehicle or depot, entering its loop at another stop."""

from __future__ import annotations

from math import inf

from mdga.solvers.chance import below, uniform
from mdga.solvers.compiling import inlined, kernel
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
    base = random_base(state, customer)
    last, draw = state.nodes[state.routes[slot].end].prev, uniform(state.chance)
    cut = last if draw < 0.3 else customer if draw < 0.65 else state.nodes[customer].prev
    hand_over(state, slot, base, cut, uniform(state.chance) < 0.5)


@inlined
def random_base(state: State, customer: int) -> int:
    return state.near_bases[customer, below(state.chance, state.near_bases.shape[1])]


@kernel
def hand_over(state: State, slot: int, base: int, cut: int, turned: bool) -> bool:
    """Drive the route's loop from `base`, entering it at `cut`. False if that is not allowed."""
    route, model = state.routes[slot], state.routes[base]
    if model.kind != route.kind and state.spare[model.kind] <= 0:
        return False
    last = state.nodes[route.end].prev
    if turned:
        size = spell(state, spell(state, 0, (route.start, cut, True)), (cut, last, True))
    else:
        size = spell(state, spell(state, 0, (cut, last, False)), (route.start, cut, False))
    if draft_penalty(state, (model.start, model.end), 0, size) == inf:
        return False
    touch(state, slot)
    touch_depot(state, model.depot)
    set_base(state, slot, base)
    rewrite(state, slot, DRAFT, 0, size)
    return True
