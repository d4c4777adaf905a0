"""The arrays that the kernels work on.

A route is a linked list of nodes. Nodes 0 to n - 1 are the customers, and each route slot has
two more for its start and its end. A base is a kind of vehicle at a depot. The first slots, one
for each base, stay empty: pricing an insertion there prices a new route.
"""

from __future__ import annotations

from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

Record: TypeAlias = Any  # One element of a structured array. Kernels pass it by reference.
Records: TypeAlias = NDArray[Any]
Indices: TypeAlias = NDArray[np.int32]

UNPLACED = -1  # The route of a customer that waits for one.
ABSENT = -2  # The route of a customer that another part of the search holds.
NOWHERE = -1
MOST_LOOSE = 64  # The most customers that one step moves, and so the most routes that it opens.

# With this weight on its penalty a limit is hard: any excess costs more than FORBIDDEN.
HARD = 1e80
FORBIDDEN = 1e40

OWN, FROM_START, TO_END = 0, 1, 2  # The time spans kept for each node.
LOAD, DISTANCE, TIME, STOCK = range(4)  # The three limits of a route, and the one of a depot.


def _record(index: str, whole: str, real: str, *others: tuple[str, str, int]) -> np.dtype[Any]:
    # Unsigned indices spare numba its check for negative ones.
    fields: list[Any] = [(name, "u4") for name in index.split()]
    fields += [(name, "i4") for name in whole.split()]
    fields += [(name, "f8") for name in real.split()]
    return np.dtype([*fields, *others], align=True)


# `leg` and `minutes` lead here from the previous node. The running totals from the depot are
# `driven`, `dropped` (demand delivered) and `moment` (the sum of demand × driven). The `_back`
# fields are the same with each leg driven the other way. `waiting_at` indexes the WAITING list.
NODE = _record(
    "next prev place",
    "route rank waiting_at",
    "leg driven dropped x y z demand moment leg_back driven_back moment_back minutes priority",
)
# `toll` is what the customer being inserted adds to the load penalties. `listed` equals
# `Control.listing` once it is a candidate. The `saved_` fields are from before this step.
ROUTE = _record(
    "start end depot kind",
    "size base listed touched unrecorded saved_at saved_size saved_base",
    "toll load length duration cost capacity max_distance max_duration fixed_cost saved_price",
    ("excess", "f8", 3),
)
# Stock is free up to the load `free_up_to`. From there its price rises by `stiffness` a unit.
DEPOT = _record("", "touched", "load capacity weight saved_load free_up_to stiffness")
# `broken` counts the routes over each limit, and `overdrawn` the depots over their stock.
CONTROL = _record(
    "",
    "customers bases symmetric geographic restricted timed windows hard exchanges blink_below "
    "slots_used free_count member_count waiting_count loose_count touched_count "
    "touched_depot_count saved_count unrecorded_count overdrawn best_waiting "
    "listing blink_salt ticks",
    "distance_rate load_rate return_rate detour minutes_per_unit longest_string refit_share "
    "cost best_cost waiting_priority best_waiting_priority",
    ("weights", "f8", 3),
    ("first_weights", "f8", 4),
    ("broken", "i4", 3),
    ("sort_keys", "f8", MOST_LOOSE),
)


class State(NamedTuple):
    """One thread's plan in the making. The first five arrays are shared and never written."""

    distances: NDArray[np.float64]  # Empty when legs are measured from coordinates.
    durations: NDArray[np.float64]  # Empty when time follows distance.
    neighbours: NDArray[np.uint32]  # [customer]: other customers, nearest first.
    near_bases: NDArray[np.uint32]  # [customer]: bases, nearest first.
    allowed: NDArray[np.bool_]  # [customer, depot]
    control: Records  # One record of rates, counters and weights.
    nodes: Records
    spans: NDArray[np.float64]  # [node, OWN | FROM_START | TO_END]
    routes: Records
    depots: Records
    spare: Indices  # [kind]: vehicles not in use.
    lists: NDArray[np.uint32]  # One row for each of the lists below.
    chance: NDArray[np.uint64]


(
    MEMBERS,  # The customers of this state.
    WAITING,  # Those on no route.
    LOOSE,  # Those to be inserted in this step.
    FREE_SLOTS,
    TOUCHED,  # Routes changed in this step.
    TOUCHED_DEPOTS,
    SAVED,  # The stops that the touched routes had.
    UNRECORDED,  # Routes changed since the best plan was recorded.
    BEST_NEXT,  # [node]: its successor in the best plan.
    BEST_BASE,  # [route]
    DRAFT,  # The stops of routes about to be written.
    CANDIDATES,  # The routes to try for the customer being inserted.
) = range(12)
LIST_COUNT = CANDIDATES + 1
