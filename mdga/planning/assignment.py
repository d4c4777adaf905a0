"""Give each customer a near depot with room, without routing."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from mdga.model.travel import Floats
from mdga.planning.trips import over

_MOST_SWEEPS = 60
_MOST_OVERSHOOT = 0.03
_TRIES_FOR_EACH_DEPOT = 40


def priced_distances(distances: Floats, demands: Floats, supply: Floats) -> Floats:
    """[depot, customer] distances, plus a price for each depot that turns its excess away.

    The prices approach the duals of the transportation problem. A depot may stay over its
    supply by one customer, since orders are whole. `inf` bars a depot.
    """
    priced = distances.copy(order="F")  # Customers are gathered a column at a time.
    chosen = priced.argmin(axis=0)
    # Turning a little more away than is needed saves most of the sweeps.
    spare = 1 - demands.sum() / supply.sum() if supply.any() else 0.0
    targets = supply * (1 - np.clip(spare / 4, 0, _MOST_OVERSHOOT))
    for _ in range(_MOST_SWEEPS):
        settled = True
        for depot in np.flatnonzero(over(np.bincount(chosen, demands, len(supply)), supply)):
            mine = np.flatnonzero(chosen == depot)
            offers = priced[:, mine]
            offers[depot] = np.inf
            regrets = offers.min(axis=0) - priced[depot, mine]
            order = np.argsort(-regrets, kind="stable")
            loads_before = np.cumsum(demands[mine[order]]) - demands[mine[order]]
            leaving = order[over(loads_before, targets[depot]) & np.isfinite(regrets[order])]
            if len(leaving):
                priced[depot] += regrets[leaving[0]]
                chosen[mine[leaving]] = offers[:, leaving].argmin(axis=0)
                settled = False
        if settled:
            break
    return priced


def pack(priced: Floats, demands: Floats, supply: Floats) -> NDArray[np.intp] | None:
    """A depot for each whole order within the supplies, or None if this try finds none.

    Orders leave overloaded depots one by one. When none fits elsewhere, one is forced on the
    depot that has been tried least, which then has to pass something on.
    """
    chosen = priced.argmin(axis=0)
    tries, last_moved = np.zeros(len(supply)), np.zeros(len(demands))
    while tries.sum() < _TRIES_FOR_EACH_DEPOT * len(supply):
        loads = np.bincount(chosen, demands, len(supply))
        if not (overloaded := over(loads, supply)).any():
            return chosen
        depot = overloaded.argmax()
        mine = np.flatnonzero((chosen == depot) & (demands > 0))
        options = np.isfinite(priced[:, mine])
        options[depot] = False
        fitting = options & ~over(loads[:, None] + demands[mine], supply[:, None])
        if not options.any():
            return None
        if fitting.any():
            regrets = np.where(fitting, priced[:, mine] - priced[depot, mine], np.inf)
            target, order = np.unravel_index((regrets / demands[mine]).argmin(), regrets.shape)
            chosen[mine[order]] = target
            continue
        tries[depot] += 1
        target = np.where(options.any(axis=1), tries, np.inf).argmin()
        movable = mine[options[target]]
        misfit = abs(demands[movable] - (loads[depot] - supply[depot]))
        order = movable[np.lexsort((misfit, last_moved[movable]))[0]]
        chosen[order], last_moved[order] = target, tries.sum()
    return None
