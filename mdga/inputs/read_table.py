"""Reading one table from one file."""

from __future__ import annotations

from collections.abc import Sequence

from mdga.inputs.choices import Choices
from mdga.inputs.formats import open_sheets
from mdga.inputs.layout.columns import match_columns
from mdga.inputs.layout.header_row import cut_layout
from mdga.inputs.layout.layout import Layout
from mdga.inputs.layout.rows import select_rows
from mdga.inputs.layout.sheets import MATRICES, choose_sheet
from mdga.inputs.limits import MAX_RECORDS, check_limit
from mdga.inputs.matrix import read_matrix
from mdga.inputs.records import read_records
from mdga.inputs.source import Source
from mdga.inputs.table import Table
from mdga.model.errors import InputError
from mdga.model.tables import Depot


def read_table(
    kind: str,
    source: Source,
    choices: Choices,
    depots: Sequence[Depot] | None,
    sharing: Choices | None,
) -> Table:
    """Never raises InputError. `sharing` is the other places' choices, if they are in this file."""
    table = Table(kind, source.name, choices)
    try:
        table.sheets = open_sheets(source, choices.encoding)
        table.sheet = choose_sheet(table.sheets, kind, choices.sheet)
        if kind in MATRICES:
            read_matrix(table, table.sheet)
        else:
            table.layout = cut_layout(table.sheet, kind, choices)
            _narrow(table.layout, choices, sharing is not None and _shares_sheet(table, sharing))
            read_records(table, table.layout, depots)
            table.faults = table.layout.faults
    except InputError as error:
        table.error = error
    for part in (table.layout, table.sheet):
        table.notices[:0] = part.notices if part else []
    return table


def _narrow(layout: Layout, choices: Choices, shared: bool) -> None:
    if layout.body:
        match_columns(layout, choices.columns)
        select_rows(layout, choices, shared)
    if not layout.body:
        raise InputError(f"{layout.title} has no rows of {layout.kind}. Add at least one.")
    check_limit(layout.title, len(layout.body), MAX_RECORDS[layout.kind], layout.kind)


def _shares_sheet(table: Table, sharing: Choices) -> bool:
    other = "depots" if table.kind == "customers" else "customers"
    try:
        return choose_sheet(table.sheets, other, sharing.sheet) is table.sheet
    except InputError:
        return False
