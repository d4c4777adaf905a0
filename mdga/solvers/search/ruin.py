"""Remove strings of stops from neighbouring routes (Christiaens and Vanden Berghe, 2020)."""

from __future__ import annotations

from mdga.solvers.chance import below, uniform
from mdga.solvers.compiling import inlined, kernel
from mdga.solvers.search.journal import touch
from mdga.solvers.search.layout import LOOSE, MEMBERS, MOST_LOOSE, NOWHERE, WAITING, State
from mdga.solvers.search.routes import detach, link, refresh

MEAN_REMOVED = 10
SPLIT_SHARE, MEAN_SPARED = 0.5, 20
WAITING_PER_STEP = 6
LONG_ROUTE = 25  # A longer route can pass the same place twice, so it can lose several strings.
REVISIT_SHARE = 0.3


@kernel
def ruin(state: State) -> None:
    """Fill the LOOSE list with customers around a random one, and some that were waiting."""
    control, chance = state.control[0], state.chance
    centre = state.lists[MEMBERS, below(chance, control.member_count)]
    if control.waiting_count:
        for _ in range(1 + below(chance, WAITING_PER_STEP // 2)):
            customer = state.lists[WAITING, below(chance, control.waiting_count)]
            _loosen_once(state, customer)
            if uniform(chance) < 0.3:
                centre = customer
    _sometimes_free_a_vehicle(state, centre)
    longest = control.longest_string
    strings = int(1 + uniform(chance) * (4 * MEAN_REMOVED / (1 + longest) - 1))
    for rank in range(-1, state.neighbours.shape[1]):
        customer = centre if rank < 0 else state.neighbours[centre, rank]
        node = state.nodes[customer]
        if node.route >= 0:
            route = state.routes[node.route]
            if not route.touched or (route.size > LONG_ROUTE and uniform(chance) < REVISIT_SHARE):
                room = min(route.size, MOST_LOOSE - control.loose_count)
                _remove_string(state, customer, int(1 + uniform(chance) * min(room, longest)))
                strings -= 1
        elif node.waiting_at != NOWHERE and control.loose_count < 2 * WAITING_PER_STEP:
            _loosen_once(state, customer)
        if strings == 0 or control.loose_count >= MOST_LOOSE:
            break


@inlined
def _sometimes_free_a_vehicle(state: State, customer: int) -> None:
    """Empty a whole route, which may be longer than any string."""
    control, slot = state.control[0], state.nodes[customer].route
    if slot >= 0 and uniform(state.chance) < (0.2 if control.waiting_count else 0.01):
        route = state.routes[slot]
        if route.size <= LONG_ROUTE:
            empty_route(state, slot)


@kernel
def empty_route(state: State, slot: int) -> None:
    route = state.routes[slot]
    touch(state, slot)
    unlink(state, state.nodes[route.start].next, route.size)
    refresh(state, slot, route.start)


@inlined
def _loosen_once(state: State, customer: int) -> None:
    control = state.control[0]
    for index in range(control.loose_count):
        if state.lists[LOOSE, index] == customer:
            return
    state.lists[LOOSE, control.loose_count] = customer
    control.loose_count += 1


@inlined
def _remove_string(state: State, customer: int, length: int) -> None:
    """Remove `length` stops around a customer, perhaps sparing a run in their middle."""
    nodes, chance = state.nodes, state.chance
    slot, rank = nodes[customer].route, nodes[customer].rank
    size, spared = state.routes[slot].size, 0
    if 1 < length < size and uniform(chance) < SPLIT_SHARE:
        spared = 1
        while length + spared < size and uniform(chance) > 1 / MEAN_SPARED:
            spared += 1
    lowest, highest = max(1, rank - length - spared + 1), min(rank, size - length - spared + 1)
    stop = customer
    for _ in range(rank - lowest - below(chance, highest - lowest + 1)):
        stop = nodes[stop].prev
    touch(state, slot)
    unchanged = nodes[stop].prev
    before_gap = 1 + below(chance, length - 1) if spared else length
    stop = unlink(state, stop, before_gap)
    if spared:
        for _ in range(spared):
            stop = nodes[stop].next
        unlink(state, stop, length - before_gap)
    refresh(state, slot, unchanged)


@inlined
def unlink(state: State, stop: int, count: int) -> int:
    """Make `count` stops loose, from this one on, and return the node after them."""
    control, nodes = state.control[0], state.nodes
    previous = nodes[stop].prev
    for _ in range(count):
        state.lists[LOOSE, control.loose_count] = stop
        control.loose_count += 1
        detach(state, stop)
        stop = nodes[stop].next
    link(state, previous, stop)
    return stop
