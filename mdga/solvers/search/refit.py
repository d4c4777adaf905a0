"""Give a route another kind of vehicle, together with the stops that this gains or loses it.

A larger vehicle pays only once it is full, so a bare handover is nearly always refused.
"""

from __future__ import annotations

from mdga.solvers.chance import uniform
from mdga.solvers.compiling import inlined, kernel
from mdga.solvers.search.layout import FROM_START, MOST_LOOSE, Record, State
from mdga.solvers.search.rebase import hand_over, random_base
from mdga.solvers.search.routes import refresh
from mdga.solvers.search.ruin import empty_route, unlink

FULLEST = 1.2  # Merged routes share their way to the depot, and others can take the rest.


@kernel
def refit(state: State, customer: int) -> None:
    slot, base = state.nodes[customer].route, random_base(state, customer)
    if slot < 0 or state.routes[base].kind == state.routes[slot].kind:
        return
    route = state.routes[slot]
    if not hand_over(state, slot, base, state.nodes[route.end].prev, False):
        return
    if _fill(state, route, route) > 1:
        _shed(state, slot)
    else:
        _absorb_neighbours(state, route, customer)


@inlined
def _fill(state: State, route: Record, vehicle: Record) -> float:
    """The share that a route takes of the tightest limit of another route's vehicle."""
    duration = state.spans[route.end, FROM_START, 0] / vehicle.max_duration
    return max(route.load / vehicle.capacity, route.length / vehicle.max_distance, duration)


@inlined
def _shed(state: State, slot: int) -> None:
    nodes, route = state.nodes, state.routes[slot]
    from_front = uniform(state.chance) < 0.5
    for _ in range(min(route.size, MOST_LOOSE)):
        if _fill(state, route, route) <= 1:
            break
        stop = nodes[route.start].next if from_front else nodes[route.end].prev
        unchanged = nodes[stop].prev
        unlink(state, stop, 1)
        refresh(state, slot, unchanged)


@inlined
def _absorb_neighbours(state: State, route: Record, customer: int) -> None:
    control, fill = state.control[0], _fill(state, route, route)
    for rank in range(state.neighbours.shape[1]):
        slot = state.nodes[state.neighbours[customer, rank]].route
        if slot >= 0 and not state.routes[slot].touched:
            other = state.routes[slot]
            added = _fill(state, other, route)
            if fill + added < FULLEST and control.loose_count + other.size <= MOST_LOOSE:
                fill += added
                empty_route(state, slot)
