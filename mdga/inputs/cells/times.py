"""Times of day, dates, windows and durations."""

from __future__ import annotations

import datetime as dt
import re

from mdga.inputs.cells.numbers import parse_number, readings
from mdga.inputs.cells.text import plain
from mdga.inputs.cells.units import TIME, convert, split_unit
from mdga.inputs.faults import quoted
from mdga.model.clock import MINUTES_PER_DAY
from mdga.model.errors import InputError

_CLOCK = re.compile(
    r"(?P<hour>\d{1,3})(?:[:h.点时](?P<minute>[0-5]\d)?(?::(?P<second>[0-5]\d(?:\.\d+)?))?)?"
    r" ?(?:(?P<half>[ap])\.? ?m\.?|h|hs|hrs|uhr|分|wib)?"
    r"(?: ?\+(?P<days>\d{1,3}) ?d|z|(?<=:\d\d:\d\d)[+-]\d\d:\d\d)?",
    re.IGNORECASE,
)
_DATE = re.compile(
    r"(\d{4}(?=[-/.年]\d\d?[-/.月])|\d\d?)([-/.年])(\d\d?)(?:\2|月)(\d{4}|\d\d?)(?:[T日, ]+|$)"
)
_MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec"
_MONTH = rf"(?:{_MONTHS.replace(' ', '|')})[a-z]*"
_NAMED_MONTH = re.compile(rf"^(\d\d?[- ]{_MONTH}|{_MONTH} \d\d?),?[- ](\d{{4}}|\d\d)\b", re.I)
_RANGE = re.compile(r"[-~/至到]|\b(?:to|bis|a|à|às|até|hasta|sampai)\b(?!\.)", re.IGNORECASE)


def parse_clock(text: str) -> float:
    """Minutes after midnight of "8:30", "8h30", "8.30", "0830", "8:30 pm" or "8:30 +1d"."""
    typed = re.sub(r"^(\d\d?)(\d\d)$", r"\1:\2", plain(text))
    match = _CLOCK.fullmatch(typed)
    if not match or (match["half"] and int(match["hour"]) > 12):
        raise InputError(f"{quoted(text)} is not a time. Type one such as 08:30.")
    hour = int(match["hour"])
    if match["half"]:
        hour = hour % 12 + 12 * (match["half"].lower() == "p")
    minutes = 60 * hour + int(match["minute"] or 0) + float(match["second"] or 0) / 60
    return minutes + MINUTES_PER_DAY * int(match["days"] or 0)


def parse_time(text: str) -> float:
    """A time of day. A plain number is minutes after midnight."""
    return parse_number(text) if readings(text) else parse_clock(text)


def parse_duration(text: str, decimal: str | None = "point", unit_size: float = 1.0) -> float:
    """Minutes of "90", "1:30", "1h30" or "1.5 h". A plain number counts `unit_size` minutes."""
    number, unit = split_unit(text, TIME)
    if readings(number):
        value = parse_number(number, decimal)
        return convert(value, unit) if unit else value * unit_size
    match = re.fullmatch(r"(\d{1,4}) ?[:h] ?([0-5]?\d)(?::([0-5]\d)| ?m(?:in)?)?", plain(text))
    if not match:
        raise InputError(f"{quoted(text)} is not a duration. Type minutes, such as 90, or 1:30.")
    return 60 * int(match[1]) + int(match[2]) + int(match[3] or 0) / 60


def minutes_and_seconds(text: str) -> str:
    """ "5:30" as the duration "0:05:30". Other text is left as it is."""
    match = re.fullmatch(r"(\d{1,4}):([0-5]\d)", text)
    return f"{int(match[1]) // 60}:{int(match[1]) % 60:02}:{match[2]}" if match else text


def split_date(text: str) -> tuple[str, str]:
    """The date that opens the text, if any, and the rest."""
    text = _NAMED_MONTH.sub(_iso_date, plain(text))
    match = _DATE.match(text)
    return (match[0].rstrip("T, "), text[match.end() :]) if match else ("", text)


def _iso_date(match: re.Match[str]) -> str:
    day, month = sorted(re.split("[- ]", match[1].lower()))  # Digits sort before letters.
    return f"{int(match[2]) % 100 + 2000}-{_MONTHS.split().index(month[:3]) + 1}-{day}"


def parse_date(text: str, order: str) -> dt.date | None:
    """None if there is no such day. `order` is "dmy" or "mdy"; a leading year overrides it."""
    parts = re.findall(r"\d+", text)
    named = dict(zip("ymd" if len(parts[0]) == 4 else order, map(int, parts), strict=True))
    try:
        return dt.date(named["y"] + 2000 * (named["y"] < 100), named["m"], named["d"])
    except ValueError:
        return None


def split_window(text: str) -> tuple[str, str]:
    """The two ends of "8:00-18:00". Either may be empty."""
    typed = plain(text[:100])
    for match in _RANGE.finditer(typed):
        ends = typed[: match.start()].strip(), typed[match.end() :].strip()
        if any(ends) and all(not end or _is_moment(end) for end in ends):
            return _with_afternoon(*ends)
    raise InputError(f"{quoted(text)} is not one time window. Type one such as 08:00-18:00.")


def _with_afternoon(start: str, end: str) -> tuple[str, str]:
    """In "1-5pm" the pm holds for both ends, and in "9-5pm" only for the second."""
    first, last = _CLOCK.fullmatch(start), _CLOCK.fullmatch(end)
    if not (first and last and last["half"] and re.fullmatch(r"(1[0-2]|[1-9])([:.]\d\d)?", start)):
        return start, end
    afternoon = f"{start} pm"
    return (afternoon if parse_clock(afternoon) <= parse_clock(end) else f"{start} am"), end


def looks_like_time(text: str) -> bool:
    date, rest = split_date(text[:100])
    return bool(date) or any(_is_moment(part.strip()) for part in _RANGE.split(rest))


def _is_moment(text: str) -> bool:
    rest = split_date(text)[1]
    return bool(_CLOCK.fullmatch(rest) or re.fullmatch(r"\d+([.,]\d+)?", rest))
