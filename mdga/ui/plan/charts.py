"""The timeline and the convergence plot, as Vega-Lite specifications."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import isfinite
from typing import Any

from mdga.exports.tables.routes import result_units
from mdga.maps import depot_colours
from mdga.maps.units import place_text
from mdga.model.clock import MINUTES_PER_DAY, clock_text
from mdga.model.plan import PlannedRoute
from mdga.model.tables import Customer, Dataset, Depot
from mdga.planning import Result

MOST_TIMELINE_ROUTES = 40
_OPACITIES = {"At a customer": 1.0, "Driving": 0.45, "Waiting": 0.12}
_CLOCK_LABEL = (
    "format(floor(datum.value / 60) % 24, '02d') + ':' + format(datum.value % 60, '02d')"
    " + (datum.value >= 1440 ? ' +' + floor(datum.value / 1440) + 'd' : '')"
)


def has_times(dataset: Dataset) -> bool:
    places: list[Depot | Customer] = [*dataset.depots, *dataset.customers]
    return (
        dataset.durations is not None
        or any(place.earliest > 0 or isfinite(place.latest) for place in places)
        or any(customer.service for customer in dataset.customers)
        or any(isfinite(vehicle.max_duration) for vehicle in dataset.vehicles)
    )


def timeline_chart(result: Result, routes: Sequence[int]) -> dict[str, Any]:
    """A bar for each of these routes, in its depot's colour."""
    colours = depot_colours(result.dataset.depots)
    names = {customer.id: place_text(customer) for customer in result.dataset.customers}
    depots = {depot.id: depot.name or depot.id for depot in result.dataset.depots}
    bars: list[dict[str, Any]] = [
        {
            "Route": f"Route {index + 1} · {depots[route.depot]}",
            "Doing": doing,
            "For": "The return" if customer is None else names[customer],
            "Time": f"{clock_text(start)}–{clock_text(end)}",
            "start": start,
            "end": end,
            "colour": colours[route.depot],
            "outline": colours[route.depot] if doing == "At a customer" else "transparent",
        }
        for index in routes
        for route in [result.plan.routes[index]]
        for doing, customer, start, end in spans(route)
    ]
    first, last = min(bar["start"] for bar in bars), max(bar["end"] for bar in bars)
    clock_axis = {"labelExpr": _CLOCK_LABEL, "values": _ticks(first, last), "grid": True}
    # Vega-Lite's own choice of scale would spread the values between the first two.
    opacities = {"type": "ordinal", "domain": list(_OPACITIES), "range": list(_OPACITIES.values())}
    return {
        "data": {"values": bars},
        "height": 110 + 22 * len(routes),
        "mark": {"type": "bar", "strokeWidth": 1.5},
        "encoding": {
            "y": {
                "field": "Route",
                "type": "nominal",
                "sort": None,
                "title": None,
                "axis": {"labelLimit": 220},
            },
            "x": {
                "field": "start",
                "type": "quantitative",
                "title": None,
                "axis": clock_axis,
                "scale": {"domain": [first, last], "nice": False},
            },
            "x2": {"field": "end"},
            "color": {"field": "colour", "type": "nominal", "scale": None},
            # An outline, so that a stop with no service time is still seen.
            "stroke": {"field": "outline", "type": "nominal", "scale": None},
            "opacity": {
                "field": "Doing",
                "type": "nominal",
                "scale": opacities,
                "legend": {
                    "orient": "top",
                    "title": None,
                    "symbolFillColor": "gray",
                    "symbolStrokeWidth": 0,
                },
            },
            "tooltip": [{"field": field} for field in ("Route", "Doing", "For", "Time")],
        },
    }


def spans(route: PlannedRoute) -> Iterator[tuple[str, str | None, float, float]]:
    """What the driver does, for which customer, from when and until when."""
    clock = route.departure
    for visit in route.visits:
        yield "Driving", visit.customer, clock, visit.arrival
        if visit.service_start > visit.arrival:
            yield "Waiting", visit.customer, visit.arrival, visit.service_start
        yield "At a customer", visit.customer, visit.service_start, visit.departure
        clock = visit.departure
    yield "Driving", None, clock, route.return_time


def convergence_chart(result: Result) -> dict[str, Any]:
    unit = result_units(result).cost
    return {
        "data": {"values": [{"seconds": at, "cost": cost} for at, cost in result.plan.history]},
        "height": 300,
        "mark": {"type": "line", "interpolate": "step-after", "point": True, "tooltip": True},
        "encoding": {
            "x": {"field": "seconds", "type": "quantitative", "title": "Time searched (s)"},
            "y": {
                "field": "cost",
                "type": "quantitative",
                "title": f"Best cost so far ({unit})",
                "scale": {"zero": False},
            },
        },
    }


def _ticks(first: float, last: float) -> list[int]:
    """A dozen or so round times."""
    wanted = (last - first) / 14
    steps = 1, 5, 15, 30, 60, 120, 360, MINUTES_PER_DAY * int(wanted / MINUTES_PER_DAY + 1)
    step = next(step for step in steps if step >= wanted)
    return list(range(int(first // step) * step, int(last) + 1, step))
