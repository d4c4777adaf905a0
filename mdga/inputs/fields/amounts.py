"""Columns of numbers, with their decimal mark and unit."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cached_property
from math import inf, nan
from typing import TypeVar

from mdga.inputs.cells.numbers import NO_LIMIT, is_ambiguous, marks_shown, parse_number, readings
from mdga.inputs.cells.text import key
from mdga.inputs.cells.times import minutes_and_seconds, parse_duration
from mdga.inputs.cells.units import LOAD, TIME, Unit, convert, find_unit, split_unit
from mdga.inputs.choices import Choices
from mdga.inputs.faults import Question, quoted
from mdga.inputs.layout.headers import MEASURES, counts_minutes, header_unit
from mdga.inputs.layout.layout import Layout
from mdga.inputs.layout.vocabulary import LABELS
from mdga.model.errors import InputError

Value = TypeVar("Value")
_CURRENCY = re.compile(r"^(?:R?\$|[€£¥₺]|Rp|[A-Z]{3}) ?| ?(?:[$€£₺元]|[A-Z]{3})$")
_ON_A_GRID = "For plain x and y in another unit than km, take the unit out of the header"
_NUMERIC_FIELDS = (*MEASURES, "lon", "lat", "x", "y", "fixed_cost")


def parse_column(
    layout: Layout, field: str, parse: Callable[[str], Value], failed: Value
) -> list[Value]:
    values = []
    for index, text in enumerate(layout.texts(field)):
        try:
            values.append(parse(text))
        except InputError as error:
            layout.fault(index, field, str(error))
            values.append(failed)
    return values


def means_no_limit(text: str) -> bool:
    return text in ("", "-", "–", "—", "∞") or (text[0] != "-" and key(text) in NO_LIMIT)


class Amounts:
    def __init__(self, layout: Layout, choices: Choices) -> None:
        self.layout, self.choices = layout, choices

    def read(self, field: str, blank: float | None) -> list[float]:
        """Amounts of 0 or more, in the load unit, minutes or km. `blank` None: it is required."""
        if field not in self.layout.columns and blank is not None:
            return [blank] * len(self.layout.body)
        decimal, unit = self.decimal_mark(field), self.unit(field)
        if unit and unit.measures not in LOAD and unit.size != 1:
            target = "minutes" if unit.measures in TIME else f"km. {_ON_A_GRID}"
            self._tell(field, f"is converted from {unit.name} to {target}.")
        elif field == "max_duration" and not unit:
            unit = self._unit_of_shifts()
        has_seconds = counts_minutes(self.layout.headers[self.layout.columns[field]])

        def parse(text: str) -> float:
            if not text and blank is None:
                raise InputError(f"The {LABELS[field].lower()} is empty. Type a number, or 0.")
            if blank is not None and (text in ("", "-") or (blank == inf and means_no_limit(text))):
                return blank
            amount = minutes_and_seconds(text) if has_seconds else text
            value = _parse_amount(amount, MEASURES.get(field, ()), decimal, unit)
            if value < 0:
                raise InputError(f"{quoted(text)} is negative. Type 0 or more.")
            return value

        return parse_column(self.layout, field, parse, nan)

    def unit(self, field: str) -> Unit | None:
        """The header's unit. Loads with none take the first that a cell names."""
        if field not in self.layout.columns:
            return None
        measures = MEASURES.get(field, ())
        unit = header_unit(self.layout.headers[self.layout.columns[field]])
        if unit and unit.measures in measures:
            return unit
        if measures != LOAD:
            return None
        named = (split_unit(text, LOAD)[1] for text in self.layout.texts(field) if text)
        return next(filter(None, named), None)

    def decimal_mark(self, field: str) -> str | None:
        """What settles "1,234" in this column: its other cells, or else the other columns."""
        if self.choices.decimal:
            return self.choices.decimal
        cells = self._numbers(field)
        doubtful = [cell for cell in cells if _may_have_thousands(cell)]
        if not doubtful:
            return "point"
        marks = marks_shown(cells)
        if marks:
            return marks.pop() if len(marks) == 1 else None
        is_canonical = self.layout.sheet.separator != ";" and all("," not in c for c in doubtful)
        if is_canonical and "comma" not in self._table_marks:
            if any(cell.isdecimal() and len(cell) > 2 for cell in cells):
                self._tell(
                    field,
                    f"has {quoted(doubtful[0])}, which is read as a decimal. If the point "
                    "separates thousands, choose the decimal comma (--decimal comma).",
                )
            return "point"
        example = readings(doubtful[0])
        where = f"{quoted(doubtful[0])} in column {self.layout.label(self.layout.columns[field])}"
        if len(self._table_marks) == 1:
            (mark,) = self._table_marks
            self.layout.notices.append(
                f"{where} is read as {example[mark]:g}, because other columns have a decimal "
                f"{mark}. If that is wrong, choose the decimal mark (--decimal point|comma)."
            )
            return mark
        raise Question(
            f"{self.layout.title}: {where} could be {example['point']:g} or {example['comma']:g}. "
            "Choose the decimal mark (--decimal point|comma).",
            {f"It is {v:g}": (self.layout.kind, {"decimal": m}) for m, v in example.items()},
        )

    def _unit_of_shifts(self) -> Unit | None:
        """A shift of 8 is hours, except under the documented header, which means minutes."""
        cells = self.layout.texts("max_duration")
        numbers = [min(found.values()) for found in map(readings, cells) if found]
        if not 0 < max(numbers, default=0) <= 24:
            return None
        header = self.layout.headers[self.layout.columns["max_duration"]]
        read_as, other = ("minutes", "h") if header.lower() == "max_duration" else ("hours", "min")
        self._tell(
            "max_duration", f"is read as {read_as}. If it is not, add [{other}] to the header."
        )
        return find_unit(read_as)

    def _tell(self, field: str, text: str) -> None:
        self.layout.notices.append(f"{self.layout.label(self.layout.columns[field])} {text}")

    def _numbers(self, field: str) -> list[str]:
        measures = MEASURES.get(field, ())
        return [_split(text, measures)[0] for text in self.layout.texts(field) if text]

    @cached_property
    def _table_marks(self) -> set[str]:
        return marks_shown(cell for field in _NUMERIC_FIELDS for cell in self._numbers(field))


def _may_have_thousands(text: str) -> bool:
    return text[-4:-3] in (".", ",", "．", "，") and is_ambiguous(readings(text))


def _split(text: str, measures: tuple[str, ...]) -> tuple[str, Unit | None]:
    if not measures and _CURRENCY.search(text):
        return _CURRENCY.sub("", text) or text, None
    return split_unit(text, measures)


def _parse_amount(
    text: str, measures: tuple[str, ...], decimal: str | None, column_unit: Unit | None
) -> float:
    if measures == TIME:
        return parse_duration(text, decimal, column_unit.size if column_unit else 1.0)
    number, own_unit = _split(text, measures)
    value, unit = parse_number(number, decimal), own_unit or column_unit
    if unit is None:
        return value
    if measures != LOAD or column_unit is None:
        return convert(value, unit)
    if unit.measures != column_unit.measures:
        raise InputError(f"{quoted(text)} is not in {column_unit.name}, as the column is.")
    return convert(value, unit, column_unit.size)
