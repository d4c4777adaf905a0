"""A grid of text: what every file format is turned into."""

from __future__ import annotations

import datetime as dt
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cached_property

from mdga.inputs.cells.text import clean
from mdga.inputs.limits import MAX_CELLS, MAX_COLUMNS, MAX_ROWS, check_limit

Row = list[str]
GEOMETRY = "geometry"  # The column in which map formats put each feature, as WKT.
NOT_CALCULATED = "#NOT CALCULATED"  # Stands for a formula that was saved without its result.


class Exact(str):
    """A cell that the file stores as a number, so its point is surely a decimal point."""


class Measured(Exact):
    """A number that its format shows with a unit. Only columns that have a unit heed it."""

    unit: str

    def __new__(cls, number: str, unit: str = "") -> Measured:
        cell = super().__new__(cls, number)
        cell.unit = unit
        return cell


@dataclass(eq=False)
class Sheet:
    file: str
    format: str  # As the planner is told it, such as "CSV, UTF-8, separated by commas".
    scan: Callable[[], Iterable[Row]]  # Lazy, so that a large matrix is never held as text.
    name: str = ""  # Of the sheet or layer.
    features: bool = False  # A map format: the first row names the attributes.
    crs: str | None = None
    separator: str = ""
    notices: list[str] = field(default_factory=list)

    @property
    def title(self) -> str:
        return f"{self.file}, sheet “{self.name}”" if self.name else self.file

    @cached_property
    def rows(self) -> list[Row]:
        """Trimmed cells, without the empty ones at the end of each row and of the sheet."""
        rows: list[Row] = []
        width = 0
        for number, cells in enumerate(self.scan(), start=1):
            row = trimmed(cells) if any(cells) else []
            if row:
                width = max(width, len(row))
                if number > MAX_ROWS or width > MAX_COLUMNS or number * width > MAX_CELLS:
                    check_size(self.title, number, width)
                rows += [[] for _ in range(number - 1 - len(rows))]
                rows.append(row)
            elif number > 10 * MAX_ROWS:  # Above the million empty rows a spreadsheet can leave.
                check_size(self.title, number, width)
        return rows


def check_size(title: str, rows: int, columns: int, other_cells: int = 0) -> None:
    check_limit(title, rows, MAX_ROWS, "rows")
    check_limit(title, columns, MAX_COLUMNS, "columns")
    check_limit(title, rows * columns + other_cells, MAX_CELLS, "cells")


def trimmed(cells: Row) -> Row:
    row = [cell if isinstance(cell, Exact) else clean(cell) for cell in cells]
    while row and not row[-1]:
        row.pop()
    return row


def cell_text(value: object) -> str:
    """A typed value of a workbook or a map format, as a spreadsheet would show it."""
    if isinstance(value, str):
        return value
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return Exact(repr(value).removesuffix(".0"))
    if isinstance(value, dt.timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    return str(value)


def column_letter(index: int) -> str:
    """0 is A and 26 is AA."""
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)
