"""Changing, adding and removing single depots, customers and vehicles, from typed cells."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from itertools import count
from math import inf
from typing import Any

from mdga.inputs.cells.numbers import parse_number
from mdga.inputs.cells.positions import parse_angle
from mdga.inputs.cells.text import clean
from mdga.inputs.cells.times import parse_clock, parse_duration, parse_time
from mdga.inputs.faults import quoted
from mdga.inputs.fields.amounts import means_no_limit
from mdga.inputs.records import parse_count
from mdga.inputs.sheet import Exact, cell_text
from mdga.inputs.validation import validate
from mdga.model.clock import MINUTES_PER_DAY, clock_text
from mdga.model.errors import InputError
from mdga.model.tables import Customer, Dataset, Depot, Vehicle

Cells = Mapping[str, object]
FIELDS = {
    "customers": "id name x y demand service earliest latest priority depot",
    "depots": "id name x y capacity earliest latest coverage",
    "vehicles": "id depot count capacity max_duration max_distance fixed_cost",
}
_RECORDS: dict[str, Any] = {
    "customers": Customer("", 0, 0),
    "depots": Depot("", 0, 0),
    "vehicles": Vehicle(""),
}
_REQUIRED = {"x": "position", "y": "position", "demand": "demand"}
_PARSERS: dict[str, Callable[[str], float]] = {
    "count": parse_count,
    "service": parse_duration,
    "max_duration": parse_duration,
}


def shown_cells(records: Sequence[Any], field: str) -> list[Any]:
    """A field's values for an editable table. No limit is None, or empty for a time."""
    values = [getattr(record, field) for record in records]
    if field in ("earliest", "latest"):
        return [clock_text(value) if value or field == "latest" else "" for value in values]
    return [None if value == inf else value for value in values]


def with_changes(
    dataset: Dataset,
    kind: str,
    edited: Mapping[int, Cells] | None = None,
    added: Sequence[Cells] = (),
    deleted: Collection[int] = (),
) -> Dataset:
    """`edited` and `deleted` go by index. What names a renamed depot follows it."""
    before = getattr(dataset, kind)
    records = list(before)
    for index, cells in (edited or {}).items():
        if index not in deleted:
            records[index] = _changed(records[index], cells, kind, dataset.geographic)
    if kind == "depots":
        renamed = {old.id: new.id for old, new in zip(before, records, strict=True)}
        dataset = _following(dataset, renamed)
    records = [record for index, record in enumerate(records) if index not in deleted]
    for cells in added:
        taken = {record.id for record in (*before, *records)}
        names = (f"{kind[0].upper()}{number}" for number in count(len(records) + 1))
        whole = {field: cells.get(field) for field in FIELDS[kind].split()}
        whole["id"] = whole["id"] or next(name for name in names if name not in taken)
        records.append(_changed(_RECORDS[kind], whole, kind, dataset.geographic))
    changes: dict[str, Any] = {kind: tuple(records)}
    changed = replace(dataset, **changes)
    validate(changed)
    return changed


def _following(dataset: Dataset, renamed: Mapping[str, str]) -> Dataset:
    if all(old == new for old, new in renamed.items()):
        return dataset

    def follow(records: Sequence[Any]) -> tuple[Any, ...]:
        return tuple(replace(r, depot=renamed[r.depot]) if r.depot else r for r in records)

    return replace(dataset, customers=follow(dataset.customers), vehicles=follow(dataset.vehicles))


def _changed(record: Any, cells: Cells, kind: str, geographic: bool) -> Any:
    values = {}
    for field, cell in cells.items():
        text = cell_text(cell)
        try:
            typed = text if isinstance(text, Exact) else clean(text)
            values[field] = _value(field, typed, getattr(_RECORDS[kind], field), geographic)
        except InputError as error:
            who = f"{kind[:-1].capitalize()} {quoted(record.id)}" if record.id else "The new row"
            raise InputError(f"{who}: {error}") from None
    return replace(record, **values)


def _value(field: str, text: str, default: object, geographic: bool) -> object:
    if not text and field in _REQUIRED:
        raise InputError(f"The {_REQUIRED[field]} is missing. Type it in.")
    if not text or (default == inf and means_no_limit(text)):
        return default
    if field in ("id", "name", "depot"):
        return str(text)
    if field in ("x", "y") and geographic:
        return parse_angle(text).degrees
    if field in ("earliest", "latest"):
        return _time(text, geographic, closing=field == "latest")
    if field in _PARSERS:
        return _PARSERS[field](text)
    return parse_number(text, None if "," in text else "point")


def _time(text: str, geographic: bool, closing: bool) -> float:
    """On Earth, a 9 typed beside times of day is 09:00. On a plane it stays a number of minutes."""
    minutes = parse_clock(text) if geographic else parse_time(text)
    return MINUTES_PER_DAY if closing and not minutes and ":" in text else minutes
