"""xlsx, xls and ods, through calamine."""

from __future__ import annotations

import io
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from mdga.inputs.formats.archive import Archive, damaged
from mdga.inputs.formats.workbook_xml import Cells, survey_ods, survey_xlsx_sheet
from mdga.inputs.sheet import Row, Sheet, cell_text, check_size
from mdga.inputs.source import Source
from mdga.model.errors import InputError


def read_workbook(source: Source, archive: Archive | None) -> list[Sheet]:
    """Hidden sheets come last."""
    format_ = "xls" if not archive else "xlsx" if "xl/workbook.xml" in archive.names else "ods"
    ods_errors = survey_ods(archive) if archive and format_ == "ods" else {}
    xlsx = archive if format_ == "xlsx" else None
    with _damage_reported(source.name):
        book = CalamineWorkbook.from_filelike(io.BytesIO(source.data))
    sheets = []
    for tab in sorted(book.sheets_metadata, key=lambda t: t.visible != SheetVisibleEnum.Visible):
        if tab.typ == SheetTypeEnum.WorkSheet:
            sheet = Sheet(source.name, f"{format_} workbook", list, name=tab.name)
            sheet.scan = partial(_rows, book, sheet, xlsx, ods_errors.get(tab.name, {}))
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


def _rows(book: CalamineWorkbook, sheet: Sheet, xlsx: Archive | None, errors: Cells) -> list[Row]:
    with _damage_reported(sheet.file):
        unreadable = survey_xlsx_sheet(xlsx, sheet.name, sheet.title) if xlsx else errors
        tab = book.get_sheet_by_name(sheet.name)
        last_row, last_column = tab.end or (0, 0)
        check_size(sheet.title, last_row + 1, last_column + 1)
        rows = [list(map(cell_text, row)) for row in tab.to_python(skip_empty_area=False)]
        merged = tab.merged_cell_ranges or []
    for (row, column), text in unreadable.items():
        rows += [[] for _ in range(row + 1 - len(rows))]
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = text
    if _fill_merged(rows, merged) and not sheet.notices:
        sheet.notices.append("A cell merged over several rows counts for each of them.")
    return rows


def _fill_merged(rows: list[Row], merged: list[tuple[tuple[int, int], tuple[int, int]]]) -> bool:
    filled = False
    for (top, left), (bottom, _) in merged:
        for row in rows[top + 1 : bottom + 1]:
            if left < min(len(row), len(rows[top])) and any(row):
                row[left], filled = rows[top][left], True
    return filled
