"""The prices of driving."""

from __future__ import annotations

from dataclasses import dataclass
from math import isfinite

from mdga.model.errors import InputError


@dataclass(frozen=True)
class Rates:
    """A leg to a customer costs length × (distance + load × load on board).

    The leg back to the depot costs length × empty_return.
    """

    distance: float = 0.0
    load: float = 1.0
    empty_return: float = 1.0

    def __post_init__(self) -> None:
        named = {"distance": self.distance, "load": self.load, "return": self.empty_return}
        for name, rate in named.items():
            if not isfinite(rate) or rate < 0:
                raise InputError(f"The {name} rate is {rate:g}. Give a number of 0 or more.")


LOAD_TIMES_DISTANCE = Rates(0.0, 1.0, 1.0)
DISTANCE_ONLY = Rates(1.0, 0.0, 1.0)
