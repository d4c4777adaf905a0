"""How a caller bounds, watches and stops a solver. Both methods share these."""

from __future__ import annotations

import os
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class StoppingRule:
    """The first limit reached ends the solve. With neither, the method picks its own."""

    seconds: float | None = None
    iterations: int | None = None
    requested: Callable[[], bool] = lambda: False  # Polled; true keeps the best plan so far.


@dataclass(frozen=True)
class Progress:
    stage: str  # A short phrase for the planner, such as "Searching".
    fraction: float = 0.0  # Of this stage, from 0 to 1.
    seconds: float = 0.0
    cost: float | None = None  # Of the best plan so far.
    unserved: int = 0


Report = Callable[[Progress], None]


def ignore_progress(progress: Progress) -> None:
    """The report for callers that do not watch."""


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
