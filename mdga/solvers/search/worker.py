"""One thread's state, and the Python side of the kernels that work on it."""

from __future__ import annotations

from math import inf
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mdga.model.travel import Floats
from mdga.solvers.chance import random_state
from mdga.solvers.search import layout
from mdga.solvers.search.annealing import anneal
from mdga.solvers.search.instance import Instance
from mdga.solvers.search.layout import STOCK, Indices
from mdga.solvers.search.solution import Solution
from mdga.solvers.search.transfer import find_places, load_routes, spell_routes

NO_BEST = 2**30
_COUNTERS = "free_count", "waiting_count", "unrecorded_count", "overdrawn", "broken"


class Share(NamedTuple):
    """What a part of the plan may use. The price of stock sways moves, and is in no cost."""

    stock: Floats | float
    vehicles: Indices
    free_up_to: Floats | float = inf
    stiffness: Floats | float = 0.0


class Worker:
    def __init__(self, instance: Instance, seed: int, number: int) -> None:
        self.instance = instance
        own = ("control", "nodes", "spans", "routes", "depots", "spare", "lists")
        copies = {name: getattr(instance.blank, name).copy() for name in own}
        self.state = instance.blank._replace(**copies, chance=random_state(seed, number))
        self.control = self.state.control[0]
        self.rng = np.random.default_rng(random_state(seed, number, 1))
        self.everyone = np.arange(instance.size, dtype=np.int32)
        self.set_hard_limits()

    def set_hard_limits(self) -> None:
        self.control["hard"], self.control["weights"] = True, layout.HARD
        self.state.depots["weight"] = layout.HARD

    def set_soft_limits(self, weights: tuple[float, ...]) -> None:
        """Weights for a route's load, distance and time, and for a depot's stock."""
        self.control["hard"], self.control["first_weights"] = False, weights
        self.control["weights"], self.state.depots["weight"] = weights[:STOCK], weights[STOCK]

    def load(
        self,
        solution: Solution,
        members: Indices | None = None,
        share: Share | None = None,
    ) -> None:
        """Start afresh from these routes. Members that are on none of them wait."""
        state, blank, control = self.state, self.instance.blank, self.control
        members = self.everyone if members is None else members
        slots = control["slots_used"]
        nodes = self.instance.size + 2 * slots
        _copy_records(state.routes[:slots], blank.routes[:slots])
        _copy_records(state.nodes[:nodes], blank.nodes[:nodes])
        state.lists[layout.BEST_NEXT] = blank.lists[layout.BEST_NEXT]
        share, depots = share or Share(blank.depots["capacity"], blank.spare), state.depots
        depots["capacity"], state.spare[:], depots["free_up_to"], depots["stiffness"] = share
        depots["load"] = 0
        state.nodes["route"][members] = layout.UNPLACED
        for counter in _COUNTERS:
            control[counter] = 0
        control["cost"] = control["waiting_priority"] = 0
        control["slots_used"], control["member_count"] = control["bases"], len(members)
        control["best_waiting"], control["best_waiting_priority"] = NO_BEST, inf
        waiting = np.setdiff1d(members, solution.stops, assume_unique=True)
        control["loose_count"] = len(waiting)
        state.lists[layout.LOOSE, : len(waiting)] = waiting
        state.lists[layout.MEMBERS, : len(members)] = members
        state.lists[layout.DRAFT, : len(solution.stops)] = solution.stops
        load_routes(state, solution.bases, solution.sizes)

    def waiting(self) -> Indices:
        return self.state.lists[layout.WAITING, : self.control["waiting_count"]].astype(np.int32)

    def insert(self, customers: Indices, allowed: NDArray[np.bool_] | None = None) -> None:
        """Give each its cheapest place, if any. `allowed` narrows the depots for this once."""
        state, restricted = self.state, self.control["restricted"]
        if allowed is not None:
            state, self.control["restricted"] = (
                state._replace(allowed=allowed & state.allowed),
                True,
            )
        find_places(state, customers, np.zeros(len(customers), dtype=np.bool_), True)
        self.control["restricted"] = restricted

    def those_that_fit(self) -> Indices:
        """The waiting customers that have a place as the routes stand."""
        waiting = self.waiting()
        found = np.zeros(len(waiting), dtype=np.bool_)
        find_places(self.state, waiting, found, False)
        return waiting[found]

    def complete(
        self, solution: Solution, members: Indices | None = None, share: Share | None = None
    ) -> None:
        """Load these routes, and insert the members that they lack in a random order."""
        self.load(solution, members, share)
        self.insert(self.rng.permutation(self.waiting()))

    def focus_on(self, customers: NDArray[np.integer]) -> None:
        """Until the next `load`, start every change at one of these."""
        self.control["member_count"] = len(customers)
        self.state.lists[layout.MEMBERS, : len(customers)] = customers

    def anneal(self, iterations: int, hottest: float, coldest: float) -> None:
        anneal(self.state, int(iterations), float(hottest), float(coldest))

    def current(self) -> Solution:
        """The plan as it stands, which may break soft limits."""
        return self._spell(best=False)

    def best(self) -> Solution | None:
        """The best plan since `load` that keeps every limit."""
        return None if self.control["best_waiting"] == NO_BEST else self._spell(best=True)

    def mended(self, solution: Solution, share: Share | None = None) -> Solution:
        """Take stops out until every limit holds, and put back those that fit."""
        control, depots = self.control, self.state.depots
        before = control["hard"], control["weights"].copy(), depots["weight"].copy()
        self.set_hard_limits()
        self.complete(solution, solution.stops, share)
        control["hard"], control["weights"], depots["weight"] = before
        return self.current()

    def _spell(self, best: bool) -> Solution:
        bases, sizes = np.zeros((2, self.control["slots_used"]), dtype=np.int32)
        spell_routes(self.state, best, bases, sizes)
        stops = self.state.lists[layout.DRAFT, : sizes.sum()].astype(np.int32)
        priority = float(self.instance.priorities[stops].sum())
        cost = float(self.control["best_cost" if best else "cost"])
        return Solution(bases[sizes > 0], sizes[sizes > 0], stops, priority, cost)


def _copy_records(target: layout.Records, source: layout.Records) -> None:
    target.view(np.uint8)[:] = source.view(np.uint8)  # numpy would go field by field.
