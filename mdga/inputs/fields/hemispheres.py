"""Coordinates whose sign is in their header, or in the next column."""

from __future__ import annotations

from contextlib import suppress

from mdga.inputs.cells.positions import parse_angle
from mdga.inputs.cells.text import keys, words
from mdga.inputs.layout.layout import Layout
from mdga.model.errors import InputError

_SIDES = {
    "lat": {
        "N": keys("n north nord norte kuzey utara lu 北纬"),
        "S": keys("s south süd sud sur sul güney selatan ls 南纬"),
    },
    "lon": {
        "E": keys("e east ost est este leste doğu timur bt 东经"),
        "W": keys("w west ouest oeste batı barat 西经"),
    },
}
_DEGREES = keys("deg degrees decimal dd grados graus grad")
_LETTERS = {"lat": set("NS"), "lon": set("EWO")}
_SIDE_HEADERS = keys("ns ew eo n s e w hemisphere hemisferio hem dir direction ref")


def settle_hemispheres(layout: Layout) -> None:
    """70.6 under "Longitude (W)", or beside a W, is read as if its cell held "70.6 W"."""
    for field, sides in _SIDES.items():
        column = layout.columns.get(field)
        if column is None:
            continue
        named = _side_named(layout.headers[column], sides)
        if (beside := _side_column(layout, column, _LETTERS[field])) is not None:
            _add_letters(layout, column, layout.cells(beside))
            layout.notices.append(
                f"{layout.label(beside)} gives the hemisphere of {layout.label(column)}."
            )
        elif named in ("S", "W"):
            _add_letters(layout, column, [named] * len(layout.body))
            side = "south" if field == "lat" else "west"
            layout.notices.append(f"{layout.label(column)} is read as degrees {side}.")


def _side_named(header: str, sides: dict[str, frozenset[str]]) -> str:
    """Neither "Lat (N/S)" nor "Latitude sur site" names one."""
    parts = words(header)
    last = [word for word in parts if word not in _DEGREES][-1:]
    named = [letter for letter, names in sides.items() if names.intersection(parts)]
    return named[0] if len(named) == 1 and sides[named[0]].intersection(last) else ""


def _side_column(layout: Layout, column: int, letters: set[str]) -> int | None:
    for beside in (column + 1, column - 1):
        if 0 <= beside < len(layout.headers):
            found = {cell.upper() for cell in set(layout.cells(beside))} - {""}
            header = words(layout.headers[beside])
            if found and found <= letters and (not header or _SIDE_HEADERS.intersection(header)):
                return beside
    return None


def _add_letters(layout: Layout, column: int, letters: list[str]) -> None:
    for cells, letter in zip(layout.body, letters, strict=True):
        with suppress(InputError):  # A bad cell is reported later, as it was typed.
            if letter and not parse_angle(cells[column]).axis:
                cells[column] = f"{cells[column]} {letter}"
