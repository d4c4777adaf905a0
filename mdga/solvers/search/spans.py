"""The timing of a run of stops, in a form that joins in constant time.

A span is (duration, lateness, earliest start, latest start), after Vidal, Crainic, Gendreau and
Prins (2013). A late vehicle is set back to the end of the window, and that time is its lateness.
"""

from __future__ import annotations

from mdga.solvers.compiling import inlined
from mdga.solvers.search.layout import FROM_START, OWN, TO_END, Record, State

Span = tuple[float, float, float, float]


@inlined
def span_of(state: State, node: int, which: int) -> Span:
    spans = state.spans
    return (
        spans[node, which, 0],
        spans[node, which, 1],
        spans[node, which, 2],
        spans[node, which, 3],
    )


@inlined
def store_span(state: State, node: int, which: int, span: Span) -> None:
    spans = state.spans
    spans[node, which, 0], spans[node, which, 1] = span[0], span[1]
    spans[node, which, 2], spans[node, which, 3] = span[2], span[3]


@inlined
def rest_of(state: State, route: Record, node: int) -> Span:
    """From a node to the end of its route. Without windows it is not stored."""
    own = span_of(state, node, OWN)
    if state.control[0].windows:
        return span_of(state, node, TO_END)
    return route.duration - state.spans[node, FROM_START, 0] + own[0], own[1], own[2], own[3]


@inlined
def join(first: Span, drive: float, second: Span) -> Span:
    duration, lateness, earliest, latest = first
    elapsed = duration - lateness + drive
    wait = max(second[2] - elapsed - latest, 0.0)
    late = max(earliest + elapsed - second[3], 0.0)
    return (
        duration + drive + wait + second[0],
        lateness + late + second[1],
        max(second[2] - elapsed, earliest) - wait,
        min(second[3] - elapsed, latest) + late,
    )


@inlined
def time_excess(route: Record, whole: Span) -> float:
    return whole[1] + max(whole[0] - route.max_duration, 0.0)
