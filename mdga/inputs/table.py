"""One table as it was read, with all that was noticed on the way."""

from __future__ import annotations

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from mdga.inputs.cells.units import Unit
from mdga.inputs.choices import Choices
from mdga.inputs.faults import RowFault
from mdga.inputs.fields.points import Points
from mdga.inputs.layout.layout import Layout
from mdga.inputs.sheet import Sheet
from mdga.model.errors import InputError
from mdga.model.tables import Matrix


@dataclass(eq=False)
class Table:
    """As much as could be read. With an `error`, the parts after it are missing."""

    kind: str
    file: str
    choices: Choices
    sheets: list[Sheet] = field(default_factory=list)
    sheet: Sheet | None = None
    layout: Layout | None = None
    records: Sequence[Any] = ()  # One for each row of the layout's body, bad rows too.
    points: Points | None = None
    load_unit: Unit | None = None
    first_day: dt.date | None = None
    originals: dict[str, str] = field(default_factory=dict)  # A further order's id: the typed id.
    matrix: Matrix | None = None
    notices: list[str] = field(default_factory=list)
    faults: list[RowFault] = field(default_factory=list)
    far_rows: list[int] = field(default_factory=list)  # Suspicious, but read.
    error: InputError | None = None

    @property
    def title(self) -> str:
        return self.sheet.title if self.sheet else self.file

    def good_records(self) -> list[Any]:
        bad = {fault.row for fault in self.faults}
        if not bad or not self.layout:
            return list(self.records)
        rows = zip(self.records, self.layout.numbers, strict=True)
        return [record for record, number in rows if number not in bad]

    def fault_text(self, fault: RowFault) -> str:
        assert self.layout
        column = "" if fault.column is None else f", column {self.layout.label(fault.column)}"
        return f"{self.title}, {self.layout.row_word} {fault.row}{column}: {fault.message}"
