"""Coordinates: decimal degrees, degrees with minutes and seconds, pairs and WKT points."""

from __future__ import annotations

import re
from typing import NamedTuple

from mdga.inputs.cells.numbers import readings
from mdga.inputs.cells.text import plain
from mdga.inputs.faults import quoted
from mdga.model.errors import InputError

_PART = r"(\d+(?:[.,]\d+)?)"
_ANGLE = re.compile(
    rf"([NSEWOL]?) ?([-+]?){_PART} ?(?:[°D:度 ] ?(?:{_PART} ?(?:['′’:分 ] ?"
    rf"(?:{_PART} ?(?:\"|''|′′|”|’’|秒)?)?)?)?)? ?([NSEWOL]?)"
)
_WKT_POINT = re.compile(
    r"(?:SRID=(\d+);)?(?:MULTI)?POINT ?Z?M? ?\(\(? ?(\S+) +([^\s)]+)[^,()]*\)?\)", re.IGNORECASE
)
_PAIR_SEPARATORS = (r"[;|/]", r", ", r",", r"(?<=[NSEW]) ", r" (?=[NSEW])", r" ")


class Angle(NamedTuple):
    degrees: float
    axis: str  # "lat" or "lon" when a compass letter tells, else "".


class Pair(NamedTuple):
    first: str
    second: str
    wkt: bool = False  # Then the order is x, y.
    crs: str | None = None


def parse_angle(text: str) -> Angle:
    values = readings(text)
    if values:  # Degrees have no thousands, so the smaller reading is the one.
        return Angle(min(values.values(), key=abs), "")
    match = _ANGLE.fullmatch(" ".join(plain(text[:60].replace("º", "°")).upper().split()))
    if not match or (match[1] and match[6]):
        raise InputError(f"{quoted(text)} is not a coordinate. Type degrees, such as 52.3702.")
    degrees, minutes, seconds = (float((p or "0").replace(",", ".")) for p in match.group(3, 4, 5))
    letter = match[1] or match[6]
    if minutes >= 60 or seconds > 60:
        raise InputError(f"{quoted(text)} has more than 60 minutes or seconds. Correct it.")
    if letter == "O":
        raise InputError(f"In {quoted(text)}, O could be Ost or Oeste. Type E or W.")
    sign = -1 if match[2] == "-" or letter in ("S", "W") else 1
    axis = "" if not letter else "lat" if letter in "NS" else "lon"
    return Angle(sign * (degrees + minutes / 60 + seconds / 3600), axis)


def split_pair(text: str) -> Pair:
    """The two coordinates in one cell, still as text."""
    if point := _WKT_POINT.fullmatch(text):
        return Pair(point[2], point[3], True, point[1] and f"EPSG:{point[1]}")
    bare = " ".join(plain(text[:120].replace("º", "°")).strip("()[] ").split())
    if decimal_commas := re.fullmatch(r"(-?\d+,\d+),(-?\d+,\d+)", bare):
        return Pair(decimal_commas[1], decimal_commas[2])
    for separator in _PAIR_SEPARATORS:
        halves = [half.strip() for half in re.split(separator, bare)]
        if len(halves) == 2 and all(map(_is_angle, halves)):
            return Pair(halves[0], halves[1])
    raise InputError(f"{quoted(text)} is not a point. Give two coordinates, as in 52.37, 4.89.")


def looks_like_pair(text: str) -> bool:
    try:
        pair = split_pair(text)
    except InputError:
        return False
    return pair.wkt or not any(half.lstrip("-").isdecimal() for half in (pair.first, pair.second))


def _is_angle(text: str) -> bool:
    try:
        parse_angle(text)
    except InputError:
        return False
    return True
