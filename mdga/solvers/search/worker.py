"""One thread's state, and the Python side of the kernels that work on it."""

from __future__ import annotations

from math import inf

import numpy as np

from mdga.model.travel import Floats
from mdga.solvers.chance import random_state
from mdga.solvers.search import layout
from mdga.solvers.search.annealing import anneal
from mdga.solvers.search.instance import Instance
from mdga.solvers.search.layout import Indices
from mdga.solvers.search.solution import Solution, scored
from mdga.solvers.search.transfer import find_places, load_routes, spell_routes

NO_BEST = 2**30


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
        self.control["weights"], self.state.depots["weight"] = weights[:3], weights[3]

    def load(
        self,
        solution: Solution,
        members: Indices | None = None,
        share: tuple[Floats, Indices] | None = None,
    ) -> None:
        """Start afresh from these routes. Members that are on none of them wait.

        `share` is the stock and the vehicles of a part of the problem.
        """
        state, blank, control = self.state, self.instance.blank, self.control
        members = self.everyone if members is None else members
        slots = control["slots_used"]
        nodes = self.instance.size + 2 * slots
        _copy_records(state.routes[:slots], blank.routes[:slots])
        _copy_records(state.nodes[:nodes], blank.nodes[:nodes])
        state.lists[layout.BEST_NEXT] = blank.lists[layout.BEST_NEXT]
        state.depots["capacity"], state.spare[:] = share or (blank.depots["capacity"], blank.spare)
        state.depots["load"] = 0
        state.nodes["route"][members] = layout.UNPLACED
        for counter in ["free_count", "waiting_count", "unrecorded_count", "overdrawn", "broken"]:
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

    def insert(self, customers: Indices) -> None:
        find_places(self.state, customers, np.zeros(len(customers), dtype=np.bool_), True)

    def complete(self, solution: Solution, members: Indices | None = None) -> None:
        """Load these routes, and insert the members that they lack in a random order."""
        self.load(solution, members)
        self.insert(self.rng.permutation(self.waiting()))

    def focus_on(self, customers: Indices) -> None:
        """Until the next `load`, start every change at one of these."""
        self.control["member_count"] = len(customers)
        self.state.lists[layout.MEMBERS, : len(customers)] = customers

    def anneal(self, iterations: int, hottest: float, coldest: float) -> None:
        anneal(self.state, int(iterations), float(hottest), float(coldest))

    def current(self) -> Solution:
        """The plan as it stands, which may break soft limits, and so has no score."""
        return Solution(*self._spell(best=False))

    def best(self) -> Solution | None:
        """The best plan since `load` that keeps every limit."""
        control = self.control
        if control["best_waiting"] == NO_BEST:
            return None
        return scored(self.instance, Solution(*self._spell(best=True)), control["best_cost"])

    def _spell(self, best: bool) -> tuple[Indices, Indices, Indices]:
        bases, sizes = np.zeros((2, self.control["slots_used"]), dtype=np.int32)
        spell_routes(self.state, best, bases, sizes)
        stops = self.state.lists[layout.DRAFT, : sizes.sum()].astype(np.int32)
        return bases[sizes > 0], sizes[sizes > 0], stops


def _copy_records(target: layout.Records, source: layout.Records) -> None:
    target.view(np.uint8)[:] = source.view(np.uint8)  # numpy would go field by field.
