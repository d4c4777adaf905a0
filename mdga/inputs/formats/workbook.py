"""xlsx, xls and ods, through calamine."""

from __future__ import annotations

import datetime as dt
import io
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from mdga.inputs.formats.archive import Archive, damaged
from mdga.inputs.formats.number_formats import Cells
from mdga.inputs.formats.ods import Merged, OdsSheet, survey_ods
from mdga.inputs.formats.xls import survey_xls_sheet
from mdga.inputs.formats.xlsx import survey_xlsx_sheet
from mdga.inputs.sheet import Row, Sheet, cell_text, check_size
from mdga.inputs.source import Source
from mdga.model.errors import InputError

_DAY_ZERO = dt.datetime(1899, 12, 31)


def read_workbook(source: Source, archive: Archive | None) -> list[Sheet]:
    """Hidden sheets come last."""
    format_ = "xls" if not archive else "xlsx" if "xl/workbook.xml" in archive.names else "ods"
    ods = survey_ods(archive) if archive and format_ == "ods" else {}
    with _damage_reported(source.name):
        book = CalamineWorkbook.from_filelike(io.BytesIO(source.data))

    def survey(sheet: Sheet) -> tuple[Cells, Merged]:
        if archive is None:
            return survey_xls_sheet(source.data, sheet.name), []
        if format_ == "xlsx":
            return survey_xlsx_sheet(archive, sheet.name, sheet.title), []
        found = ods.get(sheet.name, OdsSheet())
        return found.shown, found.merged

    sheets = []
    for tab in sorted(book.sheets_metadata, key=lambda t: t.visible != SheetVisibleEnum.Visible):
        if tab.typ == SheetTypeEnum.WorkSheet:
            sheet = Sheet(source.name, f"{format_} workbook", list, name=tab.name)
            sheet.scan = partial(_rows, book, sheet, survey)
            sheets.append(sheet)
    return sheets


@contextmanager
def _damage_reported(file: str) -> Iterator[None]:
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # A panic in calamine's Rust is not an Exception.
        raise damaged(file) from None


def _rows(
    book: CalamineWorkbook, sheet: Sheet, survey: Callable[[Sheet], tuple[Cells, Merged]]
) -> list[Row]:
    with _damage_reported(sheet.file):
        shown, merged = survey(sheet)
        tab = book.get_sheet_by_name(sheet.name)
        last_row, last_column = tab.end or (0, 0)
        check_size(sheet.title, last_row + 1, last_column + 1)
        rows = [list(map(_text, row)) for row in tab.to_python(skip_empty_area=False)]
        merged = tab.merged_cell_ranges or merged
    for (row, column), text in shown.items():
        rows += [[] for _ in range(row + 1 - len(rows))]
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = text
    if _fill_merged(rows, merged) and not sheet.notices:
        sheet.notices.append("A cell merged over several rows counts for each of them.")
    return rows


def _text(value: object) -> str:
    """A spreadsheet stores 26:00 as two o'clock on 1 January 1900."""
    if isinstance(value, dt.date) and (value.year, value.month) == (1900, 1):
        value = dt.datetime.fromisoformat(value.isoformat()) - _DAY_ZERO
    return cell_text(value)


def _fill_merged(rows: list[Row], merged: Merged) -> bool:
    filled = False
    for (top, left), (bottom, _) in merged:
        for row in rows[top + 1 : bottom + 1]:
            if left < min(len(row), len(rows[top])) and any(row):
                row[left], filled = rows[top][left], True
    return filled
