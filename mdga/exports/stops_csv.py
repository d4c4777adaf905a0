"""The stops table as CSV."""

from __future__ import annotations

import csv
from collections.abc import Callable
from io import StringIO
from typing import TYPE_CHECKING, Any

from mdga.exports.tables import Column, stop_table
from mdga.exports.text import not_a_formula, printable

if TYPE_CHECKING:
    from mdga.planning import Result


def stops_csv(result: Result) -> bytes:
    table, file = stop_table(result), StringIO()
    formats = [_format_of(column) for column in table.columns]
    writer = csv.writer(file)
    writer.writerow(not_a_formula(column.heading) for column in table.columns)
    writer.writerows(
        ["" if cell is None else write(cell) for write, cell in zip(formats, row, strict=True)]
        for row in table.rows
    )
    return printable(file.getvalue()).encode("utf-8-sig")  # Excel needs the mark to read UTF-8.


def _format_of(column: Column) -> Callable[[Any], str]:
    if column.kind == "text":
        return not_a_formula
    return column.text if column.kind == "clock" else "{:.12g}".format
