"""How two sets of data or settings differ, as short phrases for the planner."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from mdga.coverage.sizes import size_text
from mdga.model.rates import Rates
from mdga.model.settings import CoverageRule, Settings
from mdga.model.tables import Customer, Dataset, Depot, Matrix, Vehicle
from mdga.model.wording import amount, counted, listed

Row = Depot | Customer | Vehicle
METHOD_NAMES = {"search": "the default search", "dual-ga": "the dual genetic algorithm"}
MOST_NAMED = 3


def data_changes(old: Dataset, new: Dataset) -> Iterator[str]:
    if old is new:
        return
    yield from _table_changes("depot", old.depots, new.depots)
    yield from _table_changes("customer", old.customers, new.customers)
    yield from _table_changes("vehicle type", old.vehicles, new.vehicles)
    if (old.geographic, old.load_unit) != (new.geographic, new.load_unit):
        yield "other units"
    if not _same_matrix(old.distances, new.distances):
        yield "another distance table"
    if not _same_matrix(old.durations, new.durations):
        yield "another duration table"


def rule_changes(old: Settings, new: Settings, geographic: bool) -> Iterator[str]:
    """The settings that decide what a plan costs and what it may do."""
    if old.coverage != new.coverage:
        yield _coverage_text(new.coverage, geographic)
    if old.rates != new.rates:
        yield _rates_text(new.rates)
    if old.speed_per_hour != new.speed_per_hour:
        speed = new.speed_per_hour
        yield f"a speed of {amount(speed, 'km/h' * geographic)}" if speed else "the default speed"
    if old.detour != new.detour:
        yield f"a detour factor of {new.detour:g}"


def solver_changes(old: Settings, new: Settings) -> Iterator[str]:
    if old.method != new.method:
        yield METHOD_NAMES[new.method]
    if (old.seconds, old.iterations) != (new.seconds, new.iterations):
        yield "another time to search"
    if old.seed != new.seed:
        yield f"seed {new.seed}"


def _table_changes(noun: str, old: Sequence[Row], new: Sequence[Row]) -> Iterator[str]:
    if old == new:
        return
    before, after = {row.id: row for row in old}, {row.id: row for row in new}
    groups = {
        "added": [key for key in after if key not in before],
        "removed": [key for key in before if key not in after],
        "changed": [key for key, row in after.items() if before.get(key, row) != row],
    }
    for verb, ids in groups.items():
        if len(ids) > MOST_NAMED:
            yield f"{counted(len(ids), noun)} {verb}"
        elif ids:
            yield f"{noun}{'s' if len(ids) > 1 else ''} {listed(ids)} {verb}"


def _same_matrix(old: Matrix | None, new: Matrix | None) -> bool:
    if old is new or old is None or new is None:
        return old is new
    return old.ids == new.ids and np.array_equal(old.values, new.values)


def _coverage_text(rule: CoverageRule, geographic: bool) -> str:
    if rule.shape in ("none", "polygons"):
        return "no regions" if rule.shape == "none" else "uploaded regions"
    if rule.size is None:
        return f"{rule.shape}s of automatic size"
    return f"{rule.shape}s of {size_text(rule.shape, rule.size, geographic)}"


def _rates_text(rates: Rates) -> str:
    return (
        f"rates of {rates.distance:g} for distance, {rates.load:g} for load "
        f"and {rates.empty_return:g} for the return"
    )
