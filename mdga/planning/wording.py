"""Amounts and lists, as a planner reads them."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from mdga.inputs.faults import counted as counted
from mdga.model.tables import Customer, Depot

_MOST_NAMED = 6


def ids_where(places: Sequence[Depot | Customer], chosen: NDArray[np.bool_]) -> tuple[str, ...]:
    return tuple(places[index].id for index in np.flatnonzero(chosen).tolist())


def listed(names: Sequence[str]) -> str:
    """Such as "A, B and C", or "A, B, C, D, E and 12 more"."""
    if len(names) > _MOST_NAMED:
        names = [*names[: _MOST_NAMED - 1], f"{len(names) - _MOST_NAMED + 1:,} more"]
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def amount(value: float, unit: str = "") -> str:
    return f"{round(value, 8):,.10g} {unit}".rstrip()
