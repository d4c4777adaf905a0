"""Move whole plans into and out of a state."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from mdga.solvers.chance import below
from mdga.solvers.compiling import entry_point
from mdga.solvers.search.insertion import cheapest_place, insert
from mdga.solvers.search.journal import keep, open_route
from mdga.solvers.search.layout import (
    BEST_BASE,
    BEST_NEXT,
    DRAFT,
    FORBIDDEN,
    LOOSE,
    NOWHERE,
    Indices,
    State,
)
from mdga.solvers.search.routes import refresh, rewrite
from mdga.solvers.search.ruin import unlink


@entry_point
def load_routes(state: State, bases: Indices, sizes: Indices) -> None:
    """Write the routes whose stops are in the DRAFT list into a blank state.

    Under hard limits, random stops are then shed until every limit holds.
    """
    control, begin = state.control[0], 0
    for index in range(len(bases)):
        rewrite(state, open_route(state, bases[index]), DRAFT, begin, sizes[index])
        begin += sizes[index]
    for slot in range(control.bases, control.slots_used if control.hard else 0):
        route = state.routes[slot]
        depot = state.depots[route.depot]
        while route.size and (
            route.excess[0] + route.excess[1] + route.excess[2] > 0 or depot.load > depot.capacity
        ):
            stop = state.nodes[route.start].next
            for _ in range(below(state.chance, route.size)):
                stop = state.nodes[stop].next
            unlink(state, stop, 1)
            refresh(state, slot, route.start)
    keep(state)


@entry_point
def find_places(state: State, customers: Indices, found: NDArray[np.bool_], take: bool) -> None:
    """Look for each waiting customer's cheapest place, and with `take`, put it there."""
    control = state.control[0]
    blink_below, control.blink_below = control.blink_below, 0
    for index in range(len(customers)):
        after = cheapest_place(state, customers[index], FORBIDDEN)[1]
        found[index] = after != NOWHERE
        if take and found[index]:
            insert(state, customers[index], after)
            state.lists[LOOSE, control.loose_count] = customers[index]
            control.loose_count += 1
    control.blink_below = blink_below
    keep(state)


@entry_point
def spell_routes(state: State, best: bool, bases: Indices, sizes: Indices) -> None:
    """Put the best or the current plan's stops in the DRAFT list, with each slot's figures."""
    total = 0
    for slot in range(state.control[0].bases, state.control[0].slots_used):
        route, begin = state.routes[slot], total
        stop = route.start
        while True:
            stop = state.lists[BEST_NEXT, stop] if best else state.nodes[stop].next
            if stop == route.end:
                break
            state.lists[DRAFT, total] = stop
            total += 1
        bases[slot], sizes[slot] = (
            state.lists[BEST_BASE, slot] if best else route.base,
            total - begin,
        )
