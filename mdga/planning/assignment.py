"""Give each customer a near depot with room, without routing."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from mdga.model.limits import over
from mdga.model.travel import Floats

_TRIES_FOR_EACH_DEPOT = 40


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
