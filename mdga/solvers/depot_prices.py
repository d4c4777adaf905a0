"""Price each depot so that the customers who choose it fit its supply, without routing."""

from __future__ import annotations

import numpy as np

from mdga.model.limits import over
from mdga.model.travel import Floats

_MOST_SWEEPS = 60
_MOST_OVERSHOOT = 0.03


def priced_distances(distances: Floats, demands: Floats, supply: Floats) -> Floats:
    """[depot, customer] distances, plus each depot's price."""
    return distances + depot_prices(distances, demands, supply)[:, None]


def depot_prices(distances: Floats, demands: Floats, supply: Floats) -> Floats:
    """A price for each depot, as a distance, that turns its excess away.

    The prices approach the duals of the transportation problem. A depot may stay over its
    supply by one customer, since orders are whole. `inf` bars a depot.
    """
    priced = distances.copy(order="F")  # Customers are gathered a column at a time.
    chosen, prices = priced.argmin(axis=0), np.zeros(len(supply))
    # Turning a little more away than is needed saves most of the sweeps.
    spare = 1 - demands.sum() / supply.sum() if supply.any() else 0.0
    targets = supply * (1 - np.clip(spare / 4, 0, _MOST_OVERSHOOT))
    for _ in range(_MOST_SWEEPS):
        settled = True
        for depot in np.flatnonzero(over(np.bincount(chosen, demands, len(supply)), supply)):
            mine = np.flatnonzero(chosen == depot)
            offers = priced[:, mine]
            offers[depot] = np.inf
            with np.errstate(invalid="ignore"):  # A customer may have no way from any depot.
                regrets = offers.min(axis=0) - priced[depot, mine]
            order = np.argsort(-regrets, kind="stable")
            loads_before = np.cumsum(demands[mine[order]]) - demands[mine[order]]
            leaving = order[over(loads_before, targets[depot]) & np.isfinite(regrets[order])]
            if len(leaving):
                priced[depot] += regrets[leaving[0]]
                prices[depot] += regrets[leaving[0]]
                chosen[mine[leaving]] = offers[:, leaving].argmin(axis=0)
                settled = False
        if settled:
            break
    return prices
