"""A step changes a few routes and is then kept or undone, at the cost of those routes alone."""

from __future__ import annotations

from mdga.solvers.compiling import inlined, kernel
from mdga.solvers.search.layout import (
    BEST_BASE,
    BEST_NEXT,
    FREE_SLOTS,
    LOOSE,
    NOWHERE,
    SAVED,
    TOUCHED,
    TOUCHED_DEPOTS,
    UNPLACED,
    UNRECORDED,
    WAITING,
    Record,
    State,
)
from mdga.solvers.search.routes import (
    detach,
    rewrite,
    route_price,
    set_base,
    set_depot_load,
    stock_charge,
)

SAME_PRIORITY = 1e-9  # Of the largest priority, which is scaled to 1.


@inlined
def touch(state: State, slot: int) -> None:
    """Save a route, if this step has not yet, before changing it."""
    control, route = state.control[0], state.routes[slot]
    if route.touched:
        return
    mark(state, slot)
    route.saved_at, route.saved_size, route.saved_base = control.saved_count, route.size, route.base
    stop = route.start
    for index in range(route.saved_at, route.saved_at + route.size):
        stop = state.nodes[stop].next
        state.lists[SAVED, index] = stop
    control.saved_count += route.size


@inlined
def mark(state: State, slot: int) -> None:
    """Note that a route is about to change, without saving it, in a step that will be kept."""
    control, route = state.control[0], state.routes[slot]
    route.touched, route.saved_price = 1, route_price(control, route)
    state.lists[TOUCHED, control.touched_count] = slot
    control.touched_count += 1
    touch_depot(state, route.depot)


@inlined
def touch_depot(state: State, index: int) -> None:
    control, depot = state.control[0], state.depots[index]
    if not depot.touched:
        depot.touched, depot.saved_load = 1, depot.load
        state.lists[TOUCHED_DEPOTS, control.touched_depot_count] = index
        control.touched_depot_count += 1


@kernel
def open_route(state: State, base: int) -> int:
    """Take an empty slot for this base. It is freed at the end of the step if still empty."""
    control = state.control[0]
    if control.free_count:
        control.free_count -= 1
        slot = state.lists[FREE_SLOTS, control.free_count]
    else:
        slot = control.slots_used
        control.slots_used += 1
    set_base(state, slot, base)
    start, end = state.nodes[state.routes[slot].start], state.nodes[state.routes[slot].end]
    end.leg = end.minutes = start.leg
    touch(state, slot)
    return slot


@inlined
def price_change(state: State) -> float:
    """What this step has added to the cost and the penalties."""
    control, change = state.control[0], 0.0
    for index in range(control.touched_count):
        route = state.routes[state.lists[TOUCHED, index]]
        change += route_price(control, route) - route.saved_price
    for index in range(control.touched_depot_count):
        depot = state.depots[state.lists[TOUCHED_DEPOTS, index]]
        change += stock_charge(depot, depot.saved_load, depot.load)
    return change


@inlined
def service_change(state: State) -> int:
    """1 if this step serves more priority or else more customers, -1 if less, or 0."""
    priority, count = 0.0, 0
    for index in range(state.control[0].loose_count):
        node = state.nodes[state.lists[LOOSE, index]]
        gained = int(node.waiting_at != NOWHERE) - int(node.route == UNPLACED)
        priority += gained * node.priority
        count += gained
    return _sign_of_gain(priority, count)


@inlined
def _sign_of_gain(priority: float, count: int) -> int:
    if abs(priority) > SAME_PRIORITY:
        return 1 if priority > 0 else -1
    return int(count > 0) - int(count < 0)


@kernel
def keep(state: State) -> None:
    control, lists = state.control[0], state.lists
    for index in range(control.loose_count):
        _update_waiting(state, lists[LOOSE, index])
    for index in range(control.touched_count):
        route = state.routes[lists[TOUCHED, index]]
        if not route.unrecorded:
            route.unrecorded = 1
            lists[UNRECORDED, control.unrecorded_count] = lists[TOUCHED, index]
            control.unrecorded_count += 1
    _end_step(state)
    if is_feasible(control) and _beats_best(control):
        _record_best(state)


@kernel
def undo(state: State) -> None:
    control, lists = state.control[0], state.lists
    for index in range(control.loose_count):
        detach(state, lists[LOOSE, index])
    for index in range(control.touched_count):
        slot = lists[TOUCHED, index]
        route = state.routes[slot]
        if route.base != route.saved_base:
            set_base(state, slot, route.saved_base)
        rewrite(state, slot, SAVED, route.saved_at, route.saved_size)
    for index in range(control.touched_depot_count):
        depot = state.depots[lists[TOUCHED_DEPOTS, index]]
        set_depot_load(control, depot, depot.saved_load)
    _end_step(state)


@inlined
def is_feasible(control: Record) -> bool:
    return control.overdrawn + control.broken[0] + control.broken[1] + control.broken[2] == 0


@inlined
def _end_step(state: State) -> None:
    control, lists = state.control[0], state.lists
    for index in range(control.touched_count):
        route = state.routes[lists[TOUCHED, index]]
        route.touched = 0
        if route.size == 0:
            lists[FREE_SLOTS, control.free_count] = lists[TOUCHED, index]
            control.free_count += 1
    for index in range(control.touched_depot_count):
        state.depots[lists[TOUCHED_DEPOTS, index]].touched = 0
    control.touched_count = control.touched_depot_count = 0
    control.saved_count = control.loose_count = 0


@inlined
def _update_waiting(state: State, customer: int) -> None:
    control, node = state.control[0], state.nodes[customer]
    if node.route == UNPLACED and node.waiting_at == NOWHERE:
        node.waiting_at = control.waiting_count
        state.lists[WAITING, node.waiting_at] = customer
        control.waiting_count += 1
        control.waiting_priority += node.priority
    elif node.route != UNPLACED and node.waiting_at != NOWHERE:
        control.waiting_count -= 1
        control.waiting_priority -= node.priority
        last = state.lists[WAITING, control.waiting_count]
        state.lists[WAITING, node.waiting_at] = last
        state.nodes[last].waiting_at = node.waiting_at
        node.waiting_at = NOWHERE


@inlined
def _beats_best(control: Record) -> bool:
    gain = _sign_of_gain(
        control.best_waiting_priority - control.waiting_priority,
        control.best_waiting - control.waiting_count,
    )
    return gain > 0 or (gain == 0 and control.cost < control.best_cost)


@inlined
def _record_best(state: State) -> None:
    control, lists = state.control[0], state.lists
    for index in range(control.unrecorded_count):
        slot = lists[UNRECORDED, index]
        route = state.routes[slot]
        route.unrecorded, lists[BEST_BASE, slot] = 0, route.base
        node = route.start
        while node != route.end:
            lists[BEST_NEXT, node] = state.nodes[node].next
            node = state.nodes[node].next
    control.unrecorded_count = 0
    control.best_cost, control.best_waiting = control.cost, control.waiting_count
    control.best_waiting_priority = control.waiting_priority
