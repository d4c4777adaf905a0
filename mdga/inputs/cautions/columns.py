"""Columns that may have been taken for the wrong thing, or wrongly left unused."""

from __future__ import annotations

import re
from collections.abc import Iterator

from mdga.inputs.cells.text import has_digit, key, keys, words
from mdga.inputs.cells.times import split_date
from mdga.inputs.faults import quoted
from mdga.inputs.fields.names import extra_columns
from mdga.inputs.layout.headers import Meaning, header_unit, meaning_of
from mdga.inputs.layout.layout import Layout
from mdga.model.wording import counted, listed

_OTHERS = {"depots": ("customers", "demand"), "customers": ("depots", "capacity")}
_RADIUS_WORDS = keys("radius reichweite")
_DATE_WORDS = keys("date day datum lieferdatum liefertag fecha data tarih tarihi tanggal 日期")
_CLOCK = re.compile(r"\d\d?(?:[:h]\d\d| ?[ap]m)\b", re.IGNORECASE)
_SAMPLE = 200


def column_cautions(layout: Layout) -> Iterator[str]:
    extras = extra_columns(layout)
    if layout.kind == "vehicles" and extras:
        yield f"Not used, so no plan keeps to it: {listed(map(quoted, extras), 20)}."
    if layout.kind in _OTHERS:
        yield from _other_table(layout, extras)
        yield from _unused_times(layout, extras)
    if layout.kind == "customers":
        yield from _pins(layout)
        yield from _several_days(layout, extras)
    column = layout.columns.get("coverage")
    if column is not None and _RADIUS_WORDS.intersection(words(layout.headers[column])):
        yield (
            f"{layout.label(column)} is each depot's region size. That is a square's side, "
            "unless you choose circles (--coverage circle:auto)."
        )


def _other_table(layout: Layout, extras: dict[str, int]) -> Iterator[str]:
    other, its_field = _OTHERS[layout.kind]
    if layout.columns.keys().isdisjoint({"demand", "capacity", "type"}):
        for name in extras:
            if meaning_of(name, other) == Meaning(its_field, 0):
                yield f"It has {quoted(name)}, as {other} do. Check that the files are not swapped."


def _unused_times(layout: Layout, extras: dict[str, int]) -> Iterator[str]:
    """No list of headers is complete, and a plan that ignores its windows looks like any other."""
    clocks, durations = [], []
    for name, column in extras.items():
        cells = [cell for cell in layout.cells(column) if cell][:_SAMPLE]
        unit = header_unit(name)
        if 2 * sum(bool(_CLOCK.match(split_date(cell[:40])[1])) for cell in cells) > len(cells):
            clocks.append(quoted(name))
        elif unit and unit.measures == "time" and len(words(name)) > 1 and has_digit(cells[0]):
            durations.append(quoted(name))
    if clocks:
        yield (
            f"No plan keeps to the times in {listed(clocks)}. If they are a time window, choose "
            f"its columns (--column {layout.kind}.earliest=NAME "
            f"--column {layout.kind}.latest=NAME)."
        )
    if durations and layout.kind == "customers" and "service" not in layout.columns:
        yield (
            f"Stops take no time. If {' or '.join(durations[:4])} is the service time, choose it "
            "(--column customers.service=NAME)."
        )


def _pins(layout: Layout) -> Iterator[str]:
    """A column "Warehouse" may only say who delivered last time."""
    pinned = sum(map(bool, layout.texts("depot")))
    if pinned and key(layout.headers[layout.columns["depot"]]) != "depot":
        yield (
            f"{layout.label(layout.columns['depot'])} pins {counted(pinned, 'customer')} to a "
            "depot. To let the plan choose, use no depot column (--column customers.depot=)."
        )


def _several_days(layout: Layout, extras: dict[str, int]) -> Iterator[str]:
    for name, column in extras.items():
        if _DATE_WORDS.intersection(words(name)):
            days = {split_date(cell[:40])[0] for cell in set(layout.cells(column))} - {""}
            if len(days) > 1:
                yield (
                    f"{quoted(name)} holds {len(days):,} different days, but is not used: all rows "
                    "are planned together. To plan one day, give only its rows."
                )
                return
