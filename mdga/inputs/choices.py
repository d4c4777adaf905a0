"""What the planner can decide about how a table is read."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal


@dataclass(frozen=True)
class Choices:
    """None leaves a choice to the reader. Rows are numbered as a spreadsheet shows them."""

    sheet: str | None = None
    header_row: int | None = None  # 0: there is none.
    columns: Mapping[str, str] = field(default_factory=dict)  # Field: header, letter, "" for none.
    types: tuple[str, ...] | None = None  # The values of the type column that are this table's.
    encoding: str | None = None
    decimal: Literal["point", "comma"] | None = None
    date_order: Literal["dmy", "mdy"] | None = None
    time_unit: Literal["minutes", "hours", "days", "clock"] | None = None  # Of plain numbers.
    planar: bool = False
    crs: str | None = None
    axis_order: Literal["latlon", "lonlat"] | None = None  # Where no header tells.
    swap: bool = False  # Latitude and longitude are in each other's columns.
    swapped_rows: frozenset[int] = frozenset()
    trust_positions: bool = False  # Accept points that look swapped or lie at 0,0.
    skipped_rows: frozenset[int] = frozenset()
    skip_bad_rows: bool = False
    edits: Mapping[tuple[int, int], str] = field(default_factory=dict)  # (row, column index)
