"""Exchange two stretches of stops, in one route or in two, either of them reversed or empty.

This one move covers relocation, swap, 2-opt, or-opt, tail exchange and cross exchange.
"""

from __future__ import annotations

from math import inf

from mdga.solvers.compiling import inlined, kernel
from mdga.solvers.search.journal import touch
from mdga.solvers.search.layout import DISTANCE, DRAFT, LOAD, OWN, TIME, Record, State
from mdga.solvers.search.legs import distance, minutes
from mdga.solvers.search.routes import driving_cost, rewrite, route_price, stock_charge
from mdga.solvers.search.spans import join, span_of, time_excess

Stretch = tuple[int, int, bool]  # The stops after one node up to another; whether to reverse them.
Drive = tuple[int, float, float, float]  # The node reached, and driven, dropped and moment there.


@inlined
def try_exchange(state: State, first: Stretch, second: Stretch, allowance: float) -> float:
    """Make the exchange and return its price, if that is under `allowance`. Otherwise inf.

    In one route, `first` must end no later than `second` begins.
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
    """Spell the new routes out, to check regions and times, and write them if they pass."""
    nodes = state.nodes
    slot, other_slot = nodes[first[0]].route, nodes[second[0]].route
    one, other = state.routes[slot], state.routes[other_slot]
    size = spell(state, spell(state, 0, (one.start, first[0], False)), second)
    if slot == other_slot:
        size = spell(state, spell(state, size, (first[1], second[0], False)), first)
        size = total = spell(state, size, (second[1], nodes[one.end].prev, False))
    else:
        size = spell(state, size, (first[1], nodes[one.end].prev, False))
        total = spell(state, spell(state, size, (other.start, second[0], False)), first)
        total = spell(state, total, (second[1], nodes[other.end].prev, False))
    price += draft_penalty(state, one, 0, size)
    if price < allowance:
        price += draft_penalty(state, other, size, total)
    if price >= allowance:
        return inf
    touch(state, slot)
    touch(state, other_slot)
    rewrite(state, slot, DRAFT, 0, size)
    if slot != other_slot:
        rewrite(state, other_slot, DRAFT, size, total - size)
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
def draft_penalty(state: State, route: Record, begin: int, end: int) -> float:
    """The time penalty of this route with the drafted stops; inf if its depot may not go."""
    control, nodes = state.control[0], state.nodes
    if control.restricted:
        for index in range(begin, end):
            if not state.allowed[state.lists[DRAFT, index], route.depot]:
                return inf
    if not control.timed or begin == end:
        return 0.0
    previous, span = route.start, span_of(state, route.start, OWN)
    for index in range(begin, end + 1):
        stop = state.lists[DRAFT, index] if index < end else route.end
        length = distance(state, nodes[previous], nodes[stop])
        drive = minutes(state, nodes[previous], nodes[stop], length)
        previous, span = stop, join(span, drive, span_of(state, stop, OWN))
    return control.weights[TIME] * time_excess(route, span)
