"""Joining the tables into one Dataset, with one load unit and one first day."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from mdga.inputs.cells.units import Unit, convert
from mdga.inputs.fields.points import PLANE
from mdga.inputs.table import Table
from mdga.model.clock import MINUTES_PER_DAY
from mdga.model.errors import InputError
from mdga.model.tables import Dataset, Matrix

_LOAD_FIELDS = {"depots": "capacity", "customers": "demand", "vehicles": "capacity"}
_SHORTEST_MONTH = 28


def assemble(tables: Mapping[str, Table]) -> Dataset:
    """The good rows of whichever tables are there."""
    records = {kind: table.good_records() for kind, table in tables.items()}
    unit = _common_unit([tables[kind] for kind in _LOAD_FIELDS if kind in tables])
    first_day = min((t.first_day for t in tables.values() if t.first_day), default=None)
    for kind, table in tables.items():
        if unit and table.load_unit and table.load_unit != unit:
            field = _LOAD_FIELDS[kind]
            table.notices.append(
                f"The {field} is converted from {table.load_unit.name} to {unit.name}."
            )
            records[kind] = [
                replace(r, **{field: convert(getattr(r, field), table.load_unit, unit.size)})
                for r in records[kind]
            ]
        if first_day and table.first_day:
            table.notices.append(f"Times count from the start of {first_day}.")
            records[kind] = _later(table, records[kind], (table.first_day - first_day).days)
    originals = tables["customers"].originals if "customers" in tables else {}
    matrices = {k: _with_orders(t.matrix, originals) for k, t in tables.items() if t.matrix}
    return Dataset(
        tuple(records.get("depots", ())),
        tuple(records.get("customers", ())),
        tuple(records.get("vehicles", ())),
        all(table.points.system != PLANE for table in tables.values() if table.points),
        matrices.get("distances"),
        matrices.get("durations"),
        unit.name if unit else "",
    )


def _common_unit(tables: list[Table]) -> Unit | None:
    """The largest of the units, so that kilograms against tonnes cost tonne-kilometres."""
    units = [(table, table.load_unit) for table in tables if table.load_unit]
    if not units:
        return None
    if len({unit.measures for _, unit in units}) > 1:
        found = ", ".join(f"{table.kind} in {unit.name}" for table, unit in units)
        raise InputError(
            f"Loads cannot be compared: {found}. Choose columns that measure the same thing "
            "(--column TABLE.FIELD=NAME)."
        )
    owner, unit = max(units, key=lambda pair: pair[1].size)
    for table in tables:
        field = _LOAD_FIELDS[table.kind]
        if not table.load_unit and table.layout and field in table.layout.columns:
            table.notices.append(
                f"The {field} names no unit, so it is taken to be in {unit.name}, as for the "
                f"{owner.kind}. If it is not, put its unit in the header, as in “{field} [kg]”."
            )
    return unit


def _later(table: Table, places: list[Any], days: int) -> list[Any]:
    """Each table was read from its own first day, which is `days` after the common one."""
    if not days or not table.layout:
        return places
    if days >= _SHORTEST_MONTH:
        table.notices.append(
            f"Its first day is {table.first_day}, {days:,} days after the other table's. If day "
            "and month are mixed up, choose their order (--date-order dmy|mdy)."
        )
    starts = table.layout.texts("earliest" if "earliest" in table.layout.columns else "window")
    opening = {r.id for r, text in zip(table.records, starts, strict=True) if text[:1].isalnum()}
    shift = days * MINUTES_PER_DAY
    return [
        replace(p, earliest=p.earliest + shift * (p.id in opening), latest=p.latest + shift)
        for p in places
    ]


def _with_orders(matrix: Matrix, originals: Mapping[str, str]) -> Matrix:
    """A further order at one address shares that address's row and column."""
    index = {name: place for place, name in enumerate(matrix.ids)}
    added = {new: index[old] for new, old in originals.items() if old in index and new not in index}
    if not added:
        return matrix
    places = [*range(len(index)), *added.values()]
    return Matrix((*matrix.ids, *added), matrix.values[np.ix_(places, places)])
