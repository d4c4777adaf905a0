"""A table as it was found in a sheet."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field

from mdga.inputs.faults import RowFault, quoted
from mdga.inputs.sheet import Row, Sheet, column_letter
from mdga.model.wording import listed


@dataclass(eq=False)
class Layout:
    kind: str  # "depots", "customers" or "vehicles".
    sheet: Sheet
    header_row: int  # 0: there is none.
    headers: list[str]
    numbers: list[int]  # Of each row of the body, as a spreadsheet shows it.
    body: list[Row]  # Each as wide as the headers.
    columns: dict[str, int] = field(default_factory=dict)  # Field: column index.
    types: dict[str, bool] = field(default_factory=dict)  # In the type column: is it read?
    notices: list[str] = field(default_factory=list)
    faults: list[RowFault] = field(default_factory=list)

    @property
    def title(self) -> str:
        return self.sheet.title

    @property
    def row_word(self) -> str:
        return "feature" if self.sheet.features else "row"

    def rows_text(self, numbers: list[int], most: int = 8) -> str:
        return f"{self.row_word}{'s' * (len(numbers) > 1)} {listed(numbers, most)}"

    def cells(self, column: int) -> list[str]:
        return [cells[column] for cells in self.body]

    def texts(self, field_name: str) -> list[str]:
        """A field's cells, all empty if it has no column."""
        column = self.columns.get(field_name)
        return [""] * len(self.body) if column is None else self.cells(column)

    def label(self, column: int) -> str:
        header = self.headers[column]
        if header and self.headers.count(header) == 1:
            return quoted(header)
        return column_letter(column) + (f" {quoted(header)}" if header else "")

    def fault(self, index: int, field_name: str, message: str, swapped: bool = False) -> None:
        column = self.columns.get(field_name)
        self.faults.append(RowFault(self.numbers[index], column, message, swapped))

    def drop_rows(self, unwanted: Callable[[int, Row], bool]) -> list[int]:
        """Remove rows from the body, and return their numbers."""
        rows = list(zip(self.numbers, self.body, strict=True))
        dropped = {number for number, cells in rows if unwanted(number, cells)}
        self.numbers = [number for number, _ in rows if number not in dropped]
        self.body = [cells for number, cells in rows if number not in dropped]
        return sorted(dropped)
