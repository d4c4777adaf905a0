"""From a layout to depots, customers or vehicles."""

from __future__ import annotations

from collections.abc import Sequence
from math import inf
from typing import Any

from mdga.inputs.cautions import cautions
from mdga.inputs.cells.numbers import parse_number, readings
from mdga.inputs.cells.text import key, keys
from mdga.inputs.faults import quoted
from mdga.inputs.fields.amounts import Amounts, parse_column
from mdga.inputs.fields.hemispheres import settle_hemispheres
from mdga.inputs.fields.loads import settle_load_units
from mdga.inputs.fields.names import extra_columns, read_depot_references, read_ids
from mdga.inputs.fields.points import PLANE, read_points
from mdga.inputs.fields.windows import read_windows
from mdga.inputs.layout.layout import Layout
from mdga.inputs.limits import MAX_VEHICLE_COUNT
from mdga.inputs.table import Table
from mdga.model.errors import InputError
from mdga.model.tables import Customer, Depot, Vehicle

Columns = dict[str, Sequence[Any]]
_PRIORITY_WORDS = (
    keys("low niedrig basse baja baixa düşük rendah 低"),
    keys("medium normal mittel moyenne media orta sedang 中"),
    keys("high hoch haute alta yüksek tinggi 高"),
    keys("urgent critical dringend urgente acil 紧急"),
)


def read_records(table: Table, layout: Layout, depots: Sequence[Depot] | None) -> None:
    load = "demand" if table.kind == "customers" else "capacity"
    settle_load_units(layout, load)
    amounts = Amounts(layout, table.choices)
    record: type
    if table.kind == "vehicles":
        record, columns = Vehicle, _vehicle_columns(amounts, depots)
    elif table.kind == "depots":
        record, columns = Depot, _place_columns(table, amounts) | _depot_columns(amounts)
    else:
        record, columns = Customer, _place_columns(table, amounts) | _customer_columns(amounts)
        columns["depot"] = read_depot_references(layout, depots)
    table.load_unit = amounts.unit(load)
    layout.notices += cautions(layout, table.points is None or table.points.system != PLANE)
    rows = zip(*columns.values(), strict=True)
    table.records = [record(**dict(zip(columns, row, strict=True))) for row in rows]


def _place_columns(table: Table, amounts: Amounts) -> Columns:
    layout = amounts.layout
    settle_hemispheres(layout)
    table.points = read_points(amounts)
    windows = read_windows(amounts, table.points.system != PLANE)
    table.first_day = windows.first_day
    ids, table.originals = read_ids(layout, table.points.values.tolist())
    extras = extra_columns(layout).items()
    return {
        "id": ids,
        "name": [" ".join(name.split()) for name in layout.texts("name")],
        "x": table.points.values[:, 0].tolist(),
        "y": table.points.values[:, 1].tolist(),
        "earliest": windows.earliest,
        "latest": windows.latest,
        "extra": [{name: str(cells[column]) for name, column in extras} for cells in layout.body],
    }


def _depot_columns(amounts: Amounts) -> Columns:
    sizes = amounts.read("coverage", inf)
    for index, size in enumerate(sizes):
        if size == 0:
            amounts.layout.fault(index, "coverage", "The size is 0. Type more, or leave it empty.")
    return {
        "capacity": _capacities(amounts),
        "coverage": [None if size == inf else size for size in sizes],
    }


def _customer_columns(amounts: Amounts) -> Columns:
    layout = amounts.layout
    has_demand = "demand" in layout.columns
    if not has_demand:
        _tell_missing(layout, "demand", "each customer counts as 1")
    return {
        "demand": amounts.read("demand", None if has_demand else 1.0),
        "service": amounts.read("service", 0.0),
        "priority": parse_column(layout, "priority", _parse_priority, 0.0),
    }


def _vehicle_columns(amounts: Amounts, depots: Sequence[Depot] | None) -> Columns:
    layout = amounts.layout
    if not all(layout.texts("count")):
        layout.notices.append("Where no count is given, there is 1 vehicle.")
    homes = read_depot_references(layout, depots)
    return {
        "id": read_ids(layout, homes)[0],
        "depot": homes,
        "count": parse_column(layout, "count", parse_count, 0),
        "capacity": _capacities(amounts),
        "max_duration": amounts.read("max_duration", inf),
        "max_distance": amounts.read("max_distance", inf),
        "fixed_cost": amounts.read("fixed_cost", 0.0),
    }


def _capacities(amounts: Amounts) -> list[float]:
    layout = amounts.layout
    if "capacity" not in layout.columns:
        _tell_missing(layout, "capacity", "the capacity is unlimited")
    elif blank := [
        n for n, t in zip(layout.numbers, layout.texts("capacity"), strict=True) if not t
    ]:
        layout.notices.append(
            f"An empty capacity is read as unlimited, as in {layout.row_word} {blank[0]}."
        )
    return amounts.read("capacity", inf)


def _tell_missing(layout: Layout, field: str, consequence: str) -> None:
    remedy = f" If another column holds it, choose that (--column {layout.kind}.{field}=NAME)."
    notice = f"There is no {field} column, so {consequence}."
    layout.notices.append(notice + (remedy if extra_columns(layout) else ""))


def parse_count(text: str) -> int:
    count = 1 if not text else parse_number(text) if readings(text) else -1
    if count % 1 or not 0 <= count <= MAX_VEHICLE_COUNT:
        raise InputError(f"{quoted(text)} is not a count. Type a whole number, such as 3.")
    return int(count)


def _parse_priority(text: str) -> float:
    if not text:
        return 0.0
    for priority, names in enumerate(_PRIORITY_WORDS, start=1):
        if key(text) in names:
            return float(priority)
    if not readings(text):
        raise InputError(
            f"{quoted(text)} is not a priority. Type low, medium, high, urgent or a number; "
            "higher is served first."
        )
    number = parse_number(text)
    if number < 0:
        raise InputError(f"{quoted(text)} is negative. Type 0 or more; higher is served first.")
    return number
