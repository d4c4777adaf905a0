"""Put the loose customers back, greedily, in one of several orders."""

from __future__ import annotations

from mdga.solvers.chance import below, uniform
from mdga.solvers.compiling import inlined, kernel
from mdga.solvers.search.insertion import cheapest_place, insert, offer_of_new_route
from mdga.solvers.search.journal import price_change
from mdga.solvers.search.layout import FORBIDDEN, LOOSE, NOWHERE, OWN, State
from mdga.solvers.search.legs import distance
from mdga.solvers.search.spans import span_of

RANDOM, HEAVY_FIRST, FAR_FIRST, NEAR_FIRST, URGENT_FIRST, WORTHY_FIRST, WAITING_FIRST = range(7)
NEW_ROUTE_SHARE = 0.02
ORDERS = (RANDOM,) * 4 + (HEAVY_FIRST,) * 4 + (FAR_FIRST,) * 2 + (NEAR_FIRST,)


@kernel
def recreate(state: State, allowance: float) -> None:
    """Insert whoever fits. With nobody waiting, give up once the step costs over `allowance`."""
    control = state.control[0]
    _sort_loose(state, _pick_order(state))
    left = allowance - price_change(state)
    for index in range(control.loose_count):
        customer = state.lists[LOOSE, index]
        price, after = 0.0, NOWHERE
        if index == 0 and uniform(state.chance) < NEW_ROUTE_SHARE:
            price, after = offer_of_new_route(state, customer)
        if after == NOWHERE:
            ceiling = FORBIDDEN if control.waiting_count else min(left, FORBIDDEN)
            price, after = cheapest_place(state, customer, ceiling)
        if after != NOWHERE:
            insert(state, customer, after)
            left -= price
        elif not control.waiting_count:
            return


@inlined
def _pick_order(state: State) -> int:
    if state.control[0].waiting_count and uniform(state.chance) < 0.6:
        return WORTHY_FIRST if uniform(state.chance) < 0.5 else WAITING_FIRST
    if state.control[0].windows and uniform(state.chance) < 0.2:
        return URGENT_FIRST
    return ORDERS[below(state.chance, len(ORDERS))]


@inlined
def _sort_loose(state: State, order: int) -> None:
    """An insertion sort: the list is short."""
    lists, keys = state.lists, state.control[0].sort_keys
    for index in range(state.control[0].loose_count):
        customer = lists[LOOSE, index]
        key, position = _sort_key(state, customer, order), index
        while position > 0 and keys[position - 1] > key:
            lists[LOOSE, position], keys[position] = lists[LOOSE, position - 1], keys[position - 1]
            position -= 1
        lists[LOOSE, position], keys[position] = customer, key


@inlined
def _sort_key(state: State, customer: int, order: int) -> float:
    node, noise = state.nodes[customer], uniform(state.chance)
    if order == RANDOM:
        return noise
    if order == WAITING_FIRST:
        return noise - (node.waiting_at != NOWHERE)
    if order == HEAVY_FIRST:
        return -node.demand * (1 + 0.1 * noise) - 1e-9 * noise
    if order == URGENT_FIRST:
        window = span_of(state, customer, OWN)
        return (window[3] - window[2]) * (1 + 0.1 * noise)
    if order == WORTHY_FIRST:
        return (node.demand + 1e-9) * (1 + noise) / (node.priority + 1e-6)
    home = state.nodes[state.routes[state.near_bases[customer, 0]].start]
    return distance(state, home, node) * (1 if order == NEAR_FIRST else -1)
