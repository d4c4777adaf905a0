"""A plan's headline figures, and how it was made."""

from __future__ import annotations

from math import fsum
from typing import TYPE_CHECKING

from mdga.exports.tables.routes import cost_cells, cost_columns, result_units
from mdga.exports.tables.table import Column, Row, Table
from mdga.maps.units import number_text
from mdga.model.rates import DISTANCE_ONLY, LOAD_TIMES_DISTANCE

if TYPE_CHECKING:
    from mdga.planning import Result

_PRESETS = {
    LOAD_TIMES_DISTANCE: "Load × distance, plus the distance of each empty return",
    DISTANCE_ONLY: "Distance",
}
_METHODS = {"search": "Search", "dual-ga": "Dual genetic algorithm"}


def summary_table(result: Result) -> Table:
    """Each figure with its unit. The words that go with them are in `summary_remarks`."""
    plan, units = result.plan, result_units(result)
    costs = zip(cost_columns(units), cost_cells(plan.routes), strict=True)
    left_out = {entry.id for entry in plan.unserved}
    missed = fsum(place.demand for place in result.dataset.customers if place.id in left_out)
    rows: list[Row] = [
        *((column.label, value, column.unit) for column, value in costs),
        ("Routes", len(plan.routes), ""),
        ("Customers served", sum(len(route.stops) for route in plan.routes), ""),
        ("Customers unserved", len(plan.unserved), ""),
        ("Load delivered", fsum(route.load for route in plan.routes), units.load),
        ("Load unserved", missed, units.load),
    ]
    columns = Column("figure", "Figure"), Column("value", "Value", "number"), Column("unit", "Unit")
    return Table("Summary", columns, rows)


def summary_remarks(result: Result) -> list[tuple[str, str]]:
    """Labelled lines on what the figures rest on, and what to beware of."""
    plan, units, rates = result.plan, result_units(result), result.settings.rates
    per_distance = "km" if result.dataset.geographic else "map unit"
    prices = (
        f"per {per_distance}: {number_text(rates.distance)} + {number_text(rates.load)} × load "
        f"on board ({units.load}), and {number_text(rates.empty_return)} on the empty return"
    )
    return [
        ("Distances", plan.distances_used),
        ("Regions", result.coverage.describe()),
        ("Cost", _PRESETS.get(rates, prices)),
        ("Method", _METHODS[result.settings.method]),
        *(("Broken limit", violation) for violation in plan.violations),
        *(("Note", note) for note in plan.notes),
    ]
