"""Choose between uploaded matrices and straight lines, and say which is used."""

from __future__ import annotations

import numpy as np

from mdga.distances.matrices import align
from mdga.model.settings import Settings
from mdga.model.tables import Dataset
from mdga.model.travel import Travel

GROUND_SPEED_KM_PER_HOUR = 50.0
PLANAR_SPEED_PER_HOUR = 60.0


def travel_for(dataset: Dataset, settings: Settings) -> Travel:
    usual_speed = GROUND_SPEED_KM_PER_HOUR if dataset.geographic else PLANAR_SPEED_PER_HOUR
    distances = durations = None
    source = "straight lines" + (f" × {settings.detour:g}" if settings.detour != 1 else "")
    if dataset.distances is not None:
        distances, source = align(dataset.distances, dataset, "distances"), "uploaded distances"
    if dataset.durations is not None:
        durations = align(dataset.durations, dataset, "durations")
        source += ", with uploaded driving times"
    if distances is not None and durations is not None:
        closed = np.isinf(distances) | np.isinf(durations)
        distances[closed] = durations[closed] = np.inf
    detour = settings.detour if distances is None else 1.0
    return Travel(distances, durations, settings.speed_per_hour or usual_speed, detour, source)
