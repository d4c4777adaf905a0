"""Where a matrix has its ids, and which column belongs to which row."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field
from itertools import islice

from mdga.inputs.cells.text import clean
from mdga.inputs.faults import quoted
from mdga.inputs.limits import MAX_MATRIX_PLACES, MAX_ROWS, check_limit
from mdga.inputs.sheet import Row, Sheet, trimmed
from mdga.model.errors import InputError
from mdga.model.wording import listed

_SEARCHED_ROWS = 30
_SEARCHED_COLUMNS = 5


@dataclass
class Frame:
    corner: str  # The cell above the ids, which may name the unit.
    width: int
    ids: list[str] = field(default_factory=list)
    columns: list[int] = field(default_factory=list)  # Of each id.
    origins: dict[int, int] = field(default_factory=dict)  # Row number: index of its id.
    notices: list[str] = field(default_factory=list)


def locate_ids(sheet: Sheet, header_row: int | None = None) -> tuple[int, Row, int] | None:
    """The number and cells of a row whose ids come again down a column, and that column."""
    head = [trimmed(row) for row in islice(sheet.scan(), _SEARCHED_ROWS + (header_row or 0))]
    for number, row in enumerate(head, start=1):
        if header_row not in (None, number) or len(row) < 3:
            continue
        for column in (*range(min(_SEARCHED_COLUMNS, len(row))), len(row) - 1, len(row)):
            labels = {below[column].casefold() for below in head[number:] if column < len(below)}
            names = {cell.casefold() for index, cell in enumerate(row) if index != column} - {""}
            shared = len(labels & names)
            if shared >= 2 and 2 * shared > min(len(labels), len(names)):
                return number, row, column
    return None


def find_frame(sheet: Sheet, kind: str, header_row: int | None) -> Frame:
    found = locate_ids(sheet, header_row)
    if found is None:
        raise InputError(
            f"{sheet.title} is not a table of {kind}. It needs the same ids along its first row "
            "and down its first column, with a row for each origin."
        )
    header_number, header, label_column = found
    names = {c: _tidy(cell) for c, cell in enumerate(header) if cell and c != label_column}
    check_limit(sheet.title, len(names), MAX_MATRIX_PLACES, "places")
    labels = _labels(sheet, header_number, label_column)
    exact = {label: number for number, label in labels.items()}
    folded = {label.casefold(): number for number, label in labels.items()}
    frame = Frame(
        "".join(header[label_column : label_column + 1]), max(len(header), label_column + 1)
    )
    repeats = Counter(labels.values())
    for column, name in names.items():
        number = exact.get(name) or folded.get(name.casefold())
        if number is None:
            continue
        if number in frame.origins or repeats[labels[number]] > 1:
            raise InputError(
                f"{sheet.title}: the id {quoted(name)} is repeated. "
                "Give each id one row and one column."
            )
        frame.origins[number] = len(frame.ids)
        frame.ids.append(labels[number])
        frame.columns.append(column)
    if unused := [quoted(names[c]) for c in sorted(names.keys() - set(frame.columns))]:
        frame.notices.append(f"Columns with no row of their own are left out: {listed(unused)}.")
    if unused := [quoted(label) for n, label in labels.items() if n not in frame.origins]:
        frame.notices.append(f"Rows with no column of their own are left out: {listed(unused)}.")
    return frame


def _tidy(cell: str) -> str:
    return " ".join(clean(cell).split())


def _labels(sheet: Sheet, header_number: int, column: int) -> dict[int, str]:
    labels = {}
    for number, row in enumerate(sheet.scan(), start=1):
        check_limit(sheet.title, number, MAX_ROWS, "rows")
        if number > header_number and column < len(row) and (label := _tidy(row[column])):
            labels[number] = label
    return labels
