"""Time windows, from two columns or one."""

from __future__ import annotations

import datetime as dt
import re
from collections.abc import Collection
from math import inf, nan
from typing import NamedTuple

from mdga.inputs.cells.numbers import parse_number, readings
from mdga.inputs.cells.times import parse_clock, parse_date, split_date, split_window
from mdga.inputs.faults import Question, quoted
from mdga.inputs.fields.amounts import Amounts, means_no_limit, parse_column
from mdga.inputs.layout.layout import Layout
from mdga.model.clock import MINUTES_PER_DAY, clock_text
from mdga.model.errors import InputError

_MINUTES_IN = {"minutes": 1, "hours": 60, "days": MINUTES_PER_DAY}
_SPREADSHEET_EPOCH = dt.date(1899, 12, 30)
_SERIAL_DATES = (36_526, 73_051)  # The years 2000 to 2099, as spreadsheets count days.


class Windows(NamedTuple):
    earliest: list[float]
    latest: list[float]
    first_day: dt.date | None = None  # The day whose midnight is minute 0, if there are dates.


def read_windows(amounts: Amounts, geographic: bool) -> Windows:
    layout = amounts.layout
    if not {"earliest", "latest", "window"} & set(layout.columns):
        return Windows([0.0] * len(layout.body), [inf] * len(layout.body))
    fields, ends = _window_ends(layout)
    texts = [text for pair in ends for text in pair if text]
    days = _read_dates(amounts, texts)
    style = _number_style(amounts, texts, geographic)
    first_day = min(filter(None, days.values()), default=None)
    serials = [n for text in texts if style == "days" and (n := _number(text)) > _SERIAL_DATES[0]]
    if serials and max(serials) < _SERIAL_DATES[1]:
        first_day = _SPREADSHEET_EPOCH + dt.timedelta(int(min(serials)))
    windows = Windows([], [], first_day)
    for index, pair in enumerate(ends):
        date, minutes = "", [0.0, inf]
        for end, text in enumerate(pair):
            own_date, clock = split_date(text)
            date = own_date or date  # "2024-05-01 08:00-12:00" ends on the same day.
            try:
                if text:
                    minutes[end] = _minutes(clock, style, end, first_day)
                    minutes[end] += _day_offset(date, days, first_day)
            except InputError as error:
                layout.fault(index, fields[end], str(error))
                minutes[end] = nan
        if minutes[1] == 0 and ":" in pair[1] and (minutes[0] > 0 or not date):
            minutes[1] = MINUTES_PER_DAY
        if minutes[0] > minutes[1]:
            layout.fault(index, fields[1], reversed_window(*minutes))
        windows.earliest.append(minutes[0])
        windows.latest.append(minutes[1])
    return windows


def reversed_window(earliest: float, latest: float) -> str:
    return (
        f"The window closes at {clock_text(latest)}, before it opens at {clock_text(earliest)}. "
        f"For the next day, type {clock_text(latest + MINUTES_PER_DAY)}."
    )


def _window_ends(layout: Layout) -> tuple[tuple[str, str], list[tuple[str, str]]]:
    if "earliest" in layout.columns or "latest" in layout.columns:
        layout.columns.pop("window", None)
        starts, ends = (
            ["" if means_no_limit(text) else text for text in layout.texts(field)]
            for field in ("earliest", "latest")
        )
        return ("earliest", "latest"), list(zip(starts, ends, strict=True))

    def split(text: str) -> tuple[str, str]:
        return ("", "") if means_no_limit(text) else split_window(text)

    return ("window", "window"), parse_column(layout, "window", split, ("", ""))


def _number(text: str) -> float:
    return min(readings(text).values(), default=nan)


