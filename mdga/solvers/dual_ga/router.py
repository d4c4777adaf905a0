"""Run the inner algorithm on sets of customers, in threads, and route each set only once."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from math import fsum
from random import Random
from typing import NamedTuple, Self

import numpy as np

from mdga.model.dual_ga_parameters import DualGaParameters
from mdga.model.problem import Problem
from mdga.model.travel import Floats
from mdga.solvers.dual_ga.cover import Genes
from mdga.solvers.dual_ga.inner import Batch, Breeding, elite_count, empty_population, evolve_rounds
from mdga.solvers.dual_ga.permutations import Legs, Places

_POLL_SECONDS = 0.05
_INDIVIDUALS_AT_ONCE = 50  # Bounds the work between two looks at Stop.

CustomerSet = tuple[int, bytes]  # A depot, and its customers' places as uint16: the paper's S_i.


class Round(NamedTuple):
    stops: Places
    cost: float
    converged: int  # The generation that found it.


class Router:
    """Each set's random numbers are drawn before it goes to a thread, so threads change nothing."""

    def __init__(
        self,
        problem: Problem,
        parameters: DualGaParameters,
        chance: Random,
        threads: int = 1,
        halted: Callable[[], bool] = lambda: False,
    ) -> None:
        self._depots, self._chance, self._halted = len(problem.depots), chance, halted
        self._legs, self._rules = _legs(problem), _breeding(parameters)
        size, places = parameters.inner_population, len(problem.points)
        self._populations = [empty_population(size, places) for _ in range(threads)]
        self._halt = np.zeros(1, dtype=np.bool_)
        self._pool = ThreadPoolExecutor(threads)
        self._rounds: dict[CustomerSet, Round] = {}
        self._costs: dict[bytes, float] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self._halt[0] = True
        self._pool.shutdown()

    def objective(self, population: Sequence[Genes]) -> list[float]:
        """Equation 1 for each individual. After a halt, those not reached count as infinite."""
        new = {key: genes for genes in population if (key := genes.tobytes()) not in self._costs}
        keys = list(new)
        for first in range(0, len(keys), _INDIVIDUALS_AT_ONCE):
            if first and self._halted():
                break
            some = keys[first : first + _INDIVIDUALS_AT_ONCE]
            sets = [self.customer_sets(new[key]) for key in some]
            unrouted = list(dict.fromkeys(s for own in sets for s in own if s not in self._rounds))
            self._rounds.update(zip(unrouted, self.route(unrouted), strict=True))
            for key, own in zip(some, sets, strict=True):
                self._costs[key] = fsum(self._rounds[each].cost for each in own)
        return [self._costs.get(genes.tobytes(), np.inf) for genes in population]

    def rounds(self, genes: Genes) -> dict[int, Round]:
        """The round of each busy depot, for an individual that `objective` has seen."""
        return {each[0]: self._rounds[each] for each in self.customer_sets(genes)}

    def customer_sets(self, genes: Genes) -> list[CustomerSet]:
        places = np.arange(self._depots, self._depots + len(genes), dtype=np.uint16)
        sets = ((depot, places[genes == depot].tobytes()) for depot in range(self._depots))
        return [(depot, members) for depot, members in sets if members]

    def route(self, sets: Sequence[CustomerSet]) -> list[Round]:
        """A fresh run of the inner algorithm on each set."""
        states = [self._chance.getrandbits(64) for _ in sets]
        threads = min(len(sets), len(self._populations))
        batches = [_batch(sets[own::threads], states[own::threads]) for own in range(threads)]
        runs = [
            self._pool.submit(evolve_rounds, self._legs, self._rules, people, batch, self._halt)
            for people, batch in zip(self._populations, batches, strict=False)
        ]
        while wait(runs, _POLL_SECONDS).not_done:
            self._halt[0] = self._halted()
        for run in runs:
            run.result()
        return [_round(batches[index % threads], index // threads) for index in range(len(sets))]


def _legs(problem: Problem) -> Legs:
    rates, places = problem.rates, np.arange(len(problem.points))
    lengths: Floats = np.empty((len(places), len(places)))
    for first in range(0, len(places), 100):
        lengths[first : first + 100] = problem.distances(places[first : first + 100, None], places)
    if problem.travel.durations is not None:
        lengths[~np.isfinite(problem.travel.durations)] = np.inf
    load_rates = np.concatenate([np.zeros(len(problem.depots)), rates.load * problem.demands])
    return Legs(lengths, load_rates, float(rates.distance), float(rates.empty_return))


def _breeding(parameters: DualGaParameters) -> Breeding:
    generations, size = int(parameters.inner_generations), parameters.inner_population
    elites = [elite_count(each, parameters.elite_share, size) for each in range(generations)]
    return Breeding(
        generations,
        float(parameters.inner_crossover),
        float(parameters.inner_mutation),
        float(parameters.mate_distance),
        np.array(elites, dtype=np.int64),
    )


def _batch(sets: Sequence[CustomerSet], states: Sequence[int]) -> Batch:
    depots, members = zip(*sets, strict=True)
    return Batch(
        np.array(depots, dtype=np.int64),
        np.cumsum([0, *map(len, members)], dtype=np.int64) // 2,
        np.frombuffer(b"".join(members), dtype=np.uint16).copy(),
        np.array(states, dtype=np.uint64),
        np.zeros(len(sets)),
        np.zeros(len(sets), dtype=np.int64),
    )


def _round(batch: Batch, index: int) -> Round:
    stops = batch.stops[batch.starts[index] : batch.starts[index + 1]]
    return Round(stops, float(batch.costs[index]), int(batch.converged[index]))
