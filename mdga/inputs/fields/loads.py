"""Demands and capacities whose unit is in their cells, or in a column of units."""

from __future__ import annotations

from mdga.inputs.cells.numbers import readings
from mdga.inputs.cells.text import key, keys, words
from mdga.inputs.cells.units import LOAD, find_unit, split_unit
from mdga.inputs.faults import quoted
from mdga.inputs.layout.headers import header_unit, meaning_of
from mdga.inputs.layout.layout import Layout

_UNIT_HEADERS = keys("unit units uom einheit me unité unidad unidade birim birimi satuan 单位")


def settle_load_units(layout: Layout, field: str) -> None:
    column = layout.columns.get(field)
    if column is not None and not header_unit(layout.headers[column]):
        _join_unit_column(layout, column)
        _check_bare_numbers(layout, field)


def _join_unit_column(layout: Layout, column: int) -> None:
    """500 beside kg is read as if its cell held "500 kg"."""
    beside = _unit_column(layout, column)
    if beside is None:
        return
    for cells in layout.body:
        if cells[beside] and readings(cells[column]):
            cells[column] = f"{cells[column]} {cells[beside]}"
    layout.notices.append(f"{layout.label(beside)} gives the unit of {layout.label(column)}.")


def _unit_column(layout: Layout, column: int) -> int | None:
    """The next column or else any other, unless that follows an amount of its own."""
    for other in sorted(range(len(layout.headers)), key=lambda other: abs(other - column - 0.6)):
        header = layout.headers[other]
        if other == column or _UNIT_HEADERS.isdisjoint([key(header), *words(header)]):
            continue
        measures = {unit.measures for unit in map(find_unit, set(layout.cells(other))) if unit}
        if other == column + 1 and measures.intersection(LOAD):
            return other
        before = meaning_of(layout.headers[other - 1], "customers") if other else None
        if measures & {"weight", "volume"} and not (before and before.field == "demand"):
            return other
    return None


def _check_bare_numbers(layout: Layout, field: str) -> None:
    texts = layout.texts(field)
    names = sorted({unit.name for text in texts if (unit := split_unit(text, LOAD)[1])})
    bare = [index for index, text in enumerate(texts) if _is_bare(text)] if names else []
    if len(names) > 1:
        for index in bare:
            message = f"{quoted(texts[index])} could be in {' or '.join(names)}. Type its unit."
            layout.fault(index, field, message)
    elif bare:
        rows = layout.rows_text([layout.numbers[index] for index in bare])
        layout.notices.append(f"A {field} with no unit is in {names[0]}, like the others: {rows}.")


def _is_bare(text: str) -> bool:
    return any(readings(text).values()) and not split_unit(text, LOAD)[1]
