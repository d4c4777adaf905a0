"""Find the cheapest place for a customer, and put it there."""

from __future__ import annotations

from mdga.solvers.chance import below
from mdga.solvers.compiling import inlined, kernel
from mdga.solvers.search.journal import open_route, touch
from mdga.solvers.search.layout import CANDIDATES, FORBIDDEN, NOWHERE, TOUCHED, State
from mdga.solvers.search.offers import Offer, best_along, toll
from mdga.solvers.search.rebase import random_base
from mdga.solvers.search.routes import link, refresh

NEIGHBOURS_TRIED = 12
BASES_TRIED = 3
FAR_PLACES_TRIED = 60
SHORT_ROUTE = 32  # A route up to this size is searched whole, a longer one beside neighbours.


@kernel
def cheapest_place(state: State, customer: int, ceiling: float) -> Offer:
    """The best offer under `ceiling`, among the routes near a customer and new ones."""
    control, nodes = state.control[0], state.nodes
    control.blink_salt = below(state.chance, 1 << 16)
    best, any_long = (ceiling, NOWHERE), False
    for index in range(_list_candidates(state, customer)):
        route = state.routes[state.lists[CANDIDATES, index]]
        route.toll = toll(state, customer, route)
        if route.toll < best[0]:
            is_long = route.size > SHORT_ROUTE
            any_long |= is_long
            first = nodes[route.end].prev if is_long else route.start
            best = best_along(state, customer, route, (first, route.end), best)
    if any_long:
        best = _beside_neighbours(state, customer, best)
    if best[1] == NOWHERE and ceiling >= FORBIDDEN:
        best = _anywhere(state, customer, best)
    return best


@inlined
def _list_candidates(state: State, customer: int) -> int:
    """The routes of its neighbours, those that this step has changed, and new ones nearby."""
    control, count = state.control[0], 0
    control.listing = listing = (control.listing + 1) & 0x3FFFFFFF
    for rank in range(min(NEIGHBOURS_TRIED, state.neighbours.shape[1])):
        slot = state.nodes[state.neighbours[customer, rank]].route
        count = _list_once(state, max(slot, 0), listing, count, slot >= 0)
    for index in range(control.touched_count):
        slot = state.lists[TOUCHED, index]
        count = _list_once(state, slot, listing, count, state.routes[slot].size > 0)
    most = count + BASES_TRIED
    for rank in range(state.near_bases.shape[1]):
        base = state.near_bases[customer, rank]
        state.lists[CANDIDATES, count] = base
        count += state.spare[state.routes[base].kind] > 0
        if count == most:
            break
    return count


@inlined
def _list_once(state: State, slot: int, listing: int, count: int, wanted: bool) -> int:
    route = state.routes[slot]
    state.lists[CANDIDATES, count] = slot  # No branches: they would be mispredicted.
    count += wanted & (route.listed != listing)
    route.listed = listing
    return count


@inlined
def _beside_neighbours(state: State, customer: int, best: Offer) -> Offer:
    for rank in range(min(NEIGHBOURS_TRIED, state.neighbours.shape[1])):
        neighbour = state.nodes[state.neighbours[customer, rank]]
        if neighbour.route >= 0:
            route = state.routes[neighbour.route]
            if route.size > SHORT_ROUTE and route.toll < best[0]:
                best = best_along(state, customer, route, (neighbour.prev, neighbour.next), best)
    return best


@kernel
def _anywhere(state: State, customer: int, best: Offer) -> Offer:
    """Try every route with room. Unless the search must be thorough, only a random few."""
    control, tried = state.control[0], 0
    slot = below(state.chance, control.slots_used)
    for _ in range(control.slots_used):
        slot = slot + 1 if slot + 1 < control.slots_used else 0
        route = state.routes[slot]
        if route.size or _can_open(state, slot):
            best = _best_in_route(state, customer, slot, best)
            tried += (route.size + 1) * (route.toll < FORBIDDEN)
            if tried > FAR_PLACES_TRIED and control.blink_below:
                break
    return best


@inlined
def _can_open(state: State, slot: int) -> bool:
    return slot < state.control[0].bases and state.spare[state.routes[slot].kind] > 0


@kernel
def _best_in_route(state: State, customer: int, slot: int, best: Offer) -> Offer:
    route = state.routes[slot]
    route.toll = toll(state, customer, route)
    if route.toll >= best[0]:
        return best
    return best_along(state, customer, route, (route.start, route.end), best)


@inlined
def offer_of_new_route(state: State, customer: int) -> Offer:
    """A route of its own from a random base nearby, which greed alone would seldom open."""
    base = random_base(state, customer)
    nothing = (FORBIDDEN, NOWHERE)
    return _best_in_route(state, customer, base, nothing) if _can_open(state, base) else nothing


@inlined
def insert(state: State, customer: int, after: int) -> None:
    slot = state.nodes[after].route
    if slot < state.control[0].bases:
        slot = open_route(state, slot)
        after = state.routes[slot].start
    touch(state, slot)
    link(state, customer, state.nodes[after].next)
    link(state, after, customer)
    refresh(state, slot, after)
