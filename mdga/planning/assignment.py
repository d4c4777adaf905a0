"""Give each customer a near depot with room, without routing."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from mdga.model.limits import exceeds
from mdga.model.travel import Floats
from mdga.planning.trips import over

_MOST_SWEEPS = 60


def priced_distances(distances: Floats, demands: Floats, supply: Floats) -> Floats:
    """[depot, customer] distances, plus a price for each depot that turns its excess away.

    The prices approach the duals of the transportation problem. A depot may stay over its
    supply by one customer, since orders are whole. `inf` bars a depot.
    """
    priced = distances.copy()
    chosen = priced.argmin(axis=0)
    for _ in range(_MOST_SWEEPS):
        settled = True
        for depot in np.flatnonzero(over(np.bincount(chosen, demands, len(supply)), supply)):
            mine = np.flatnonzero(chosen == depot)
            offers = priced[:, mine]
            offers[depot] = np.inf
            regrets = offers.min(axis=0) - priced[depot, mine]
            order = np.argsort(-regrets, kind="stable")
            loads_before = np.cumsum(demands[mine[order]]) - demands[mine[order]]
            leaving = order[over(loads_before, supply[depot]) & np.isfinite(regrets[order])]
            if len(leaving):
                priced[depot] += regrets[leaving[0]]
                chosen[mine[leaving]] = offers[:, leaving].argmin(axis=0)
                settled = False
        if settled:
            break
    return priced


def pack(priced: Floats, demands: Floats, supply: Floats) -> NDArray[np.int64] | None:
    """A depot for each whole order within the supplies, or None if this greedy try finds none."""
    chosen, options = priced.argmin(axis=0), np.isfinite(priced).sum(axis=0)
    if not options.all():
        return None
    loads = np.zeros(len(supply))
    for customer in np.lexsort((-demands, np.minimum(options, 3))).tolist():
        depot, demand = chosen[customer], demands[customer]
        if exceeds(loads[depot] + demand, supply[depot]):
            offers = np.where(over(loads + demand, supply), np.inf, priced[:, customer])
            depot = chosen[customer] = offers.argmin()
            if np.isinf(offers[depot]):
                return None
        loads[depot] += demand
    return chosen
