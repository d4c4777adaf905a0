"""Draw exchanges that are worth pricing: each joins a customer to one of its neighbours."""

from __future__ import annotations

from mdga.solvers.chance import below, uniform
from mdga.solvers.compiling import inlined
from mdga.solvers.search.exchange import Stretch
from mdga.solvers.search.layout import MEMBERS, NOWHERE, State

NO_PROPOSAL = (NOWHERE, NOWHERE, False), (NOWHERE, NOWHERE, False)


@inlined
def propose_exchange(state: State, anchor: int) -> tuple[Stretch, Stretch]:
    """A stretch beside `anchor` leaves, and one that ends in a neighbour takes its place."""
    nodes, chance = state.nodes, state.chance
    partner = _near(state, anchor)
    if nodes[anchor].route < 0 or nodes[partner].route < 0 or partner == anchor:
        return NO_PROPOSAL
    bits, style = below(chance, 1 << 16), uniform(chance)
    behind, onward = bits & 1 > 0, bits & 2 > 0  # Of the anchor; from the partner.
    if bits & 0xF000 == 0:  # Join the partner to either end of a route instead.
        route = state.routes[nodes[anchor].route]
        anchor = route.start if behind else route.end
    same_route = nodes[anchor].route == nodes[partner].route
    gap = anchor if behind else nodes[anchor].prev
    across = nodes[anchor].next if behind else gap
    cut = nodes[partner].prev if onward else partner

    gap_end = gap
    if style < 0.25:
        far_cut = _along(state, cut, onward, 1 + (bits >> 2 & 3))
        if bits & 16:
            gap_end = _along(state, gap, behind, 1 + (bits >> 5 & 1) + (bits >> 6 & 1))
    elif style < 0.5:
        if same_route:  # 2-opt
            cut = partner if behind else nodes[partner].prev
            low, high = _ordered(state, gap, cut)
            return (low, low, False), (low, high, True)
        far_cut, gap_end = _last_cut(state, cut, onward), _last_cut(state, gap, behind)
    elif style < 0.6:
        far_cut = _last_cut(state, cut, onward)
    else:  # The stretch's other end is near the other side of the gap that it fills.
        if style > 0.85:
            gap_end = _cut_near(state, cut if onward else nodes[cut].next, gap, behind)
            across = nodes[gap_end].next if behind else gap_end
        far_cut = _cut_near(state, across, cut, onward)

    leaving, entering = _ordered(state, gap, gap_end), _ordered(state, cut, far_cut)
    if entering[0] == entering[1]:
        return NO_PROPOSAL
    first = leaving[0], leaving[1], (behind != onward) != (bits & 0x300 == 0)
    second = entering[0], entering[1], behind != onward
    if not same_route or nodes[first[1]].rank <= nodes[second[0]].rank:
        return first, second
    if nodes[second[1]].rank <= nodes[first[0]].rank:
        return second, first
    return NO_PROPOSAL


@inlined
def random_member(state: State) -> int:
    return state.lists[MEMBERS, below(state.chance, state.control[0].member_count)]


@inlined
def _near(state: State, node: int) -> int:
    """A neighbour, the nearer the likelier. A depot gets any customer."""
    if node >= state.control[0].customers or state.neighbours.shape[1] == 0:
        return random_member(state)
    draw = uniform(state.chance)
    return state.neighbours[
        node, int(draw * draw * draw * min(state.neighbours.shape[1], state.control[0].x[2]))
    ]


@inlined
def _cut_near(state: State, node: int, cut: int, onward: bool) -> int:
    """A cut beside a neighbour of `node`, on the given side of `cut` in its route; or `cut`."""
    nodes = state.nodes
    for _ in range(3):
        other = _near(state, node)
        if (
            nodes[other].route == nodes[cut].route
            and (nodes[other].rank > nodes[cut].rank) == onward
        ):
            return other if onward else nodes[other].prev
    return cut


@inlined
def _along(state: State, cut: int, onward: bool, steps: int) -> int:
    last = _last_cut(state, cut, onward)
    for _ in range(steps):
        if cut != last:
            cut = state.nodes[cut].next if onward else state.nodes[cut].prev
    return cut


@inlined
def _last_cut(state: State, cut: int, onward: bool) -> int:
    route = state.routes[state.nodes[cut].route]
    return state.nodes[route.end].prev if onward else route.start


@inlined
def _ordered(state: State, one: int, other: int) -> tuple[int, int]:
    return (one, other) if state.nodes[one].rank <= state.nodes[other].rank else (other, one)
