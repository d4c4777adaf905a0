"""Matrices that are readable but probably in another unit, or the other way round."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from mdga.inputs.cells.text import keys, words
from mdga.inputs.faults import quoted
from mdga.inputs.layout.headers import header_unit
from mdga.model.tables import Customer, Dataset, Depot, Matrix
from mdga.model.travel import Floats, straight_distances

_SAMPLED_PLACES = 60
_NEAR_KM = 0.5  # Closer places may share a kerb, or be joined by a long way round.
# For each km of straight line: the least and the most that is believable, and the likely cause.
_BELIEVABLE = {
    "distances": ("km", (0.95, "miles"), (30.0, "metres")),
    "durations": ("minutes", (0.2, "hours"), (25.0, "seconds")),
}
_ORIGIN = keys("from origin von de desde origen origem dari")
_DESTINATION = keys("to destination nach vers hasta destino para ke")


def corner_doubts(kind: str, corner: str) -> Iterator[str]:
    unit = header_unit(corner)
    if unit and unit.measures == ("time" if kind == "distances" else "length"):
        yield (
            f"Its corner cell says {quoted(corner)}, but it is read as the {kind}. "
            "Check that this is the right table."
        )
    parts = words(corner)
    if len(parts) == 2 and parts[0] in _DESTINATION and parts[1] in _ORIGIN:
        yield (
            f"Its corner cell says {quoted(corner)}, but each row is read as an origin. "
            "If the rows are destinations, transpose the table."
        )


def matrix_doubts(kind: str, matrix: Matrix, dataset: Dataset) -> Iterator[str]:
    """For a dataset that has passed `validate`."""
    values, straight = _sample(matrix, dataset)
    apart = (straight > (_NEAR_KM if dataset.geographic else 0)) & np.isfinite(values)
    if not apart.any():
        return
    if np.mean(values[apart] == 0) > 0.25:
        yield (
            "Many pairs of places that lie apart have 0, which is taken as it stands. Fill in "
            "both halves of the table, and type x where there is no route."
        )
    elif dataset.geographic:
        unit, (least, larger), (most, smaller) = _BELIEVABLE[kind]
        ratio = float(np.median(values[apart] / straight[apart]))
        if not least <= ratio <= most:
            likely = larger if ratio < least else smaller
            yield (
                f"The table gives about {ratio:,.4g} {unit} for each km of straight line. If it "
                f"is in {likely}, type “{likely}” in its corner cell."
            )


def _sample(matrix: Matrix, dataset: Dataset) -> tuple[Floats, Floats]:
    """The values between some of the places, and the straight lines between them."""
    position = {name: index for index, name in enumerate(matrix.ids)}
    places: list[Depot | Customer] = [*dataset.depots, *dataset.customers]
    places = places[:: -(-len(places) // _SAMPLED_PLACES)]
    order = [position[place.id] for place in places]
    points = np.array([(place.x, place.y) for place in places])
    straight = straight_distances(points[:, None], points[None], dataset.geographic)
    return matrix.values[np.ix_(order, order)], straight
