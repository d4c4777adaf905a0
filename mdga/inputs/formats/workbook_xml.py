"""What calamine does not tell: a sheet's size before it is in memory, and its error cells.

calamine holds a sheet as a full grid, so one cell in the far corner would take gigabytes. It also
reads #REF! as an empty cell, which would turn a broken capacity into no limit.
"""

from __future__ import annotations

import re
from xml.etree import ElementTree
from xml.parsers import expat

from mdga.inputs.formats.archive import Archive, damaged
from mdga.inputs.sheet import check_size

_CELL = rb"<(?:\w+:)?c\s"
_FILLED_CELL = re.compile(_CELL + rb"[^>]*?\br=[\"']([A-Za-z]+)(\d+)[\"'][^>]*(?<!/)>")
_ERROR_VALUE = re.compile(rb"\bt=[\"']e[\"'][^>]*>(?:<f[^>]*>(?:[^<]*</f>)?)?<v>([^<]*)")
_UNCALCULATED = re.compile(rb"(?:</f>|<f [^>]*/>)(?:<v ?/>|<v></v>)?</c>")


def survey_xlsx_sheet(archive: Archive, name: str, title: str) -> dict[tuple[int, int], str]:
    """Check the size. Return errors and uncalculated formulas by (row, column), from 0."""
    xml = archive.read(_sheet_path(archive, name))
    last_row, columns = 0, set()
    for cell in _FILLED_CELL.finditer(xml):
        columns.add(cell[1])
        last_row = max(last_row, int(cell[2]))
    check_size(title, last_row, max(map(_column_number, columns), default=0))
    unreadable = {}
    for pattern in (_UNCALCULATED, _ERROR_VALUE):
        for match in pattern.finditer(xml):
            found = _FILLED_CELL.match(xml, max(0, xml.rfind(b"<c ", 0, match.start())))
            if found and b't="str"' not in found[0]:
                text = match[1].decode() if match.groups() else "#UNCALCULATED FORMULA"
                unreadable[int(found[2]) - 1, _column_number(found[1]) - 1] = text
    return unreadable


def _sheet_path(archive: Archive, name: str) -> str:
    book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    sheet = next(tab for tab in book.iterfind(".//{*}sheet") if tab.get("name") == name)
    link_id = next(value for key, value in sheet.items() if key.endswith("}id"))
    target = next(link.attrib["Target"] for link in links if link.get("Id") == link_id)
    return "xl/" + target.removeprefix("/").removeprefix("xl/")


def _column_number(letters: bytes) -> int:
    number = 0
    for letter in letters.upper()[:8]:
        number = 26 * number + letter - ord("A") + 1
    return number


class _OdsExtent:
    """Follows the last filled cell, which a few bytes of repetition can put far away."""

    def __init__(self, file: str) -> None:
        self.file = file
        self.row = self.column = self.height = self.width = self.earlier_cells = 0

    def visit(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "table:table":  # calamine loads all the sheets at once.
            self.earlier_cells += self.height * self.width
            self.row = self.height = self.width = 0
        elif tag == "table:table-row":
            self.row += abs(int(attributes.get("table:number-rows-repeated", 1)))
            self.column = 0
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            self.column += abs(int(attributes.get("table:number-columns-repeated", 1)))
            if any(name.startswith(("office:", "table:formula")) for name in attributes):
                self.height, self.width = self.row, max(self.width, self.column)
                check_size(self.file, self.height, self.width, self.earlier_cells)


def check_ods_size(archive: Archive) -> None:
    parser = expat.ParserCreate()
    parser.StartElementHandler = _OdsExtent(archive.file).visit
    try:
        parser.Parse(archive.read("content.xml"), True)
    except (expat.ExpatError, ValueError):
        raise damaged(archive.file) from None
