"""What calamine does not tell: a sheet's size before it is in memory, and its error cells.

calamine holds a sheet as a full grid, so one cell in the far corner would take gigabytes. It also
reads #REF! as an empty cell, which would turn a broken capacity into no limit.
"""

from __future__ import annotations

import re
from itertools import pairwise
from xml.etree import ElementTree
from xml.parsers import expat

from mdga.inputs.formats.archive import Archive, damaged
from mdga.inputs.limits import MAX_ROWS, MAX_UNPACKED_BYTES, check_bytes
from mdga.inputs.sheet import check_size

Cells = dict[tuple[int, int], str]  # By row and column, from 0.

_CELL = rb"<(?:\w+:)?c\s"
_FILLED_CELL = re.compile(_CELL + rb"[^>]*?\br=[\"']([A-Za-z]+)(\d+)[\"'][^>]*(?<!/)>")
_UNADDRESSED_CELL = re.compile(rb"<(?:\w+:)?c(?:>|\s(?![^>]*\br=))")
_SHARED_TEXT = re.compile(rb"t=[\"']s[\"'][^>]*>\s*<(?:\w+:)?v>(\d+)")
_STYLED_INTEGER = re.compile(rb'<c (?![^>]*t="[^n])[^>]*\bs="(\d+)"[^>]*><v>(\d+)</v>')
_ERROR_VALUE = re.compile(rb"\bt=[\"']e[\"'][^>]*>(?:<f[^>]*>(?:[^<]*</f>)?)?<v>([^<]*)")
_UNCALCULATED = re.compile(rb"(?:</f>|<f [^>]*/>)(?:<v ?/>|<v></v>)?</c>")


def survey_xlsx_sheet(archive: Archive, name: str, title: str) -> Cells:
    """Check the size. Return the cells that a spreadsheet shows otherwise than calamine reads."""
    xml = archive.read(_sheet_path(archive, name))
    _check_extent(xml, title)
    _check_shared_text(archive, xml, title)
    shown = _zero_padded(archive, xml)
    for pattern in (_UNCALCULATED, _ERROR_VALUE):
        for match in pattern.finditer(xml):
            found = _FILLED_CELL.match(xml, max(0, xml.rfind(b"<c ", 0, match.start())))
            if found and b't="str"' not in found[0]:
                shown[_place(found)] = match[1].decode() if match.groups() else "#NOT CALCULATED"
    return shown


def _place(cell: re.Match[bytes]) -> tuple[int, int]:
    return int(cell[2]) - 1, _column_number(cell[1]) - 1


def _check_extent(xml: bytes, title: str) -> None:
    last_row, columns = 0, set()
    for cell in _FILLED_CELL.finditer(xml):
        columns.add(cell[1])
        last_row = max(last_row, int(cell[2]))
    width = max(map(_column_number, columns), default=0)
    if _UNADDRESSED_CELL.search(xml):  # Such a cell follows the one before it.
        rows = re.split(rb"<(?:\w+:)?row\b", xml, maxsplit=MAX_ROWS + 1)
        numbers = (re.match(rb"[^>]*\br=[\"'](\d+)", row) for row in rows)
        last_row = max(last_row, len(rows), *(int(number[1]) for number in numbers if number))
        width += max(len(_UNADDRESSED_CELL.findall(row)) for row in rows)
    check_size(title, last_row, width)


def _check_shared_text(archive: Archive, xml: bytes, title: str) -> None:
    """One stored text may stand in every cell, and calamine copies it for each."""
    for name in archive.ending_in("sharedstrings.xml"):
        ends = [m.start() for m in re.finditer(rb"</(?:\w+:)?si>|<si/>", archive.read(name))]
        lengths = [end - start for start, end in pairwise([0, *ends])]
        uses = (int(match[1]) for match in _SHARED_TEXT.finditer(xml))
        size = sum(lengths[index] for index in uses if index < len(lengths))
        check_bytes(title, size, MAX_UNPACKED_BYTES, "MB of text")


def _zero_padded(archive: Archive, xml: bytes) -> Cells:
    """The number 7 in the format 000 is the id 007."""
    if "xl/styles.xml" not in archive.names:
        return {}
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    codes = {f.get("numFmtId"): f.get("formatCode", "") for f in styles.iterfind(".//{*}numFmt")}
    digits = {
        str(index).encode(): len(code)
        for index, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
        if re.fullmatch("0{2,20}", code := codes.get(style.get("numFmtId"), ""))
    }
    padded: Cells = {}
    for match in _STYLED_INTEGER.finditer(xml) if digits else ():
        if match[1] in digits and (cell := _FILLED_CELL.match(match[0])):
            padded[_place(cell)] = match[2].decode().zfill(digits[match[1]])
    return padded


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


class _OdsSurvey:
    """Follows the last filled cell, which a few bytes of repetition can put far away."""

    def __init__(self, file: str) -> None:
        self.file = file
        self.row = self.column = self.height = self.width = self.earlier_cells = 0
        self.sheet = ""
        self.unreadable: dict[str, Cells] = {}
        self._blank_formula = False
        self._row_copies = self._copies = self._text_size = 0

    def visit(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "table:table":  # calamine loads all the sheets at once.
            self.earlier_cells += self.height * self.width
            self.sheet = attributes.get("table:name", "")
            self.row = self.height = self.width = 0
        elif tag == "table:table-row":
            self._row_copies = abs(int(attributes.get("table:number-rows-repeated", 1)))
            self.row += self._row_copies
            self.column = 0
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            columns = abs(int(attributes.get("table:number-columns-repeated", 1)))
            self.column += columns
            self._copies = columns * self._row_copies
            self._count(attributes.get("office:string-value", ""))
            self._blank_formula = attributes.get("office:string-value") == ""
            if any(name.startswith(("office:", "table:formula")) for name in attributes):
                self.height, self.width = self.row, max(self.width, self.column)
                check_size(self.file, self.height, self.width, self.earlier_cells)

    def _count(self, text: str) -> None:
        self._text_size += len(text) * self._copies
        check_bytes(self.file, self._text_size, MAX_UNPACKED_BYTES, "MB of text")

    def read_text(self, text: str) -> None:
        self._count(text.strip())
        if self._blank_formula and text.strip():
            self.unreadable.setdefault(self.sheet, {})[self.row - 1, self.column - 1] = text
            self._blank_formula = False


def survey_ods(archive: Archive) -> dict[str, Cells]:
    """Check the size. Return each sheet's errors."""
    survey, parser = _OdsSurvey(archive.file), expat.ParserCreate()
    parser.StartElementHandler, parser.CharacterDataHandler = survey.visit, survey.read_text
    try:
        parser.Parse(archive.read("content.xml"), True)
    except (expat.ExpatError, ValueError):
        raise damaged(archive.file) from None
    return survey.unreadable
