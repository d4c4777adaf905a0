"""Figures and names as a planner reads them, on maps and in tables alike."""

from __future__ import annotations

from dataclasses import dataclass
from math import floor, isfinite, log10

from mdga.model.clock import clock_text
from mdga.model.rates import DISTANCE_ONLY, LOAD_TIMES_DISTANCE, Rates
from mdga.model.tables import Customer, Dataset, Depot


@dataclass(frozen=True)
class Units:
    distance: str
    load: str
    cost: str


def units_of(dataset: Dataset, rates: Rates = LOAD_TIMES_DISTANCE) -> Units:
    """The units of a plan's figures. Custom rates and fixed costs are in the planner's own."""
    distance = "km" if dataset.geographic else "map units"
    has_fixed_costs = any(vehicle.fixed_cost for vehicle in dataset.vehicles)
    if rates == LOAD_TIMES_DISTANCE and not has_fixed_costs:
        cost = f"{dataset.load_unit or 'load'}·{'km' if dataset.geographic else 'distance'}"
    elif rates == DISTANCE_ONLY and not has_fixed_costs:
        cost = distance
    else:
        cost = "cost units"
    return Units(distance, dataset.load_unit or "units", cost)


def number_text(value: float) -> str:
    """1234.5 is "1,234.5". Two decimals at most, but small values keep three digits."""
    if not isfinite(value):
        return "no limit"
    if abs(value) < 1e-9:
        return "0"
    return f"{value:,.{decimals_for(value)}f}".rstrip("0").rstrip(".")


def decimals_for(value: float) -> int:
    return max(2, 2 - floor(log10(abs(value))))


def amount_text(value: float, unit: str) -> str:
    return f"{number_text(value)} {unit}".rstrip() if isfinite(value) else number_text(value)


def place_text(place: Depot | Customer) -> str:
    """The name with the id, or the id alone."""
    return f"{place.name} ({place.id})" if place.name not in ("", place.id) else place.id


def window_text(place: Depot | Customer) -> str:
    """The time window, or nothing when any time will do."""
    opens, closes = clock_text(place.earliest), clock_text(place.latest)
    if place.earliest > 0:
        return f"{opens}–{closes}" if closes else f"from {opens}"
    return f"by {closes}" if closes else ""
