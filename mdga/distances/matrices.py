"""Put an uploaded matrix in the order of the places."""

from __future__ import annotations

import numpy as np

from mdga.model.errors import InputError
from mdga.model.tables import Customer, Dataset, Depot, Matrix
from mdga.model.travel import Floats


def align(matrix: Matrix, dataset: Dataset, name: str) -> Floats:
    """Rows and columns for the depots and then the customers. Other ids are left out."""
    places: list[Depot | Customer] = [*dataset.depots, *dataset.customers]
    _require_one_place_for_each_id(dataset, name)
    position = {place_id: index for index, place_id in enumerate(matrix.ids)}
    if missing := [place.id for place in places if place.id not in position]:
        raise InputError(
            f"The {name} table has no row and column for {len(missing):,} of the places, "
            f"such as {', '.join(missing[:5])}. Add them under the same ids as in the depots "
            "and customers, or plan without this table."
        )
    order = [position[place.id] for place in places]
    values = np.asarray(matrix.values, dtype=np.float64)[np.ix_(order, order)]
    np.fill_diagonal(values, 0)
    return values


def _require_one_place_for_each_id(dataset: Dataset, name: str) -> None:
    depots = {depot.id: (depot.x, depot.y) for depot in dataset.depots}
    for customer in dataset.customers:
        if customer.id in depots and depots[customer.id] != (customer.x, customer.y):
            raise InputError(
                f"{customer.id} is the id of both a depot and a customer, so the {name} table "
                "cannot tell them apart. Rename one of them."
            )
