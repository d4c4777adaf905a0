"""A row for each customer, served or not, with the planner's own columns at the end."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from mdga.exports.tables.routes import WHICH_ROUTE, result_units
from mdga.exports.tables.table import Column, Row, Table, finite
from mdga.model.plan import Visit
from mdga.model.tables import Customer

if TYPE_CHECKING:
    from mdga.planning import Result

OWN_MARK = " (input)"  # Ends the name of a planner's column that one of ours has too.


def stop_table(result: Result, route: int | None = None) -> Table:
    """The stops in driving order: of every route, or of the one at this index."""
    units = result_units(result)
    columns = (
        *WHICH_ROUTE,
        Column("stop", "Stop", "count"),
        Column("customer", "Customer"),
        Column("name", "Name"),
        Column("demand", "Demand", "number", units.load),
        Column("arrival", "Arrival", "clock"),
        Column("service_start", "Service starts", "clock"),
        Column("departure", "Departure", "clock"),
        Column("earliest", "Window opens", "clock"),
        Column("latest", "Window closes", "clock"),
        Column("load_on_arrival", "Load on arrival", "number", units.load),
        Column("load_on_leaving", "Load on leaving", "number", units.load),
        Column("leg_distance", "Leg distance", "number", units.distance),
        Column("leg_cost", "Leg cost", "number", units.cost),
        *_coordinate_columns(result),
    )
    customers = _by_id(result)
    rows: list[Row] = []
    served: list[Customer] = []
    for index, planned in enumerate(result.plan.routes):
        if route in (None, index):
            served += [customers[stop] for stop in planned.stops]
            rows += [
                (index + 1, planned.depot, planned.vehicle, stop, *_visit(visit, customers))
                for stop, visit in enumerate(planned.visits, 1)
            ]
    return _with_own_columns(Table("Stops", columns, rows), served, customers.values())


def unserved_table(result: Result) -> Table:
    columns = (
        Column("customer", "Customer"),
        Column("name", "Name"),
        Column("demand", "Demand", "number", result_units(result).load),
        Column("reason", "Reason"),
        *_coordinate_columns(result),
    )
    customers = _by_id(result)
    left_out = [customers[entry.id] for entry in result.plan.unserved]
    rows: list[Row] = [
        (customer.id, customer.name, customer.demand, entry.reason, customer.x, customer.y)
        for customer, entry in zip(left_out, result.plan.unserved, strict=True)
    ]
    return _with_own_columns(Table("Unserved", columns, rows), left_out, customers.values())


def _by_id(result: Result) -> dict[str, Customer]:
    return {customer.id: customer for customer in result.dataset.customers}


def _coordinate_columns(result: Result) -> tuple[Column, Column]:
    if result.dataset.geographic:
        return Column("lon", "Longitude", "coordinate"), Column("lat", "Latitude", "coordinate")
    return Column("x", "x", "coordinate"), Column("y", "y", "coordinate")


def _visit(visit: Visit, customers: dict[str, Customer]) -> Row:
    customer = customers[visit.customer]
    return (
        customer.id,
        customer.name,
        customer.demand,
        finite(visit.arrival),
        finite(visit.service_start),
        finite(visit.departure),
        customer.earliest or None,
        finite(customer.latest),
        visit.load_on_arrival,
        visit.load_on_leaving,
        finite(visit.distance),
        finite(visit.cost),
        customer.x,
        customer.y,
    )


def _with_own_columns(
    table: Table, listed: Sequence[Customer], everyone: Iterable[Customer]
) -> Table:
    names = list(dict.fromkeys(name for customer in everyone for name in customer.extra))
    # "kind" tells a GeoJSON's routes from its stops. Case is no difference to a GIS or to Excel.
    taken = {"kind"}
    for column in table.columns:
        taken |= {column.key, column.label.casefold(), column.heading.casefold()}
    own = []
    for name in names:
        while name.casefold() in taken or not name.strip():
            name += OWN_MARK
        taken.add(name.casefold())
        own.append(Column(name, name, own=True))
    rows = [
        (*row, *[customer.extra.get(name, "") for name in names])
        for row, customer in zip(table.rows, listed, strict=True)
    ]
    return Table(table.title, (*table.columns, *own), rows)
