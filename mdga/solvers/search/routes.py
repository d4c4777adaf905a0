"""Linking nodes into routes, and keeping each route's totals true."""

from __future__ import annotations

from mdga.solvers.compiling import inlined, kernel
from mdga.solvers.search.layout import (
    DISTANCE,
    FROM_START,
    LOAD,
    OWN,
    TIME,
    TO_END,
    UNPLACED,
    Record,
    State,
)
from mdga.solvers.search.legs import distance, minutes
from mdga.solvers.search.spans import join, span_of, store_span, time_excess

Gap = tuple[int, int]  # All that lies between two nodes of a route.


@inlined
def route_price(control: Record, route: Record) -> float:
    """Its cost, with the penalties for the limits that it breaks."""
    weights, excess = control.weights, route.excess
    penalty = weights[LOAD] * excess[LOAD] + weights[DISTANCE] * excess[DISTANCE]
    return route.cost + penalty + weights[TIME] * excess[TIME]


@inlined
def stock_charge(depot: Record, before: float, after: float) -> float:
    """What it costs to change the load that a depot ships."""
    overdraft = max(after - depot.capacity, 0.0) - max(before - depot.capacity, 0.0)
    was, now = max(before - depot.free_up_to, 0.0), max(after - depot.free_up_to, 0.0)
    return depot.weight * overdraft + depot.stiffness * (now * now - was * was) / 2


@inlined
def driving_cost(control: Record, outbound: float, moment: float, homeward: float) -> float:
    loaded = control.distance_rate * outbound + control.load_rate * moment
    return loaded + control.return_rate * homeward


@inlined
def set_depot_load(control: Record, depot: Record, load: float) -> None:
    control.overdrawn += int(load > depot.capacity) - int(depot.load > depot.capacity)
    depot.load = load


@inlined
def link(state: State, first: int, second: int) -> None:
    control, origin, node = state.control[0], state.nodes[first], state.nodes[second]
    origin.next, node.prev = second, first
    node.leg = node.leg_back = distance(state, origin, node)
    if not control.symmetric:
        node.leg_back = distance(state, node, origin)
    if control.timed:
        node.minutes = minutes(state, origin, node, node.leg)


@inlined
def detach(state: State, customer: int) -> None:
    # `splice` trusts the stored leg from `prev`, so that must not name another node.
    state.nodes[customer].route, state.nodes[customer].prev = UNPLACED, customer


@inlined
def rewrite(state: State, slot: int, row: int, begin: int, size: int) -> None:
    """Give a route the stops in a part of one of the state's lists."""
    splice(state, (state.routes[slot].start, state.routes[slot].end), row, begin, size)


@kernel
def splice(state: State, gap: Gap, row: int, begin: int, size: int) -> None:
    """Fill a gap with the stops in a part of one of the state's lists."""
    nodes, previous = state.nodes, gap[0]
    for index in range(size + 1):
        stop = state.lists[row, begin + index] if index < size else gap[1]
        if index == 0 or index == size or nodes[stop].prev != previous:
            link(state, previous, stop)
        nodes[previous].next = stop
        previous = stop
    refresh(state, nodes[gap[0]].route, gap[0])


@kernel
def refresh(state: State, slot: int, unchanged: int) -> None:
    """Recompute a route whose links changed somewhere after the node `unchanged`."""
    nodes, route, control = state.nodes, state.routes[slot], state.control[0]
    index, node = unchanged, nodes[unchanged]
    rank, driven, dropped, moment = node.rank, node.driven, node.dropped, node.moment
    driven_back, moment_back = node.driven_back, node.moment_back
    end = route.end
    while index != end:
        index = node.next
        node = nodes[index]
        rank += 1
        driven += node.leg
        driven_back += node.leg_back
        dropped += node.demand
        moment += node.demand * driven
        moment_back += node.demand * driven_back
        node.route, node.rank = slot, rank
        node.driven, node.dropped, node.moment = driven, dropped, moment
        node.driven_back, node.moment_back = driven_back, moment_back

    size, cost, late = rank - 1, 0.0, 0.0
    if size:
        cost = route.fixed_cost + driving_cost(control, nodes[node.prev].driven, moment, node.leg)
    if control.timed:
        late = _refresh_times(state, route, unchanged)
    depot = state.depots[route.depot]
    set_depot_load(control, depot, depot.load + dropped - route.load)
    state.spare[route.kind] += int(route.size > 0) - int(size > 0)
    control.cost += cost - route.cost
    route.size, route.load, route.length, route.cost = size, dropped, driven, cost
    _set_excess(control, route, LOAD, dropped - route.capacity)
    _set_excess(control, route, DISTANCE, driven - route.max_distance)
    _set_excess(control, route, TIME, late)


@inlined
def _set_excess(control: Record, route: Record, limit: int, amount: float) -> None:
    control.broken[limit] += int(amount > 0) - int(route.excess[limit] > 0)
    route.excess[limit] = max(amount, 0.0)


@inlined
def _refresh_times(state: State, route: Record, unchanged: int) -> float:
    nodes, index = state.nodes, unchanged
    span = span_of(state, index, FROM_START)
    if not state.control[0].windows:
        duration = span[0]
        while index != route.end:
            index = nodes[index].next
            duration += nodes[index].minutes + state.spans[index, OWN, 0]
            state.spans[index, FROM_START, 0] = duration
        route.duration = duration
        return duration - route.max_duration
    while index != route.end:
        index = nodes[index].next
        span = join(span, nodes[index].minutes, span_of(state, index, OWN))
        store_span(state, index, FROM_START, span)
    rest = span_of(state, index, OWN)
    while nodes[index].prev != route.start:
        drive, index = nodes[index].minutes, nodes[index].prev
        rest = join(span_of(state, index, OWN), drive, rest)
        store_span(state, index, TO_END, rest)
    return time_excess(route, span)


@kernel
def set_base(state: State, slot: int, base: int) -> None:
    """Give a route another vehicle or depot. It must be rewritten afterwards."""
    route, model, control = state.routes[slot], state.routes[base], state.control[0]
    depot = state.depots[route.depot]
    set_depot_load(control, depot, depot.load - route.load)
    state.spare[route.kind] += int(route.size > 0)
    route.size, route.load = 0, 0.0
    route.base, route.depot, route.kind = base, model.depot, model.kind
    route.capacity, route.fixed_cost = model.capacity, model.fixed_cost
    route.max_distance, route.max_duration = model.max_distance, model.max_duration
    home = state.nodes[model.start]
    for index in range(route.start, route.end + 1):
        node = state.nodes[index]
        node.place, node.x, node.y, node.z = home.place, home.x, home.y, home.z
        for which in range(3):
            store_span(state, index, which, span_of(state, model.start, OWN))