def _number_style(amounts: Amounts, texts: list[str], geographic: bool) -> str:
    """What plain numbers are: minutes as documented, unless the column shows otherwise."""
    layout = amounts.layout
    if amounts.choices.time_unit:
        return amounts.choices.time_unit
    if unit := amounts.unit("earliest") or amounts.unit("latest"):
        return {"h": "hours", "s": "seconds"}.get(unit.name, "minutes")
    numbers = {text: _number(text) for text in texts if readings(text)}
    if not any(numbers.values()):
        return "minutes"
    example, largest = max(numbers.items(), key=lambda item: item[1])
    style = _likely_style(layout, numbers, geographic)
    is_odd = largest <= 24 or largest > MINUTES_PER_DAY or _round_as_clock(numbers.values())
    if style != "minutes" or (geographic and is_odd):
        meaning = {"clock": "a time of day", "days": "a spreadsheet's time"}.get(style, style)
        layout.notices.append(
            f"{quoted(example)} in the time windows is read as {meaning}. If that is wrong, "
            "choose what plain numbers mean (--time-unit minutes|hours|days|clock)."
        )
    return style


def _likely_style(layout: Layout, numbers: dict[str, float], geographic: bool) -> str:
    values, largest = numbers.values(), max(numbers.values())
    if any(len(text) == 4 and text[0] == "0" and text.isdecimal() for text in numbers):
        return "clock"
    fit_days = all(n <= 1 or _SERIAL_DATES[0] < n < _SERIAL_DATES[1] for n in values)
    if geographic and fit_days and any(n % 1 for n in values):
        return "days"
    if "window" not in layout.columns and not (geographic and _is_foreign(layout)):
        return "minutes"
    if largest <= 24:  # 8.30 is a clock's half past eight, and so is 8.5 in hours.
        fit_clock = all(re.fullmatch(r"\d+(\.[0-5]\d)?", text) for text in numbers)
        return "clock" if fit_clock else "hours"
    fit_clock = largest <= 2400 and all(n % 100 < 60 for n in values)
    is_likelier = largest > MINUTES_PER_DAY or _round_as_clock(values)
    return "clock" if geographic and fit_clock and is_likelier else "minutes"


def _round_as_clock(numbers: Collection[float]) -> bool:
    """800 and 1130 are quarter hours as times of day, and are not as minutes."""
    return all(n % 100 in (0, 15, 30, 45) for n in numbers) and any(n % 15 for n in numbers)


def _is_foreign(layout: Layout) -> bool:
    """Under the documented headers, plain numbers keep their documented meaning."""
    fields = [field for field in ("earliest", "latest") if field in layout.columns]
    return any(layout.headers[layout.columns[field]].lower() != field for field in fields)


def _minutes(text: str, style: str, end: int, first_day: dt.date | None) -> float:
    if not text:  # A date alone is the whole day.
        return end * MINUTES_PER_DAY
    if style == "clock" or not readings(text):
        return parse_clock(text)
    number = parse_number(text, "point" if style == "minutes" or "." in text else "comma")
    if number < 0:
        raise InputError(f"{quoted(text)} is negative. Type a time such as 08:30.")
    if style == "days":
        if first_day and number > _SERIAL_DATES[0]:
            number -= (first_day - _SPREADSHEET_EPOCH).days
        return float(round(number * MINUTES_PER_DAY))  # Exports cut 0.333... short.
    return number / 60 if style == "seconds" else number * _MINUTES_IN[style]


def _day_offset(date: str, days: dict[str, dt.date | None], first_day: dt.date | None) -> float:
    if not date:
        return 0.0
    day = days[date]
    if day is None or first_day is None:
        raise InputError(f"{quoted(date)} is not a date. Type one such as 2025-03-22.")
    return (day - first_day).days * MINUTES_PER_DAY


def _read_dates(amounts: Amounts, texts: list[str]) -> dict[str, dt.date | None]:
    dates = sorted({split_date(text)[0] for text in texts} - {""})
    orders = [amounts.choices.date_order] if amounts.choices.date_order else ["dmy", "mdy"]
    options = [{date: parse_date(date, order) for date in dates} for order in orders]
    options.sort(key=lambda days: [*days.values()].count(None))
    first, last = options[0], options[-1]
    if first != last and len(dates) > 1 and None not in last.values():
        kind, example = amounts.layout.kind, next(d for d in dates if first[d] != last[d])
        raise Question(
            f"{amounts.layout.title}: {quoted(example)} could be {first[example]:%d %B} or "
            f"{last[example]:%d %B}. Choose the order of dates (--date-order dmy|mdy).",
            {
                "The day is first": (kind, {"date_order": "dmy"}),
                "The month is first": (kind, {"date_order": "mdy"}),
            },
        )
    return first
