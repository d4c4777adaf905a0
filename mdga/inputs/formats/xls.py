"""What calamine does not tell of an xls sheet: its error cells and its number formats."""

from __future__ import annotations

import io

import xlrd

from mdga.inputs.formats.number_formats import Cells, telling_format


def survey_xls_sheet(data: bytes, name: str) -> Cells:
    """The cells that a spreadsheet shows otherwise than calamine reads."""
    with xlrd.open_workbook(
        file_contents=data,
        logfile=io.StringIO(),
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
        ignore_workbook_corruption=True,  # Some exporters' files are sloppy, yet Excel opens them.
    ) as book:
        codes = {number: found.format_str or "" for number, found in book.format_map.items()}
        formats = [telling_format(codes.get(style.format_key, "")) for style in book.xf_list]
        shown: Cells = {}
        for row, cells in enumerate(book.sheet_by_name(name).get_rows()):
            for column, cell in enumerate(cells):
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    shown[row, column] = xlrd.error_text_from_code.get(cell.value, "#ERROR")
                elif cell.ctype == xlrd.XL_CELL_NUMBER and (show := formats[cell.xf_index]):
                    shown[row, column] = show(float(cell.value))
    return shown
