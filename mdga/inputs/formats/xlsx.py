"""What calamine does not tell of an xlsx sheet: its size, error cells and number formats.

calamine holds a sheet as a full grid, so one cell in the far corner would take gigabytes. It also
reads #REF! as an empty cell, which would turn a broken capacity into no limit.
"""

from __future__ import annotations

import re
from itertools import pairwise
from xml.etree import ElementTree

from mdga.inputs.formats.archive import Archive
from mdga.inputs.formats.number_formats import Cells, telling_format
from mdga.inputs.limits import MAX_ROWS, MAX_UNPACKED_BYTES, check_bytes
from mdga.inputs.sheet import NOT_CALCULATED, check_size

_CELL = rb"<(?:\w+:)?c\s"
_FILLED_CELL = re.compile(_CELL + rb"[^>]*?\br=[\"']([A-Za-z]+)(\d+)[\"'][^>]*(?<!/)>")
_UNADDRESSED_CELL = re.compile(rb"<(?:\w+:)?c(?:>|\s(?![^>]*\br=))")
_SHARED_TEXT = re.compile(rb"t=[\"']s[\"'][^>]*>\s*<(?:\w+:)?v>(\d+)")
_STYLED_NUMBER = re.compile(
    rb'<c (?![^>]*t="[^n])[^>]*\bs="(\d+)"[^>]*>(?:<f[^>]*>(?:[^<]*</f>)?)?<v>([-\d.eE+]+)</v>'
)
_ERROR_VALUE = re.compile(rb"\bt=[\"']e[\"'][^>]*>(?:<f[^>]*>(?:[^<]*</f>)?)?<v>([^<]*)")
_UNCALCULATED = re.compile(rb"(?:</f>|<f [^>]*/>)(?:<v ?/>|<v></v>)?</c>")


def survey_xlsx_sheet(archive: Archive, name: str, title: str) -> Cells:
    """Check the size. Return the cells that a spreadsheet shows otherwise than calamine reads."""
    xml = archive.read(_sheet_path(archive, name))
    _check_extent(xml, title)
    _check_shared_text(archive, xml, title)
    shown = _formatted(archive, xml)
    for pattern in (_UNCALCULATED, _ERROR_VALUE):
        for match in pattern.finditer(xml):
            found = _FILLED_CELL.match(xml, max(0, xml.rfind(b"<c ", 0, match.start())))
            if found and b't="str"' not in found[0]:
                shown[_place(found)] = match[1].decode() if match.groups() else NOT_CALCULATED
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


def _formatted(archive: Archive, xml: bytes) -> Cells:
    if "xl/styles.xml" not in archive.names:
        return {}
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    codes = {f.get("numFmtId"): f.get("formatCode", "") for f in styles.iterfind(".//{*}numFmt")}
    formats = {
        str(index).encode(): show
        for index, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
        if (show := telling_format(codes.get(style.get("numFmtId"), "")))
    }
    shown: Cells = {}
    for match in _STYLED_NUMBER.finditer(xml) if formats else ():
        if match[1] in formats and (cell := _FILLED_CELL.match(match[0])):
            shown[_place(cell)] = formats[match[1]](float(match[2]))
    return shown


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
