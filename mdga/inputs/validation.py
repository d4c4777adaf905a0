"""Checks for a Dataset that was built in code or edited, and so has not passed the readers."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice
from math import inf, isfinite
from numbers import Real

import numpy as np

from mdga.inputs.faults import quoted
from mdga.inputs.fields.windows import reversed_window
from mdga.inputs.layout.vocabulary import LABELS
from mdga.inputs.limits import (
    MAX_MATRIX_PLACES,
    MAX_NUMBER,
    MAX_RECORDS,
    MAX_VEHICLE_COUNT,
    check_limit,
)
from mdga.model.errors import InputError
from mdga.model.tables import Customer, Dataset, Depot, Matrix, Vehicle
from mdga.model.wording import listed

_AMOUNTS = {
    "depots": ("capacity", "earliest", "latest"),
    "customers": ("demand", "service", "priority", "earliest", "latest"),
    "vehicles": ("count", "capacity", "max_duration", "max_distance", "fixed_cost"),
}
_LIMITS = ("capacity", "latest", "max_duration", "max_distance")
_SHOWN = 20


def validate(dataset: Dataset) -> None:
    """Raise InputError, listing what is wrong."""
    for kind, limit in MAX_RECORDS.items():
        check_limit("The data", len(getattr(dataset, kind)), limit, kind)
    if faults := list(islice(_faults(dataset), _SHOWN)):
        raise InputError("\n".join(faults))


def _faults(dataset: Dataset) -> Iterator[str]:
    depot_ids = {depot.id for depot in dataset.depots}
    for kind in MAX_RECORDS:
        records = getattr(dataset, kind)
        if not records and kind != "vehicles":
            yield f"There are no {kind}. Add at least one."
        for name, count in Counter(record.id for record in records).items():
            if not isinstance(name, str) or not name.strip():
                yield f"One of the {kind} has the id {name!r}. Give each a text as its id."
            elif count > 1:
                yield f"{count} {kind} have the duplicate id {quoted(name)}. Give each its own."
        for record in records:
            for fault in _record_faults(record, _AMOUNTS[kind], depot_ids, dataset.geographic):
                yield f"{kind[:-1].capitalize()} {quoted(str(record.id))}: {fault}"
    for kind in ("distances", "durations"):
        if (matrix := getattr(dataset, kind)) is not None:
            yield from _matrix_faults(kind, matrix, dataset)


def _is_number(value: object) -> bool:
    return type(value) is float or isinstance(value, Real)


def _record_faults(
    record: Depot | Customer | Vehicle, amounts: Sequence[str], depots: set[str], geographic: bool
) -> Iterator[str]:
    for field in amounts:
        value = getattr(record, field)
        unlimited = field in _LIMITS and value == inf
        if not unlimited and not (_is_number(value) and 0 <= value <= MAX_NUMBER):
            shown = f"{value:g}" if isinstance(value, float) else repr(value)
            yield f"The {LABELS[field].lower()} is {shown}. Give a number of 0 or more."
            return
    if not isinstance(record, Depot) and record.depot is not None and record.depot not in depots:
        yield f"There is no depot {quoted(str(record.depot))}. Use one of {listed(sorted(depots))}."
    if isinstance(record, Vehicle):
        if record.count % 1 or record.count > MAX_VEHICLE_COUNT:
            yield f"The count is {record.count}. Give a whole number up to {MAX_VEHICLE_COUNT:,}."
        return
    if not all(_is_number(v) and abs(v) <= MAX_NUMBER for v in (record.x, record.y)):
        yield f"The position is {record.x!r}, {record.y!r}. Give two numbers."
    elif geographic and (abs(record.x) > 180 or abs(record.y) > 90):
        yield f"Longitude {record.x:g} and latitude {record.y:g} are not on Earth. Correct them."
    if record.earliest > record.latest:
        yield reversed_window(record.earliest, record.latest)
    size = record.coverage if isinstance(record, Depot) else None
    if size is not None and not (_is_number(size) and isfinite(size) and size > 0):
        yield f"The region size is {size!r}. Give a number above 0, or none."


def _matrix_faults(kind: str, matrix: Matrix, dataset: Dataset) -> Iterator[str]:
    count = len(matrix.ids)
    check_limit(f"The table of {kind}", count, MAX_MATRIX_PLACES, "places")
    if np.shape(matrix.values) != (count, count) or len(set(matrix.ids)) < count:
        yield f"The table of {kind} needs one row and one column for each of its ids."
    elif not (np.asarray(matrix.values) >= 0).all():
        yield f"The table of {kind} has a negative or missing value. Use inf for no route."
    ids = Counter(place.id for places in (dataset.depots, dataset.customers) for place in places)
    if shared := [quoted(d.id) for d in dataset.depots if ids[d.id] > 1]:
        yield (
            f"{listed(shared)} names both a depot and a customer, so the table of {kind} cannot "
            "tell them apart. Give them different ids."
        )
    known = set(matrix.ids)
    if missing := [quoted(str(name)) for name in ids if name not in known]:
        yield f"The table of {kind} lacks {listed(missing)}. Add a row and a column for each."
