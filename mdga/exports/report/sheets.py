"""A sheet for each driver: where to go, when, and what to leave there."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

from mdga.exports.report.parts import figures_html, framed_table, heading_html, swatch_html
from mdga.exports.report.sketch import route_sketch
from mdga.exports.tables import Column
from mdga.exports.tables.routes import result_units
from mdga.exports.tables.table import shared_decimals
from mdga.exports.text import markup
from mdga.maps.units import Units, amount_text, place_text, window_text
from mdga.model.clock import clock_text
from mdga.model.plan import PlannedRoute, Visit
from mdga.model.tables import Customer, Depot

if TYPE_CHECKING:
    from mdga.planning import Result


def driver_sheets(result: Result, colours: Mapping[str, str]) -> Iterator[str]:
    dataset, units = result.dataset, result_units(result)
    depots = {depot.id: depot for depot in dataset.depots}
    customers = {customer.id: customer for customer in dataset.customers}
    for number, route in enumerate(result.plan.routes, 1):
        depot, stops = depots[route.depot], [customers[stop] for stop in route.stops]
        places = [(depot.x, depot.y), *((stop.x, stop.y) for stop in stops)]
        yield (
            f'<article class="sheet" id="route-{number}">'
            '<button type="button" data-print="sheet">Print this sheet</button>'
            f"<h2>{swatch_html(colours[depot.id])}Route {number} of {len(result.plan.routes)}"
            f" from {markup(place_text(depot))}</h2>"
            f'<div class="brief">{_brief(route, units)}'
            f"{route_sketch(route, places, dataset.geographic, colours[depot.id])}</div>"
            f"{_stop_list(route, depot, stops, units, dataset.geographic)}</article>"
        )


def _brief(route: PlannedRoute, units: Units) -> str:
    figures = [
        ("Driver", "\N{NO-BREAK SPACE}"),  # To be filled in with a pen.
        ("Vehicle", route.vehicle or ""),
        ("Stops", f"{len(route.stops):,}"),
        ("Load", amount_text(route.load, units.load)),
        ("Distance", amount_text(route.distance, units.distance)),
        ("Leave", clock_text(route.departure)),
        ("Back", clock_text(route.return_time)),
    ]
    return figures_html(figures, "facts")


def _stop_list(
    route: PlannedRoute, depot: Depot, stops: list[Customer], units: Units, geographic: bool
) -> str:
    columns = (
        Column("stop", "Stop"),
        Column("customer", "Customer"),
        Column("arrival", "Arrive", "clock"),
        Column("demand", "Deliver", "number", units.load),
        Column("load_on_leaving", "Load left", "number", units.load),
        Column("leg_distance", "Drive there", "number", units.distance),
        Column("done", "Done", "count"),
    )
    decimals = max(shared_decimals({customer.demand}) for customer in stops)
    rows = [
        _stop_row(number, customer, visit, geographic, decimals)
        for number, (customer, visit) in enumerate(zip(stops, route.visits, strict=True), 1)
    ]
    home = _figures(clock_text(route.return_time), "", "", f"{route.return_distance:,.2f}", "")
    rows.append(f"<tr><td></td><td>Back to {markup(place_text(depot))}</td>{home}</tr>")
    return framed_table(map(heading_html, columns), rows)


def _stop_row(
    number: int, customer: Customer, visit: Visit, geographic: bool, load_decimals: int
) -> str:
    details = [f"{name}: {value}" for name, value in customer.extra.items() if value]
    if geographic:  # In the order that a navigation app takes.
        details.append(f"{customer.y:.5f},\N{NO-BREAK SPACE}{customer.x:.5f}")
    else:
        details.append(f"x {customer.x:.8g}, y {customer.y:.8g}".replace(" ", "\N{NO-BREAK SPACE}"))
    arrival, start = clock_text(visit.arrival), clock_text(visit.service_start)
    timing = [window_text(customer), f"wait until {start}" if start != arrival else ""]
    figures = _figures(
        arrival + "".join(f"<small>{line}</small>" for line in timing if line),
        f"{customer.demand:,.{load_decimals}f}",
        f"{visit.load_on_leaving:,.{load_decimals}f}",
        f"{visit.distance:,.2f}",
        '<i class="box"></i>',
    )
    who = f"<b>{markup(place_text(customer))}</b><small>{markup(' · '.join(details))}</small>"
    return f"<tr><td>{number}</td><td>{who}</td>{figures}</tr>"


def _figures(*cells: str) -> str:
    return "".join(f'<td class="figure">{cell}</td>' for cell in cells)
