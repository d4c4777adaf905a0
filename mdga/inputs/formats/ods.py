"""What calamine does not tell of an ods file: its size, errors, merged cells and formats."""

from __future__ import annotations

import re
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import product
from xml.parsers import expat

from mdga.inputs.cells.numbers import readings
from mdga.inputs.cells.units import find_unit
from mdga.inputs.formats.archive import Archive, damaged
from mdga.inputs.formats.number_formats import Cells
from mdga.inputs.limits import MAX_UNPACKED_BYTES, check_bytes
from mdga.inputs.sheet import NOT_CALCULATED, Measured, check_size

Merged = list[tuple[tuple[int, int], tuple[int, int]]]  # First and last cell of each range.

_CELLS = ("table:table-cell", "table:covered-table-cell")
_ERROR = re.compile(r"#[^\W\d].*|Err:\d+")
_WITH_SUFFIX = re.compile(r"([\d.,\s]+)([^\W\d]+3?)")


@dataclass
class OdsSheet:
    shown: Cells = field(default_factory=dict)  # Where calamine reads something else.
    merged: Merged = field(default_factory=list)


class _Survey:
    """Follows the last filled cell, which a few bytes of repetition can put far away."""

    def __init__(self, file: str) -> None:
        self.file = file
        self.sheets: dict[str, OdsSheet] = defaultdict(OdsSheet)
        self._sheet = OdsSheet()
        self._rows = self._columns = range(0)  # Those that the present element stands for.
        self._height = self._width = self._earlier_cells = self._text_size = 0
        self._cell: dict[str, str] = {}
        self._text: list[str] = []
        self._has_text = False  # A formula that gives "" has an empty paragraph.

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "table:table":  # calamine loads all the sheets at once.
            self._earlier_cells += self._height * self._width
            self._sheet = self.sheets[attributes.get("table:name", "")]
            self._rows, self._height, self._width = range(0), 0, 0
        elif tag == "table:table-row":
            self._rows = _after(self._rows, attributes.get("table:number-rows-repeated", "1"))
            self._columns = range(0)
        elif tag in _CELLS:
            copies = attributes.get("table:number-columns-repeated", "1")
            self._columns = _after(self._columns, copies)
            self._cell, self._text, self._has_text = attributes, [], False
            self._count(attributes.get("office:string-value", ""))
            if any(name.startswith(("office:", "table:formula")) for name in attributes):
                self._height, self._width = self._rows.stop, max(self._width, self._columns.stop)
                check_size(self.file, self._height, self._width, self._earlier_cells)

    def read_text(self, text: str) -> None:
        self._count(text.strip())
        self._text.append(text)

    def end(self, tag: str) -> None:
        if tag == "office:annotation":  # A comment comes before the cell's own text.
            self._text, self._has_text = [], False
        elif tag == "text:p":
            self._has_text = True
        elif tag in _CELLS:
            if shown := _shown(self._cell, "".join(self._text).strip(), self._has_text):
                self._sheet.shown.update(dict.fromkeys(product(self._rows, self._columns), shown))
            if (span := int(self._cell.get("table:number-rows-spanned", "1"))) > 1:
                top, left = self._rows.start, self._columns.start
                self._sheet.merged.append(((top, left), (top + span - 1, left)))

    def _count(self, text: str) -> None:
        rows, columns = self._rows, self._columns
        self._text_size += len(text) * (rows.stop - rows.start) * (columns.stop - columns.start)
        check_bytes(self.file, self._text_size, MAX_UNPACKED_BYTES, "MB of text")


def _after(previous: range, count: str) -> range:
    return range(previous.stop, previous.stop + abs(int(count)))


def _shown(cell: dict[str, str], text: str, has_text: bool) -> str:
    """Each program stores an error in its own way, but all write the text that it shows."""
    kind, number = cell.get("office:value-type"), cell.get("office:value", "")
    is_formula = "table:formula" in cell
    if (is_formula or kind not in (None, "string")) and _ERROR.fullmatch(text):
        return text
    if is_formula and kind is None:
        return text if has_text else NOT_CALCULATED
    if cell.get("office:string-value") == "":
        return text
    if kind != "float":
        return ""
    if text != number and text == number.zfill(len(text)):
        return text
    match = _WITH_SUFFIX.fullmatch(text[:40])
    if match and find_unit(match[2]) and _is_unscaled(number, match[1]):
        return Measured(number, match[2])
    return ""


def _is_unscaled(number: str, shown: str) -> bool:
    """A format may show 1200 as 1.2 t."""
    return any(abs(value - float(number)) <= 0.5 for value in readings(shown.strip()).values())


def survey_ods(archive: Archive) -> dict[str, OdsSheet]:
    """Also checks the size."""
    survey, parser = _Survey(archive.file), expat.ParserCreate()
    parser.StartElementHandler, parser.EndElementHandler = survey.start, survey.end
    parser.CharacterDataHandler = survey.read_text
    try:
        parser.Parse(archive.read("content.xml"), True)
    except (expat.ExpatError, ValueError):
        raise damaged(archive.file) from None
    return survey.sheets
