"""Square tables of distances or durations. They are read row by row, straight into an array."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from math import inf

import numpy as np

from mdga.inputs.cells.numbers import NO_LIMIT, marks_shown, parse_number, readings
from mdga.inputs.cells.text import clean, key, keys
from mdga.inputs.cells.times import parse_duration
from mdga.inputs.cells.units import LENGTH, convert, split_unit
from mdga.inputs.faults import Question, counted, listed, quoted
from mdga.inputs.layout.headers import header_unit
from mdga.inputs.layout.vocabulary import TOTAL_WORDS
from mdga.inputs.limits import MAX_MATRIX_PLACES, MAX_NUMBER, check_limit
from mdga.inputs.sheet import Row, Sheet, column_letter, trimmed
from mdga.inputs.table import Table
from mdga.model.errors import InputError
from mdga.model.tables import Matrix
from mdga.model.travel import Floats

_NO_ROUTE = NO_LIMIT | keys("x noroute unreachable")
_SHOWN_FAULTS = 20


def read_matrix(table: Table, sheet: Sheet) -> None:
    rows = ((number, row) for number, row in enumerate(sheet.scan(), 1) if any(map(str.strip, row)))
    header_number, header = _find_header(table, sheet)
    start = _first_value_column(sheet, header_number)
    ids = [" ".join(text.split()) for text in header[start:]]
    check_limit(sheet.title, len(ids), MAX_MATRIX_PLACES, "places")
    if bad := [name for name, count in Counter(ids).items() if count > 1 or not name]:
        fault = f"the id {quoted(bad[0])} is repeated" if bad[0] else "an id is empty"
        raise InputError(f"{sheet.title}, row {header_number}: {fault}. Give each column its own.")
    reader = _Cells(table, ids, start, header[start - 1])
    for number, row in rows:
        if number > header_number:
            reader.add(number, row)
    table.matrix = reader.finish()


def _find_header(table: Table, sheet: Sheet) -> tuple[int, Row]:
    """The first row that names an id with which one of the next rows starts."""
    head = [trimmed(row) for row, _ in zip(sheet.scan(), range(30), strict=False)]
    for number, row in enumerate(head, start=1):
        labels = {next(filter(None, below), "") for below in head[number:]} - {""}
        is_header = 2 * len(labels.intersection(row)) >= max(2, min(len(labels), len(row)))
        if number == table.choices.header_row or (is_header and not table.choices.header_row):
            return number, row
    raise InputError(
        f"{sheet.title} is not a table of {table.kind}. It needs the same ids along its first row "
        "and down its first column, with a row for each origin."
    )


def _first_value_column(sheet: Sheet, header_number: int) -> int:
    rows = (trimmed(row) for number, row in enumerate(sheet.scan(), 1) if number > header_number)
    first = next(filter(None, rows), ["no rows"])
    return 1 if first[0] or sheet.separator else 1 + next(i for i, c in enumerate(first) if c)


class _Cells:
    def __init__(self, table: Table, ids: list[str], start: int, corner: str) -> None:
        self.table, self.ids, self.start = table, ids, start
        self.index = {name: index for index, name in enumerate(ids)}
        self.values = np.zeros((len(ids), len(ids)))
        self.seen: set[int] = set()
        self.faults: list[str] = []
        self.decimal: str | None = table.choices.decimal
        unit = header_unit(corner) or header_unit(table.sheet.name if table.sheet else "")
        measures = "length" if table.kind == "distances" else "time"
        self.unit = unit if unit and unit.measures == measures else None

    def add(self, number: int, row: Row) -> None:
        name = " ".join(clean("".join(row[self.start - 1 : self.start])).split())
        origin, cells = self.index.get(name), row[self.start : self.start + len(self.ids)]
        if origin is None and (key(name) in TOTAL_WORDS or not any(map(readings, cells))):
            self.table.notices.append(f"Row {number} is left out: it is not a place's row.")
        elif origin is None or origin in self.seen:
            fault = "has no column" if origin is None else "has a row already"
            self._fault(f"row {number}: {quoted(name)} {fault}. Give each id one row and column.")
        elif any(map(str.strip, row[self.start + len(self.ids) :])):
            self.seen.add(origin)
            self._fault(f"row {number} has more cells than the first row has ids.")
        else:
            self.seen.add(origin)
            cells += [""] * (len(self.ids) - len(cells))
            self.values[origin] = self._row_values(number, origin, cells)

    def _row_values(self, number: int, origin: int, cells: Row) -> Floats | Sequence[float]:
        if cells[origin].strip() in ("", "-"):
            cells[origin] = "0"
        if self.decimal is None and any("." in cell or "," in cell for cell in cells):
            self.decimal = self._decimal_mark()
        if self.decimal != "comma":
            with suppress(ValueError):
                values = np.array(cells, dtype=np.float64)
                if ((values >= 0) & (values <= MAX_NUMBER)).all():
                    return values * self.unit.size if self.unit else values
        return [self._value(number, column, text) for column, text in enumerate(cells)]

    def _decimal_mark(self) -> str:
        sheet = self.table.sheet
        assert sheet
        head = zip(sheet.scan(), range(2 + 5000 // len(self.ids)), strict=False)
        cells = [c for row, _ in head for c in row[self.start :] if c not in self.index]
        marks = marks_shown(cells)
        if len(marks) == 1:
            return marks.pop()
        if marks or (sheet.separator != ";" and not any("," in cell for cell in cells)):
            return "point"
        raise Question(
            f"{sheet.title}: its numbers could have decimals or thousands, as 1,234 could. "
            "Choose the decimal mark (--decimal point|comma).",
            {f"Decimal {m}": (self.table.kind, {"decimal": m}) for m in ("point", "comma")},
        )

    def _value(self, number: int, column: int, cell: str) -> float:
        text = cell if readings(cell) else clean(cell)
        try:
            if not text:
                raise InputError("The cell is empty. Type a number, or x if there is no route.")
            if text == "∞" or (text[0].isalpha() and key(text) in _NO_ROUTE):
                return inf
            value = self._parse(text)
            if value < 0:
                raise InputError(f"{quoted(text)} is negative. Type x if there is no route.")
        except InputError as error:
            where = f"{column_letter(self.start + column)} (to {quoted(self.ids[column])})"
            self._fault(f"row {number}, column {where}: {error}")
            return 0.0
        return value

    def _parse(self, text: str) -> float:
        size = self.unit.size if self.unit else 1.0
        if self.table.kind == "durations":
            return parse_duration(text, self.decimal, size)
        number, unit = split_unit(text, LENGTH)
        value = parse_number(number, self.decimal)
        return convert(value, unit) if unit else value * size

    def _fault(self, message: str) -> None:
        self.faults.append(f"{self.table.title}, {message}")
        if len(self.faults) >= _SHOWN_FAULTS:
            raise InputError("\n".join([*self.faults, "The rest of the file was not checked."]))

    def finish(self) -> Matrix:
        if self.faults:
            raise InputError("\n".join(self.faults))
        if missing := [quoted(name) for name, i in self.index.items() if i not in self.seen]:
            raise InputError(f"{self.table.title} has no row for {listed(missing)}. Add it.")
        np.fill_diagonal(self.values, 0.0)
        if blocked := int(np.isinf(self.values).sum()):
            self.table.notices.append(f"No route is marked for {counted(blocked, 'pair')}.")
        if self.unit and self.unit.size != 1:
            target = "km" if self.table.kind == "distances" else "minutes"
            self.table.notices.append(f"Converted from {self.unit.name} to {target}.")
        return Matrix(tuple(self.ids), self.values)
