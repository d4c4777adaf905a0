"""When an amount counts as over its limit."""

from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

# Forgives rounding, so that 0.1 + 0.2 fits 0.3, and nothing that a planner could mean.
ABSOLUTE_TOLERANCE = 1e-8
RELATIVE_TOLERANCE = 1e-12

Limit = TypeVar("Limit", float, NDArray[np.float64])


def tolerance(limit: Limit) -> Limit:
    return ABSOLUTE_TOLERANCE + RELATIVE_TOLERANCE * abs(limit)


def exceeds(amount: float, limit: float) -> bool:
    return amount > limit + tolerance(limit)


def over(amounts: ArrayLike, limits: ArrayLike) -> NDArray[np.bool_]:
    """`exceeds`, for arrays."""
    limit = np.asarray(limits, dtype=np.float64)
    return np.greater(amounts, limit + tolerance(limit))
