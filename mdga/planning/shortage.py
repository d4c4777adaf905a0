"""A flow bound: the demand that cannot be met even if orders could be split between depots."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from mdga.model.limits import exceeds
from mdga.model.travel import Floats
from mdga.planning.trips import Mask


@dataclass(frozen=True, eq=False)
class Shortage:
    """Depots that cannot supply the customers who have no other depot."""

    depots: Mask
    customers: Mask
    demand: float
    supply: float


def shortages(possible: Mask, demands: Floats, supply: Floats) -> list[Shortage]:
    """The separate groups that are short. Customers with no possible depot do not count."""
    served = possible.any(axis=0) & (demands > 0)
    if not served.any():
        return []
    # Customers with the same depots are one node of the flow.
    keys = np.ascontiguousarray(np.packbits(possible[:, served], axis=0).T)
    _, first, kind = np.unique(
        keys.view(f"V{keys.shape[1]}").ravel(), return_index=True, return_inverse=True
    )
    short = _short_depots(possible[:, served][:, first], np.bincount(kind, demands[served]), supply)
    captive = served & ~possible[~short].any(axis=0)
    groups = (
        Shortage(depots, customers, float(demands[customers].sum()), float(supply[depots].sum()))
        for depots, customers in _linked_groups(possible & captive)
    )
    return [group for group in groups if exceeds(group.demand, group.supply)]


def shortfall(groups: Iterable[Shortage]) -> float:
    return sum(group.demand - group.supply for group in groups)


def _short_depots(possible: Mask, demands: Floats, supply: Floats) -> Mask:
    """The depots on the customers' side of a minimum cut, by shortest augmenting paths."""
    waiting = len(supply)  # A last row of `held` has the demand that is at no depot yet.
    held = np.vstack([np.zeros(possible.shape), demands])
    room, nothing = supply.astype(np.float64), demands.sum() * 1e-14
    holds = held > nothing

    def push(path: list[int]) -> None:
        steps = list(pairwise([waiting, *path]))
        moved = min(room[path[-1]], *(held[start] @ possible[end] for start, end in steps))
        room[path[-1]] -= moved
        for start, end in steps:
            movable = held[start] * possible[end]
            taken = np.clip(moved - (np.cumsum(movable) - movable), 0, movable)
            held[start] -= taken
            held[end] += taken
            holds[[start, end]] = held[[start, end]] > nothing

    for depot in range(len(supply)):
        push([depot])
    while True:
        path, reached = _path_to_room(possible, holds, room > nothing)
        if not path:
            return reached
        push(path)


def _path_to_room(possible: Mask, holds: Mask, has_room: Mask) -> tuple[list[int], Mask]:
    """Depots that can each pass demand to the next, up to one with room; and all that were met."""
    reached = np.zeros(len(possible), dtype=np.bool_)
    queue: list[tuple[int, list[int]]] = [(len(possible), [])]
    for start, path in queue:
        found = possible[:, holds[start]].any(axis=1) & ~reached
        reached |= found
        for depot in np.flatnonzero(found).tolist():
            if has_room[depot]:
                return [*path, depot], reached
            queue.append((depot, [*path, depot]))
    return [], reached


def _linked_groups(links: Mask) -> Iterator[tuple[Mask, Mask]]:
    """The depots and customers of each connected part."""
    left = links.any(axis=1)
    while left.any():
        depots = np.arange(len(left)) == left.argmax()
        while True:
            customers = links[depots].any(axis=0)
            linked = links[:, customers].any(axis=1)
            if (linked == depots).all():
                break
            depots = linked
        left &= ~depots
        yield depots, customers
