"""What it costs to insert a customer at the places of one route."""

from __future__ import annotations

from math import inf

from mdga.solvers.compiling import inlined
from mdga.solvers.search.layout import DISTANCE, FROM_START, LOAD, OWN, TIME, TO_END, Record, State
from mdga.solvers.search.legs import distance, minutes
from mdga.solvers.search.routes import stock_charge
from mdga.solvers.search.spans import join, span_of, time_excess

Offer = tuple[float, int]  # A price, and the node that the customer would follow.


@inlined
def toll(state: State, customer: int, route: Record) -> float:
    """The part of the price that is the same all along a route."""
    control, depot = state.control[0], state.depots[route.depot]
    if control.restricted and not state.allowed[customer, route.depot]:
        return inf
    demand = state.nodes[customer].demand
    overload = max(route.load + demand - route.capacity, 0.0) - route.excess[LOAD]
    price = control.weights[LOAD] * overload + stock_charge(depot, depot.load, depot.load + demand)
    return price + (0.0 if route.size else route.fixed_cost)


@inlined
def best_along(
    state: State, customer: int, route: Record, run: tuple[int, int], best: Offer
) -> Offer:
    """Improve on an offer among the places from one node to a later one. Needs `route.toll`."""
    control, nodes, node = state.control[0], state.nodes, state.nodes[customer]
    after, previous = run[0], nodes[run[0]]
    inward = (
        distance(state, node, previous) if control.symmetric else distance(state, previous, node)
    )
    while after != run[1]:
        following = nodes[previous.next]
        onward = distance(state, node, following)
        rate = control.distance_rate + control.load_rate * (route.load - previous.dropped)
        onward_rate = control.return_rate if previous.next == route.end else rate
        price = route.toll + inward * rate + (onward - following.leg) * onward_rate
        price += control.load_rate * node.demand * (previous.driven + inward)
        if price < best[0] and not _blinks(control, after):
            price += _added_penalty(state, customer, route, after, (inward, onward))
            if price < best[0]:
                best = (price, after)
        after, previous = previous.next, following
        inward = onward if control.symmetric else distance(state, previous, node)
    return best


@inlined
def _blinks(control: Record, after: int) -> bool:
    """Overlook a few places. A hash, since drawing a number would slow the whole loop."""
    return (after * 40503 + control.blink_salt) & 0xFFFF < control.blink_below


@inlined
def _added_penalty(
    state: State, customer: int, route: Record, after: int, legs: tuple[float, float]
) -> float:
    control, node, previous = state.control[0], state.nodes[customer], state.nodes[after]
    following = state.nodes[previous.next]
    too_far = max(route.length + legs[0] + legs[1] - following.leg - route.max_distance, 0.0)
    penalty = control.weights[DISTANCE] * (too_far - route.excess[DISTANCE])
    if not control.timed:
        return penalty
    drive_in = minutes(state, previous, node, legs[0])
    drive_on = minutes(state, node, following, legs[1])
    if control.windows:
        span = join(span_of(state, after, FROM_START), drive_in, span_of(state, customer, OWN))
        late = time_excess(route, join(span, drive_on, span_of(state, previous.next, TO_END)))
    else:
        longer = drive_in + drive_on - following.minutes + state.spans[customer, OWN, 0]
        late = max(route.duration + longer - route.max_duration, 0.0)
    return penalty + control.weights[TIME] * (late - route.excess[TIME])
