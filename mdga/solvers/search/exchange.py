"""Exchange two stretches of stops, in one route or in two, either of them reversed or empty.

This one move covers relocation, swap, 2-opt, or-opt, tail exchange and cross exchange.
"""

from __future__ import annotations

from math import inf

from mdga.solvers.compiling import inlined, kernel
from mdga.solvers.search.journal import mark
from mdga.solvers.search.layout import DISTANCE, DRAFT, FROM_START, LOAD, OWN, TIME, Record, State
from mdga.solvers.search.legs import distance, minutes
from mdga.solvers.search.routes import Gap, driving_cost, route_price, splice, stock_charge
from mdga.solvers.search.spans import join, rest_of, span_of, time_excess

Stretch = tuple[int, int, bool]  # The stops after one node up to another; whether to reverse them.
Drive = tuple[int, float, float, float]  # The node reached, and driven, dropped and moment there.


@inlined
def try_exchange(state: State, first: Stretch, second: Stretch, allowance: float) -> float:
    """Make the exchange and return its price, if that is under `allowance`. Otherwise inf.

    It cannot be undone. In one route, `first` must end no later than `second` begins.
    """
    nodes, control = state.nodes, state.control[0]
    one, other = state.routes[nodes[first[0]].route], state.routes[nodes[second[0]].route]
    drive = _follow(state, _up_to(state, first[0]), second)
    if one.start == other.start:
        drive = _follow(state, _follow(state, drive, (first[1], second[0], False)), first)
        price = _finish(state, one, drive, second[1])[0] - route_price(control, one)
    else:
        price, load = _finish(state, one, drive, first[1])
        drive = _follow(state, _up_to(state, second[0]), first)
        price += _finish(state, other, drive, second[1])[0]
        price -= route_price(control, one) + route_price(control, other)
        if one.depot != other.depot:
            home, away = state.depots[one.depot], state.depots[other.depot]
            price += stock_charge(home, home.load, home.load + load - one.load)
            price += stock_charge(away, away.load, away.load - load + one.load)
    if price >= allowance:
        return inf
    return _confirm(state, first, second, price, allowance)


@inlined
def _up_to(state: State, index: int) -> Drive:
    node = state.nodes[index]
    return index, node.driven, node.dropped, node.moment


@inlined
def _follow(state: State, drive: Drive, stretch: Stretch) -> Drive:
    """Drive on through a stretch, in constant time, from its nodes' running totals."""
    if stretch[0] == stretch[1]:
        return drive
    reached, driven, dropped, moment = drive
    before, last = state.nodes[stretch[0]], state.nodes[stretch[1]]
    head, load = state.nodes[before.next], last.dropped - before.dropped
    if stretch[2]:
        driven += distance(state, state.nodes[reached], last)
        moment += load * (driven + last.driven_back) - (last.moment_back - before.moment_back)
        return before.next, driven + last.driven_back - head.driven_back, dropped + load, moment
    driven += distance(state, state.nodes[reached], head)
    moment += load * (driven - head.driven) + last.moment - before.moment
    return stretch[1], driven + last.driven - head.driven, dropped + load, moment


@inlined
def _finish(state: State, route: Record, drive: Drive, resume_after: int) -> tuple[float, float]:
    """The price, less any time penalty, and the load, after the rest of the route."""
    control, end = state.control[0], state.nodes[route.end]
    reached, driven, load, moment = _follow(state, drive, (resume_after, end.prev, False))
    if reached == route.start:
        return 0.0, 0.0
    homeward = end.leg if reached == end.prev else distance(state, state.nodes[reached], end)
    price = route.fixed_cost + driving_cost(control, driven, moment, homeward)
    price += control.weights[LOAD] * max(load - route.capacity, 0.0)
    return price + control.weights[DISTANCE] * max(
        driven + homeward - route.max_distance, 0.0
    ), load


@kernel
def _confirm(
    state: State, first: Stretch, second: Stretch, price: float, allowance: float
) -> float:
    """Spell the changed stops out, to check regions and times, and write them if they pass."""
    nodes = state.nodes
    slot, other_slot = nodes[first[0]].route, nodes[second[0]].route
    gap, other_gap = (first[0], nodes[first[1]].next), (second[0], nodes[second[1]].next)
    size = spell(state, 0, second)
    if slot == other_slot:
        size = spell(state, spell(state, size, (first[1], second[0], False)), first)
        gap, total = (first[0], nodes[second[1]].next), size
    else:
        total = spell(state, size, first)
        price += draft_penalty(state, other_gap, size, total)
    price += draft_penalty(state, gap, 0, size)
    if price >= allowance:
        return inf
    mark(state, slot)
    splice(state, gap, DRAFT, 0, size)
    if slot != other_slot:
        mark(state, other_slot)
        splice(state, other_gap, DRAFT, size, total - size)
    return price


@kernel
def spell(state: State, size: int, stretch: Stretch) -> int:
    """Append a stretch's stops to the DRAFT list, and return its new size."""
    count = state.nodes[stretch[1]].rank - state.nodes[stretch[0]].rank
    stop = stretch[0]
    for index in range(count):
        stop = state.nodes[stop].next
        state.lists[DRAFT, size + (count - 1 - index if stretch[2] else index)] = stop
    return size + count


@kernel
def draft_penalty(state: State, gap: Gap, begin: int, end: int) -> float:
    """A route's time penalty with drafted stops in a gap; inf if its depot may not go there."""
    control, nodes = state.control[0], state.nodes
    route = state.routes[nodes[gap[0]].route]
    if control.restricted:
        for index in range(begin, end):
            if not state.allowed[state.lists[DRAFT, index], route.depot]:
                return inf
    if not control.timed:
        return 0.0
    previous, span = gap[0], span_of(state, gap[0], FROM_START)
    for index in range(begin, end + 1):
        stop = state.lists[DRAFT, index] if index < end else gap[1]
        length = distance(state, nodes[previous], nodes[stop])
        drive = minutes(state, nodes[previous], nodes[stop], length)
        onward = span_of(state, stop, OWN) if index < end else rest_of(state, route, stop)
        previous, span = stop, join(span, drive, onward)
    return control.weights[TIME] * time_excess(route, span)
