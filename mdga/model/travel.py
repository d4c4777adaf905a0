"""How far apart places are, and how long the drive takes."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
EARTH_RADIUS_KM = 6371.0088


@dataclass(frozen=True, eq=False)
class Travel:
    """Matrices are indexed by place: depots first, then customers. `inf` means no way through.

    Without `distances`, a leg is the straight line times `detour`. Without `durations`, it is
    driven at `speed_per_hour`.
    """

    distances: Floats | None = None
    durations: Floats | None = None
    speed_per_hour: float = 60.0
    detour: float = 1.0
    source: str = "straight lines"


def straight_distances(origins: Floats, destinations: Floats, geographic: bool) -> Floats:
    """Distances between (..., 2) arrays of points, which broadcast; great circles on Earth."""
    if not geographic:
        step = destinations - origins
        return np.hypot(step[..., 0], step[..., 1])
    start, end = np.radians(origins), np.radians(destinations)
    half_step = np.sin((end - start) / 2) ** 2
    haversine = half_step[..., 1] + np.cos(start[..., 1]) * np.cos(end[..., 1]) * half_step[..., 0]
    return 2 * EARTH_RADIUS_KM * np.arcsin(np.sqrt(np.minimum(haversine, 1.0)))
